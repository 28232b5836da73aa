// Minimises the sum of weight (log det Sigma + tr(Sigma^-1 C)) over one or more matrices, plus a penalty that
// approximates a count (Phan, 2016, chapter 4; Le Thi, Phan and Pham Dinh, 2021). The matrices lie end to end in one
// vector. The papers' bound on the curvature is so large that no step would move, so it is found by backtracking.
import { Cholesky } from './cholesky.ts';
import { dca, type Run } from './dca/loop.ts';
import { type ConvexBound, type CountPenalty, lengthGroups, shrink } from './dca/penalty.ts';
import { DenseMatrix } from './dense.ts';
import { symmetricEigen } from './eigen.ts';
import { scope, uninitialised, type Vector, vector, vectorOf } from './heap.ts';
import { invert, sandwich } from './inverse.ts';
import { mirrorUpper } from './matrix.ts';
import type { Stopping } from './proximal-gradient.ts';
import { axpy, copy, dot, maxAbs, multiplyElements, scale, sumAbs } from './vector.ts';

export interface CovarianceProblem {
  /** Each C is positive definite. */
  terms: { covariance: DenseMatrix; weight: number }[];
  penalty: CountPenalty;
  /** The proximal solver renews its bound at every step. The natural one first solves each convex problem. */
  solver: 'proximal' | 'natural';
  /** The least eigenvalue allowed, or 0 for any that is positive. */
  floor: number;
  /** A typical variance. */
  unit: number;
}

const RELAXATION = 0.8;
const ROUNDING = 1e-14;
/** The natural solver leaves a convex problem once its steps have fallen to this share of the first. */
const INNER_SHARE = 0.1;
const ADMM = { tolerance: 1e-10, maxIterations: 2000 };

function matricesIn(x: Vector, p: number): DenseMatrix[] {
  return Array.from(
    { length: x.length / (p * p) },
    (_, k) => new DenseMatrix(p, p, x.subarray(k * p * p, (k + 1) * p * p)),
  );
}

function boundValue({ grouping }: CountPenalty, { entries, groups: weights, linear }: ConvexBound, x: Vector): number {
  let value = scope(() => {
    const weighted = uninitialised(x.length);
    multiplyElements(x, entries, weighted);
    return sumAbs(weighted) - dot(linear, x);
  });
  const groups = lengthGroups(grouping);
  for (let g = 0; groups && weights && g < weights.length; g++) {
    let squares = 0;
    for (let m = groups.bounds[g]; m < groups.bounds[g + 1]; m++) squares += x[groups.members[m]] ** 2;
    value += weights[g] * Math.sqrt(squares);
  }
  return value;
}

function isAbove(matrix: DenseMatrix, floor: number): boolean {
  const shifted = DenseMatrix.from(matrix);
  for (let j = 0; j < matrix.rows; j++) shifted.set(j, j, matrix.get(j, j) - floor);
  return new Cholesky(shifted).skipped === 0;
}

function raiseEigenvalues(matrix: DenseMatrix, floor: number): void {
  scope(() => {
    const { values, vectors } = symmetricEigen(matrix);
    values.forEach((value, k) => {
      const direction = vectors.column(k);
      for (let j = 0; value < floor && j < matrix.rows; j++)
        axpy((floor - value) * direction[j], direction, matrix.column(j));
    });
    mirrorUpper(matrix);
  });
}

/** In place, the bound's proximal operator among matrices above the floor. Of ADMM's two copies it keeps the sparse. */
function shrinkAbove({ penalty, floor }: CovarianceProblem, bound: ConvexBound, y: Vector, p: number, step: number) {
  if (floor === 0) return shrink(penalty, bound, y, step);
  scope(() => {
    const target = vectorOf(y);
    shrink(penalty, bound, y, step);
    if (matricesIn(y, p).every((matrix) => isAbove(matrix, floor))) return;
    const [x, dual, moved] = [vector(y.length), vector(y.length), vector(y.length)];
    for (let round = 0; round < ADMM.maxIterations; round++) {
      for (let i = 0; i < x.length; i++) x[i] = (target[i] + y[i] - dual[i]) / 2;
      for (const matrix of matricesIn(x, p)) raiseEigenvalues(matrix, floor);
      copy(y, moved);
      for (let i = 0; i < x.length; i++) y[i] = x[i] + dual[i];
      shrink(penalty, bound, y, step);
      axpy(-1, y, x);
      axpy(1, x, dual);
      axpy(-1, y, moved);
      if (Math.max(maxAbs(x), maxAbs(moved)) <= ADMM.tolerance * floor) return;
    }
  });
}

/** Some matrices, with what one Cholesky factor of each gives. */
class Point {
  readonly x: Vector;
  readonly matrices: DenseMatrix[];
  readonly inverses: DenseMatrix[];
  /** Weighted sums of log det Sigma, which is concave, and of tr(Sigma^-1 C), which is convex. */
  logDeterminant = 0;
  trace = 0;

  constructor(p: number, count: number) {
    this.x = vector(count * p * p);
    this.matrices = matricesIn(this.x, p);
    this.inverses = matricesIn(vector(count * p * p), p);
  }

  /** Returns whether every matrix is positive definite. */
  evaluate(terms: CovarianceProblem['terms']): boolean {
    this.logDeterminant = this.trace = 0;
    return terms.every(({ covariance, weight }, k) => {
      const inverse = this.inverses[k];
      this.logDeterminant += weight * invert(this.matrices[k], inverse);
      this.trace += weight * dot(inverse.values, covariance.values);
      return Number.isFinite(this.logDeterminant + this.trace);
    });
  }
}

/** Accelerated proximal gradient steps on the loss plus a bound, none of which goes uphill. */
class Descent {
  current: Point;
  curvature: number;
  steps = 0;
  /** For the natural solver, the gradient of log det where it was linearised. */
  tangent: Vector | null = null;
  #previous: Point;
  #trial: Point;
  #momentum = 1;
  readonly #ahead: Point;
  readonly #gradient: Vector;
  readonly #move: Vector;
  readonly #problem: CovarianceProblem;

  constructor(problem: CovarianceProblem) {
    const { terms, floor } = problem;
    const point = (): Point => new Point(terms[0].covariance.rows, terms.length);
    [this.current, this.#previous, this.#trial, this.#ahead] = [point(), point(), point(), point()];
    [this.#gradient, this.#move] = [vector(this.current.x.length), vector(this.current.x.length)];
    this.#problem = problem;
    this.current.matrices.forEach((matrix, k) => {
      copy(terms[k].covariance.values, matrix.values);
      if (floor > 0) raiseEigenvalues(matrix, floor);
    });
    // A bound on the curvature at the start. A longer first step can pass the descent test by leaping to a worse basin.
    const bounds = (): number[] => this.current.inverses.map(({ values }, k) => terms[k].weight * dot(values, values));
    this.curvature = this.current.evaluate(terms) ? Math.max(...bounds()) : NaN;
  }

  #loss({ x, logDeterminant, trace }: Point): number {
    return trace + (this.tangent ? dot(this.tangent, x) : logDeterminant);
  }

  /** With O the inverse, the gradient is O - O C O. */
  #differentiate({ inverses }: Point): void {
    const gradient = this.#gradient;
    this.#problem.terms.forEach(({ covariance, weight }, k) =>
      scope(() => {
        const [inverse, { length }] = [inverses[k], covariance.values];
        const out = gradient.subarray(k * length, (k + 1) * length);
        scale(-weight, sandwich(inverse, covariance).values, out);
        if (!this.tangent) axpy(weight, inverse.values, out);
      }),
    );
    if (this.tangent) axpy(1, this.tangent, gradient);
  }

  /** Leaves a step from this point in `#trial`, and returns its largest entry times the curvature. */
  #stepFrom(from: Point, bound: ConvexBound): number {
    const [trial, gradient, move, loss] = [this.#trial, this.#gradient, this.#move, this.#loss(from)];
    this.#differentiate(from);
    for (this.curvature *= RELAXATION; Number.isFinite(this.curvature); this.curvature *= 2) {
      copy(from.x, trial.x);
      axpy(-1 / this.curvature, gradient, trial.x);
      shrinkAbove(this.#problem, bound, trial.x, from.matrices[0].rows, 1 / this.curvature);
      if (!trial.evaluate(this.#problem.terms)) continue;
      copy(trial.x, move);
      axpy(-1, from.x, move);
      const allowed = dot(gradient, move) + (this.curvature / 2) * dot(move, move);
      if (this.#loss(trial) - loss <= allowed + ROUNDING * (Math.abs(loss) + from.trace))
        return this.curvature * maxAbs(move);
    }
    return NaN;
  }

  /** Returns the scaled size of the step. After a small one, the next is plain, so that it can confirm the end. */
  step(bound: ConvexBound, small: number): number {
    const [current, ahead, { penalty, terms }] = [this.current, this.#ahead, this.#problem];
    const value = (point: Point): number => this.#loss(point) + boundValue(penalty, bound, point.x);
    const next = (1 + Math.sqrt(1 + 4 * this.#momentum ** 2)) / 2;
    const share = (this.#momentum - 1) / next;
    scale(1 + share, current.x, ahead.x);
    axpy(-share, this.#previous.x, ahead.x);
    let size = share > 0 && ahead.evaluate(terms) ? this.#stepFrom(ahead, bound) : NaN;
    const plain = Number.isNaN(size) || value(this.#trial) > value(current);
    if (plain) size = this.#stepFrom(current, bound);
    this.#momentum = size <= small || (plain && share > 0) ? 1 : next;
    this.steps++;
    if (!Number.isNaN(size)) [this.#previous, this.current, this.#trial] = [current, this.#trial, this.#previous];
    return size;
  }

  /** Replaces log det by its tangent at the current point. */
  linearise(tangent: Vector): void {
    this.#problem.terms.forEach(({ weight }, k) => {
      const { values } = this.current.inverses[k];
      scale(weight, values, tangent.subarray(k * values.length));
    });
    this.tangent = tangent;
  }
}

/**
 * From Sigma = C, until a step times the curvature moves no entry by more than the tolerance. Iterations count steps.
 * Null if the arithmetic broke down.
 */
export function sparseCovariance(
  problem: CovarianceProblem,
  stopping: Stopping,
): (Run & { estimates: DenseMatrix[] }) | null {
  const { solver, penalty, unit } = problem;
  const descent = new Descent(problem);
  if (!Number.isFinite(descent.curvature)) return null;
  const [x, tangent] = [vectorOf(descent.current.x), uninitialised(descent.current.x.length)];
  const tolerance = stopping.tolerance / unit;
  const spent = (): boolean => descent.steps >= stopping.maxIterations || !Number.isFinite(descent.curvature);

  const moved = (): number =>
    scope(() => {
      const move = vectorOf(x);
      axpy(-1, descent.current.x, move);
      return descent.curvature * maxAbs(move);
    });

  const minimise = (bound: ConvexBound): boolean => {
    if (spent()) return false;
    if (solver === 'natural') descent.linearise(tangent);
    let size = descent.step(bound, tolerance);
    const enough = solver === 'natural' ? Math.max(tolerance, INNER_SHARE * size) : Infinity;
    // Momentum can cancel a step, and the loop would take that for the end.
    while (!spent() && (size > enough || (size > tolerance && moved() <= tolerance)))
      size = descent.step(bound, tolerance);
    copy(descent.current.x, x);
    return size <= tolerance;
  };
  const loss = (): number => descent.current.logDeterminant + descent.current.trace;
  const curvature = (): number => Math.min(descent.curvature, Number.MAX_VALUE);
  const run = dca({ loss, minimise, curvature }, penalty, x, { tolerance, maxIterations: stopping.maxIterations });
  if (!Number.isFinite(descent.curvature)) return null;
  return { ...run, iterations: descent.steps, estimates: descent.current.matrices };
}
