// The local log of errors. A message can quote a cell, a sample or a path, so no message is ever written: an entry says
// only what kind of error it was, and where in Loadstone's own code.
import { appendFileSync, existsSync, mkdirSync, renameSync, statSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { CancelledError, codeOf, InputError, observeErrors } from '../api/errors.ts';
import { assetPath, RUNTIME, VERSION } from '../numeric/assets.ts';
import { userFolders } from './folders.ts';

/** A log that reaches this size replaces the one older log that is kept. */
export const LOG_BYTES = 256 * 1024;
/** The same entry is not written again so soon. One error is often seen at several steps on its way to the user. */
const REPEAT_MILLISECONDS = 60_000;
const MOST_FRAMES = 12;

export type Source = 'command line' | 'server' | 'window' | 'workbench';

const OWN_FRAME = /^((?:core|dist|electron|node_modules)\/[\w@./-]+):\d+:\d+$/;
const NODE_FRAME = /[( ](node:[a-z_/0-9]+:\d+:\d+)\)?$/;

/** The place that a line of a stack names, if it is in a file of ours or of Node's. Function names can come from data. */
function placeIn(line: string): string | undefined {
  if (!line.startsWith('    at ')) return undefined;
  const root = [pathToFileURL(assetPath()).href, assetPath()].find((form) => line.includes(form));
  if (root === undefined) return NODE_FRAME.exec(line)?.[1];
  const place = line.slice(line.indexOf(root) + root.length + 1).replace(/\)$/, '');
  const own = OWN_FRAME.exec(place.replaceAll('\\', '/'));
  return own && existsSync(assetPath(own[1])) ? own[0] : undefined;
}

function describe(error: unknown): string {
  if (!(error instanceof Error)) return `thrown ${typeof error}`;
  const { stack = '', message } = error;
  // The stack begins with the class, even of an error from another thread, and then the message, which may have any lines.
  const kind = /^[A-Za-z]*Error\b/.exec(stack)?.[0] ?? 'Error';
  const code = /^(E[A-Z]{2,14}|(ERR|SQLITE)_[A-Z_]{1,50})$/.exec(codeOf(error))?.[0];
  const lines = stack.replace(message, '').split('\n').slice(1);
  const places = lines.flatMap((line) => placeIn(line) ?? []).slice(0, error instanceof InputError ? 2 : MOST_FRAMES);
  return [code ? `${kind} ${code}` : kind, ...places.map((place) => `    at ${place}`)].join('\n');
}

export class ErrorLog {
  readonly file: string;
  private readonly source: Source;
  private readonly written = new Map<string, number>();

  constructor(source: Source, home?: string) {
    this.source = source;
    this.file = path.join(userFolders(home).settings, 'errors.log');
  }

  error(error: unknown, prefix = ''): void {
    if (!(error instanceof CancelledError)) this.event(prefix + describe(error));
  }

  /** `text` must be Loadstone's own words, with nothing in it that a user or a file gave. */
  event(text: string): void {
    const now = Date.now();
    for (const [each, when] of this.written) if (now - when >= REPEAT_MILLISECONDS) this.written.delete(each);
    if (this.written.has(text)) return;
    this.written.set(text, now);
    const program = `Loadstone ${VERSION}, ${RUNTIME}, ${process.platform} ${process.arch}`;
    const entry = `${new Date(now).toISOString()} (${program}) ${this.source}: ${text}\n`;
    try {
      mkdirSync(path.dirname(this.file), { recursive: true });
      const size = statSync(this.file, { throwIfNoEntry: false })?.size ?? 0;
      if (size + entry.length > LOG_BYTES) renameSync(this.file, this.file.replace(/log$/, 'old.log'));
      appendFileSync(this.file, entry, { mode: 0o600 });
    } catch {
      // A log that cannot be written must not add an error of its own.
    }
  }
}

let current: ErrorLog | undefined;

/** From now on, logs every error of this thread that is reported to anyone, or that nobody catches. */
export function logErrors(source: Source, home?: string): ErrorLog {
  if (!current) process.on('uncaughtExceptionMonitor', (error) => current?.error(error, 'uncaught '));
  const log = (current = new ErrorLog(source, home));
  observeErrors((error) => log.error(error));
  return log;
}
