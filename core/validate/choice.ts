import type { Params } from '../api/params.ts';
import { countSelected } from '../methods/axes.ts';
import type { Fit, Method } from '../methods/contract.ts';
import type { Input } from '../methods/input.ts';
import { scope } from '../numeric/heap.ts';

/** What tuning decided. Without tuning there is one candidate. */
export interface Choice {
  /** Simplest first. */
  candidates: Params[];
  /** Their places, in order of preference. */
  ranking: number[];
}

/** Fits the preferred candidate the way that tuning did, and says which it was. */
export function fitChoice(method: Method, input: Input, { candidates, ranking }: Choice): { fit: Fit; chosen: number } {
  const fitOne = method.fitter(input, candidates[0]);
  const fitAt = (chosen: number) => ({ fit: scope(() => fitOne(candidates[chosen])), chosen });
  if (method.path === 'warm') for (let k = 0; k < ranking[0]; k++) fitAt(k);
  const preferred = fitAt(ranking[0]);
  if (method.path === 'warm' || countSelected(preferred.fit.model) > 0) return preferred;
  // A path that is not convex ends in a jump, and on all the rows it can come sooner than it did in the folds.
  for (const next of ranking.slice(1)) {
    const fallback = fitAt(next);
    if (countSelected(fallback.fit.model) > 0) return fallback;
  }
  return preferred;
}
