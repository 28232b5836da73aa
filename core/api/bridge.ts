// The contract between the window and Electron's main process. Both sides take their types from it.
import type { FileHandle, WorkbenchEvent } from './calls.ts';
import type { MenuCommand } from './commands.ts';
import type { Reply } from './errors.ts';

export const PROJECT_EXTENSION = '.loadstone';
export const isProjectFile = (name: string): boolean => name.toLowerCase().endsWith(PROJECT_EXTENSION);

/** What a native dialog asks for. */
export const PURPOSES = ['data', 'project', 'newProject', 'saveAs', 'folder'] as const;
export type Purpose = (typeof PURPOSES)[number];

/** Data may be several files, or a folder. Only macOS has one dialog for both. */
export const DATA_KINDS = ['files', 'folder'] as const;
export type DataKind = (typeof DATA_KINDS)[number];

export type ShellEvent =
  | WorkbenchEvent
  | { type: 'menu'; command: MenuCommand }
  /** The system asked for this file to be opened. */
  | { type: 'open'; file: FileHandle };

/** Requests from the window, each on the channel of its name. */
export interface Requests {
  call(name: string, args: unknown): Reply<unknown>;
  /** Null if the user cancels. */
  choose(purpose: Purpose): Reply<FileHandle | null>;
  /** Empty if the user cancels. */
  chooseData(kind: DataKind): Reply<FileHandle[]>;
  /** Only the preload script sends this, with the path of a file that was dropped. */
  grant(path: string): Reply<FileHandle>;
  /** Shows a file or folder in the system's file manager. */
  reveal(id: string): Reply<null>;
  /** The page now listens for events. */
  ready(): Reply<null>;
}

export const EVENT_CHANNEL = 'event';

/** All that the page can reach, as `window.loadstone`. */
export interface Bridge {
  call(name: string, args: unknown): Promise<Reply<unknown>>;
  choose(purpose: Purpose): Promise<Reply<FileHandle | null>>;
  chooseData(kind: DataKind): Promise<Reply<FileHandle[]>>;
  adopt(file: File): Promise<Reply<FileHandle>>;
  reveal(id: string): Promise<Reply<null>>;
  listen(listener: (event: ShellEvent) => void): void;
}
