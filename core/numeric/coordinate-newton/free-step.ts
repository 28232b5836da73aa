import { Cholesky } from '../cholesky.ts';
import { DenseMatrix } from '../dense.ts';
import { indices, indicesOf, scope, vector } from '../heap.ts';
import { range } from '../sequences.ts';
import { dot, scale } from '../vector.ts';
import { DAMPING } from './hessian.ts';
import type { Iterate } from './iterate.ts';

/** A Newton step on the intercept and the covariates, which have no penalty. Returns whether they moved. */
export function freeStep(iterate: Iterate): boolean {
  const { free, margins } = iterate;
  if (free.cols === 0) return false;
  return scope(() => {
    const [gradient, shifts, hessian] = [vector(free.cols), vector(free.cols), new DenseMatrix(free.cols, free.cols)];
    free.multiplyTransposed(margins.slopes, gradient);
    if (free.cols === 1) free.weightedSquares(null, margins.curvatures, hessian.values);
    else free.weightedCrossProduct(indicesOf(range(free.cols)), margins.curvatures, hessian);
    for (let k = 0; k < free.cols; k++) hessian.set(k, k, hessian.get(k, k) * (1 + DAMPING));
    scale(-1, gradient, shifts);
    new Cholesky(hessian).solve(shifts);
    return iterate.search(indices(0), vector(0), shifts, dot(gradient, shifts)) > 0;
  });
}
