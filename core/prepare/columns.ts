// What steps do to a frame's columns, whether it is dense or sparse.
import { z } from 'zod';
import { InputError } from '../api/errors.ts';
import { counted, listed, quoted } from '../api/words.ts';
import { integersSchema } from '../data/plain.ts';
import { DenseMatrix } from '../numeric/dense.ts';
import { range } from '../numeric/sequences.ts';
import { SparseMatrix } from '../numeric/sparse.ts';
import { sum } from '../numeric/vector.ts';
import { cellName, type Frame, variableName } from './frame.ts';

/** Where column j begins among the stored values. It ends where column j + 1 begins. */
export const startOf = (x: Frame['x'], j: number): number => (x instanceof DenseMatrix ? j * x.rows : x.starts[j]);

/** The zeros of column j that are not stored. */
export const impliedZeros = (x: Frame['x'], j: number): number => x.rows - startOf(x, j + 1) + startOf(x, j);

/** Copies the stored values of column j that are not missing, and returns their number. */
export function copyObserved(x: Frame['x'], j: number, out: Float64Array): number {
  const { values } = x;
  let count = 0;
  for (let at = startOf(x, j), end = startOf(x, j + 1); at < end; at++) {
    if (!Number.isNaN(values[at])) out[count++] = values[at];
  }
  return count;
}

/** The columns that a step keeps, of the `width` that it was given, and the names of the first that it drops. */
export const selectionSchema = z.object({ kept: integersSchema, width: z.int(), dropped: z.array(z.string()) });
export type Selection = z.infer<typeof selectionSchema>;

const NAMED = 3;

/** `advice` follows the message that nothing is left. */
export function select(frame: Frame, keep: (j: number) => boolean, step: string, advice: string): Selection {
  const width = frame.x.cols;
  const dropped: string[] = [];
  const kept = range(width).filter((j) => {
    if (keep(j)) return true;
    if (dropped.length < NAMED) dropped.push(variableName(frame, j));
    return false;
  });
  if (kept.length > 0) return { kept, width, dropped };
  throw new InputError(`The step ${step} leaves no variable of ${quoted(frame.labels.name)}. ${advice}`);
}

/** Such as `5 variables ("a", "b", "c" and 2 more)`. */
export function droppedList({ kept, width, dropped }: Selection): string {
  const count = width - kept.length;
  const more = count > dropped.length ? [counted(count - dropped.length, 'more', 'more')] : [];
  return count === 0 ? 'no variable' : `${counted(count, 'variable')} (${listed([...dropped.map(quoted), ...more])})`;
}

/** Closes up the kept columns in place. */
export function keepColumns(frame: Frame, { kept }: { kept: Int32Array }): Frame {
  const { x } = frame;
  if (kept.length === x.cols) return frame;
  const variables = kept.map((j) => frame.variables[j]);
  if (x instanceof DenseMatrix) {
    kept.forEach((j, k) => x.values.copyWithin(k * x.rows, j * x.rows, (j + 1) * x.rows));
    return { ...frame, variables, x: x.leading(kept.length) };
  }
  const { starts, indices, values } = x;
  let next = 0;
  for (let k = 0; k < kept.length; k++) {
    const [from, to] = [starts[kept[k]], starts[kept[k] + 1]];
    starts[k] = next;
    indices.copyWithin(next, from, to);
    values.copyWithin(next, from, to);
    next += to - from;
  }
  starts[kept.length] = next;
  const left = starts.subarray(0, kept.length + 1);
  return {
    ...frame,
    variables,
    x: new SparseMatrix(x.rows, left, indices.subarray(0, next), values.subarray(0, next)),
  };
}

/** Makes the stored values of every other column missing. `columns` rise. */
export function blankOthers({ x }: Frame, columns: Int32Array): void {
  let from = 0;
  for (const j of [...columns, x.cols]) {
    if (j > from) x.values.fill(NaN, startOf(x, from), startOf(x, j));
    from = j + 1;
  }
}

export function requireComplete(frame: Frame, step: string): void {
  const { values } = frame.x;
  const at = Number.isNaN(sum(values)) ? values.findIndex(Number.isNaN) : -1;
  if (at < 0) return;
  throw new InputError(
    `The step ${step} needs every cell, and ${cellName(frame, at)} is missing. Put a step that fills missing cells ` +
      'before it, such as impute-median or impute-knn.',
  );
}
