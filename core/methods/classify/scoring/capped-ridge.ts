// Minimises |Y theta - X w|^2 + ridge |w|^2 + lambda sum min(1, sharpness w_j^2) (Li, Duan and Wu, 2020).
import { DenseMatrix } from '../../../numeric/dense.ts';
import { scope, uninitialised, type Vector, vector, vectorOf } from '../../../numeric/heap.ts';
import type { Stopping } from '../../../numeric/proximal-gradient.ts';
import { axpy, copy, dot, multiplyElements, norm } from '../../../numeric/vector.ts';
import { ridgeSolver } from '../../../numeric/woodbury.ts';
import type { Alternation } from './alternation.ts';

export interface CappedRidge extends Stopping {
  ridge: number;
  lambda: number;
  sharpness: number;
  solver: 'dca' | 'weighted-ridge';
}

/** Both give the next w. It depends on the last only through the large weights. */
type Step = (cross: Vector, w: Vector, next: Vector) => void;

/** Equation 13: a ridge at the full strength, with the count penalty given back to the large weights. */
function publishedStep(a: DenseMatrix, { ridge, lambda, sharpness }: CappedRidge): Step {
  const solve = ridgeSolver(a, ridge + lambda * sharpness);
  return (cross, w, next) => {
    for (let j = 0; j < w.length; j++)
      next[j] = cross[j] + Number(sharpness * w[j] * w[j] >= 1) * lambda * sharpness * w[j];
    solve(next);
  };
}

/** The limit of those steps if the large weights stayed the same ones. */
function weightedStep(a: DenseMatrix, { ridge, lambda, sharpness }: CappedRidge): Step {
  return (cross, w, next) =>
    scope(() => {
      const factors = vectorOf(
        w.map((value) => 1 / Math.sqrt(ridge + (sharpness * value ** 2 >= 1 ? 0 : lambda * sharpness))),
      );
      const scaled = DenseMatrix.from(a);
      scaled.shiftAndScale(vector(a.cols), factors);
      multiplyElements(cross, factors, next);
      ridgeSolver(scaled, 1)(next);
      multiplyElements(next, factors);
    });
}

/** `a` has the cross product of X. */
export function cappedRidge(a: DenseMatrix, samples: number, settings: CappedRidge): Alternation['regress'] {
  const { ridge, lambda, sharpness, tolerance, maxIterations } = settings;
  const step = (settings.solver === 'dca' ? publishedStep : weightedStep)(a, settings);
  const [next, change, fitted] = [uninitialised(a.cols), uninitialised(a.cols), uninitialised(a.rows)];
  return (cross, w) => {
    let [iterations, converged] = [0, false];
    for (; !converged && iterations < maxIterations; iterations++) {
      step(cross, w, next);
      copy(next, change);
      axpy(-1, w, change);
      copy(next, w);
      converged = norm(change) <= tolerance * Math.max(1, norm(w));
    }
    let count = 0;
    for (let j = 0; j < w.length; j++) count += Math.min(1, sharpness * w[j] * w[j]);
    a.multiply(w, fitted);
    const loss = samples - 2 * dot(cross, w) + dot(fitted, fitted);
    return { iterations, converged, objective: loss + ridge * dot(w, w) + lambda * count };
  };
}
