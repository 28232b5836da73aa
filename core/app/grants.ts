import { randomUUID } from 'node:crypto';
import path from 'node:path';
import type { FileHandle } from '../api/calls.ts';
import { InputError } from '../api/errors.ts';

/** The paths that the user chose. The interface knows them only by ids, so it can name no other. */
export class Grants {
  private readonly paths = new Map<string, string>();
  private readonly ids = new Map<string, string>();
  private readonly granted?: (id: string, file: string) => void;

  /** `granted` hears of each new id, to pass it to another thread. */
  constructor(granted?: (id: string, file: string) => void) {
    this.granted = granted;
  }

  grant(file: string): FileHandle {
    const whole = path.resolve(file);
    let id = this.ids.get(whole);
    if (id === undefined) {
      this.learn((id = randomUUID()), whole);
      this.granted?.(id, whole);
    }
    return { id, name: path.basename(whole) };
  }

  /** Takes over a grant that another thread made. */
  learn(id: string, file: string): void {
    this.ids.set(file, id);
    this.paths.set(id, file);
  }

  all(): Iterable<[id: string, file: string]> {
    return this.paths;
  }

  pathOf(id: string): string {
    const file = this.paths.get(id);
    if (file === undefined) throw new InputError('That file is no longer available. Choose it again.');
    return file;
  }
}
