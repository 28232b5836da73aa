// The values behind the figure of each selected variable against the outcome.
import type { Table } from '../api/result.ts';
import { tableOf } from '../methods/family.ts';
import type { Input, Outcome } from '../methods/input.ts';
import { indicesOf, scope, vector, vectorOf } from '../numeric/heap.ts';
import type { Preparation } from '../prepare/pipeline.ts';
import type { Selected } from './model-tables.ts';

const MOST_VARIABLES = 12;
const MOST_SAMPLES = 600;

/** Evenly spread within each class, so that a rare one is not lost. */
function shownRows(outcome: Outcome): number[] {
  const groups = [
    ...Map.groupBy(outcome.values.keys(), (i) => outcome.kind === 'classes' && outcome.values[i]).values(),
  ];
  const most = outcome.values.length > MOST_SAMPLES ? MOST_SAMPLES / groups.length : Infinity;
  const thinned = (rows: number[]) => rows.filter((_, k) => k % Math.max(1, Math.ceil(rows.length / most)) === 0);
  return groups.flatMap(thinned).sort((a, b) => a - b);
}

export function variableValues(
  { blocks, outcome }: Input,
  preparations: Preparation[],
  selected: Selected[],
  samples: string[],
): { variableValues?: Table } {
  if (!outcome || selected.length === 0 || blocks.length > 1 || blocks[0].missing.rows.length > 0) return {};
  const [rows, { x }, { centres, factors }] = [shownRows(outcome), blocks[0], preparations[0].scaling];
  const columns = selected.slice(0, MOST_VARIABLES).map(({ name, column }) =>
    scope(() => {
      const scaled = vector(x.rows);
      x.multiplyColumns(indicesOf([column]), vectorOf([1]), scaled);
      // Undoing the scaling leaves noise in the last digits, and would show a zero as 1e-17.
      const unscaled = (i: number): number => {
        const value = centres[column] + scaled[i] / (factors[column] || 1);
        return Math.abs(value) < 1e-12 * Math.abs(centres[column]) ? 0 : Number(value.toPrecision(12));
      };
      return [name, rows.map(unscaled)] as const;
    }),
  );
  const observed = rows.map((i) =>
    outcome.kind === 'classes' ? outcome.classes[outcome.values[i]] : outcome.values[i],
  );
  return { variableValues: tableOf(['sample', rows.map((i) => samples[i])], [outcome.name, observed], ...columns) };
}
