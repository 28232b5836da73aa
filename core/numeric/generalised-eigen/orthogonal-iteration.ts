// Penalised orthogonal iteration (Jung, Ahn and Jeon, 2018): the leading solutions of A u = e B u on few variables.
import { DenseMatrix } from '../dense.ts';
import { symmetricEigen } from '../eigen.ts';
import { scope, uninitialised, vector, vectorOf } from '../heap.ts';
import { multiplyAll, multiplyAllTransposed } from '../panels.ts';
import type { Convergence, Stopping } from '../proximal-gradient.ts';
import { truncatedSvd } from '../svd.ts';
import { axpy, copy, dot, maxAbs, scale } from '../vector.ts';
import { denseBasis, orthonormalise, type Pencil } from './pencil.ts';

/** Sets Z, which holds the last solution, to the penalised solution for a target. Returns whether that converged. */
export type InnerSolve = (target: DenseMatrix, z: DenseMatrix) => boolean;

export interface Start {
  /** Orthonormal, with no more columns than A has rank. */
  basis: DenseMatrix;
  /** That of the first round. */
  target: DenseMatrix;
}

/** AQ */
function targetOf({ factor, divisor }: Pencil, q: DenseMatrix): DenseMatrix {
  const [image, target] = [
    new DenseMatrix(factor.rows, q.cols),
    new DenseMatrix(q.rows, q.cols, uninitialised(q.values.length)),
  ];
  multiplyAll(factor, q, image);
  scale(1 / divisor, image.values);
  multiplyAllTransposed(factor, image, target);
  return target;
}

/**
 * The fast form aims at the eigenvectors of A. The iteration starts from the solution with no penalty, unless B needed
 * a ridge: that solution is then mostly noise, and collapses to zero.
 */
export function startOf(pencil: Pencil, count: number, fast: boolean): Start {
  const { factor, metric } = pencil;
  const basis = fast || !metric || metric.ridge > 0 ? truncatedSvd(factor, count).v : denseBasis(pencil, metric, count);
  return { basis, target: fast ? basis : targetOf(pencil, basis) };
}

/** The sine of the largest angle between a column of q and the span of `other`. */
function departure(q: DenseMatrix, other: DenseMatrix): number {
  const outside = other.times(other.crossProduct(q));
  axpy(-1, q.values, outside.values);
  return Math.sqrt(Math.max(0, symmetricEigen(outside.crossProduct()).values[0]));
}

/** Rounds in a row that turn back on the one before, after which the steps are halved. */
const PATIENCE = 3;
const SHORTEST_STEP = 1 / 16;
/** Momentum waits for this many rounds, in which the plain iteration picks its variables. */
const PLAIN_ROUNDS = 10;

/**
 * Moves q on, given its image under one round. The plain iteration takes that image; but it can swing between two bases
 * for ever, and it creeps when eigenvalues lie close. Shorter steps and momentum keep its fixed points.
 */
function stepper(q: DenseMatrix): (next: DenseMatrix) => void {
  const [lastImage, lastMove] = [vectorOf(q.values), vector(q.values.length)];
  let [step, swings, run] = [1, 0, -PLAIN_ROUNDS];
  return (next) => {
    const lost = next.columns().map((column, k) => maxAbs(column) === 0 && maxAbs(q.column(k)) > 0);
    const [move, drift] = [vectorOf(next.values), vectorOf(next.values)];
    axpy(-1, q.values, move);
    axpy(-1, lastImage, drift);
    swings = dot(move, lastMove) < -dot(lastMove, lastMove) / 2 ? swings + 1 : 0;
    if (swings === PATIENCE) [step, swings] = [Math.max(step / 2, SHORTEST_STEP), 0];
    run = step < 1 || swings > 0 || dot(move, drift) < 0 ? Math.min(run + 1, 0) : run + 1;
    copy(move, lastMove);
    copy(next.values, lastImage);
    copy(next.values, q.values);
    if (lost.includes(true) || (step === 1 && run <= 0)) return;
    if (step < 1) axpy(step - 1, move, q.values);
    else axpy(run / (run + 3), drift, q.values);
    orthonormalise(q);
  };
}

/** An orthonormal basis of the solution, which has fewer columns than the start if the penalty took dimensions away. */
export function orthogonalIteration(
  pencil: Pencil,
  start: Start,
  solve: InnerSolve,
  { fast, tolerance, maxIterations }: Stopping & { fast: boolean },
): Convergence & { basis: DenseMatrix } {
  const { rows, cols } = start.basis;
  const [q, z, next] = [DenseMatrix.from(start.basis), new DenseMatrix(rows, cols), new DenseMatrix(rows, cols)];
  const advance = stepper(q);
  let [iterations, solved, settled] = [0, true, cols === 0];
  for (; !settled && iterations < maxIterations; iterations++) {
    scope(() => {
      solved = solve(iterations === 0 ? start.target : targetOf(pencil, q), z);
      copy(z.values, next.values);
      orthonormalise(next);
      settled = fast || maxAbs(next.values) === 0 || departure(q, next) < tolerance;
      if (!settled) advance(next);
    });
  }
  const kept = next.columns().filter((column) => maxAbs(column) > 0);
  return { basis: DenseMatrix.fromColumns(kept, rows), iterations, converged: solved && settled };
}
