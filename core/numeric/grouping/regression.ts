// Minimises |y - Xb|^2 plus the grouping penalty. The problem is not convex, so the start decides which minimum is found.
import type { DenseMatrix } from '../dense.ts';
import { scope, type Vector, vector, vectorOf } from '../heap.ts';
import { resort, risingOrder } from '../order.ts';
import type { Convergence, Stopping } from '../proximal-gradient.ts';
import type { RowSpace } from '../row-space.ts';
import { axpy, copy, dot, maxAbs, scale } from '../vector.ts';
import { groupStep } from './group-step.ts';
import { type GroupingPenalty, PairwiseThreshold, penaltyOf, releasedPull } from './penalty.ts';

/** From b, in place. */
export type GroupingSolver = (y: Vector, b: Vector, penalty: GroupingPenalty) => Convergence;

/** The exact step on the groups follows this many gradient steps, if there are few enough groups for it to pay. */
const STEPS_BETWEEN = 10;
const MOST_GROUPS = 60;

/** Leaves Xb - y in `residual`. */
function evaluate(
  x: DenseMatrix,
  y: Vector,
  b: Vector,
  order: Int32Array,
  penalty: GroupingPenalty,
  residual: Vector,
): number {
  x.multiply(b, residual);
  axpy(-1, y, residual);
  return dot(residual, residual) + penaltyOf(b, order, penalty);
}

export const groupingObjective = (x: DenseMatrix, y: Vector, b: Vector, penalty: GroupingPenalty): number =>
  scope(() => evaluate(x, y, b, risingOrder(b), penalty, vector(x.rows)));

/** out = now + momentum (now - before) */
function extrapolate(now: Vector, before: Vector, momentum: number, out: Vector): void {
  scale(1 + momentum, now, out);
  axpy(-momentum, before, out);
}

/**
 * Proximal steps on a difference of convex functions, with momentum (Wen, Chen and Pong, 2018). A step that raises the
 * objective is taken again without it. Ties and zeros are exact, and a step costs two products with X and one sort.
 */
export function proximalSolver({ root: x, values }: RowSpace, { tolerance, maxIterations }: Stopping): GroupingSolver {
  const threshold = new PairwiseThreshold(x.cols);
  const solve: GroupingSolver = (y, b, penalty) => {
    const { lambda, fusion, tau, ridge, negative } = penalty;
    const step = 1 / (2 * (values[0] ** 2 + ridge + negative));
    const [before, ahead, next, pull] = [vectorOf(b), vector(x.cols), vector(x.cols), vector(x.cols)];
    const [residual, residualBefore, residualNext] = [vector(x.rows), vector(x.rows), vector(x.rows)];
    const order = risingOrder(b);
    let objective = evaluate(x, y, b, order, penalty, residual);
    for (let iterations = 1, run = 0; iterations <= maxIterations; iterations++) {
      const momentum = run / (run + 3);
      releasedPull(b, order, penalty, pull);
      extrapolate(b, before, momentum, ahead);
      extrapolate(residual, residualBefore, momentum, residualNext);
      x.multiplyTransposed(residualNext, next);
      for (let j = 0; j < next.length; j++) {
        const shrinkage = (ahead[j] < 0 ? ridge + negative : ridge) * ahead[j];
        next[j] = ahead[j] - step * (2 * (next[j] + shrinkage) - pull[j]);
      }
      const groups = threshold.apply(next, order, (step * lambda) / tau, (step * fusion) / tau);
      const reached = evaluate(x, y, next, order, penalty, residualNext);
      if (run > 0 && reached > objective) {
        resort(order, b);
        run = 0;
        continue;
      }
      [objective, run] = [reached, run + 1];
      copy(b, before);
      copy(next, b);
      copy(residual, residualBefore);
      copy(residualNext, residual);
      axpy(-1, b, ahead);
      if (maxAbs(ahead) < tolerance) {
        if (momentum === 0) return { iterations, converged: true };
        run = 0;
      } else if (run % STEPS_BETWEEN === 0 && groups <= MOST_GROUPS) {
        releasedPull(b, order, penalty, pull);
        groupStep(x, y, b, order, pull, penalty);
        resort(order, b);
        [objective, run] = [evaluate(x, y, b, order, penalty, residual), 0];
      }
    }
    return { iterations: maxIterations, converged: false };
  };
  return (y, b, penalty) => scope(() => solve(y, b, penalty));
}
