// Block coordinate descent on W, the inverse of the sparse precision matrix (Friedman, Hastie and Tibshirani, 2008).
import { at, get, getInt, put, putInt } from './access';
import { addColumns } from './dense';
import { axpy, dot, fill } from './vector';

const MAX_PASSES = 1000;
const MAX_ROUNDS = 30;

/** The lasso with Gram matrix `gram` from b, whose negative gradient is kept in `residual`. */
function descend(gram: usize, k: i32, b: usize, residual: usize, lambda: f64, squaredTolerance: f64): void {
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    let largest: f64 = 0;
    for (let a = 0; a < k; a++) {
      const curvature = get(gram, a * k + a);
      const z = get(residual, a) + curvature * get(b, a);
      const next = z > lambda ? (z - lambda) / curvature : z < -lambda ? (z + lambda) / curvature : 0;
      const step = next - get(b, a);
      if (step == 0) continue;
      put(b, a, next);
      axpy(-step, at(gram, a * k), residual, k);
      if (step * step * curvature > largest) largest = step * step * curvature;
    }
    if (largest <= squaredTolerance) return;
  }
}

function combine(w: usize, p: i32, list: usize, b: usize, k: i32, out: usize): void {
  fill(0, out, p);
  addColumns(w, p, list, b, k, out);
}

/**
 * Updates each column of W once, by the lasso whose coefficients are that column of `beta`. Returns the largest change
 * as a share of the two standard deviations. `work` holds p (p + 3) doubles, and `list` p integers.
 */
export function graphicalSweep(
  s: usize,
  w: usize,
  beta: usize,
  p: i32,
  lambda: f64,
  tolerance: f64,
  work: usize,
  list: usize,
): f64 {
  const fitted = work;
  const b = at(work, p);
  const residual = at(work, 2 * p);
  const gram = at(work, 3 * p);
  let change: f64 = 0;
  for (let j = 0; j < p; j++) {
    const target = at(s, j * p);
    const own = at(beta, j * p);
    const variance = get(w, j * p + j);
    let squaredTolerance = tolerance * tolerance * variance;
    let definite = false;
    combine(w, p, 0, own, p, fitted);
    for (let round = 0; round < MAX_ROUNDS; round++) {
      let k = 0;
      let entering = false;
      for (let i = 0; i < p; i++) {
        const slope = get(target, i) - get(fitted, i);
        if (get(own, i) == 0) {
          if (abs(slope) <= lambda || i == j) continue;
          entering = true;
        }
        putInt(list, k, i);
        put(b, k, get(own, i));
        put(residual, k++, slope);
      }
      if (definite && !entering) break;
      for (let c = 0; c < k; c++) {
        const column = at(w, getInt(list, c) * p);
        for (let a = 0; a < k; a++) put(gram, c * k + a, get(column, getInt(list, a)));
      }
      descend(gram, k, b, residual, lambda, squaredTolerance);
      for (let a = 0; a < k; a++) put(own, getInt(list, a), get(b, a));
      combine(w, p, list, b, k, fitted);
      // W stays positive definite if this Schur complement is positive. If it is not, the lasso was solved too loosely.
      definite = variance - dot(fitted, own, p) > 0;
      if (!definite) squaredTolerance *= 0.01;
    }
    if (!definite) return NaN;
    for (let i = 0; i < p; i++) {
      const step = get(fitted, i) - get(w, j * p + i);
      if (i == j || step == 0) continue;
      const share = (step * step) / (variance * get(w, i * p + i));
      if (share > change) change = share;
      put(w, j * p + i, get(fitted, i));
      put(w, i * p + j, get(fitted, i));
    }
  }
  return sqrt(change);
}
