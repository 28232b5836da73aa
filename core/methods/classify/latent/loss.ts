// The latent log-linear model (Phan, 2016, chapter 6): each class has several linear scorers, and its probability is
// the sum of their softmax shares. Scorer c H + h is subtype h of class c, held as its weights and then its intercept.
import { DenseMatrix } from '../../../numeric/dense.ts';
import { scope, uninitialised, type Vector } from '../../../numeric/heap.ts';
import type { LinearOperator } from '../../../numeric/matrix.ts';
import { axpy, dot, sum } from '../../../numeric/vector.ts';

export interface Rows {
  x: LinearOperator;
  labels: Int32Array;
}

export interface LatentShape {
  classes: number;
  subtypes: number;
  ridge: number;
}

/**
 * Each row's shares among the subtypes of its own class, one row to a column. `hold` writes them; `use` takes them as
 * fixed, which gives the convex function that the natural DCA minimises.
 */
export interface Memberships {
  mode: 'hold' | 'use';
  shares: Vector;
}

/** Replaces each score by the slope of the mean loss in it, and returns that loss. */
function toSlopes(
  { values, rows, cols }: DenseMatrix,
  labels: Int32Array,
  subtypes: number,
  fixed?: Memberships,
): number {
  const [all, own] = [new Float64Array(cols), new Float64Array(subtypes)];
  let loss = 0;
  for (let i = 0; i < rows; i++) {
    const first = labels[i] * subtypes;
    let [top, ownTop, whole, part] = [-Infinity, -Infinity, 0, 0];
    for (let m = 0; m < cols; m++) top = Math.max(top, (all[m] = values[m * rows + i]));
    if (fixed?.mode === 'use') {
      for (let h = 0; h < subtypes; h++) loss -= (own[h] = fixed.shares[i * subtypes + h]) * all[first + h];
    } else {
      for (let h = 0; h < subtypes; h++) ownTop = Math.max(ownTop, all[first + h]);
      for (let h = 0; h < subtypes; h++) part += own[h] = Math.exp(all[first + h] - ownTop);
      for (let h = 0; h < subtypes; h++) own[h] /= part;
      loss -= ownTop + Math.log(part);
      for (let h = 0; fixed && h < subtypes; h++) fixed.shares[i * subtypes + h] = own[h];
    }
    for (let m = 0; m < cols; m++) whole += all[m] = Math.exp(all[m] - top);
    loss += top + Math.log(whole);
    for (let m = 0; m < cols; m++) values[m * rows + i] = all[m] / (whole * rows);
    for (let h = 0; h < subtypes; h++) values[(first + h) * rows + i] -= own[h] / rows;
  }
  return loss / rows;
}

/** The mean negative log likelihood plus ridge |weights|^2 / 2. It writes the gradient if there is a place for it. */
export function latentLoss(
  { x, labels }: Rows,
  shape: LatentShape,
  t: Vector,
  gradient: Vector | null,
  fixed?: Memberships,
): number {
  const { classes, subtypes, ridge } = shape;
  const [scorers, size] = [classes * subtypes, x.cols + 1];
  const weightsOf = (v: Vector, m: number): Vector => v.subarray(m * size, m * size + x.cols);
  return scope(() => {
    const scores = new DenseMatrix(x.rows, scorers, uninitialised(x.rows * scorers));
    let squares = 0;
    for (let m = 0; m < scorers; m++) {
      const [weights, score, intercept] = [weightsOf(t, m), scores.column(m), t[m * size + x.cols]];
      x.multiply(weights, score);
      for (let i = 0; i < x.rows; i++) score[i] += intercept;
      squares += dot(weights, weights);
    }
    const loss = toSlopes(scores, labels, subtypes, fixed);
    for (let m = 0; gradient && m < scorers; m++) {
      const [slopes, out] = [scores.column(m), weightsOf(gradient, m)];
      x.multiplyTransposed(slopes, out);
      axpy(ridge, weightsOf(t, m), out);
      gradient[m * size + x.cols] = sum(slopes);
    }
    return loss + (ridge * squares) / 2;
  });
}
