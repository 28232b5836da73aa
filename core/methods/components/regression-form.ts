// Sparse PCA as a regression (Zou, Hastie and Tibshirani, 2006): minimise |X - XBA'|^2 plus a penalty on each column
// of B, over A'A = I. Methods of this form differ only in the penalised regression of X a_k on X.
import { DenseMatrix } from '../../numeric/dense.ts';
import { scope, type Vector, vector, vectorOf } from '../../numeric/heap.ts';
import type { Matrix } from '../../numeric/matrix.ts';
import type { Convergence, Stopping } from '../../numeric/proximal-gradient.ts';
import { triangularFactor } from '../../numeric/qr.ts';
import { polarFactor } from '../../numeric/svd.ts';
import { axpy, copy, dot, maxAbs, norm, normalise, orient, scale } from '../../numeric/vector.ts';
import { type Axis, sparseAxis } from '../axes.ts';
import { componentName } from './family.ts';

/** Overwrites b, which holds the last round's coefficients, with those for the response y = X a_k. */
export type Regression = (y: Vector, b: Vector, k: number) => void;

export interface Alternation extends Stopping {
  /** What is held against the tolerance. By default, the most that any loading moved at unit length. */
  change?(before: DenseMatrix, after: DenseMatrix): number;
}

export interface Alternated extends Convergence {
  /** Not at unit length. */
  b: DenseMatrix;
  /** XA, for the A that is best for this B. */
  responses: DenseMatrix;
  /** XB */
  scores: DenseMatrix;
}

/** Up to this size the short side's triangle costs less than the rounds that it shortens. */
const MAX_TRIANGLE = 500;

/** A matrix with the same X'X and, if X is tall, far fewer rows. */
export function fewerRows(x: Matrix): Matrix {
  return x instanceof DenseMatrix && x.rows > 2 * x.cols && x.cols <= MAX_TRIANGLE ? triangularFactor(x) : x;
}

function fewerColumns(x: Matrix): Matrix {
  const worthwhile = x instanceof DenseMatrix && x.cols > 2 * x.rows && x.rows <= MAX_TRIANGLE;
  return worthwhile ? triangularFactor(x.transposed()).transposed() : x;
}

function largestMove(before: DenseMatrix, after: DenseMatrix): number {
  const moved = vector(after.rows);
  let largest = 0;
  for (let k = 0; k < after.cols; k++) {
    const [from, to] = [before.column(k), after.column(k)];
    scale(1 / (norm(to) || 1), to, moved);
    axpy((dot(from, to) < 0 ? 1 : -1) / (norm(from) || 1), from, moved);
    largest = Math.max(largest, maxAbs(moved));
  }
  return largest;
}

/** Make one for a table, and use it for every penalty and start. */
export class RegressionForm {
  readonly x: Matrix;
  /** W with WW' = XX'. Only XA is ever needed, and it is the same for W as for X. */
  private readonly narrow: Matrix;

  constructor(x: Matrix) {
    this.x = x;
    this.narrow = fewerColumns(x);
  }

  /** Sets `scores` to XB and `responses` to XA, where A = UW' from the singular vectors of X'XB. */
  private rotate(b: DenseMatrix, scores: DenseMatrix, responses: DenseMatrix): void {
    const { x, narrow } = this;
    const product = new DenseMatrix(narrow.cols, b.cols);
    for (let k = 0; k < b.cols; k++) {
      x.multiply(b.column(k), scores.column(k));
      narrow.multiplyTransposed(scores.column(k), product.column(k));
    }
    const a = polarFactor(product);
    for (let k = 0; k < b.cols; k++) narrow.multiply(a.column(k), responses.column(k));
  }

  /** Alternates from B = `start` and the A that is best for it. Principal axes are their own best A. */
  alternate(start: DenseMatrix, regress: Regression, options: Alternation): Alternated {
    const [b, before] = [DenseMatrix.from(start), DenseMatrix.from(start)];
    const [scores, responses] = [new DenseMatrix(this.x.rows, b.cols), new DenseMatrix(this.x.rows, b.cols)];
    scope(() => this.rotate(b, scores, responses));
    let [iterations, converged] = [0, false];
    for (; !converged && iterations < options.maxIterations; iterations++) {
      copy(b.values, before.values);
      for (let k = 0; k < b.cols; k++) scope(() => regress(responses.column(k), b.column(k), k));
      scope(() => this.rotate(b, scores, responses));
      converged = scope(() => options.change?.(before, b) ?? largestMove(before, b)) <= options.tolerance;
    }
    return { b, scores, responses, iterations, converged };
  }
}

/** |X|^2 - |X - XBA'|^2 */
export const explainedSquares = ({ responses, scores }: Alternated): number =>
  2 * dot(responses.values, scores.values) - dot(scores.values, scores.values);

/** The columns at unit length, each with its largest entry positive. */
export function unitAxes(b: DenseMatrix): Axis[] {
  return b.columns().map((column, k) =>
    scope(() => {
      const unit = vectorOf(column);
      normalise(unit);
      orient(unit);
      return sparseAxis(componentName(k), unit);
    }),
  );
}
