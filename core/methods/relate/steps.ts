// How one table's weights follow from its products with the other tables' scores.
import { required } from '../../api/errors.ts';
import { fusedThreshold, type Segments } from '../../numeric/fused.ts';
import type { Vector } from '../../numeric/heap.ts';
import { countThreshold, softThreshold } from '../../numeric/threshold.ts';
import { maxAbs, normalise, scale, sumAbs } from '../../numeric/vector.ts';
import { toBound } from '../components/sparse-factor.ts';
import { forTable } from './links.ts';
import type { CcaParams } from './params.ts';

/** Turns the products into weights, in place. */
export type Step = (a: Vector, round: number) => void;

const DEFAULT_FUSION = 2;
/** Holding a count can cycle. After this many rounds the bound that it has reached is held in its place. */
const COUNTED_ROUNDS = 100;

export const fusionOf = ({ penalty, fusion }: CcaParams, k: number): number =>
  penalty === 'fused' ? forTable(fusion ?? DEFAULT_FUSION, k) : 0;

export const signOf = ({ nonnegative, signs }: CcaParams, k: number): number =>
  nonnegative ? 1 : forTable(signs ?? 0, k);

function toCount(count: number): Step {
  let held: Step = toBound(undefined);
  return (a, round) => {
    if (round > COUNTED_ROUNDS) return held(a, round);
    softThreshold(a, countThreshold(a, count));
    normalise(a);
    if (round === COUNTED_ROUNDS) held = toBound(Math.max(1, sumAbs(a)));
  };
}

function sparseStep(
  { boundShare, bound, nonzeros, lambda }: CcaParams,
  k: number,
  size: number,
  unit: () => number,
): Step {
  if (nonzeros !== null) return toCount(forTable(nonzeros, k));
  if (bound !== null) return toBound(forTable(bound, k));
  if (lambda === null)
    return toBound(Math.max(1, forTable(required(boundShare, 'the plan sets a sparsity'), k) * Math.sqrt(size)));
  return (a) => {
    softThreshold(a, forTable(lambda, k) * unit());
    normalise(a);
  };
}

/**
 * Maximises a'w, less any penalties, over |w| <= 1 and the bound. Fusing, clipping the sign and thresholding, in that
 * order, solve that exactly (Friedman and others, 2007). Penalties are multiples of the first a's largest entry.
 */
export function stepOf(params: CcaParams, k: number, segments: Segments): Step {
  const [fusion, sign] = [fusionOf(params, k), signOf(params, k)];
  let unit = 0;
  const sparse = sparseStep(params, k, segments[segments.length - 1], () => unit);
  return (a, round) => {
    unit ||= maxAbs(a);
    if (fusion > 0) fusedThreshold(a, 0, fusion * unit, segments);
    if (sign < 0) scale(-1, a);
    if (sign !== 0) for (let j = 0; j < a.length; j++) a[j] = Math.max(a[j], 0);
    sparse(a, round);
    if (sign < 0) scale(-1, a);
  };
}
