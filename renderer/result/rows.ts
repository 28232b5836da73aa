import type { Cell, Table } from '../../core/api/result.ts';
import type { ShownTable } from '../../core/figures/display.ts';
import type { Subject } from '../../core/figures/figure.ts';

const INTERCEPT = '(intercept)';

/** What a row is about, by column: an edge has a variable at each end. Null if the table lists something else. */
export function subjectsIn({ columns }: Table, several: boolean): ((row: Cell[]) => Subject[]) | null {
  const place = several ? columns.indexOf('table') : -1;
  if (columns[0] === 'sample') return ([name]) => [{ sample: String(name) }];
  if (columns[0] === 'source') return (row) => row.slice(0, 2).map((name) => ({ variable: String(name) }));
  if (columns[0] !== 'variable') return null;
  return (row) =>
    row[0] === INTERCEPT ? [] : [{ variable: String(row[0]), table: place < 0 ? undefined : String(row[place]) }];
}

/** Tables whose own columns are few enough to leave room. */
const MOST_OWN_COLUMNS = 12;

/** With the annotations of its samples or variables that it lacks. */
export function annotated(table: ShownTable, { samples, variables }: Partial<Record<string, Table>>): ShownTable {
  const { columns, rows } = table;
  // Of several input tables, a name alone does not say which variable is meant.
  const notes =
    columns[0] === 'sample' ? samples : columns[0] === 'variable' && !variables?.columns.includes('table') && variables;
  if (!notes || columns.length > MOST_OWN_COLUMNS) return table;
  const added = [...notes.columns.keys()].filter((j) => !columns.includes(notes.columns[j]));
  if (added.length === 0) return table;
  const byName = new Map(notes.rows.map((row) => [row[0], row]));
  return {
    ...table,
    columns: [...columns, ...added.map((j) => notes.columns[j])],
    rows: rows.map((row) => [...row, ...added.map((j) => byName.get(row[0])?.[j] ?? null)]),
  };
}
