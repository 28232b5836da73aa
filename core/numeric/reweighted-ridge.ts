// Sparse regression by ridge regressions whose weights follow the last coefficients (Masák, 2017). The constants assume
// that the largest singular value of X is 1, and that y is no longer than that.
import { scope, uninitialised, type Vector, vector, vectorOf } from './heap.ts';
import type { LinearOperator } from './matrix.ts';
import { thereAndBack } from './panels.ts';
import type { Convergence, Stopping } from './proximal-gradient.ts';
import type { RowSpace } from './row-space.ts';
import { tabulate } from './sequences.ts';
import { scaledColumns } from './some-columns.ts';
import { countThreshold } from './threshold.ts';
import { axpy, copy, dot, fill, multiplyElements, norm, scale } from './vector.ts';
import { ridgeSolver } from './woodbury.ts';

export const LEAST_DELTA = 1e-6;
const lowered = (delta: number): number => Math.max(delta / 1.5, LEAST_DELTA);

/** No coefficient ever reaches zero. Those under this are taken for it. */
export const LOG_ZERO = Math.sqrt(LEAST_DELTA);

/** A coefficient whose square is under this share of delta has, within as much, the weight 1 / delta. */
const SMALL = 0.01;

/** lambda sum log(b^2 + delta) */
export interface LogPenalty {
  lambda: number;
  /** Null lets it fall from 1 to its least value. */
  delta: number | null;
}

export function logPenaltyOf(b: Vector, { lambda, delta }: LogPenalty): number {
  return lambda * b.reduce((sum, value) => sum + Math.log(value * value + (delta ?? LEAST_DELTA)), 0);
}

/**
 * One ridge regression with weights 1 / (b^2 + delta), as b = D X'(X D X' + I)^-1 y. Small coefficients all get the
 * weight 1 / delta, with a shift that keeps the slope at the current b. That is still an upper bound on the objective
 * and has the same fixed points, and as XX' is diagonal only the other columns enter the factorisation.
 */
function reweight({ root: x, values }: RowSpace, y: Vector, b: Vector, lambda: number, delta: number): void {
  const [shift, spread, u] = [uninitialised(x.cols), uninitialised(x.cols), uninitialised(x.rows)];
  const large: number[] = [];
  for (let j = 0; j < b.length; j++) {
    const square = b[j] * b[j];
    const small = square < SMALL * delta;
    shift[j] = small ? (b[j] * square) / (square + delta) : 0;
    spread[j] = (small ? delta : square + delta) / lambda;
    if (!small) large.push(j);
  }
  const whitening = uninitialised(x.rows);
  for (let i = 0; i < x.rows; i++) whitening[i] = 1 / Math.sqrt(1 + (delta / lambda) * values[i] ** 2);
  const z = scaledColumns(x, large, (k) => Math.abs(b[large[k]]) / Math.sqrt(lambda)).transposed();
  for (let i = 0; i < x.rows; i++) scale(whitening[i], z.column(i));
  x.multiply(shift, u);
  for (let i = 0; i < x.rows; i++) u[i] = (y[i] - u[i]) * whitening[i];
  if (large.length > 0) ridgeSolver(z, 1)(u);
  multiplyElements(u, whitening);
  x.multiplyTransposed(u, b);
  multiplyElements(b, spread);
  axpy(1, shift, b);
}

/** Minimises |y - Xb|^2 plus the penalty, into b, from equal weights (Algorithm 1). Nothing is set to zero. */
export function logRegression(
  space: RowSpace,
  y: Vector,
  penalty: LogPenalty,
  stopping: Stopping,
  b: Vector,
): Convergence {
  return scope(() => {
    const [change, last] = [vector(b.length), penalty.delta ?? LEAST_DELTA];
    b.fill(0);
    for (let iterations = 1, delta = 1; iterations <= stopping.maxIterations; iterations++) {
      copy(b, change);
      scope(() => reweight(space, y, b, penalty.lambda, delta));
      axpy(-1, b, change);
      if (delta === last && norm(change) < stopping.tolerance) return { iterations, converged: true };
      delta = penalty.delta ?? lowered(delta);
    }
    return { iterations: stopping.maxIterations, converged: false };
  });
}

export function zeroUnder(b: Vector, least: number): void {
  for (let j = 0; j < b.length; j++) if (Math.abs(b[j]) < least) b[j] = 0;
}

/** Of entries that tie for the last place, the first stay. */
export function keepLargest(b: Vector, count: number): void {
  const threshold = countThreshold(b, count);
  const kept: number[] = [];
  for (let j = 0; j < b.length; j++) {
    if (Math.abs(b[j]) > threshold) kept.push(j);
    else b[j] = 0;
  }
  const size = (j: number): number => Math.fround(Math.abs(b[j]));
  if (kept.length > count) for (const j of kept.sort((i, l) => size(l) - size(i) || i - l).slice(count)) b[j] = 0;
}

/** b = D X'(X D X' + I)^-1 y by conjugate gradients, which need few steps while that matrix is near the identity. */
function nearIdentityRidge(x: LinearOperator, y: Vector, spread: Vector, b: Vector): void {
  const [residual, direction, image, long] = [vectorOf(y), vectorOf(y), vector(x.rows), uninitialised(x.cols)];
  const enough = 1e-20 * dot(y, y);
  fill(0, b);
  for (let squares = dot(y, y), step = 0; squares > enough && step < 100; step++) {
    thereAndBack(x, direction, spread, long, image);
    axpy(1, direction, image);
    const length = squares / dot(direction, image);
    axpy(length, long, b);
    axpy(-length, image, residual);
    const next = dot(residual, residual);
    scale(next / squares, direction);
    axpy(1, residual, direction);
    squares = next;
  }
}

/**
 * Each weight is the product of the last three, until no more than `count` coefficients are left above 1e-6. Those are
 * kept, and not refitted. X need not be scaled here: `largest` is its largest singular value.
 */
export function countRegression(x: LinearOperator, largest: number, y: Vector, count: number, b: Vector): void {
  scope(() => {
    const [spread, factors] = [vector(x.cols), tabulate(3, () => vector(x.cols).fill(1))];
    for (let step = 0, delta = 1; step < 100; step++) {
      fill(largest ** -2, spread);
      for (const factor of factors) multiplyElements(spread, factor);
      scope(() => nearIdentityRidge(x, y, spread, b));
      delta = lowered(delta);
      const newest = factors[step % 3];
      let left = 0;
      for (let j = 0; j < b.length; j++) {
        newest[j] = b[j] * b[j] + delta;
        left += Number(Math.abs(b[j]) >= 1e-6);
      }
      if (left <= count) break;
    }
    keepLargest(b, count);
  });
}
