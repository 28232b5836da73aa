// Losses as functions of the margin m. The codes are those of `LOSSES` in ../margins.ts.
// Rows are taken two at a time, and a row's result does not depend on which other shares its register.
import { addLanes, at, get, getPair, mulAdd, pick, put, putPair } from './access';

const LOGISTIC = 0;
const SQUARED_HINGE = 1;

/** 1 / k! */
// prettier-ignore
const TAYLOR = memory.data<f64>([
  1.0, 1.0, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800,
  1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800.0,
]);

function taylorPair(k: i32, r: v128): v128 {
  return mulAdd(v128.load64_splat(at(TAYLOR, k)), v128.load64_splat(at(TAYLOR, k + 1)), r);
}

/** exp(-t) for t of 0 or more, as 2^k exp(r) with |r| at most ln(2) / 2. It stops falling at t = 300. */
function expMinus(t: v128): v128 {
  const x = f64x2.neg(f64x2.pmin(t, f64x2.splat(300)));
  // Adding 1.5 x 2^52 rounds to a whole number, and leaves it in the low bits along with the exponent's bias.
  const rounder = f64x2.splat(6755399441055744.0 + 1023);
  const biased = mulAdd(rounder, x, f64x2.splat(Math.LOG2E));
  const k = f64x2.sub(biased, rounder);
  const r = mulAdd(mulAdd(x, k, f64x2.splat(-0.6931471803691238)), k, f64x2.splat(-1.9082149292705877e-10));
  const r2 = f64x2.mul(r, r);
  const r4 = f64x2.mul(r2, r2);
  const high = mulAdd(mulAdd(taylorPair(8, r), taylorPair(10, r), r2), taylorPair(12, r), r4);
  const middle = mulAdd(mulAdd(taylorPair(4, r), taylorPair(6, r), r2), high, r4);
  const series = mulAdd(mulAdd(taylorPair(0, r), taylorPair(2, r), r2), middle, r4);
  return f64x2.mul(series, i64x2.shl(biased, 52));
}

function lossAt(loss: i32, y: f64, m: f64): f64 {
  if (loss == LOGISTIC) return max(-y * m, 0) + Math.log1p(Math.exp(-abs(m)));
  const residual = loss == SQUARED_HINGE ? max(1 - y * m, 0) : y - m;
  return residual * residual;
}

/** A run of rows of one weight shares one logarithm: `excess` is the product of their 1 + exp(-|m|), less 1. */
function logisticTotal(y: usize, weights: usize, margins: usize, n: i32): f64 {
  let total = 0.0;
  let excess = 0.0;
  for (let i = 0; i < n; i++) {
    const odds = f64x2.extract_lane(expMinus(f64x2.splat(abs(get(margins, i)))), 0);
    const margin = get(y, i) * get(margins, i);
    excess += odds + odds * excess;
    total += (get(weights, i) * (abs(margin) - margin)) / 2;
    if (i + 1 < n && get(weights, i + 1) == get(weights, i) && excess < 1e100) continue;
    total += get(weights, i) * Math.log1p(excess);
    excess = 0;
  }
  return total;
}

export function lossTotal(loss: i32, y: usize, weights: usize, margins: usize, n: i32): f64 {
  if (loss == LOGISTIC) return logisticTotal(y, weights, margins, n);
  let total = 0.0;
  for (let i = 0; i < n; i++) total += get(weights, i) * lossAt(loss, get(y, i), get(margins, i));
  return total;
}

/** Where `known` is off from `values` by more than this share, it is brought up to date. `changes` says by how much. */
export function catchUp(values: usize, known: usize, slack: f64, n: i32, changes: usize): void {
  for (let i = 0; i < n; i += 2) {
    const j = min(i + 1, n - 1);
    const now = getPair(values, i, j);
    const before = getPair(known, i, j);
    const change = f64x2.sub(now, before);
    const stale = f64x2.gt(f64x2.abs(change), f64x2.mul(f64x2.splat(slack), now));
    putPair(known, i, j, v128.bitselect(now, before, stale));
    putPair(changes, i, j, v128.and(change, stale));
  }
}

/** Adds `step` times `direction` to the margins of a range of the listed rows, and renews the derivatives there. */
export function moveMargins(
  from: i32,
  to: i32,
  loss: i32,
  y: usize,
  weights: usize,
  margins: usize,
  slopes: usize,
  curvatures: usize,
  rows: usize,
  direction: usize,
  step: f64,
): void {
  const one = f64x2.splat(1);
  for (let k = from; k < to; k += 2) {
    const i = pick(rows, k);
    const j = pick(rows, min(k + 1, to - 1));
    const m = mulAdd(getPair(margins, i, j), f64x2.splat(step), getPair(direction, i, j));
    const target = getPair(y, i, j);
    const weight = getPair(weights, i, j);
    let curvature = f64x2.add(weight, weight);
    let slope = f64x2.mul(curvature, f64x2.sub(m, target));
    if (loss == LOGISTIC) {
      const odds = expMinus(f64x2.abs(m));
      const larger = f64x2.div(one, f64x2.add(one, odds));
      const smaller = f64x2.mul(odds, larger);
      const miss = v128.bitselect(smaller, larger, f64x2.gt(f64x2.mul(target, m), f64x2.splat(0)));
      slope = f64x2.neg(f64x2.mul(f64x2.mul(weight, target), miss));
      curvature = f64x2.mul(weight, f64x2.mul(smaller, larger));
    } else if (loss == SQUARED_HINGE) {
      const inside = f64x2.lt(f64x2.mul(target, m), one);
      slope = v128.and(slope, inside);
      curvature = v128.and(curvature, inside);
    }
    putPair(margins, i, j, m);
    putPair(slopes, i, j, slope);
    putPair(curvatures, i, j, curvature);
  }
}

/**
 * For each of a range of chunks of the listed rows, a lower and an upper bound on the change in the weighted loss that
 * such a move would bring, side by side in `out`. They are equal but for the logistic loss, whose curvature changes by
 * at most a factor of exp|delta| (Bach, 2010). Each row's change is formed directly, since the difference of two totals
 * drowns in rounding near the optimum.
 */
export function boundLossChange(
  from: i32,
  to: i32,
  loss: i32,
  y: usize,
  weights: usize,
  margins: usize,
  slopes: usize,
  curvatures: usize,
  rows: usize,
  direction: usize,
  step: f64,
  count: i32,
  chunk: i32,
  out: usize,
): void {
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  for (let c = from; c < to; c++) {
    const end = min((c + 1) * chunk, count);
    let lower = zero;
    let gap = zero;
    for (let k = c * chunk; k < end; k += 2) {
      const i = pick(rows, k);
      const j = pick(rows, min(k + 1, end - 1));
      const delta = f64x2.mul(k + 1 < end ? f64x2.splat(step) : f64x2(step, 0), getPair(direction, i, j));
      const weight = getPair(weights, i, j);
      if (loss == LOGISTIC) {
        const size = f64x2.abs(delta);
        const curvature = getPair(curvatures, i, j);
        const least = f64x2.div(curvature, f64x2.add(f64x2.splat(2), size));
        const nearby = f64x2.mul(curvature, mulAdd(f64x2.splat(0.5), f64x2.splat(0.22), size));
        const most = v128.bitselect(nearby, f64x2.mul(weight, f64x2.splat(0.125)), f64x2.lt(size, one));
        lower = mulAdd(lower, delta, mulAdd(getPair(slopes, i, j), least, delta));
        gap = mulAdd(gap, f64x2.mul(delta, delta), f64x2.sub(most, least));
      } else if (loss == SQUARED_HINGE) {
        const target = getPair(y, i, j);
        const short = f64x2.sub(one, f64x2.mul(target, getPair(margins, i, j)));
        const gain = f64x2.mul(target, delta);
        const before = f64x2.pmax(short, zero);
        const after = f64x2.pmax(f64x2.sub(short, gain), zero);
        const rise = v128.bitselect(f64x2.neg(f64x2.pmin(gain, before)), after, f64x2.gt(short, zero));
        lower = mulAdd(lower, f64x2.mul(weight, rise), f64x2.add(before, after));
      } else {
        lower = mulAdd(lower, delta, mulAdd(getPair(slopes, i, j), weight, delta));
      }
    }
    put(out, 2 * c, addLanes(lower));
    put(out, 2 * c + 1, addLanes(lower) + addLanes(gap));
  }
}

/** The same for the logistic loss, with both bounds exact. */
export function logisticChange(
  from: i32,
  to: i32,
  y: usize,
  weights: usize,
  margins: usize,
  slopes: usize,
  rows: usize,
  direction: usize,
  step: f64,
  count: i32,
  chunk: i32,
  out: usize,
): void {
  for (let c = from; c < to; c++) {
    let total = 0.0;
    for (let k = c * chunk, end = min(k + chunk, count); k < end; k++) {
      const i = pick(rows, k);
      const delta = step * get(direction, i);
      const target = get(y, i);
      const m = get(margins, i);
      const weight = get(weights, i);
      if (weight == 0 || delta == 0) continue;
      // l(m + delta) - l(m) = log(1 + q (exp(-y delta) - 1)), with q = 1 / (1 + exp(y m)) = |slope|.
      if (abs(delta) < 1) total += weight * Math.log1p((abs(get(slopes, i)) / weight) * Math.expm1(-target * delta));
      else total += weight * (lossAt(LOGISTIC, target, m + delta) - lossAt(LOGISTIC, target, m));
    }
    put(out, 2 * c, total);
    put(out, 2 * c + 1, total);
  }
}
