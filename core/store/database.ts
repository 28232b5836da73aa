// Opens a project file, once it is known to be one that this version can safely read.
import { closeSync, existsSync, openSync, readSync } from 'node:fs';
import Sqlite, { type Database } from 'better-sqlite3';
import { InputError } from '../api/errors.ts';
import { APPLICATION_ID, copyToFile, emptyDatabase } from './copies.ts';
import { guarded } from './faults.ts';
import { migrate, MIGRATIONS, versionOf } from './migrations.ts';

const MAGIC = 'SQLite format 3\0';
const APPLICATION_ID_OFFSET = 68;
const LOCK_WAIT_MILLISECONDS = 15_000;
/** Results and matrices are read once and whole, so a larger cache would only fill with them. */
const CACHE_KILOBYTES = 4096;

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

/** The statistics that a database browser may leave behind are harmless. */
const schemaOf = (db: Database): string =>
  db
    .prepare("SELECT sql FROM sqlite_schema WHERE NOT (type = 'table' AND name GLOB 'sqlite_stat[14]') ORDER BY name")
    .pluck()
    .all()
    .join(';')
    .replace(/\s+/g, ' ');

function checkFormat(db: Database, file: string, migrations: typeof MIGRATIONS): void {
  const version = versionOf(db);
  if (version > migrations.length) {
    throw new InputError(
      `The project ${file} was saved by a newer Loadstone (format ${version}; this one reads up to ${migrations.length}). Update Loadstone to open it.`,
    );
  }
  // Triggers, views, virtual tables and computed columns would run someone else's SQL whenever we read or save.
  const model = emptyDatabase(migrations.slice(0, Math.max(version, 0)));
  const expected = schemaOf(model);
  model.close();
  if (version < 1 || schemaOf(db) !== expected)
    throw new InputError(
      `The project ${file} was changed by another program, and is not safe to open. Use a copy as Loadstone saved it.`,
    );
}

/** Opens it in the format that it has, and writes nothing. */
export function openAsSaved(file: string, migrations = MIGRATIONS): Database {
  return guarded(file, () => {
    checkHeader(file);
    const db = new Sqlite(file, { fileMustExist: true, timeout: LOCK_WAIT_MILLISECONDS });
    try {
      db.pragma('trusted_schema = OFF');
      db.pragma('cell_size_check = ON');
      db.pragma('foreign_keys = ON');
      db.transaction(checkFormat)(db, file, migrations);
      // The rollback journal keeps a project in one file, which is safe on a network share and to copy while open.
      db.pragma('journal_mode = DELETE');
      db.pragma('synchronous = EXTRA');
      db.pragma(`cache_size = -${CACHE_KILOBYTES}`);
      return db;
    } catch (error) {
      db.close();
      throw error;
    }
  });
}

/** Brings a file to today's format, after a backup. */
export function upgrade(db: Database, file: string, migrations = MIGRATIONS): void {
  guarded(file, () => {
    const version = versionOf(db);
    if (version === migrations.length) return;
    // A trial write, taken back, so that a read-only file gains no backup each time it is opened.
    try {
      db.exec(`BEGIN IMMEDIATE; PRAGMA user_version = ${version}`);
    } finally {
      if (db.inTransaction) db.exec('ROLLBACK');
    }
    let backup = `${file}.format-${version}.bak`;
    for (let copy = 2; existsSync(backup); copy++) backup = `${file}.format-${version}.${copy}.bak`;
    copyToFile(db, backup);
    migrate(db, migrations);
  });
}

export function openDatabase(file: string, migrations = MIGRATIONS): Database {
  const db = openAsSaved(file, migrations);
  try {
    upgrade(db, file, migrations);
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}
