import { InputError } from '../api/errors.ts';
import { type Cells, fillCells } from '../numeric/cells.ts';
import { DenseMatrix } from '../numeric/dense.ts';
import { uninitialised, type Vector } from '../numeric/heap.ts';
import { mix } from '../numeric/random.ts';
import type { Frame } from '../prepare/frame.ts';
import type { Scaling } from '../prepare/scaling.ts';

export interface HiddenCells {
  cells: Cells;
  values: Vector;
}

/** Blanks one fold of the observed cells. A hash deals them out, so each task finds its fold without a shuffle. */
export function hideCells({ x }: Frame, key: number, fold: number, folds: number): HiddenCells {
  if (!(x instanceof DenseMatrix)) {
    throw new InputError('Hiding cells would fill a sparse table. Set one value instead of a grid.');
  }
  const { rows: n, cols, values } = x;
  const starts = new Int32Array(cols + 1);
  const places = new Int32Array(values.length + 1);
  const width = Math.ceil(2 ** 30 / folds);
  const from = fold * width;
  let count = 0;
  for (let j = 0; j < cols; starts[++j] = count) {
    const salt = mix(j ^ key);
    for (let i = 0; i < n; i++) {
      places[count] = i;
      count += +(((mix(salt + i) >>> 2) - from) >>> 0 < width) & +!Number.isNaN(values[j * n + i]);
    }
  }
  const cells = { starts, rows: places.slice(0, count) };
  const hidden = uninitialised(count);
  for (let j = 0; j < cols; j++) for (let e = starts[j]; e < starts[j + 1]; e++) hidden[e] = values[j * n + places[e]];
  fillCells(values, n, cells, NaN);
  return { cells, values: hidden };
}

/** Puts the hidden values on the scale that was learned without them. */
export function scaleHidden({ cells: { starts }, values }: HiddenCells, { centres, factors }: Scaling): void {
  for (let j = 0; j < centres.length; j++) {
    for (let e = starts[j]; e < starts[j + 1]; e++) values[e] = (values[e] - centres[j]) * factors[j];
  }
}
