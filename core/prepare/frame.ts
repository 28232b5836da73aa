import { InputError } from '../api/errors.ts';
import { formatCount, quoted } from '../api/words.ts';
import type { Dataset, Labels } from '../data/dataset.ts';
import type { StoredDense, StoredSparse } from '../data/stored-matrix.ts';
import { DenseMatrix } from '../numeric/dense.ts';
import { indices, uninitialised } from '../numeric/heap.ts';
import { SparseMatrix } from '../numeric/sparse.ts';

/** Part of a dataset, copied into kernel memory to be prepared in place. NaN marks a missing cell. */
export interface Frame {
  x: DenseMatrix | SparseMatrix;
  /** The dataset's row for each row, and its column for each column. */
  rows: Int32Array;
  variables: Int32Array;
  labels: Labels;
}

const MAX_EXPANDED_CELLS = 50_000_000;

function gatherDense(source: StoredDense, rows: Int32Array, variables: Int32Array): DenseMatrix {
  const from = source.values;
  const n = rows.length;
  const to = uninitialised(n * variables.length);
  // Four columns share each look-up of a row. Past the end the last column is repeated, which spares a second loop.
  for (let j = 0, last = variables.length - 1; j <= last; j += 4) {
    const j1 = Math.min(j + 1, last);
    const j2 = Math.min(j + 2, last);
    const j3 = Math.min(j + 3, last);
    const from0 = variables[j] * source.rows;
    const from1 = variables[j1] * source.rows;
    const from2 = variables[j2] * source.rows;
    const from3 = variables[j3] * source.rows;
    const to0 = j * n;
    const to1 = j1 * n;
    const to2 = j2 * n;
    const to3 = j3 * n;
    for (let i = 0; i < n; i++) {
      const row = rows[i];
      to[to0 + i] = from[from0 + row];
      to[to1 + i] = from[from1 + row];
      to[to2 + i] = from[from2 + row];
      to[to3 + i] = from[from3 + row];
    }
  }
  return new DenseMatrix(n, variables.length, to);
}

function gatherSparse(source: StoredSparse, rows: Int32Array, variables: Int32Array): SparseMatrix {
  const place = new Int32Array(source.rows).fill(-1);
  for (let i = 0; i < rows.length; i++) place[rows[i]] = i;
  const { starts: sourceStarts, indices: sourceRows, values: sourceValues } = source;
  const starts = indices(variables.length + 1);
  let entries = 0;
  // Which rows are in a fold cannot be foreseen, so neither loop branches on that.
  for (let j = 0; j < variables.length; j++) {
    const end = sourceStarts[variables[j] + 1];
    for (let e = sourceStarts[variables[j]]; e < end; e++) entries += ~place[sourceRows[e]] >>> 31;
    starts[j + 1] = entries;
  }
  const rowOf = indices(entries);
  const values = uninitialised(entries);
  for (let j = 0, next = 0; j < variables.length; j++) {
    for (let e = sourceStarts[variables[j]], end = starts[j + 1]; next < end; e++) {
      const i = place[sourceRows[e]];
      rowOf[next] = i;
      values[next] = sourceValues[e];
      next += ~i >>> 31;
    }
  }
  return new SparseMatrix(rows.length, starts, rowOf, values);
}

/** No row may be asked for twice. */
export function gather(dataset: Dataset, rows: Int32Array, variables: Int32Array): Frame {
  const { matrix } = dataset;
  const x = matrix.storage === 'dense' ? gatherDense(matrix, rows, variables) : gatherSparse(matrix, rows, variables);
  return { x, rows, variables, labels: dataset };
}

/** The frame with its zeros written out. `need` says what asks for that. */
export function expanded(frame: Frame, need: string): Frame & { x: DenseMatrix } {
  const { x } = frame;
  if (x instanceof DenseMatrix) return { ...frame, x };
  if (x.rows * x.cols > MAX_EXPANDED_CELLS) {
    throw new InputError(
      `${need} cannot work on sparse data, and ${quoted(frame.labels.name)} would expand to ` +
        `${formatCount(x.rows * x.cols)} cells (the limit is ${formatCount(MAX_EXPANDED_CELLS)}). Use fewer variables.`,
    );
  }
  return { ...frame, x: DenseMatrix.from(x) };
}

export const variableName = ({ labels, variables }: Frame, j: number): string => labels.variableNames[variables[j]];

/** Names the cell that holds entry `at` of the frame's values. */
export function cellName(frame: Frame, at: number): string {
  const { x, labels, rows } = frame;
  const dense = x instanceof DenseMatrix;
  const [i, j] = dense
    ? [at % x.rows, Math.floor(at / x.rows)]
    : [x.indices[at], x.starts.findIndex((s) => s > at) - 1];
  return `sample ${quoted(labels.sampleNames[rows[i]])}, variable ${quoted(variableName(frame, j))}`;
}
