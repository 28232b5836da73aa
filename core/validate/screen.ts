// A very large sparse table is screened where it is stored, since a working copy would double the memory taken.
import type { StoredSparse } from '../data/stored-matrix.ts';
import type { Screened } from '../methods/input.ts';
import { range } from '../numeric/sequences.ts';
import { total } from '../numeric/statistics.ts';
import type { ProblemTable } from './problem-table.ts';

/** A table with fewer stored values is copied whole. */
const LARGE = 10_000_000;

/** Of each variable, about its mean over these rows. */
function centredSquares({ starts, indices, values, rows: all }: StoredSparse, rows: Int32Array, variables: Int32Array) {
  const used = new Uint8Array(all);
  for (const row of rows) used[row] = 1;
  return Float64Array.from(variables, (j) => {
    const end = starts[j + 1];
    let [sum, count, squares] = [0, 0, 0];
    for (let e = starts[j]; e < end; e++) {
      if (used[indices[e]] === 0) continue;
      sum += values[e];
      count++;
    }
    const mean = sum / rows.length;
    for (let e = starts[j]; e < end; e++) if (used[indices[e]] === 1) squares += (values[e] - mean) ** 2;
    // A missing cell puts its variable first, so that it is met and reported.
    return Number.isNaN(mean) ? Number.MAX_VALUE : squares + (rows.length - count) * mean * mean;
  });
}

/** The `most` variables of largest variance in these samples. Null if all are needed, or cheap to copy. */
export function screenVariables(
  { dataset: { matrix }, rows, variables, pipeline }: ProblemTable,
  samples: Int32Array,
  most: number,
): { kept: Int32Array; screened: Screened } | null {
  // Steps and scalings change the variances.
  if (matrix.storage !== 'sparse' || pipeline.steps.length > 0 || pipeline.scale !== 'center') return null;
  if (matrix.values.length < LARGE || variables.length <= most) return null;
  const squares = centredSquares(
    matrix,
    samples.map((i) => rows[i]),
    variables,
  );
  const order = range(variables.length).sort((a, b) => squares[b] - squares[a] || a - b);
  return {
    kept: order
      .slice(0, most)
      .sort()
      .map((k) => variables[k]),
    screened: {
      variables: variables.length - most,
      squares: total(Array.from(order.subarray(most), (k) => squares[k])),
    },
  };
}
