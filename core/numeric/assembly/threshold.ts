import { addLanes, at, get, mulAdd, put, putInt } from './access';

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

/** Lists the j with along |products[j]| + across norms[j] > t, and returns their number. */
export function screen(products: usize, along: f64, norms: usize, across: f64, t: f64, n: i32, out: usize): i32 {
  let count = 0;
  for (let j = 0; j < n; j++) {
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
