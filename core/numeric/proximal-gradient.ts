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

export interface Variant {
  /** Plain steps, with no momentum. */
  plain?: boolean;
  /** `lipschitz` is only a first guess, which grows until it covers the curvature along the step. */
  backtrack?: boolean;
  /** A measure of optimality to compare with the tolerance, every few steps, in place of the step's length. */
  violation?(x: Vector): number;
}

const GROWTH = 1.25;
const CHECK_EVERY = 10;

/** Whether the curvature between two points is within the bound. The test is exact for a quadratic. */
function covers(problem: CompositeProblem, from: Vector, gradient: Vector, to: Vector, bound: number): boolean {
  return scope(() => {
    const [move, change] = [vectorOf(to), vector(to.length)];
    axpy(-1, from, move);
    problem.gradient(to, change);
    axpy(-1, gradient, change);
    return !(dot(move, change) > bound * dot(move, move));
  });
}

/**
 * Accelerated proximal gradient (Beck and Teboulle, 2009) from x, in place. Momentum is dropped whenever it points
 * uphill (O'Donoghue and Candès, 2015). It stops when a step moves x by less than `tolerance` times its length.
 */
export function proximalGradient(
  problem: CompositeProblem,
  x: Vector,
  stopping: Stopping,
  { plain, backtrack, violation }: Variant = {},
): Convergence {
  return scope(() => {
    const [ahead, previous, gradient] = [vectorOf(x), vector(x.length), vector(x.length)];
    let { lipschitz } = problem;
    for (let iterations = 1, t = 1; iterations <= stopping.maxIterations; iterations++) {
      copy(x, previous);
      problem.gradient(ahead, gradient);
      for (; ; lipschitz *= GROWTH) {
        copy(ahead, x);
        axpy(-1 / lipschitz, gradient, x);
        problem.proximal(x, 1 / lipschitz);
        if (!backtrack || covers(problem, ahead, gradient, x, lipschitz)) break;
      }
      // Both become differences from the new x.
      axpy(-1, x, ahead);
      axpy(-1, x, previous);
      const settled = violation
        ? iterations % CHECK_EVERY === 0 && violation(x) <= stopping.tolerance
        : norm(ahead) <= stopping.tolerance * norm(x);
      if (settled) return { iterations, converged: true };
      if (plain || dot(ahead, previous) < 0) t = 1;
      const next = (1 + Math.sqrt(1 + 4 * t * t)) / 2;
      copy(x, ahead);
      axpy((1 - t) / next, previous, ahead);
      t = next;
    }
    return { iterations: stopping.maxIterations, converged: false };
  });
}
