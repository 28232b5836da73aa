// Opens and creates project files, and says in plain words why one cannot be used.
import { randomUUID } from 'node:crypto';
import { closeSync, existsSync, mkdirSync, openSync, readSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { InputError } from '../api/errors.ts';
import { migrate, MIGRATIONS, versionOf } from './migrations.ts';

/** "LdSt" */
const APPLICATION_ID = 0x4c645374;
const MAGIC = 'SQLite format 3\0';
const APPLICATION_ID_OFFSET = 68;
const LOCK_WAIT_MILLISECONDS = 15_000;

const CAUSES: [code: RegExp, cause: string][] = [
  [/^ENOENT/, 'does not exist. Check the name, or whether it was moved'],
  [/^EISDIR/, 'is a folder, not a project file'],
  [/^SQLITE_(CORRUPT|NOTADB)/, 'is damaged or cut short, as by a copy that did not finish. Use another copy of it'],
  [/^(SQLITE_FULL|ENOSPC)/, 'cannot be saved, because the disk is full. Free some space and try again'],
  [/^SQLITE_READONLY_DBMOVED/, 'was moved or deleted while it was open. Open it again from its new place'],
  [
    /^(SQLITE_READONLY|EACCES|EPERM|EROFS)/,
    'cannot be used: you lack permission, or it is read-only. Copy it to a folder of your own',
  ],
  [/^SQLITE_(BUSY|LOCKED)/, 'is locked by another program. Try again when that has finished'],
  [
    /^(SQLITE_CANTOPEN|SQLITE_IOERR|ENOTDIR|EEXIST)/,
    'cannot be reached. Check that its folder and drive are there and can be written to',
  ],
];

/** Runs work on a project file, and turns what the disk or SQLite refuses into an error that the user can act on. */
export function guarded<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const code = error instanceof Error && 'code' in error ? String(error.code) : '';
    const cause = CAUSES.find(([pattern]) => pattern.test(code))?.[1];
    throw cause ? new InputError(`The project ${file} ${cause}.`) : error;
  }
}

/** Looks at the bytes, since SQLite may write to a file merely on opening it. */
function checkHeader(file: string): void {
  const header = Buffer.alloc(100);
  const descriptor = openSync(file, 'r');
  try {
    readSync(descriptor, header);
  } finally {
    closeSync(descriptor);
  }
  if (
    header.toString('latin1', 0, MAGIC.length) !== MAGIC ||
    header.readUInt32BE(APPLICATION_ID_OFFSET) !== APPLICATION_ID
  ) {
    throw new InputError(`${file} is not a Loadstone project. To analyse a table, open it as data instead.`);
  }
}

function upgrade(db: Database, file: string, migrations: typeof MIGRATIONS): void {
  const version = versionOf(db);
  if (version > migrations.length) {
    throw new InputError(
      `The project ${file} was saved by a newer Loadstone (format ${version}; this one reads up to ${migrations.length}). Update Loadstone to open it.`,
    );
  }
  // Loadstone writes neither, and in a file from someone else they could alter what is read or saved.
  if (version < 1 || db.prepare("SELECT 1 FROM sqlite_schema WHERE type IN ('trigger', 'view')").get()) {
    throw new InputError(`The project ${file} was changed by another program, and is not safe to open.`);
  }
  if (version === migrations.length) return;
  let backup = `${file}.format-${version}.bak`;
  for (let copy = 2; existsSync(backup); copy++) backup = `${file}.format-${version}.${copy}.bak`;
  db.prepare('VACUUM INTO ?').run(backup);
  migrate(db, migrations);
}

export function openDatabase(file: string, migrations = MIGRATIONS): Database {
  return guarded(file, () => {
    checkHeader(file);
    const db = new Sqlite(file, { fileMustExist: true, timeout: LOCK_WAIT_MILLISECONDS });
    try {
      db.pragma('trusted_schema = OFF');
      db.pragma('foreign_keys = ON');
      upgrade(db, file, migrations);
      // The rollback journal keeps a project in one file, which is safe on a network share and to copy while open.
      db.pragma('journal_mode = DELETE');
      db.pragma('synchronous = FULL');
      return db;
    } catch (error) {
      db.close();
      throw error;
    }
  });
}

/** The file appears whole or not at all. */
export function createDatabase(file: string): void {
  guarded(file, () => {
    mkdirSync(path.dirname(file), { recursive: true });
    const draft = path.join(path.dirname(file), `.${randomUUID()}.tmp`);
    try {
      const db = new Sqlite(draft);
      try {
        db.pragma('page_size = 16384');
        db.pragma(`application_id = ${APPLICATION_ID}`);
        migrate(db);
      } finally {
        db.close();
      }
      if (existsSync(file))
        throw new InputError(`${file} already exists, and a new project never replaces a file. Choose another name.`);
      renameSync(draft, file);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}
