import { Cholesky } from '../../numeric/cholesky.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { indicesOf, scope, type Vector, vector } from '../../numeric/heap.ts';
import { topEigen } from '../../numeric/lanczos.ts';
import { columnSquares, type Matrix } from '../../numeric/matrix.ts';
import { range } from '../../numeric/sequences.ts';
import { truncatedSvd } from '../../numeric/svd.ts';
import { normalise, sum } from '../../numeric/vector.ts';
import { type Axis, fullWeights } from '../axes.ts';
import type { Block } from '../input.ts';

/** A component whose pivot is under this share of the largest variance adds nothing. */
const REDUNDANT = 1e-12;

export const totalSquares = (x: Matrix): number => scope(() => sum(columnSquares(x)));

/** The covariance matrix is x'x over this. */
export const covarianceDivisor = ({ x, covariance }: Block): number => (covariance ? 1 : x.rows);

export const countLoadings = ({ loadings, weights }: Axis): number => (loadings ?? weights).filter(Boolean).length;

export const fullLoadings = (axis: Axis, length: number): Vector =>
  fullWeights({ ...axis, weights: axis.loadings ?? axis.weights }, length);

function unitLoadings(x: Matrix, axes: Axis[]): DenseMatrix {
  const v = new DenseMatrix(x.cols, axes.length);
  axes.forEach((axis, k) => {
    v.column(k).set(fullLoadings(axis, x.cols));
    normalise(v.column(k));
  });
  return v;
}

function scoresOf(x: Matrix, v: DenseMatrix): DenseMatrix {
  const scores = new DenseMatrix(x.rows, v.cols);
  for (let k = 0; k < v.cols; k++) x.multiply(v.column(k), scores.column(k));
  return scores;
}

function factorOf(columns: DenseMatrix): Cholesky {
  const gram = columns.crossProduct();
  return new Cholesky(gram, REDUNDANT * Math.max(...gram.columns().map((column, k) => column[k])));
}

/**
 * Each component's share of the total variance, after its scores are regressed on those of the earlier components
 * (Zou, Hastie and Tibshirani, 2006). This is the measure by which methods are compared. `x` is centred.
 */
export function adjustedVariance(x: Matrix, axes: Axis[]): number[] {
  return scope(() => {
    const [{ r }, total] = [factorOf(scoresOf(x, unitLoadings(x, axes))), totalSquares(x)];
    return axes.map((_, k) => r.get(k, k) ** 2 / total);
  });
}

/** The share of variance in the span of the first 1, 2, ... loadings (Shen and Huang, 2008). Never below the above. */
export function projectedVariance(x: Matrix, axes: Axis[]): number[] {
  return scope(() => {
    const total = totalSquares(x);
    return axes.map((_, last) => {
      const v = unitLoadings(x, axes.slice(0, last + 1));
      const [factor, product] = [factorOf(v), scoresOf(x, v).crossProduct()];
      for (const column of product.columns()) factor.solve(column);
      return product.columns().reduce((trace, column, k) => trace + column[k], 0) / total;
    });
  });
}

function topEigenvalues(x: Matrix, count: number): Float64Array {
  // Of a long, narrow sparse table X'X costs less than the passes that Lanczos would make over it.
  const narrow = !(x instanceof DenseMatrix) && x.cols <= 2000 && x.rows > 10 * x.cols;
  if (!narrow) return truncatedSvd(x, count).values.map((value) => value * value);
  const gram = new DenseMatrix(x.cols, x.cols);
  x.weightedCrossProduct(indicesOf(range(x.cols)), vector(x.rows).fill(1), gram);
  return topEigen((v, out) => gram.multiplyTransposed(v, out), x.cols, Math.min(count, x.cols)).values;
}

/** The shares of ordinary principal components: the most that any as many components can reach. */
export function principalVariance(x: Matrix, count: number): number[] {
  return scope(() => {
    const [values, total] = [topEigenvalues(x, count), totalSquares(x)];
    return Array.from({ length: count }, (_, k) => (k < values.length ? Math.max(values[k], 0) / total : 0));
  });
}
