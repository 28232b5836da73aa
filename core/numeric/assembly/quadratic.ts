// Coordinate descent on a quadratic model with an L1 penalty, as in Friedman, Hastie and Tibshirani (2010).
import { at, get, getInt, put } from './access';
import { addEntries, dotEntries } from './sparse';
import { axpy } from './vector';

/** The change that minimises the model in one weight, or 0 if its optimality condition holds to within `goal`. */
function coordinateStep(weight: f64, gradient: f64, curvature: f64, penalty: f64, goal: f64): f64 {
  const violation = weight == 0 ? abs(gradient) - penalty : abs(gradient + copysign(penalty, weight));
  if (violation <= goal || !(curvature > 0)) return 0;
  const pull = curvature * weight - gradient;
  return abs(pull) > penalty ? -(gradient + copysign(penalty, pull)) / curvature : -weight;
}

/**
 * Sweeps over the n entries of z, of which the first `free` have no penalty, and keeps the smooth part's gradient in
 * step. `h` is its whole symmetric Hessian. Returns whether a sweep came that moved nothing.
 */
export function hessianSweeps(
  h: usize,
  n: i32,
  free: i32,
  lasso: f64,
  gradient: usize,
  z: usize,
  goal: f64,
  sweeps: i32,
): bool {
  for (let sweep = 0; sweep < sweeps; sweep++) {
    let moved = false;
    for (let j = 0; j < n; j++) {
      const change = coordinateStep(get(z, j), get(gradient, j), get(h, j * n + j), j < free ? 0 : lasso, goal);
      if (change == 0) continue;
      put(z, j, get(z, j) + change);
      axpy(change, at(h, j * n), gradient, n);
      moved = true;
    }
    if (!moved) return true;
  }
  return false;
}

/**
 * The same for the Hessian A'A + diag(extra), whose diagonal is given, with A compressed by column. `rows` gathers A
 * times the change in z, and the gradient is `gradient` + A' `rows` throughout.
 */
export function columnSweeps(
  starts: usize,
  indices: usize,
  values: usize,
  diagonal: usize,
  extra: usize,
  n: i32,
  free: i32,
  lasso: f64,
  gradient: usize,
  z: usize,
  rows: usize,
  goal: f64,
  sweeps: i32,
): bool {
  for (let sweep = 0; sweep < sweeps; sweep++) {
    let moved = false;
    for (let j = 0; j < n; j++) {
      const from = getInt(starts, j);
      const to = getInt(starts, j + 1);
      const slope = get(gradient, j) + inline.always(dotEntries(indices, values, from, to, rows));
      const change = inline.always(coordinateStep(get(z, j), slope, get(diagonal, j), j < free ? 0 : lasso, goal));
      if (change == 0) continue;
      put(z, j, get(z, j) + change);
      put(gradient, j, get(gradient, j) + change * get(extra, j));
      inline.always(addEntries(indices, values, from, to, change, rows));
      moved = true;
    }
    if (!moved) return true;
  }
  return false;
}

/** The upper triangle of out = that of the symmetric matrix h, of n rows, at the listed places. */
export function upperAt(h: usize, n: i32, places: usize, count: i32, out: usize): void {
  for (let b = 0; b < count; b++) {
    const from = at(h, getInt(places, b) * n);
    const to = at(out, b * count);
    for (let a = 0; a <= b; a++) put(to, a, get(from, getInt(places, a)));
  }
}

/** Copies the upper triangle to the lower. Strips of eight columns fill whole cache lines. */
export function mirrorUpper(h: usize, n: i32): void {
  for (let from = 0; from < n; from += 8) {
    const to = min(from + 8, n);
    for (let i = 0; i < to; i++) for (let j = max(from, i + 1); j < to; j++) put(h, i * n + j, get(h, j * n + i));
  }
}
