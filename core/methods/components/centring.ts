// For the methods that take a table whose columns are not centred.
import { fillCells } from '../../numeric/cells.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { type Vector, vector, vectorOf } from '../../numeric/heap.ts';
import type { Matrix } from '../../numeric/matrix.ts';
import { SparseMatrix } from '../../numeric/sparse.ts';
import { axpy } from '../../numeric/vector.ts';
import type { Block } from '../input.ts';

export const observedCount = ({ x, missing: { starts } }: Block, j: number): number =>
  x.rows - (starts[j + 1] - starts[j]);

/** The mean of each column's observed cells; 0 if it has none. */
export function observedMeans(block: Block): Vector {
  const { x } = block;
  const means = vector(x.cols);
  x.multiplyTransposed(vector(x.rows).fill(1), means);
  for (let j = 0; j < x.cols; j++) means[j] /= observedCount(block, j) || 1;
  return means;
}

/** A copy with shifts[j] taken from the observed cells of column j. A sparse table stays sparse. */
export function shifted({ x, missing }: Block, shifts: Vector): Matrix {
  const ones = vector(x.cols).fill(1);
  if (x instanceof SparseMatrix) {
    const [copy, all] = [new SparseMatrix(x.rows, x.starts, x.indices, vectorOf(x.values)), vectorOf(shifts)];
    const { offsets } = x.uncentred();
    if (offsets) axpy(1, offsets, all);
    copy.shiftAndScale(all, ones);
    return copy;
  }
  const copy = DenseMatrix.from(x);
  copy.shiftAndScale(shifts, ones);
  fillCells(copy.values, x.rows, missing, 0);
  return copy;
}
