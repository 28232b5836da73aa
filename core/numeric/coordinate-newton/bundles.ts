// Parallel coordinate descent Newton (Bian, Li, Liu and Yang, 2013, Algorithms 3 and 4).
import { type Indices, indices, scope, vector } from '../heap.ts';
import { soft } from '../threshold.ts';
import { sum } from '../vector.ts';
import type { Iterate } from './iterate.ts';

/** A column of zeros, or rows that are all fitted already, give no curvature. */
const MIN_CURVATURE = 1e-12;

export interface EpochCounts {
  /** Bundles that moved, and the line-search trials that they took. */
  moved: number;
  trials: number;
}

/** Cuts the columns into bundles. All coordinates of a bundle get their Newton step at once, then one line search. */
export function bundleEpoch(iterate: Iterate, columns: Indices, size: number): EpochCounts {
  const { x, weights, margins, penalty } = iterate;
  return scope(() => {
    const room = Math.min(size, columns.length);
    const [gradient, curvature, direction] = [vector(room), vector(room), vector(room)];
    const counts = { moved: 0, trials: 0 };
    for (let from = 0; from < columns.length; from += size) {
      const bundle = columns.subarray(from, from + size);
      iterate.gradient(bundle, gradient);
      x.weightedSquares(bundle, margins.curvatures, curvature);
      let slope = 0;
      for (let k = 0; k < bundle.length; k++) {
        const w = weights[bundle[k]];
        const h = curvature[k] + penalty.ridge || MIN_CURVATURE;
        direction[k] = soft(w - gradient[k] / h, penalty.lasso / h) - w;
        slope += gradient[k] * direction[k];
      }
      const trials = iterate.search(bundle, direction, 0, slope);
      counts.moved += Number(trials > 0);
      counts.trials += trials;
    }
    return counts;
  });
}

/** The intercept is one more coordinate, with no penalty. Returns whether it moved. */
export function interceptStep(iterate: Iterate): boolean {
  const gradient = sum(iterate.margins.slopes);
  const shift = -gradient / Math.max(sum(iterate.margins.curvatures), MIN_CURVATURE);
  return scope(() => iterate.search(indices(0), vector(0), shift, gradient * shift) > 0);
}
