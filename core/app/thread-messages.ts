// What passes between the main thread and the Workbench's own.
import type { WorkbenchEvent } from '../api/calls.ts';
import type { Reply } from '../api/errors.ts';

/** Either side may grant a file, and tells the other before it uses the id. */
export interface Granted {
  type: 'granted';
  id: string;
  path: string;
}

export type ToWorkbench = Granted | { type: 'call'; serial: number; name: unknown; args: unknown } | { type: 'close' };

export type FromWorkbench =
  | Granted
  | { type: 'reply'; serial: number; reply: Reply<unknown> }
  | { type: 'event'; event: WorkbenchEvent }
  | { type: 'closed' };

export interface WorkbenchOptions {
  threads?: number;
  /** In place of the user's own folders. */
  home?: string;
}
