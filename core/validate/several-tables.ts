// What needs care when an analysis has several tables.
import { counted, listed, quoted } from '../api/words.ts';
import type { Dataset } from '../data/dataset.ts';
import { storedColumn } from '../data/stored-matrix.ts';
import { Random } from '../numeric/random.ts';
import type { ProblemTable } from './problem-table.ts';

/** Results tell the tables apart by name. */
export const distinctlyNamed = (datasets: Dataset[]): Dataset[] =>
  datasets.map((dataset, k) =>
    datasets.some(({ name }, other) => other !== k && name === dataset.name)
      ? { ...dataset, name: `${dataset.name} ${k + 1}` }
      : dataset,
  );

/**
 * The sizes of a column's correlations with two random ones, which a change of units leaves as they are. Null for a
 * constant column. Columns that are not the same agree in both to nine digits about once in 1e17 pairs.
 */
function signature(column: ArrayLike<number>, rows: Int32Array, probes: Float64Array[]): string | null {
  let [sum, count, low, high] = [0, 0, Infinity, -Infinity];
  for (const row of rows) {
    const value = column[row];
    if (Number.isNaN(value)) continue;
    sum += value;
    count++;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  if (!(high > low)) return null;
  let [squares, first, second] = [0, 0, 0];
  for (let i = 0; i < rows.length; i++) {
    const deviation = (column[rows[i]] - sum / count) / (high - low) || 0;
    squares += deviation * deviation;
    first += deviation * probes[0][i];
    second += deviation * probes[1][i];
  }
  return `${Math.round(1e9 * Math.abs(first / Math.sqrt(squares)))} ${Math.round(1e9 * Math.abs(second / Math.sqrt(squares)))}`;
}

/** Larger tables are not searched, since this runs while a form is being filled in. */
const MOST_CELLS = 1e8;

/** A column that two tables both hold, such as a dose, links them perfectly and says nothing. */
export function sharedColumnWarnings(tables: ProblemTable[]): string[] {
  const random = new Random('shared columns');
  const probes = [0, 1].map(() => Float64Array.from(tables[0].rows, () => random.normal()));
  const signed = tables.map(({ dataset: { matrix, variableNames, name }, rows, variables }) => {
    const searched = matrix.rows * variables.length > MOST_CELLS ? [] : [...variables];
    const columns = new Map(searched.map((j) => [signature(storedColumn(matrix, j), rows, probes), variableNames[j]]));
    columns.delete(null);
    return { name, columns };
  });
  return signed.flatMap((first, k) =>
    signed.slice(k + 1).flatMap((second) => {
      const pairs = [...first.columns].flatMap(([key, name]) => {
        const twin = second.columns.get(key);
        return twin === undefined ? [] : twin === name ? quoted(name) : `${quoted(name)} (as ${quoted(twin)})`;
      });
      if (pairs.length === 0) return [];
      return (
        `${counted(pairs.length, 'column is', 'columns are')} identical in ${quoted(first.name)} and ${quoted(second.name)}, ` +
        `apart from any change of units: ${listed(pairs)}. That alone links the tables, so the correlation and the ` +
        `p-value may mean nothing. Leave ${pairs.length > 1 ? 'them' : 'it'} out (--ignore).`
      );
    }),
  );
}
