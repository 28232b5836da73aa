// Coordinate steps crawl when columns are correlated, as genes and wavelengths are. With the signs held fixed the
// objective is smooth, so a full Newton step on the nonzero weights finishes in a few rounds what they start.
import { Cholesky } from '../cholesky.ts';
import { DenseMatrix } from '../dense.ts';
import { type Indices, scope, type Vector, vector } from '../heap.ts';
import { range } from '../sequences.ts';
import { axpy, dot, sum } from '../vector.ts';
import type { Iterate } from './iterate.ts';

/** Added to the Hessian's diagonal, as a share of it, since selected columns can be linearly dependent. */
const DAMPING = 1e-10;
/** Multiplications in the factorisation that are worth spending for each stored entry of the support. */
const WORK_PER_ENTRY = 4000;
const MAX_SUPPORT = 3000;

/** Decided from counts alone, so that the result does not depend on the machine. */
export function supportStepPays(iterate: Iterate, support: Indices): boolean {
  return support.length <= MAX_SUPPORT && support.length ** 3 / 6 <= WORK_PER_ENTRY * iterate.x.entries(support);
}

/** Minimises the quadratic model from w. A weight that reaches zero stays there, and the rest carry on. */
function signedNewtonDirection(factor: Cholesky, gradient: Vector, w: Vector, keepSigns: boolean): Vector {
  const [direction, move] = [vector(w.length), vector(w.length)];
  const free = Array.from(range(w.length));
  // After a share t of a Newton step, the model's gradient is 1 - t of what it was.
  for (let remaining = 1; ;) {
    for (let k = 0; k < free.length; k++) move[k] = -remaining * gradient[free[k]];
    factor.solve(move);
    let share = 1;
    let blocked = -1;
    for (let k = 0; keepSigns && k < free.length; k++) {
      if (move[k] * w[free[k]] >= 0) continue;
      const reach = Math.max(-(w[free[k]] + direction[free[k]]) / move[k], 0);
      if (reach < share) [share, blocked] = [reach, k];
    }
    for (let k = 0; k < free.length; k++) direction[free[k]] += share * move[k];
    if (blocked < 0) return direction;
    direction[free[blocked]] = -w[free[blocked]];
    free.splice(blocked, 1);
    factor.remove(blocked);
    remaining *= 1 - share;
  }
}

/** One Newton step on the nonzero weights and the intercept together. Returns whether it moved. */
export function supportStep(iterate: Iterate, support: Indices): boolean {
  const { x, margins, penalty } = iterate;
  const size = support.length;
  return scope(() => {
    const [w, smooth, gradient, border] = [vector(size), vector(size), vector(size), vector(size)];
    const hessian = new DenseMatrix(size, size);
    iterate.gradient(support, smooth);
    x.weightedCrossProduct(support, margins.curvatures, hessian);
    for (let k = 0; k < size; k++) {
      w[k] = iterate.weights[support[k]];
      gradient[k] = smooth[k] + penalty.lasso * Math.sign(w[k]);
      hessian.set(k, k, hessian.get(k, k) * (1 + DAMPING) + penalty.ridge);
    }
    const constantSlope = sum(margins.slopes);
    const constantCurvature = iterate.hasIntercept ? sum(margins.curvatures) : 0;
    if (constantCurvature > 0) {
      // The intercept is eliminated by its Schur complement.
      x.dotColumns(support, margins.curvatures, border);
      for (let k = 0; k < size; k++) axpy(-border[k] / constantCurvature, border, hessian.column(k));
      axpy(-constantSlope / constantCurvature, border, gradient);
    }
    const direction = signedNewtonDirection(new Cholesky(hessian), gradient, w, penalty.lasso > 0);
    const shift = constantCurvature > 0 ? -(constantSlope + dot(border, direction)) / constantCurvature : 0;
    return iterate.search(support, direction, shift, dot(smooth, direction) + constantSlope * shift) > 0;
  });
}
