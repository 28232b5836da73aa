import type { Database } from 'better-sqlite3';

export type Migration = (db: Database) => void;

/** Entry k takes a project from version k to k + 1. The list only grows, and a released entry never changes. */
export const MIGRATIONS: readonly Migration[] = [
  (db) =>
    db.exec(`
      CREATE TABLE datasets (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        checksum TEXT NOT NULL,
        created TEXT NOT NULL,
        storage TEXT NOT NULL,
        rows INTEGER NOT NULL,
        cols INTEGER NOT NULL,
        entries INTEGER NOT NULL,
        description TEXT NOT NULL,
        labels TEXT NOT NULL
      ) STRICT;

      CREATE TABLE exclusions (
        dataset INTEGER NOT NULL REFERENCES datasets (id) ON DELETE CASCADE,
        sample TEXT NOT NULL,
        reason TEXT NOT NULL,
        PRIMARY KEY (dataset, sample)
      ) STRICT;

      CREATE TABLE chunks (
        dataset INTEGER NOT NULL REFERENCES datasets (id) ON DELETE CASCADE,
        part TEXT NOT NULL,
        position INTEGER NOT NULL,
        bytes BLOB NOT NULL,
        PRIMARY KEY (dataset, part, position)
      ) STRICT;

      CREATE TABLE analyses (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        name TEXT NOT NULL,
        kind TEXT NOT NULL,
        method TEXT NOT NULL,
        status TEXT NOT NULL,
        owner TEXT,
        error TEXT,
        fingerprint TEXT,
        created TEXT NOT NULL,
        seconds REAL,
        version TEXT NOT NULL,
        runtime TEXT NOT NULL,
        recipe TEXT NOT NULL
      ) STRICT;

      CREATE TABLE inputs (
        analysis INTEGER NOT NULL REFERENCES analyses (id) ON DELETE CASCADE,
        position INTEGER NOT NULL,
        dataset INTEGER NOT NULL REFERENCES datasets (id),
        PRIMARY KEY (analysis, position)
      ) STRICT;

      CREATE TABLE outputs (
        analysis INTEGER NOT NULL REFERENCES analyses (id) ON DELETE CASCADE,
        part TEXT NOT NULL,
        json TEXT NOT NULL,
        PRIMARY KEY (analysis, part)
      ) STRICT;
    `),
  (db) =>
    db.exec(`
      ALTER TABLE analyses ADD COLUMN note TEXT NOT NULL DEFAULT '';
      ALTER TABLE analyses ADD COLUMN removed TEXT;
      ALTER TABLE datasets ADD COLUMN removed TEXT;

      CREATE TABLE tasks (
        analysis INTEGER NOT NULL REFERENCES analyses (id) ON DELETE CASCADE,
        key TEXT NOT NULL,
        checksum TEXT NOT NULL,
        value TEXT NOT NULL,
        PRIMARY KEY (analysis, key)
      ) STRICT;
    `),
];

export const versionOf = (db: Database): number => Number(db.pragma('user_version', { simple: true }));

/** Each step commits with its own change of version, so a crash leaves the old schema or the new one. */
export function migrate(db: Database, migrations = MIGRATIONS): void {
  const step = db.transaction(() => {
    // Read again under the lock: another program may have got here first.
    const version = versionOf(db);
    migrations.at(version)?.(db);
    db.pragma(`user_version = ${Math.min(version + 1, migrations.length)}`);
  });
  while (versionOf(db) < migrations.length) step.immediate();
}
