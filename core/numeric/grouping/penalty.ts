// The penalty of Jiang, Qin and Madrid Padilla: truncated L1 on each coefficient, and on the difference of every pair.
// Nothing here lists the pairs: with the coefficients in rising order, each sum over them takes one pass.
import { resort } from '../order.ts';
import { soft } from '../threshold.ts';

export interface GroupingPenalty {
  /** The price of a coefficient that is `tau` or more from zero. */
  lambda: number;
  /** The price of two coefficients that are `tau` or more apart. */
  fusion: number;
  tau: number;
  ridge: number;
  /** A further ridge on negative coefficients. */
  negative: number;
}

/** A bound on a count is tightened for as long as it falls to this share. */
const WORTH_RECOUNTING = 0.9;

/** `order` sorts b. */
export function penaltyOf(b: Float64Array, order: Int32Array, penalty: GroupingPenalty): number {
  const { lambda, fusion, tau, ridge, negative } = penalty;
  let value = 0;
  // `near` sums the entries from `far` on, which lie less than tau below this run of equal ones.
  for (let i = 0, end = 0, far = 0, near = 0; i < order.length; i = end) {
    const own = b[order[i]];
    do end++;
    while (end < order.length && b[order[end]] === own);
    while (far < i && own - b[order[far]] >= tau) near -= b[order[far++]];
    const alone = lambda * Math.min(Math.abs(own) / tau, 1) + (own < 0 ? ridge + negative : ridge) * own * own;
    value += (end - i) * (alone + fusion * (far + ((i - far) * own - near) / tau));
    near += (end - i) * own;
  }
  return value;
}

/** The penalty is a convex one less another. This is the slope of the second: the pull that truncation cancels. */
export function releasedPull(b: Float64Array, order: Int32Array, penalty: GroupingPenalty, out: Float64Array): void {
  const { lambda, fusion, tau } = penalty;
  for (let i = 0, below = 0, within = 0; i < order.length;) {
    const own = b[order[i]];
    while (below < i && own - b[order[below]] >= tau) below++;
    while (within < order.length && b[order[within]] - own < tau) within++;
    const alone = Math.abs(own) >= tau ? lambda * Math.sign(own) : 0;
    const pull = (alone + fusion * (below - (order.length - within))) / tau;
    do out[order[i++]] = pull;
    while (i < order.length && b[order[i]] === own);
  }
}

/**
 * A level that sign z exceeds wherever the proximal operator has that sign. If m entries have it, the least of them is
 * above lasso + fusion (p - 2m + 1), so each bound on m gives a level, whose count is the next bound.
 */
function leastSurviving(z: Float64Array, sign: number, lasso: number, fusion: number): number {
  for (let most = z.length; ;) {
    const level = lasso + fusion * (z.length - 2 * most + 1);
    if (level >= lasso) return level;
    let count = 0;
    for (let j = 0; j < z.length; j++) count += Number(sign * z[j] > level);
    if (count > WORTH_RECOUNTING * most) return level;
    most = count;
  }
}

/** The proximal operator of lasso |z|_1 + fusion sum |z_l - z_m|, by pooling adjacent violators. */
export class PairwiseThreshold {
  private readonly sums: Float64Array;
  private readonly sizes: Int32Array;
  private readonly before: Int32Array;

  constructor(length: number) {
    this.sums = new Float64Array(length);
    this.sizes = new Int32Array(length);
    this.before = new Int32Array(length);
  }

  /** In place. Afterwards `order` sorts z. Returns the number of distinct values that are not zero. */
  apply(z: Float64Array, order: Int32Array, lasso: number, fusion: number): number {
    const [low, high] = [-leastSurviving(z, -1, lasso, fusion), leastSurviving(z, 1, lasso, fusion)];
    if (!(low <= high)) return this.pool(z, order, 0, order.length, lasso, fusion, 0);
    // The entries between become zero, so they need neither sorting nor pooling.
    const { before } = this;
    before.set(order);
    let [falling, rising] = [0, order.length];
    for (let i = 0; i < before.length; i++) if (z[before[i]] < low) order[falling++] = before[i];
    for (let i = before.length - 1; i >= 0; i--) if (z[before[i]] > high) order[--rising] = before[i];
    for (let i = 0, at = falling; at < rising; i++) {
      if (z[before[i]] < low || z[before[i]] > high) continue;
      z[(order[at++] = before[i])] = 0;
    }
    return (
      this.pool(z, order, 0, falling, lasso, fusion, -1) + this.pool(z, order, rising, order.length, lasso, fusion, 1)
    );
  }

  /** Sorts and solves this stretch of the order. With a `sign`, what is not of that sign is zero. */
  private pool(
    z: Float64Array,
    order: Int32Array,
    from: number,
    to: number,
    lasso: number,
    fusion: number,
    sign: number,
  ): number {
    const { sums, sizes } = this;
    resort(order.subarray(from, to), z);
    let pools = 0;
    for (let i = from; i < to; i++) {
      let sum = z[order[i]] - fusion * (2 * i + 1 - order.length);
      let size = 1;
      for (; pools > 0 && sums[pools - 1] * size >= sum * sizes[pools - 1]; pools--) {
        sum += sums[pools - 1];
        size += sizes[pools - 1];
      }
      sums[pools] = sum;
      sizes[pools++] = size;
    }
    let groups = 0;
    for (let pool = 0, i = from; pool < pools; pool++) {
      const value = sign * sums[pool] < 0 ? 0 : soft(sums[pool] / sizes[pool], lasso);
      for (const end = i + sizes[pool]; i < end; i++) z[order[i]] = value;
      groups += Number(value !== 0);
    }
    return groups;
  }
}
