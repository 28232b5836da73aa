import { scope, type Vector, vector, vectorOf } from './heap.ts';
import { axpy, copy, dot, norm } from './vector.ts';

/** A smooth convex function plus a penalty. */
export interface CompositeProblem {
  gradient(x: Vector, out: Vector): void;
  /** A bound on the smooth part's curvature. */
  lipschitz: number;
  /** In place, the proximal operator of `step` times the penalty. */
  proximal(x: Vector, step: number): void;
}

export interface Stopping {
  tolerance: number;
  maxIterations: number;
}

export interface Convergence {
  iterations: number;
  converged: boolean;
}

/**
 * Accelerated proximal gradient (Beck and Teboulle, 2009) from x, in place. Momentum is dropped whenever it points
 * uphill (O'Donoghue and Candès, 2015). It stops when a step moves x by less than `tolerance` times its length.
 */
export function proximalGradient(problem: CompositeProblem, x: Vector, stopping: Stopping): Convergence {
  return scope(() => {
    const [ahead, previous, gradient] = [vectorOf(x), vector(x.length), vector(x.length)];
    const step = 1 / problem.lipschitz;
    for (let iterations = 1, t = 1; iterations <= stopping.maxIterations; iterations++) {
      copy(x, previous);
      problem.gradient(ahead, gradient);
      copy(ahead, x);
      axpy(-step, gradient, x);
      problem.proximal(x, step);
      // Both become differences from the new x.
      axpy(-1, x, ahead);
      axpy(-1, x, previous);
      if (norm(ahead) <= stopping.tolerance * norm(x)) return { iterations, converged: true };
      if (dot(ahead, previous) < 0) t = 1;
      const next = (1 + Math.sqrt(1 + 4 * t * t)) / 2;
      copy(x, ahead);
      axpy((1 - t) / next, previous, ahead);
      t = next;
    }
    return { iterations: stopping.maxIterations, converged: false };
  });
}
