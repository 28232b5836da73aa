// Says in plain words why the disk or SQLite refused a project file.
import { codeOf, InputError } from '../api/errors.ts';

const CAUSES = [
  ['missing', /^ENOENT/, 'does not exist', 'Check the name, or whether it was moved'],
  ['folder', /^EISDIR/, 'is a folder, not a project file', 'Choose a file that ends in .loadstone'],
  [
    'damaged',
    /^SQLITE_(CORRUPT|NOTADB)/,
    'is damaged or cut short, as by a copy that did not finish',
    'Use another copy of it',
  ],
  [
    'full',
    /^(SQLITE_FULL|ENOSPC|EDQUOT)/,
    'cannot be saved, because the disk is full',
    'Free some space and try again',
  ],
  ['moved', /^SQLITE_READONLY_DBMOVED/, 'was moved or deleted while it was open', 'Open it again from its new place'],
  [
    'forbidden',
    /^(SQLITE_READONLY|EACCES|EPERM|EROFS)/,
    'cannot be used: you lack permission, or it is read-only',
    'Copy it to a folder of your own',
  ],
  ['locked', /^SQLITE_(BUSY|LOCKED)/, 'is locked by another program', 'Try again when that has finished'],
  [
    'unreachable',
    /^(SQLITE_CANTOPEN|SQLITE_IOERR|ENOTDIR|EEXIST|EIO|ESTALE)/,
    'cannot be reached',
    'Check that its folder and drive are there and can be written to',
  ],
] as const;

type Fault = (typeof CAUSES)[number][0];

export class StorageError extends InputError {
  readonly fault: Fault;
  /** The message without its advice. */
  readonly reason: string;

  constructor(file: string, fault: Fault) {
    const [, , cause, fix] = CAUSES[CAUSES.findIndex(([name]) => name === fault)];
    super(`The project ${file} ${cause}. ${fix}.`);
    this.fault = fault;
    this.reason = `The project ${file} ${cause}.`;
  }
}

/** Runs work on a project file, and turns what the disk or SQLite refuses into an error that the user can act on. */
export function guarded<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const fault = CAUSES.find(([, pattern]) => pattern.test(codeOf(error)))?.[0];
    throw fault ? new StorageError(file, fault) : error;
  }
}
