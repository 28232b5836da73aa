// Parallel coordinate descent Newton (Bian, Li, Liu and Yang, 2013, Algorithms 3 and 4).
import { type Indices, scope, vector } from '../heap.ts';
import { soft } from '../threshold.ts';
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
  const { shared, weights, margins, penalty } = iterate;
  return scope(() => {
    const room = Math.min(size, columns.length);
    const [gradient, curvature, direction] = [vector(room), vector(room), vector(room)];
    const counts = { moved: 0, trials: 0 };
    for (let from = 0; from < columns.length; from += size) {
      const bundle = columns.subarray(from, from + size);
      shared.derivatives(bundle, margins, gradient, curvature);
      let slope = 0;
      for (let k = 0; k < bundle.length; k++) {
        const w = weights[bundle[k]];
        const h = curvature[k] + penalty.ridge || MIN_CURVATURE;
        const g = gradient[k] + penalty.ridge * w;
        direction[k] = soft(w - g / h, penalty.lasso / h) - w;
        slope += g * direction[k];
      }
      const trials = iterate.search(bundle, direction, null, slope);
      counts.moved += Number(trials > 0);
      counts.trials += trials;
    }
    return counts;
  });
}
