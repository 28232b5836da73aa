// Losses as functions of the margin m. The codes are those of `LOSSES` in ../margins.ts.
import { get, pick, put } from './access';

const LOGISTIC = 0;
const SQUARED_HINGE = 1;

function lossAt(loss: i32, y: f64, m: f64): f64 {
  if (loss == LOGISTIC) return max(-y * m, 0) + Math.log1p(Math.exp(-abs(m)));
  const residual = loss == SQUARED_HINGE ? max(1 - y * m, 0) : y - m;
  return residual * residual;
}

export function lossTotal(loss: i32, y: usize, weights: usize, margins: usize, n: i32): f64 {
  let total = 0.0;
  for (let i = 0; i < n; i++) total += get(weights, i) * lossAt(loss, get(y, i), get(margins, i));
  return total;
}

/** Adds `step` times `direction` to the margins of the listed rows, and renews the weighted derivatives there. */
export function moveMargins(
  loss: i32,
  y: usize,
  weights: usize,
  margins: usize,
  slopes: usize,
  curvatures: usize,
  rows: usize,
  count: i32,
  direction: usize,
  step: f64,
): void {
  for (let k = 0; k < count; k++) {
    const i = pick(rows, k);
    const m = get(margins, i) + step * get(direction, i);
    const target = get(y, i);
    let slope = 2 * (m - target);
    let curvature = 2.0;
    if (loss == LOGISTIC) {
      const odds = Math.exp(-abs(m));
      const larger = 1 / (1 + odds);
      slope = -target * larger * select<f64>(odds, 1, target * m > 0);
      curvature = odds * larger * larger;
    } else if (loss == SQUARED_HINGE && target * m >= 1) {
      slope = 0;
      curvature = 0;
    }
    put(margins, i, m);
    put(slopes, i, get(weights, i) * slope);
    put(curvatures, i, get(weights, i) * curvature);
  }
}

/**
 * The change in the weighted loss that such a move would bring. Each row's change is formed directly, since the
 * difference of two totals drowns in rounding near the optimum.
 */
export function lossChange(
  loss: i32,
  y: usize,
  weights: usize,
  margins: usize,
  slopes: usize,
  rows: usize,
  count: i32,
  direction: usize,
  step: f64,
): f64 {
  let total = 0.0;
  for (let k = 0; k < count; k++) {
    const i = pick(rows, k);
    const delta = step * get(direction, i);
    const target = get(y, i);
    const m = get(margins, i);
    const weight = get(weights, i);
    if (weight == 0 || delta == 0) continue;
    if (loss == LOGISTIC && abs(delta) < 1) {
      // l(m + delta) - l(m) = log(1 + q (exp(-y delta) - 1)), with q = 1 / (1 + exp(y m)) = |slope|.
      total += weight * Math.log1p((abs(get(slopes, i)) / weight) * Math.expm1(-target * delta));
    } else if (loss == LOGISTIC || (loss == SQUARED_HINGE && max(target * m, target * (m + delta)) >= 1)) {
      total += weight * (lossAt(loss, target, m + delta) - lossAt(loss, target, m));
    } else {
      total += delta * (get(slopes, i) + weight * delta);
    }
  }
  return total;
}
