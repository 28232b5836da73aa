import { address, scope, uninitialised, type Vector, vector } from './heap.ts';
import { kernels } from './kernels.ts';
import { maxAbs, normalise } from './vector.ts';

/** Magnitudes closer than this share are equal, as those of duplicated columns are. */
const TIE = 1e-12;

export const soft = (value: number, t: number): number => (value > t ? value - t : value < -t ? value + t : 0);

/** sign(x) max(|x| - t, 0) */
export function softThreshold(x: Vector, t: number, out = x): void {
  kernels.softThreshold(address(x), t, address(out, x.length), x.length);
}

/** In place, with a threshold for each entry. */
export function softThresholdEach(x: Vector, thresholds: Vector): void {
  kernels.softThresholdEach(address(x), address(thresholds, x.length), x.length);
}

const moments = vector(3);

/** Over the magnitudes above t: their number, and the sum and sum of squares of their excess over `origin`. */
function excess(a: Vector, t: number, origin = t): Vector {
  kernels.excessMoments(address(a), a.length, t, origin, address(moments));
  return moments;
}

/** Whether soft-thresholding at t still leaves an L1 to L2 ratio above the bound. */
export function exceedsBound(a: Vector, t: number, bound: number): boolean {
  excess(a, t);
  return moments[1] > bound * Math.sqrt(moments[2]);
}

/**
 * The threshold at which the L1 to L2 ratio equals the bound, given one at which it is still above, and whose
 * `moments` are at hand. On a fixed support
 * of k entries it is mean - bound sqrt(W / (k (k - bound^2))), with W their sum of squared deviations. Entries that
 * fall under that value never return (Hoyer, 2004), so a few passes find the support exactly, with no sort.
 */
function boundThreshold(a: Vector, bound: number, from: number): number {
  for (let t = from, previous = -1; ; excess(a, t)) {
    const k = moments[0];
    if (k === previous || k <= bound * bound) return t;
    const mean = t + moments[1] / k;
    let spread = moments[2] - moments[1] ** 2 / k;
    if (spread < 1e-4 * moments[2]) spread = excess(a, t, mean)[2];
    t = Math.max(t, mean - bound * Math.sqrt(spread / (k * (k - bound * bound))));
    previous = k;
  }
}

/**
 * The u that maximises u'a with |u|_2 <= 1 and |u|_1 <= bound (Witten, Tibshirani and Hastie, 2009).
 * Returns the threshold that it took. `guess` is a threshold that is probably a little too low; it only saves time.
 */
export function unitL1(a: Vector, bound: number, out = a, guess = 0): number {
  const from = guess > 0 && exceedsBound(a, guess, bound) ? guess : 0;
  const binds = from > 0 || exceedsBound(a, 0, bound);
  const tied = maxAbs(a) * (1 - TIE);
  // Enough ties for the largest place would show in the sum of squares, which nearly always rules them out.
  if (moments[2] >= 0.99 * (bound * Math.max(tied - from, 0)) ** 2) {
    const ties = excess(a, tied)[0];
    if (ties >= bound * bound) {
      // No threshold separates equal entries, so they share the bound.
      for (let j = 0; j < a.length; j++) out[j] = Math.abs(a[j]) > tied ? (Math.sign(a[j]) * bound) / ties : 0;
      return tied;
    }
    excess(a, from);
  }
  const t = binds ? boundThreshold(a, bound, from) : 0;
  softThreshold(a, t, out);
  normalise(out);
  return t;
}

/** The entry that would stand at `rank` (from 0) if the values were sorted downwards. It reorders them. */
function select(values: Vector, rank: number): number {
  for (let low = 0, high = values.length - 1; low < high;) {
    const pivot = values[(low + high) >>> 1];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] > pivot) i++;
      while (values[j] < pivot) j--;
      if (i > j) break;
      const value = values[i];
      values[i++] = values[j];
      values[j--] = value;
    }
    if (rank <= j) high = j;
    else if (rank >= i) low = i;
    else break;
  }
  return values[rank];
}

/** How far, as a share, a guess at a threshold may be off and still save time. */
const BAND = 0.03;

/** Ranks only the magnitudes above `low` and up to `high`. Returns 0 if the threshold is not among them. */
function thresholdWithin(a: Vector, count: number, low: number, high: number): number {
  const sizes = uninitialised(a.length + 1);
  const within = kernels.sizesWithin(address(a), a.length, low, high, address(sizes));
  const rank = count - excess(a, high, 0)[0];
  if (rank < 1 || rank >= within) return 0;
  const tied = select(sizes.subarray(0, within), rank - 1) * (1 - TIE);
  let t = 0;
  for (let j = rank; j < within; j++) if (sizes[j] < tied && sizes[j] > t) t = sizes[j];
  return t;
}

/**
 * The lowest threshold that leaves `count` entries. Entries that tie with the last of them stay too. `guess`, such as
 * the last round's threshold, only saves time.
 */
export function countThreshold(a: Vector, count: number, guess = 0): number {
  if (count >= a.length) return 0;
  return scope(
    () =>
      (guess > 0 && thresholdWithin(a, count, guess * (1 - BAND), guess * (1 + BAND))) ||
      thresholdWithin(a, count, 0, Infinity),
  );
}
