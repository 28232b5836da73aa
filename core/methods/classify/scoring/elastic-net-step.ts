// Solvers for |Y theta - A b|^2 + ridge |b|^2 + lambda |b|_1 (Atkins, Einarsson, Ames and Clemmensen).
import { InputError } from '../../../api/errors.ts';
import { formatCount } from '../../../api/words.ts';
import { BlockDescent } from '../../../numeric/block-descent/solver.ts';
import { asDense } from '../../../numeric/dense.ts';
import { scope, uninitialised, type Vector, vector, vectorOf } from '../../../numeric/heap.ts';
import type { Matrix } from '../../../numeric/matrix.ts';
import { type Convergence, proximalGradient, type Stopping } from '../../../numeric/proximal-gradient.ts';
import { truncatedSvd } from '../../../numeric/svd.ts';
import { softThreshold } from '../../../numeric/threshold.ts';
import { axpy, copy, maxAbs, scale } from '../../../numeric/vector.ts';
import { ridgeSolver } from '../../../numeric/woodbury.ts';

export type SolverName = 'active-set' | 'pg' | 'pg-backtracking' | 'apg' | 'apg-backtracking' | 'admm';

/** From b, in place. `linear` is 2 X'Y theta. */
export type ElasticNetStep = (linear: Vector, lambda: number, ridge: number, b: Vector) => Convergence;

export interface StepSettings extends Stopping {
  solver: SolverName;
  /** ADMM's weight on agreement. */
  mu: number;
}

const FIRST_CURVATURE = 0.25;
const CHECK_EVERY = 10;
const MAX_ADMM_SIDE = 3000;

function smoothPart(a: Matrix, linear: Vector, lambda: number, ridge: number) {
  const [image, slopes, size] = [vector(a.rows), vector(a.cols), maxAbs(linear) || 1];
  const gradient = (at: Vector, out: Vector): void => {
    a.multiply(at, image);
    scale(2, image);
    a.multiplyTransposed(image, out);
    axpy(2 * ridge, at, out);
    axpy(-1, linear, out);
  };
  const violation = (at: Vector): number => {
    gradient(at, slopes);
    let worst = 0;
    for (let j = 0; j < at.length; j++)
      worst = Math.max(
        worst,
        at[j] === 0 ? Math.abs(slopes[j]) - lambda : Math.abs(slopes[j] + lambda * Math.sign(at[j])),
      );
    return worst / size;
  };
  return { gradient, violation };
}

function activeSet(a: Matrix, settings: StepSettings): ElasticNetStep {
  const solver = new BlockDescent({ a, weight: 2, responses: 1, groups: null });
  const entries = uninitialised(a.cols);
  return (linear, lambda, ridge, b) =>
    solver.solve({ linear, ridge: 2 * ridge, entries: entries.fill(lambda), groups: null }, b, settings);
}

function proximalSteps(a: Matrix, settings: StepSettings): ElasticNetStep {
  const [plain, backtrack] = [settings.solver.startsWith('pg'), settings.solver.endsWith('backtracking')];
  const top = backtrack ? 0 : scope(() => truncatedSvd(a, 1).values.at(0) ?? 0) ** 2;
  return (linear, lambda, ridge, b) =>
    scope(() => {
      const { gradient, violation } = smoothPart(a, linear, lambda, ridge);
      if (violation(b) <= settings.tolerance) return { iterations: 0, converged: true };
      const lipschitz = backtrack ? FIRST_CURVATURE : 2 * (top + ridge);
      const proximal = (at: Vector, step: number): void => softThreshold(at, step * lambda);
      return proximalGradient({ gradient, lipschitz, proximal }, b, settings, { plain, backtrack, violation });
    });
}

function admm(a: Matrix, { mu, tolerance, maxIterations }: StepSettings): ElasticNetStep {
  if (Math.min(a.rows, a.cols) > MAX_ADMM_SIDE) {
    throw new InputError(
      `In sos, the admm solver takes at most ${formatCount(MAX_ADMM_SIDE)} variables, unless the ridge is plain and ` +
        'there are at most that many samples. Use the active-set solver.',
    );
  }
  const dense = asDense(a);
  return (linear, lambda, ridge, b) =>
    scope(() => {
      const { gradient, violation } = smoothPart(a, linear, lambda, ridge);
      if (violation(b) <= tolerance) return { iterations: 0, converged: true };
      const solve = ridgeSolver(dense, ridge + mu / 2);
      const [x, dual] = [vector(b.length), vectorOf(b)];
      gradient(b, dual);
      for (let j = 0; j < b.length; j++) dual[j] = -Math.min(Math.max(dual[j], -lambda), lambda);
      for (let iterations = 1; iterations <= maxIterations; iterations++) {
        scale(1 / 2, linear, x);
        axpy(mu / 2, b, x);
        axpy(-1 / 2, dual, x);
        solve(x);
        copy(x, b);
        axpy(1 / mu, dual, b);
        softThreshold(b, lambda / mu);
        axpy(mu, x, dual);
        axpy(-mu, b, dual);
        if (iterations % CHECK_EVERY === 0 && violation(b) <= tolerance) return { iterations, converged: true };
      }
      return { iterations: maxIterations, converged: false };
    });
}

/** Each stops when the optimality conditions hold to `tolerance` times the largest entry of `linear`. */
export const elasticNetStep = (a: Matrix, settings: StepSettings): ElasticNetStep =>
  (settings.solver === 'active-set' ? activeSet : settings.solver === 'admm' ? admm : proximalSteps)(a, settings);
