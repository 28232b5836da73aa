import type { BlockDescent } from '../block-descent/solver.ts';
import { scope, uninitialised, type Vector } from '../heap.ts';
import type { Stopping } from '../proximal-gradient.ts';
import { axpy, copy, dot } from '../vector.ts';
import { dca, type Run } from './loop.ts';
import type { CountPenalty } from './penalty.ts';

export interface Responses {
  /** X'Z, and the sum of squares of Z, each times the solver's weight. */
  cross: Vector;
  squares: number;
}

/** Each convex step is solved this much more exactly than the loop around it. */
const INNER_SHARE = 0.1;
const INNER_ROUNDS = 10_000;

/** From b, in place, minimises (weight |Z - X b|^2 + ridge |b|^2) / 2 plus the penalty. */
export function dcaLeastSquares(
  solver: BlockDescent,
  { cross, squares }: Responses,
  penalty: CountPenalty & { ridge: number },
  b: Vector,
  stopping: Stopping,
): Run {
  const { ridge } = penalty;
  const inner = { tolerance: Math.max(INNER_SHARE * stopping.tolerance, 1e-13), maxIterations: INNER_ROUNDS };
  return scope(() => {
    const linear = uninitialised(b.length);
    return dca(
      {
        loss: (at) => (squares + solver.fittedSquares() + ridge * dot(at, at)) / 2 - dot(cross, at),
        minimise(bound, at) {
          copy(cross, linear);
          axpy(1, bound.linear, linear);
          return solver.solve({ ...bound, linear, ridge }, at, inner).converged;
        },
      },
      penalty,
      b,
      stopping,
    );
  });
}
