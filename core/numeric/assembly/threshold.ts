import { addLanes, at, get, getInt, mulAdd, put, putInt } from './access';
import { fill } from './vector';

/** out = sign(x) max(|x| - t, 0), as x minus its clamp to [-t, t]. */
export function softThreshold(x: usize, t: f64, out: usize, n: i32): void {
  const high = f64x2.splat(t);
  const low = f64x2.splat(-t);
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    const a = v128.load(at(x, i));
    const b = v128.load(at(x, i), 16);
    v128.store(at(out, i), f64x2.sub(a, f64x2.pmin(f64x2.pmax(a, low), high)));
    v128.store(at(out, i), f64x2.sub(b, f64x2.pmin(f64x2.pmax(b, low), high)), 16);
  }
  for (; i < n; i++) put(out, i, get(x, i) - min(max(get(x, i), -t), t));
}

/** Over the entries with |x| > t: their number, and the sum and the sum of squares of |x| - origin. */
export function excessMoments(x: usize, n: i32, t: f64, origin: f64, out: usize): void {
  const threshold = f64x2.splat(t);
  const shift = f64x2.splat(origin);
  let counts = i64x2.splat(0);
  let sums = f64x2.splat(0);
  let squares = sums;
  for (let i = 0; i < n; i += 4) {
    // Lanes past the end read as zero, which no threshold admits.
    const whole = i + 4 <= n;
    const a = f64x2.abs(whole ? v128.load(at(x, i)) : f64x2(get(x, i), i + 1 < n ? get(x, i + 1) : 0));
    const b = f64x2.abs(whole ? v128.load(at(x, i), 16) : f64x2(i + 2 < n ? get(x, i + 2) : 0, 0));
    const aAbove = f64x2.gt(a, threshold);
    const bAbove = f64x2.gt(b, threshold);
    const aExcess = v128.and(f64x2.sub(a, shift), aAbove);
    const bExcess = v128.and(f64x2.sub(b, shift), bAbove);
    counts = i64x2.sub(counts, i64x2.add(aAbove, bAbove));
    sums = f64x2.add(sums, f64x2.add(aExcess, bExcess));
    squares = f64x2.add(squares, mulAdd(f64x2.mul(aExcess, aExcess), bExcess, bExcess));
  }
  put(out, 0, f64(i64x2.extract_lane(counts, 0) + i64x2.extract_lane(counts, 1)));
  put(out, 1, addLanes(sums));
  put(out, 2, addLanes(squares));
}

/** For each mask of four bits, the places of those that are set. */
// prettier-ignore
const PLACES = memory.data<i32>([
  0, 0, 0, 0,  0, 0, 0, 0,  1, 0, 0, 0,  0, 1, 0, 0,  2, 0, 0, 0,  0, 2, 0, 0,  1, 2, 0, 0,  0, 1, 2, 0,
  3, 0, 0, 0,  0, 3, 0, 0,  1, 3, 0, 0,  0, 1, 3, 0,  2, 3, 0, 0,  0, 2, 3, 0,  1, 2, 3, 0,  0, 1, 2, 3,
], 16);

/** Appends those of j to j + 3 that the mask marks, without a branch. It may write four entries. */
function listLanes(mask: i32, j: i32, list: usize, count: i32): i32 {
  v128.store(list + (usize(count) << 2), i32x4.add(v128.load(PLACES + (usize(mask) << 4)), i32x4.splat(j)));
  return count + popcnt(mask);
}

/** out[k] = values[list[k]]. A rising list may do this in place. */
export function gather(list: usize, values: usize, n: i32, out: usize): void {
  for (let k = 0; k < n; k++) put(out, k, get(values, getInt(list, k)));
}

/** Closes up a list and its values to those of a size above t, and returns their number. */
export function keepAbove(list: usize, values: usize, n: i32, t: f64): i32 {
  let count = 0;
  for (let k = 0; k < n; k++) {
    const value = get(values, k);
    putInt(list, count, getInt(list, k));
    put(values, count, value);
    count += i32(abs(value) > t);
  }
  return count;
}

/** Lists the j with along |products[j]| + across norms[j] > t, and returns their number. */
export function screen(products: usize, along: f64, norms: usize, across: f64, t: f64, n: i32, out: usize): i32 {
  const a = f64x2.splat(along);
  const b = f64x2.splat(across);
  const limit = f64x2.splat(t);
  let count = 0;
  let j = 0;
  for (; j + 4 <= n; j += 4) {
    const low = mulAdd(f64x2.mul(a, f64x2.abs(v128.load(at(products, j)))), b, v128.load(at(norms, j)));
    const high = mulAdd(f64x2.mul(a, f64x2.abs(v128.load(at(products, j), 16))), b, v128.load(at(norms, j), 16));
    const mask = i32x4.bitmask(v128.shuffle<i32>(f64x2.gt(low, limit), f64x2.gt(high, limit), 0, 2, 4, 6));
    count = inline.always(listLanes(mask, j, out, count));
  }
  for (; j < n; j++) {
    putInt(out, count, j);
    count += i32(along * abs(get(products, j)) + across * get(norms, j) > t);
  }
  return count;
}

/** In place, with a threshold for each entry. */
export function softThresholdEach(x: usize, thresholds: usize, n: i32): void {
  let i = 0;
  for (; i + 2 <= n; i += 2) {
    const a = v128.load(at(x, i));
    const t = v128.load(at(thresholds, i));
    v128.store(at(x, i), f64x2.sub(a, f64x2.pmin(f64x2.pmax(a, f64x2.neg(t)), t)));
  }
  if (i < n) put(x, i, get(x, i) - min(max(get(x, i), -get(thresholds, i)), get(thresholds, i)));
}

/**
 * d = B `along` soft-thresholded at t, for B of n rows and k columns, in one pass with what a power step needs of it:
 * `out` gets B'd, then |d|^2, then |d|_1. `sums` has room for 2 k entries.
 */
export function thresholdedProduct(
  b: usize,
  n: i32,
  k: i32,
  along: usize,
  t: f64,
  d: usize,
  sums: usize,
  out: usize,
): void {
  const zero = f64x2.splat(0);
  const high = f64x2.splat(t);
  const low = f64x2.splat(-t);
  let squares = zero;
  let sizes = zero;
  for (let c = 0; c < k; c++) v128.store(at(sums, 2 * c), zero);
  let i = 0;
  for (; i + 8 <= n; i += 8) {
    let d0 = zero;
    let d1 = zero;
    let d2 = zero;
    let d3 = zero;
    for (let c = 0; c < k; c++) {
      const from = at(b, c * n + i);
      const weight = v128.load64_splat(at(along, c));
      d0 = mulAdd(d0, weight, v128.load(from));
      d1 = mulAdd(d1, weight, v128.load(from, 16));
      d2 = mulAdd(d2, weight, v128.load(from, 32));
      d3 = mulAdd(d3, weight, v128.load(from, 48));
    }
    d0 = f64x2.sub(d0, f64x2.pmin(f64x2.pmax(d0, low), high));
    d1 = f64x2.sub(d1, f64x2.pmin(f64x2.pmax(d1, low), high));
    d2 = f64x2.sub(d2, f64x2.pmin(f64x2.pmax(d2, low), high));
    d3 = f64x2.sub(d3, f64x2.pmin(f64x2.pmax(d3, low), high));
    v128.store(at(d, i), d0);
    v128.store(at(d, i), d1, 16);
    v128.store(at(d, i), d2, 32);
    v128.store(at(d, i), d3, 48);
    squares = f64x2.add(squares, f64x2.add(mulAdd(f64x2.mul(d0, d0), d1, d1), mulAdd(f64x2.mul(d2, d2), d3, d3)));
    const first = f64x2.add(f64x2.abs(d0), f64x2.abs(d1));
    sizes = f64x2.add(sizes, f64x2.add(first, f64x2.add(f64x2.abs(d2), f64x2.abs(d3))));
    for (let c = 0; c < k; c++) {
      const from = at(b, c * n + i);
      const left = mulAdd(f64x2.mul(d0, v128.load(from)), d1, v128.load(from, 16));
      const right = mulAdd(f64x2.mul(d2, v128.load(from, 32)), d3, v128.load(from, 48));
      v128.store(at(sums, 2 * c), f64x2.add(v128.load(at(sums, 2 * c)), f64x2.add(left, right)));
    }
  }
  for (let c = 0; c < k; c++) put(out, c, addLanes(v128.load(at(sums, 2 * c))));
  put(out, k, addLanes(squares));
  put(out, k + 1, addLanes(sizes));
  for (; i < n; i++) {
    let entry = 0.0;
    for (let c = 0; c < k; c++) entry += get(along, c) * get(b, c * n + i);
    entry -= min(max(entry, -t), t);
    put(d, i, entry);
    for (let c = 0; c < k; c++) put(out, c, get(out, c) + entry * get(b, c * n + i));
    put(out, k, get(out, k) + entry * entry);
    put(out, k + 1, get(out, k + 1) + abs(entry));
  }
}

/** Copies the magnitudes above `low` and up to `high`, and returns their number. `out` has a place to spare. */
export function sizesWithin(x: usize, n: i32, low: f64, high: f64, out: usize): i32 {
  let count = 0;
  for (let j = 0; j < n; j++) {
    const size = abs(get(x, j));
    put(out, count, size);
    count += i32(size <= high) & i32(size > low);
  }
  return count;
}

/** out[list[k]] = values[k], and the rest of its `length` entries are zero. */
export function scatter(list: usize, values: usize, n: i32, out: usize, length: i32): void {
  fill(0, out, length);
  for (let k = 0; k < n; k++) put(out, getInt(list, k), get(values, k));
}
