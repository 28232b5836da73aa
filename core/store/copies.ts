// New databases: empty or copied, in memory or as a file that appears whole or not at all.
import { randomUUID } from 'node:crypto';
import { closeSync, existsSync, fsyncSync, linkSync, mkdirSync, openSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { InputError } from '../api/errors.ts';
import { guarded } from './faults.ts';
import { migrate, MIGRATIONS, versionOf } from './migrations.ts';

/** "LdSt" */
export const APPLICATION_ID = 0x4c645374;

export function emptyDatabase(migrations = MIGRATIONS): Database {
  const db = new Sqlite(':memory:');
  db.pragma('page_size = 16384');
  db.pragma(`application_id = ${APPLICATION_ID}`);
  migrate(db, migrations);
  return db;
}

/** Row by row, since an image of the whole file would need twice the memory and could not pass 2 GB. */
export function copyInMemory(source: Database, migrations = MIGRATIONS): Database {
  const copy = emptyDatabase(migrations.slice(0, versionOf(source)));
  const tables = copy
    .prepare<[], string>("SELECT name FROM sqlite_schema WHERE type = 'table' ORDER BY name = 'sqlite_sequence'")
    .pluck()
    .all();
  copy.pragma('foreign_keys = OFF');
  try {
    source.transaction(() => {
      for (const table of tables) {
        const select = source.prepare<[], unknown[]>(`SELECT * FROM ${table} ORDER BY rowid`).raw();
        const insert = copy.prepare(`INSERT INTO ${table} VALUES (${select.columns().map(() => '?')})`);
        copy.exec(`DELETE FROM ${table}`);
        for (const row of select.iterate()) insert.run(row);
      }
    })();
  } catch (error) {
    copy.close();
    throw error;
  }
  copy.pragma('foreign_keys = ON');
  migrate(copy, migrations);
  return copy;
}

/** Returns false if the name is taken. A link, unlike a rename, cannot replace a file that has just appeared. */
function publish(draft: string, file: string): boolean {
  try {
    linkSync(draft, file);
  } catch {
    if (existsSync(file)) return false;
    // Memory sticks and some network shares have no links.
    renameSync(draft, file);
  }
  return true;
}

export function copyToFile(db: Database, file: string): void {
  guarded(file, () => {
    mkdirSync(path.dirname(file), { recursive: true });
    const draft = path.join(path.dirname(file), `.${randomUUID()}.tmp`);
    try {
      // Made here, so that a folder that cannot be written to is reported as such.
      const descriptor = openSync(draft, 'wx');
      try {
        db.prepare('VACUUM INTO ?').run(draft);
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
      if (!publish(draft, file))
        throw new InputError(`${file} already exists, and a new project never replaces a file. Choose another name.`);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

export function createDatabase(file: string): void {
  const db = emptyDatabase();
  try {
    copyToFile(db, file);
  } finally {
    db.close();
  }
}
