// The difference-of-convex algorithm (Phan, 2016, chapter 1). It finds a stationary point, not a global optimum.
import { scope, uninitialised, type Vector } from '../heap.ts';
import type { Convergence, Stopping } from '../proximal-gradient.ts';
import { axpy, copy, maxAbs, norm } from '../vector.ts';
import { type ConvexBound, type CountPenalty, emptyBound, majorise, penaltyValue } from './penalty.ts';

export interface DcProblem {
  loss(x: Vector): number;
  /** Moves x to the minimiser of the bound plus the loss, or a convex function above it. Returns whether it got there. */
  minimise(bound: ConvexBound, x: Vector): boolean;
  /**
   * For a proximal split, the curvature that the last step used. Its steps can be tiny far from the answer, so the
   * loop then stops on the step times this.
   */
  curvature?(): number;
}

export interface Run extends Convergence {
  objective: number;
}

/** From x, in place, until x or the objective moves by less than `tolerance` times one more than its size. */
export function dca(problem: DcProblem, penalty: CountPenalty | null, x: Vector, stopping: Stopping): Run {
  const { tolerance, maxIterations } = stopping;
  return scope(() => {
    const [bound, step] = [emptyBound(penalty?.grouping, x.length), uninitialised(x.length)];
    for (let iterations = 1, previous = Infinity; ; iterations++) {
      if (penalty) majorise(penalty, x, bound);
      copy(x, step);
      const length = problem.curvature ? NaN : norm(x);
      const solved = problem.minimise(bound, x);
      axpy(-1, x, step);
      let settled = problem.curvature !== undefined && problem.curvature() * maxAbs(step) <= tolerance;
      if (problem.curvature && !settled && iterations !== maxIterations) continue;
      const objective = problem.loss(x) + (penalty ? penaltyValue(penalty, x) : 0);
      settled ||=
        !problem.curvature &&
        (norm(step) <= tolerance * (length + 1) ||
          Math.abs(objective - previous) <= tolerance * (Math.abs(objective) + 1));
      if (settled || iterations === maxIterations) return { objective, iterations, converged: settled && solved };
      previous = objective;
    }
  });
}
