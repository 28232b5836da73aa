import type { Purpose, ShellEvent } from '../../core/api/bridge.ts';
import type { FileHandle } from '../../core/api/calls.ts';
import type { Reply } from '../../core/api/errors.ts';

export type HostEvent = ShellEvent | { type: 'connection'; connected: boolean };

/** What the interface needs from where it runs: the Electron window, or a browser beside `loadstone serve`. */
export interface Host {
  call(name: string, args: unknown): Promise<Reply<unknown>>;
  listen(listener: (event: HostEvent) => void): void;
  /** Asks the user for a file to open. Null if they cancel. */
  pick(purpose: 'data' | 'project'): Promise<File | FileHandle | null>;
  /** Hands over a file that was picked or dropped. */
  adopt(file: File): Promise<FileHandle>;
  /** A browser cannot choose where to write, so it downloads what was written. */
  output:
    | {
        kind: 'dialogs';
        choose(purpose: Extract<Purpose, 'newProject' | 'folder'>): Promise<FileHandle | null>;
        reveal(file: FileHandle): Promise<unknown>;
      }
    | { kind: 'downloads'; address(file: FileHandle): string };
}
