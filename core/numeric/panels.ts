// Several products in one pass over a dense table. A table that outgrows the caches is read from memory several times
// more slowly, so each panel of columns serves every product while it is at hand.
import { DenseMatrix } from './dense.ts';
import { address, type Vector } from './heap.ts';
import { kernels } from './kernels.ts';
import type { LinearOperator } from './matrix.ts';
import { fill, multiplyElements } from './vector.ts';

const PANEL_ENTRIES = 8192;

/** Calls `visit` with each panel's address, the offset in bytes of its first column in a long vector, and its width. */
function eachPanel(
  { rows, cols, values }: DenseMatrix,
  visit: (panel: number, offset: number, count: number) => void,
): void {
  const [start, width] = [address(values), 4 * Math.ceil(PANEL_ENTRIES / 4 / Math.max(rows, 1))];
  for (let from = 0; from < cols; from += width) visit(start + 8 * from * rows, 8 * from, Math.min(width, cols - from));
}

/** out = X V */
export function multiplyAll(x: LinearOperator, v: DenseMatrix, out: DenseMatrix): void {
  if (!(x instanceof DenseMatrix)) return v.columns().forEach((column, k) => x.multiply(column, out.column(k)));
  const [{ rows, cols }, from, to] = [x, address(v.values, x.cols * v.cols), address(out.values, x.rows * v.cols)];
  fill(0, out.values);
  eachPanel(x, (panel, offset, count) => {
    for (let k = 0; k < v.cols; k++)
      kernels.addColumns(panel, rows, 0, from + 8 * k * cols + offset, count, to + 8 * k * rows);
  });
}

/** out = X'U */
export function multiplyAllTransposed(x: LinearOperator, u: DenseMatrix, out: DenseMatrix): void {
  if (!(x instanceof DenseMatrix))
    return u.columns().forEach((column, k) => x.multiplyTransposed(column, out.column(k)));
  const [{ rows, cols }, from, to] = [x, address(u.values, x.rows * u.cols), address(out.values, x.cols * u.cols)];
  eachPanel(x, (panel, offset, count) => {
    for (let k = 0; k < u.cols; k++)
      kernels.dotColumns(panel, rows, 0, count, from + 8 * k * rows, to + 8 * k * cols + offset);
  });
}

/** long = diag(weights) X'u, and out = X long. */
export function thereAndBack(x: LinearOperator, u: Vector, weights: Vector, long: Vector, out: Vector): void {
  if (!(x instanceof DenseMatrix)) {
    x.multiplyTransposed(u, long);
    multiplyElements(long, weights);
    return x.multiply(long, out);
  }
  const [from, to] = [address(u, x.rows), address(out, x.rows)];
  const [factors, middle] = [address(weights, x.cols), address(long, x.cols)];
  fill(0, out);
  eachPanel(x, (panel, offset, count) => {
    kernels.dotColumns(panel, x.rows, 0, count, from, middle + offset);
    kernels.multiplyElements(middle + offset, factors + offset, middle + offset, count);
    kernels.addColumns(panel, x.rows, 0, middle + offset, count, to);
  });
}
