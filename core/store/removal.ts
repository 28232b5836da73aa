// Deleting, in two steps. Rows are first marked, which hides them and can be undone, and erased when the project closes.
import type { Database } from 'better-sqlite3';
import { InputError } from '../api/errors.ts';
import type { Removable } from '../api/project-calls.ts';

const TABLES = ['analyses', 'datasets'];

function locate(item: Removable): [table: string, id: number, name: string] {
  return 'dataset' in item ? ['datasets', item.dataset, 'dataset'] : ['analyses', item.analysis, 'analysis'];
}

/** A dataset takes its analyses with it. All that goes together has the same mark. */
export function markRemoved(db: Database, item: Removable, mark: string): void {
  const [table, id, name] = locate(item);
  if (!db.prepare(`UPDATE ${table} SET removed = ? WHERE id = ? AND removed IS NULL`).run(mark, id).changes)
    throw new InputError(`The project has no ${name} ${id}.`);
  if ('dataset' in item)
    db.prepare(
      'UPDATE analyses SET removed = ? WHERE removed IS NULL AND id IN (SELECT analysis FROM inputs WHERE dataset = ?)',
    ).run(mark, id);
}

/** A dataset is there for as long as an analysis needs it. */
export function keepInputs(db: Database): void {
  db.exec(`UPDATE datasets SET removed = NULL WHERE removed IS NOT NULL AND id IN (
    SELECT dataset FROM inputs JOIN analyses ON analyses.id = analysis WHERE analyses.removed IS NULL)`);
}

export function unmarkRemoved(db: Database, item: Removable): void {
  const [table, id, name] = locate(item);
  const mark = db.prepare(`SELECT removed FROM ${table} WHERE id = ?`).pluck().get(id);
  if (mark === undefined)
    throw new InputError(`The ${name} ${id} cannot be brought back: deletions are final once a project has closed.`);
  for (const each of TABLES) db.prepare(`UPDATE ${each} SET removed = NULL WHERE removed = ?`).run(mark);
  keepInputs(db);
}

export const removalMarks = (db: Database): string[] =>
  db
    .prepare<[], string>('SELECT removed FROM analyses UNION SELECT removed FROM datasets EXCEPT SELECT NULL')
    .pluck()
    .all();

/** Overwrites them too, so that a project that is passed on does not carry deleted data. */
export function eraseRemoved(db: Database, marks: string[]): void {
  db.pragma('secure_delete = ON');
  for (const mark of marks) db.prepare('DELETE FROM analyses WHERE removed = ?').run(mark);
  for (const mark of marks)
    db.prepare('DELETE FROM datasets WHERE removed = ? AND id NOT IN (SELECT dataset FROM inputs)').run(mark);
}
