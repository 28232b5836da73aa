// Block coordinate descent on W, the inverse of the sparse precision matrix (Friedman, Hastie and Tibshirani, 2008).
import { at, get, getInt, put, putInt } from './access';
import { addColumns } from './dense';
import { nextNonzero } from './sparse-factor';
import { excessMoments, screen } from './threshold';
import { axpy, dot, fill, maxAbs, multiplyElements, scale } from './vector';

const MAX_PASSES = 1000;
const MAX_ROUNDS = 100;
/** A round lets in the variables that pull hardest: as many as are in already, and this many more. */
const ENTERING = 32;
/** Writing a row of W touches every column, so the rows of this many new columns are written together. */
const BATCH = 16;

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

/** Copies the entries of the columns from `from` up to `to` that lie in row i to their mirror images. */
function mirror(w: usize, p: i32, from: i32, to: i32, i: i32): void {
  for (let j = from; j < to; j++) put(w, i * p + j, get(w, j * p + i));
}

/** Appends to the first k of the list the variables whose slopes exceed lambda most. Returns its new length. */
function letIn(slopes: usize, p: i32, lambda: f64, list: usize, k: i32, scratch: usize): i32 {
  const largest = maxAbs(slopes, p);
  if (largest <= lambda) return k;
  let least = lambda;
  for (let step = 0; step < 20; step++) {
    excessMoments(slopes, p, least, 0, scratch);
    if (get(scratch, 0) <= k + ENTERING || least >= largest * (1 - 1e-6)) break;
    least += (largest - least) / 5;
  }
  return k + screen(slopes, 1, slopes, 0, least, p, list + (usize(k) << 2));
}

/**
 * Updates each column of W once, by the lasso whose coefficients are that column of `beta`. Returns the largest change
 * as a share of the two standard deviations. `work` holds p (p + 5) doubles, and `list` p + 1 integers.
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
  const slopes = at(work, p);
  const scales = at(work, 2 * p);
  const b = at(work, 3 * p);
  const residual = at(work, 4 * p);
  const gram = at(work, 5 * p);
  for (let i = 0; i < p; i++) put(scales, i, 1 / sqrt(get(w, i * p + i)));
  let change: f64 = 0;
  for (let j = 0, first = 0; j < p; j++) {
    const target = at(s, j * p);
    const own = at(beta, j * p);
    const column = at(w, j * p);
    const variance = get(column, j);
    let squaredTolerance = tolerance * tolerance * variance;
    let definite = false;
    let k = 0;
    for (let i = nextNonzero(own, 0, p); i < p; i = nextNonzero(own, i + 1, p)) putInt(list, k++, i);
    for (let round = 0; round < MAX_ROUNDS; round++) {
      for (let c = 0; c < k; c++) {
        const i = getInt(list, c);
        mirror(w, p, first, j, i);
        put(b, c, -get(own, i));
        put(residual, c, get(target, i));
        for (let a = 0; a < k; a++) put(gram, c * k + a, get(w, i * p + getInt(list, a)));
      }
      addColumns(gram, k, 0, b, k, residual);
      scale(-1, b, b, k);
      descend(gram, k, b, residual, lambda, squaredTolerance);
      fill(0, fitted, p);
      addColumns(w, p, list, b, k, fitted);
      scale(-1, fitted, slopes, p);
      axpy(1, target, slopes, p);
      put(slopes, j, 0);
      let kept = 0;
      for (let a = 0; a < k; a++) {
        const i = getInt(list, a);
        put(own, i, get(b, a));
        if (get(b, a) == 0) continue;
        put(slopes, i, 0);
        putInt(list, kept++, i);
      }
      // W stays positive definite if this Schur complement is positive. If it is not, the lasso was solved too loosely.
      definite = variance - dot(fitted, own, p) > 0;
      k = letIn(slopes, p, lambda, list, kept, residual);
      if (k > kept) continue;
      if (definite) break;
      squaredTolerance *= 0.01;
    }
    if (!definite) return NaN;
    put(fitted, j, variance);
    mirror(w, p, first, j, j);
    axpy(-1, fitted, column, p);
    multiplyElements(column, scales, column, p);
    change = max(change, maxAbs(column, p) * get(scales, j));
    scale(1, fitted, column, p);
    for (let i = first; i < j; i++) mirror(w, p, j, j + 1, i);
    if (j + 1 < min(first + BATCH, p)) continue;
    for (let i = 0; i < p; i++) mirror(w, p, first, j + 1, i);
    first = j + 1;
  }
  return change;
}
