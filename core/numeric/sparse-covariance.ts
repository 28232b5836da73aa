// Minimises the sum of weight (log det Sigma + tr(Sigma^-1 C)) over one or more matrices, plus a penalty that
// approximates a count (Phan, 2016, chapter 4; Le Thi, Phan and Pham Dinh, 2021). The matrices lie packed, end to
// end, in one vector. The papers' bound on the curvature is so large that no step would move, so it is found by
// backtracking.
import { Cholesky } from './cholesky.ts';
import { dca, type Run } from './dca/loop.ts';
import { type ConvexBound, type CountPenalty, lengthGroups, penaltyValue, shrink } from './dca/penalty.ts';
import type { DenseMatrix } from './dense.ts';
import { symmetricEigen } from './eigen.ts';
import { GaussianLoss, pack, packedLength, unpack } from './gaussian-loss.ts';
import { address, scope, uninitialised, type Vector, vector, vectorOf } from './heap.ts';
import { kernels } from './kernels.ts';
import type { Stopping } from './proximal-gradient.ts';
import { tabulate } from './sequences.ts';
import { axpy, copy, dot, maxAbs, scale } from './vector.ts';

export interface CovarianceProblem {
  /** Each C is positive definite. `rows`, if given, are a few whose cross product is C but for a ridge. */
  terms: { covariance: DenseMatrix; rows: DenseMatrix | null; weight: number }[];
  /** On the packed entries. */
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
/** The order of the pivots, which matters only to speed, is renewed after this many steps. */
const STEPS_PER_ORDER = 4;

const partsOf = (x: Vector, p: number): Vector[] =>
  tabulate(x.length / packedLength(p), (k) => x.subarray(k * packedLength(p), (k + 1) * packedLength(p)));

/** A sum over whole matrices, from its value on stretches of the packed ones. Entries off the diagonal count twice. */
function mirrored(
  length: number,
  p: number,
  sumOver: (bytes: number, count: number, weight: number) => number,
): number {
  let sum = 0;
  for (let from = 0; from < length; from += packedLength(p))
    sum += sumOver(8 * from, p, 1) + sumOver(8 * (from + p), packedLength(p) - p, 2);
  return sum;
}

function boundChange({ grouping }: CountPenalty, bound: ConvexBound, from: Vector, to: Vector, p: number): number {
  const [a, b, entries, linear] = [from, to, bound.entries, bound.linear].map((each) => address(each, from.length));
  let change = mirrored(
    from.length,
    p,
    (at, n, weight) => weight * kernels.boundChange(a + at, b + at, entries + at, linear + at, n),
  );
  const [groups, weights] = [lengthGroups(grouping), bound.groups];
  for (let g = 0; groups && weights && g < weights.length; g++) {
    let [before, after] = [0, 0];
    for (let m = groups.bounds[g]; m < groups.bounds[g + 1]; m++) {
      before += from[groups.members[m]] ** 2;
      after += to[groups.members[m]] ** 2;
    }
    change += (groups.members[groups.bounds[g]] < p ? 1 : 2) * weights[g] * (Math.sqrt(after) - Math.sqrt(before));
  }
  return change;
}

function isAbove(packed: Vector, p: number, floor: number): boolean {
  const shifted = unpack(packed, p);
  for (let j = 0; j < p; j++) shifted.set(j, j, packed[j] - floor);
  return new Cholesky(shifted).skipped === 0;
}

function raiseEigenvalues(packed: Vector, p: number, floor: number): void {
  scope(() => {
    const matrix = unpack(packed, p);
    const { values, vectors } = symmetricEigen(matrix);
    values.forEach((value, k) => {
      const direction = vectors.column(k);
      for (let j = 0; value < floor && j < p; j++) axpy((floor - value) * direction[j], direction, matrix.column(j));
    });
    pack(matrix, packed);
  });
}

/** In place, the bound's proximal operator among matrices above the floor. Of ADMM's two copies it keeps the sparse. */
function shrinkAbove({ penalty, floor }: CovarianceProblem, bound: ConvexBound, y: Vector, p: number, step: number) {
  if (floor === 0) return shrink(penalty, bound, y, step);
  scope(() => {
    const target = vectorOf(y);
    shrink(penalty, bound, y, step);
    if (partsOf(y, p).every((part) => isAbove(part, p, floor))) return;
    const [x, dual, moved] = [vector(y.length), vector(y.length), vector(y.length)];
    for (let round = 0; round < ADMM.maxIterations; round++) {
      for (let i = 0; i < x.length; i++) x[i] = (target[i] + y[i] - dual[i]) / 2;
      for (const part of partsOf(x, p)) raiseEigenvalues(part, p, floor);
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

interface Point {
  x: Vector;
  parts: Vector[];
  /** Weighted sums of log det Sigma, which is concave, and of tr(Sigma^-1 C), which is convex. */
  logDeterminant: number;
  trace: number;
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
  /** The point whose factors the losses hold. */
  #factorised: Point | null = null;
  readonly #p: number;
  readonly #ahead: Point;
  readonly #gradient: Vector;
  readonly #moments = vector(3);
  readonly #losses: GaussianLoss[];
  readonly #problem: CovarianceProblem;

  constructor(problem: CovarianceProblem) {
    const { terms, floor } = problem;
    const p = (this.#p = terms[0].covariance.rows);
    [this.current, this.#previous, this.#trial, this.#ahead] = tabulate(4, () => {
      const x = vector(terms.length * packedLength(p));
      return { x, parts: partsOf(x, p), logDeterminant: 0, trace: 0 };
    });
    this.#gradient = vector(this.current.x.length);
    this.#losses = terms.map(({ covariance, rows }) => new GaussianLoss(covariance, rows));
    this.#problem = problem;
    // A bound on the curvature at the start. A longer first step can pass the descent test by leaping to a worse basin.
    const bounds = this.current.parts.map((part, k) => {
      pack(terms[k].covariance, part);
      if (floor > 0) raiseEigenvalues(part, p, floor);
      return scope(() => {
        const { values } = new Cholesky(unpack(part, p)).inverse();
        return terms[k].weight * dot(values, values);
      });
    });
    this.curvature = this.#evaluate(this.current) ? Math.max(...bounds) : NaN;
  }

  /** Returns whether every matrix is positive definite. */
  #evaluate(point: Point): boolean {
    point.logDeterminant = point.trace = 0;
    const definite = this.#losses.every((loss, k) => {
      const [{ weight }, found] = [this.#problem.terms[k], loss.evaluate(point.parts[k])];
      point.logDeterminant += weight * loss.logDeterminant;
      point.trace += weight * loss.trace;
      return found;
    });
    this.#factorised = definite ? point : null;
    return definite;
  }

  #loss({ x, logDeterminant, trace }: Point): number {
    if (!this.tangent) return trace + logDeterminant;
    const [a, b] = [address(this.tangent), address(x)];
    return trace + mirrored(x.length, this.#p, (at, n, weight) => weight * kernels.dot(a + at, b + at, n));
  }

  /** With O the inverse, log det has the gradient O, and the trace -O C O. */
  #differentiate(point: Point, ofLogDeterminant: number, ofTrace: number, out: Vector): void {
    if (this.#factorised !== point) this.#evaluate(point);
    partsOf(out, this.#p).forEach((part, k) => {
      const { weight } = this.#problem.terms[k];
      this.#losses[k].differentiate(weight * ofLogDeterminant, weight * ofTrace, part);
    });
    this.#factorised = null;
  }

  /** The gradient times the move, its squared length and its largest entry. */
  measure(from: Vector, to: Vector): Vector {
    const [a, b, gradient, out] = [from, to, this.#gradient, this.#moments.fill(0)].map((each) => address(each));
    mirrored(from.length, this.#p, (at, n, weight) => {
      kernels.addMoveMoments(a + at, b + at, gradient + at, n, weight, out);
      return 0;
    });
    return this.#moments;
  }

  #move(from: Vector, bound: ConvexBound, step: number, to: Vector): void {
    if (this.#problem.floor === 0 && !bound.groups) {
      const [x, gradient, linear, weights] = [from, this.#gradient, bound.linear, bound.entries].map((each) =>
        address(each, to.length),
      );
      return kernels.proximalStep(x, gradient, linear, weights, step, to.length, address(to));
    }
    copy(from, to);
    axpy(-step, this.#gradient, to);
    shrinkAbove(this.#problem, bound, to, this.#p, step);
  }

  /** Leaves a step from this point in `#trial`, and returns its largest entry times the curvature. */
  #stepFrom(from: Point, bound: ConvexBound): number {
    const [trial, gradient, loss] = [this.#trial, this.#gradient, this.#loss(from)];
    this.#differentiate(from, Number(!this.tangent), 1, gradient);
    if (this.tangent) axpy(1, this.tangent, gradient);
    for (this.curvature *= RELAXATION; Number.isFinite(this.curvature); this.curvature *= 2) {
      this.#move(from.x, bound, 1 / this.curvature, trial.x);
      if (!this.#evaluate(trial)) continue;
      const [slope, squares, largest] = this.measure(from.x, trial.x);
      const allowed = slope + (this.curvature / 2) * squares;
      if (this.#loss(trial) - loss <= allowed + ROUNDING * (Math.abs(loss) + from.trace))
        return this.curvature * largest;
    }
    return NaN;
  }

  /** Returns the scaled size of the step. After a small one, the next is plain, so that it can confirm the end. */
  step(bound: ConvexBound, small: number): number {
    const [current, trial, ahead] = [this.current, this.#trial, this.#ahead];
    const rise = (): number =>
      this.#loss(trial) - this.#loss(current) + boundChange(this.#problem.penalty, bound, current.x, trial.x, this.#p);
    const next = (1 + Math.sqrt(1 + 4 * this.#momentum ** 2)) / 2;
    const share = (this.#momentum - 1) / next;
    scale(1 + share, current.x, ahead.x);
    axpy(-share, this.#previous.x, ahead.x);
    if (this.steps % STEPS_PER_ORDER === 0) {
      this.#losses.forEach((loss, k) => loss.expect(ahead.parts[k]));
      this.#factorised = null;
    }
    let size = share > 0 && this.#evaluate(ahead) ? this.#stepFrom(ahead, bound) : NaN;
    const plain = Number.isNaN(size) || rise() > 0;
    if (plain) size = this.#stepFrom(current, bound);
    this.#momentum = size <= small || (plain && share > 0) ? 1 : next;
    this.steps++;
    if (!Number.isNaN(size)) [this.#previous, this.current, this.#trial] = [current, trial, this.#previous];
    return size;
  }

  /** Replaces log det by its tangent at the current point. */
  linearise(tangent: Vector): void {
    this.#differentiate(this.current, 1, 0, tangent);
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
  const p = problem.terms[0].covariance.rows;
  const descent = new Descent(problem);
  if (!Number.isFinite(descent.curvature)) return null;
  const [x, tangent] = [vectorOf(descent.current.x), uninitialised(descent.current.x.length)];
  const tolerance = stopping.tolerance / unit;
  const spent = (): boolean => descent.steps >= stopping.maxIterations || !Number.isFinite(descent.curvature);

  const moved = (): number => descent.curvature * descent.measure(x, descent.current.x)[2];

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
  // The loop adds the penalty on the packed entries, which leaves out the mirror images of those off the diagonal.
  const loss = (): number =>
    scope(() => {
      const offDiagonal = vectorOf(x);
      for (const part of partsOf(offDiagonal, p)) part.fill(0, 0, p);
      return descent.current.logDeterminant + descent.current.trace + penaltyValue(penalty, offDiagonal);
    });
  const curvature = (): number => Math.min(descent.curvature, Number.MAX_VALUE);
  const run = dca({ loss, minimise, curvature }, penalty, x, { tolerance, maxIterations: stopping.maxIterations });
  if (!Number.isFinite(descent.curvature)) return null;
  return { ...run, iterations: descent.steps, estimates: descent.current.parts.map((part) => unpack(part, p)) };
}
