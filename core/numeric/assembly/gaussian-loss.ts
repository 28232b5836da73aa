// log det X + tr(X^-1 C) and its gradient, for a packed X and C = Z Z' + diag(d). Z is p x r, and a null d is zero.
import { addLanes, at, get, getInt, mulAdd, put, putInt } from './access';
// prettier-ignore
import {
  below, Factor, factoriseSparse, putTerm, ROW, rowAt, solveBackward, solveForward, stripsFor, subtractTerms, TERM, WIDTH,
} from './sparse-factor';
import { dot, fill, scale } from './vector';

/** The doubles of `work`: a strip, the strips of Z, and for the gradient their terms and a strip of their rows. */
export function gaussianLossRoom(p: i32, r: i32): i32 {
  return WIDTH * (p + stripsFor(r) * p + r + 1) + 2 * p * r;
}

/** The inverse's columns from `first` on have no entries from this row on. */
function reach(factor: Factor, first: i32): i32 {
  return first + WIDTH <= factor.lone ? first + WIDTH : factor.size;
}

/** Within their reach, L^-1 times the columns of diag(sqrt d) from `first` on, or of the identity. */
function solveDiagonal(factor: Factor, d: usize, first: i32, strip: usize): void {
  const stop = reach(factor, first);
  fill(0, rowAt(strip, first), (stop - first) * WIDTH);
  for (let i = first; i < min(stop, first + WIDTH); i++)
    put(rowAt(strip, i), i - first, d ? sqrt(get(d, getInt(factor.order, i))) : 1);
  solveForward(factor, strip, first, stop);
}

/** Writes log det X and the trace to `out`; the first is NaN if X is not positive definite. */
export function gaussianLoss(memory: usize, x: usize, z: usize, r: i32, d: usize, work: usize, out: usize): void {
  const factor = changetype<Factor>(memory);
  const p = factor.size;
  put(out, 0, factoriseSparse(factor, x));
  if (isNaN(get(out, 0))) return;
  let trace: f64 = 0;
  for (let s = 0; s < stripsFor(r); s++) {
    const strip = rowAt(work, (s + 1) * p);
    const lanes = min(WIDTH, r - s * WIDTH);
    if (lanes < WIDTH) fill(0, strip, p * WIDTH);
    for (let lane = 0; lane < lanes; lane++) {
      const column = at(z, (s * WIDTH + lane) * p);
      for (let i = 0; i < p; i++) put(rowAt(strip, i), lane, get(column, getInt(factor.order, i)));
    }
    solveForward(factor, strip, 0, p);
    trace += dot(strip, strip, p * WIDTH);
  }
  for (let first = 0; d && first < p; first += WIDTH) {
    solveDiagonal(factor, d, first, work);
    trace += dot(rowAt(work, first), rowAt(work, first), (reach(factor, first) - first) * WIDTH);
  }
  put(out, 1, trace);
}

/** Packed, out = own O - scatter O C O with O = X^-1. It follows `gaussianLoss`, whose work it uses up. */
export function gaussianGradient(
  memory: usize,
  r: i32,
  d: usize,
  own: f64,
  scatter: f64,
  work: usize,
  out: usize,
): void {
  const factor = changetype<Factor>(memory);
  const p = factor.size;
  const order = factor.order;
  const solved = rowAt(work, p);
  const across = rowAt(solved, stripsFor(r) * p);
  const starts = rowAt(across, r);
  const terms = rowAt(starts, 1);
  for (let s = 0; s < stripsFor(r); s++) solveBackward(factor, rowAt(solved, s * p), 0, p);
  for (let i = 0; i < p; i++) {
    for (let k = 0; k < r; k++)
      putTerm(terms + usize(i * r + k) * TERM, scatter * get(rowAt(solved, (k >> 4) * p + i), k & 15), k);
  }
  for (let first = 0; first < p; first += WIDTH) {
    const lanes = min(WIDTH, p - first);
    const start = min(first, factor.lone);
    const stop = reach(factor, first);
    // O (own I - scatter diag(d) O), of which only the lower triangle is wanted.
    solveDiagonal(factor, 0, first, work);
    if (d) {
      fill(0, rowAt(work, start), (first - start) * WIDTH);
      solveBackward(factor, work, start, stop);
      for (let i = start; i < stop; i++) subtractTerms(rowAt(work, i), 0, 0, 0, -scatter * get(d, getInt(order, i)));
      for (let lane = 0; lane < lanes; lane++)
        put(rowAt(work, first + lane), lane, get(rowAt(work, first + lane), lane) + own);
      solveForward(factor, work, start, stop);
    } else scale(own, rowAt(work, first), rowAt(work, first), (stop - first) * WIDTH);
    solveBackward(factor, work, first, stop);
    fill(0, rowAt(work, stop), (p - stop) * WIDTH);
    for (let lane = 0; lane < lanes; lane++) putInt(starts, lane, below(getInt(order, first + lane)));
    // Less scatter (O Z)(O Z)'.
    for (let k = 0; k < r; k++) {
      const from = rowAt(solved, (k >> 4) * p + first);
      for (let lane = 0; lane < WIDTH; lane++)
        put(rowAt(across, k), lane, lane < lanes ? get(from + usize(lane) * ROW, k & 15) : 0);
    }
    for (let i = first; i < p; i++) {
      const row = rowAt(work, i);
      const variable = getInt(order, i);
      subtractTerms(row, across, terms + usize(i * r) * TERM, terms + usize((i + 1) * r) * TERM, 1);
      if (i < first + lanes) put(out, variable, get(row, i - first));
      for (let lane = 0, end = min(lanes, i - first); lane < end; lane++) {
        // The entry lies in the row of the later variable.
        const other = getInt(order, first + lane);
        const place = select(below(variable) + other, getInt(starts, lane) + variable, other < variable);
        put(out, p + place, get(row, lane));
      }
    }
  }
}

/**
 * With move = to - from, adds `weight` times gradient'move and move'move to out[0] and out[1], and raises out[2] to
 * the largest |move|.
 */
export function addMoveMoments(from: usize, to: usize, gradient: usize, n: i32, weight: f64, out: usize): void {
  let slope = f64x2.splat(0);
  let squares = slope;
  let largest = slope;
  const paired = usize(n & ~1) << 3;
  for (let o: usize = 0; o < paired; o += 16) {
    const move = f64x2.sub(v128.load(to + o), v128.load(from + o));
    slope = mulAdd(slope, move, v128.load(gradient + o));
    squares = mulAdd(squares, move, move);
    largest = f64x2.pmax(largest, f64x2.abs(move));
  }
  const last = n & 1 ? get(to, n - 1) - get(from, n - 1) : 0;
  put(out, 0, get(out, 0) + weight * (addLanes(slope) + (n & 1 ? last * get(gradient, n - 1) : 0)));
  put(out, 1, get(out, 1) + weight * (addLanes(squares) + last * last));
  put(out, 2, max(max(get(out, 2), abs(last)), max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1))));
}

/** to = from - step (gradient - linear), soft-thresholded at step times the weights. */
export function proximalStep(
  from: usize,
  gradient: usize,
  linear: usize,
  weights: usize,
  step: f64,
  n: i32,
  to: usize,
): void {
  const length = f64x2.splat(step);
  const paired = usize(n & ~1) << 3;
  for (let o: usize = 0; o < paired; o += 16) {
    const moved = mulAdd(
      f64x2.sub(v128.load(from + o), f64x2.mul(length, v128.load(gradient + o))),
      length,
      v128.load(linear + o),
    );
    const cut = f64x2.mul(length, v128.load(weights + o));
    v128.store(to + o, f64x2.sub(moved, f64x2.pmin(f64x2.pmax(moved, f64x2.neg(cut)), cut)));
  }
  if (!(n & 1)) return;
  const moved = get(from, n - 1) - step * get(gradient, n - 1) + step * get(linear, n - 1);
  put(to, n - 1, moved - min(max(moved, -step * get(weights, n - 1)), step * get(weights, n - 1)));
}

/** The change in sum weights |x| - linear'x, between two values of x. */
export function boundChange(from: usize, to: usize, weights: usize, linear: usize, n: i32): f64 {
  let total = f64x2.splat(0);
  const paired = usize(n & ~1) << 3;
  for (let o: usize = 0; o < paired; o += 16) {
    const before = v128.load(from + o);
    const after = v128.load(to + o);
    const grown = f64x2.mul(v128.load(weights + o), f64x2.sub(f64x2.abs(after), f64x2.abs(before)));
    total = f64x2.add(total, mulAdd(grown, v128.load(linear + o), f64x2.sub(before, after)));
  }
  if (!(n & 1)) return addLanes(total);
  const i = n - 1;
  return (
    addLanes(total) +
    get(weights, i) * (abs(get(to, i)) - abs(get(from, i))) +
    get(linear, i) * (get(from, i) - get(to, i))
  );
}
