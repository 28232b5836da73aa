// The finished tasks of analyses that are not yet done, from which they can resume.
import { createHash } from 'node:crypto';
import type { Database } from 'better-sqlite3';

/** Each task's encoded value, by its key. */
export type SavedTasks = Map<string, string>;

const checksumOf = (key: string, value: string): string => createHash('sha256').update(key).update(value).digest('hex');

export function insertTasks(db: Database, analysis: number, tasks: SavedTasks): void {
  if (!db.prepare("SELECT 1 FROM analyses WHERE id = ? AND status != 'done'").get(analysis)) return;
  const insert = db.prepare('INSERT OR REPLACE INTO tasks (analysis, key, checksum, value) VALUES (?, ?, ?, ?)');
  for (const [key, value] of tasks) insert.run(analysis, key, checksumOf(key, value), value);
}

/** A damaged task is left out, and so is computed again. */
export function readTasks(db: Database, analysis: number): SavedTasks {
  const rows = db
    .prepare<[number], unknown[]>('SELECT key, value, checksum FROM tasks WHERE analysis = ?')
    .raw()
    .all(analysis)
    .map((row) => row.map(String));
  return new Map(rows.flatMap(([key, value, checksum]) => (checksumOf(key, value) === checksum ? [[key, value]] : [])));
}
