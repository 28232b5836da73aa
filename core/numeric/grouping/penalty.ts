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

/** The proximal operator of lasso |z|_1 + fusion sum |z_l - z_m|, by pooling adjacent violators. */
export class PairwiseThreshold {
  private readonly sums: Float64Array;
  private readonly sizes: Int32Array;

  constructor(length: number) {
    this.sums = new Float64Array(length);
    this.sizes = new Int32Array(length);
  }

  /** In place. Afterwards `order` sorts z. Returns the number of distinct values that are not zero. */
  apply(z: Float64Array, order: Int32Array, lasso: number, fusion: number): number {
    const { sums, sizes } = this;
    resort(order, z);
    let pools = 0;
    for (let i = 0; i < order.length; i++) {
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
    for (let pool = 0, i = 0; pool < pools; pool++) {
      const value = soft(sums[pool] / sizes[pool], lasso);
      for (const end = i + sizes[pool]; i < end; i++) z[order[i]] = value;
      groups += Number(value !== 0);
    }
    return groups;
  }
}
