import { DenseMatrix } from './dense.ts';
import { scope, type Vector, vector, vectorOf } from './heap.ts';
import type { Matrix } from './matrix.ts';
import { truncatedSvd } from './svd.ts';
import { multiplyElements } from './vector.ts';

/** A table X = U D V', turned to its principal axes. */
export interface RowSpace {
  /** D V': one row for each unit of rank, the same X'X as the table, and orthogonal rows. */
  root: DenseMatrix;
  /** The diagonal of D, largest first. */
  values: Vector;
  /** U'y: with `root` it makes the same regression as y does with the table. */
  turn(y: ArrayLike<number>): Vector;
}

/** Of the table times `factor`. */
export function rowSpace(x: Matrix, factor: number | ((largest: number) => number) = 1): RowSpace {
  const { u, values, v } = truncatedSvd(x, Math.min(x.rows, x.cols));
  const multiplier = typeof factor === 'number' ? factor : factor(values[0]);
  values.forEach((value, k) => (values[k] = multiplier * value));
  const root = v.transposed();
  for (let j = 0; j < root.cols; j++) multiplyElements(root.column(j), values);
  const turn = (y: ArrayLike<number>): Vector => {
    const turned = vector(u.cols);
    scope(() => u.multiplyTransposed(vectorOf(y), turned));
    return turned;
  };
  return { root, values, turn };
}

/** A copy of some consecutive rows. */
export function rowsOf(x: DenseMatrix, from: number, to = x.rows): DenseMatrix {
  const part = new DenseMatrix(to - from, x.cols);
  for (let j = 0; j < x.cols; j++) for (let i = from; i < to; i++) part.set(i - from, j, x.get(i, j));
  return part;
}
