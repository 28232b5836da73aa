// What steps do to a frame's rows.
import { quoted } from '../api/words.ts';
import { DenseMatrix } from '../numeric/dense.ts';
import { indicesOf, scope, uninitialised, type Vector } from '../numeric/heap.ts';
import { range } from '../numeric/sequences.ts';
import type { Frame } from './frame.ts';

/** Rows are copied out this many at a time, so that each line of the cache is read once. */
const BAND = 8;

export const sampleName = ({ labels, rows }: Frame, i: number): string => quoted(labels.sampleNames[rows[i]]);

function visitRows(x: DenseMatrix, visit: (row: Vector, i: number) => void, write: boolean): void {
  const { rows, cols, values } = x;
  scope(() => {
    const band = uninitialised(Math.min(BAND, rows) * cols);
    for (let from = 0; from < rows; from += BAND) {
      const count = Math.min(BAND, rows - from);
      for (let j = 0; j < cols; j++) for (let i = 0; i < count; i++) band[i * cols + j] = values[j * rows + from + i];
      for (let i = 0; i < count; i++) visit(band.subarray(i * cols, (i + 1) * cols), from + i);
      if (!write) continue;
      for (let j = 0; j < cols; j++) for (let i = 0; i < count; i++) values[j * rows + from + i] = band[i * cols + j];
    }
  });
}

/** `change` edits each row in place. */
export const changeRows = (x: DenseMatrix, change: (row: Vector, i: number) => void): void =>
  visitRows(x, change, true);

/** Shows each row's stored values, and the column of each. The rest of a sparse row is zero. */
export function readRows(x: Frame['x'], read: (values: Vector, i: number, columns: Int32Array) => void): void {
  const all = range(x.cols);
  if (x instanceof DenseMatrix) return visitRows(x, (row, i) => read(row, i, all), false);
  scope(() => {
    const { starts, indices, values } = x.storedTransposed(indicesOf(all));
    for (let i = 0; i < x.rows; i++) {
      read(values.subarray(starts[i], starts[i + 1]), i, indices.subarray(starts[i], starts[i + 1]));
    }
  });
}

export function multiplyRows(x: Frame['x'], factors: Float64Array): void {
  const { rows, values } = x;
  if (x instanceof DenseMatrix) {
    for (let at = 0; at < values.length; at += rows) for (let i = 0; i < rows; i++) values[at + i] *= factors[i];
    return;
  }
  const { indices } = x;
  for (let at = 0; at < values.length; at++) values[at] *= factors[indices[at]];
}

/** Copies the values that are not missing, and returns their number. */
export function copyPresent(values: Float64Array, out: Float64Array): number {
  let count = 0;
  for (let k = 0; k < values.length; k++) if (!Number.isNaN(values[k])) out[count++] = values[k];
  return count;
}

/** Of the values that are not missing. NaN if there are none. */
export function presentMean(values: Float64Array): number {
  let total = 0;
  let count = 0;
  for (let k = 0; k < values.length; k++) {
    if (Number.isNaN(values[k])) continue;
    total += values[k];
    count++;
  }
  return total / count;
}
