import { randomUUID } from 'node:crypto';
import path from 'node:path';
import type { FileHandle } from '../api/calls.ts';
import { InputError } from '../api/errors.ts';

/** The paths that the user chose. The interface knows them only by ids, so it can name no other. */
export class Grants {
  private readonly paths = new Map<string, string>();
  private readonly ids = new Map<string, string>();

  grant(file: string): FileHandle {
    const whole = path.resolve(file);
    const id = this.ids.get(whole) ?? randomUUID();
    this.ids.set(whole, id);
    this.paths.set(id, whole);
    return { id, name: path.basename(whole) };
  }

  pathOf(id: string): string {
    const file = this.paths.get(id);
    if (file === undefined) throw new InputError('That file is no longer available. Choose it again.');
    return file;
  }
}
