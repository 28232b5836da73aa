import type { DataKind, Purpose, ShellEvent } from '../../core/api/bridge.ts';
import type { FileHandle } from '../../core/api/calls.ts';
import type { Reply } from '../../core/api/errors.ts';

export type HostEvent = ShellEvent | { type: 'connection'; connected: boolean };

/** Something that the user picked, dropped or pasted. It is handed over only when asked, since that may take long. */
export interface Offered {
  /** Of the files and folders at the top. */
  names: string[];
  /** For a project, which travels another way than data. */
  first?: File | FileHandle;
  handOver(signal: AbortSignal, progress: (fraction: number) => void): Promise<FileHandle[]>;
}

/** What the interface needs from where it runs: the Electron window, or a browser beside `loadstone serve`. */
export interface Host {
  call(name: string, args: unknown): Promise<Reply<unknown>>;
  listen(listener: (event: HostEvent) => void): void;
  /** Asks the user for a file to open. Null if they cancel. */
  pick(purpose: 'data' | 'project'): Promise<File | FileHandle | null>;
  /** Hands over a file that was picked or dropped. */
  adopt(file: File): Promise<FileHandle>;
  /** Asks the user for data files, or for a folder. */
  pickData(kind: DataKind): Promise<Offered>;
  /** Call it while the drop event lasts. */
  dropped(transfer: DataTransfer): Offered;
  pasted(text: string): Offered;
  /** A browser cannot choose where to write, so it downloads what was written. */
  output:
    | {
        kind: 'dialogs';
        choose(purpose: Extract<Purpose, 'newProject' | 'saveAs' | 'folder'>): Promise<FileHandle | null>;
        reveal(file: FileHandle): Promise<unknown>;
      }
    | { kind: 'downloads'; address(file: FileHandle): string };
}
