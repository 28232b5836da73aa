// Denoising and filling a matrix under a penalty on the sum of its singular values. Holes are places in its values.
import { DenseMatrix } from './dense.ts';
import { symmetricEigen } from './eigen.ts';
import { scope } from './heap.ts';
import type { Convergence, Stopping } from './proximal-gradient.ts';
import { axpy, copy, dot, norm, scale } from './vector.ts';

/** Soft-thresholds the singular values in place, through the smaller Gram matrix. */
export function shrinkSingularValues(z: DenseMatrix, t: number): void {
  scope(() => {
    const wide = z.cols > z.rows;
    const { values, vectors } = symmetricEigen(wide ? z.rowProduct() : z.crossProduct());
    const kept = vectors.leading(values.filter((value) => value > t * t).length);
    kept.columns().forEach((column, k) => scale(Math.sqrt(1 - t / Math.sqrt(values[k])), column));
    copy((wide ? kept.times(kept.crossProduct(z)) : z.times(kept).times(kept.transposed())).values, z.values);
  });
}

/**
 * Z holds a start, and becomes the minimiser of |Z - Y|^2 / 2 over the observed cells plus t |Z|_* (Mazumder, Hastie
 * and Tibshirani, 2010), with momentum that restarts when it points uphill.
 */
export function softImpute(y: DenseMatrix, holes: Int32Array, t: number, z: DenseMatrix, stop: Stopping): Convergence {
  return scope(() => {
    const [next, ahead, step] = [DenseMatrix.from(y), DenseMatrix.from(z).values, DenseMatrix.from(z).values];
    for (let iterations = 1, run = 0; iterations <= stop.maxIterations; iterations++, run++) {
      copy(y.values, next.values);
      for (let e = 0; e < holes.length; e++) next.values[holes[e]] = ahead[holes[e]];
      shrinkSingularValues(next, t);
      axpy(-1, next.values, ahead);
      copy(next.values, step);
      axpy(-1, z.values, step);
      copy(next.values, z.values);
      if (holes.length === 0 || norm(ahead) <= stop.tolerance * norm(z.values)) return { iterations, converged: true };
      if (dot(ahead, step) > 0) run = 0;
      copy(z.values, ahead);
      axpy(run / (run + 3), step, ahead);
    }
    return { iterations: stop.maxIterations, converged: false };
  });
}

/** Changes W in its holes alone, to minimise |W|_* + ridge times their sum of squares. By ADMM. */
export function refill(w: DenseMatrix, holes: Int32Array, ridge: number, stop: Stopping): Convergence {
  return scope(() => {
    const weight = 2 * Math.sqrt(Math.max(2 * ridge, 1));
    const [z, dual] = [DenseMatrix.from(w), new DenseMatrix(w.rows, w.cols).values];
    for (let iterations = 1; iterations <= stop.maxIterations; iterations++) {
      copy(w.values, z.values);
      axpy(-1, dual, z.values);
      shrinkSingularValues(z, 1 / weight);
      let moved = 0;
      for (let e = 0; e < holes.length; e++) {
        const at = holes[e];
        const value = (weight * (z.values[at] + dual[at])) / (weight + 2 * ridge);
        moved += (value - w.values[at]) ** 2;
        w.values[at] = value;
      }
      axpy(-1, w.values, z.values);
      axpy(1, z.values, dual);
      if (Math.max(Math.sqrt(moved), norm(z.values)) <= stop.tolerance * norm(w.values))
        return { iterations, converged: true };
    }
    return { iterations: stop.maxIterations, converged: false };
  });
}
