import type { DenseMatrix } from './dense.ts';

/** Some cells of a matrix: those of column j are in the rows from `rows[starts[j]]` to `rows[starts[j + 1] - 1]`. */
export interface Cells {
  starts: Int32Array;
  rows: Int32Array;
}

export const noCells = (cols: number): Cells => ({ starts: new Int32Array(cols + 1), rows: new Int32Array(0) });

/** Sets each NaN to zero, and returns where they were. */
export function zeroMissing({ rows: n, cols, values }: DenseMatrix): Cells {
  let count = 0;
  for (let at = 0; at < values.length; at++) count += +Number.isNaN(values[at]);
  // One place to spare lets the loop write before it knows whether to keep, which saves a branch.
  const [starts, rows] = [new Int32Array(cols + 1), new Int32Array(count + 1)];
  for (let j = 0, next = 0; j < cols; starts[++j] = next) {
    for (let i = 0; i < n; i++) {
      rows[next] = i;
      next += +Number.isNaN(values[j * n + i]);
    }
  }
  const cells = { starts, rows: rows.subarray(0, count) };
  fillCells(values, n, cells, 0);
  return cells;
}

/** In the values of a dense matrix with n rows. */
export function fillCells(values: Float64Array, n: number, { starts, rows }: Cells, value: number): void {
  for (let j = 0; j + 1 < starts.length; j++) {
    for (let e = starts[j]; e < starts[j + 1]; e++) values[j * n + rows[e]] = value;
  }
}
