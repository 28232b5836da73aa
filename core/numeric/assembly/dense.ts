// Matrices are stored column after column. `stride` is the distance between columns, in doubles.
import { addLanes, at, get, mulAdd, pick, put } from './access';
import { axpy, dot } from './vector';

function nextNonzero(weights: usize, from: i32, count: i32): i32 {
  while (from < count && get(weights, from) == 0) from++;
  return from;
}

function noZeros(weights: usize, count: i32): bool {
  for (let k = 0; k < count; k++) if (get(weights, k) == 0) return false;
  return true;
}

/** From this many entries on, a matrix is read from beyond the nearest caches. */
const DISTANT_ENTRIES = 150_000;

/** out += weights[k] times column columns[k], for four values of k. */
function addFourColumns(
  x: usize,
  stride: i32,
  rows: i32,
  columns: usize,
  weights: usize,
  k0: i32,
  k1: i32,
  k2: i32,
  k3: i32,
  out: usize,
): void {
  const x0 = at(x, pick(columns, k0) * stride);
  const x1 = at(x, pick(columns, k1) * stride);
  const x2 = at(x, pick(columns, k2) * stride);
  const x3 = at(x, pick(columns, k3) * stride);
  const w0 = v128.load64_splat(at(weights, k0));
  const w1 = v128.load64_splat(at(weights, k1));
  const w2 = v128.load64_splat(at(weights, k2));
  const w3 = v128.load64_splat(at(weights, k3));
  const paired = usize(rows & ~1) << 3;
  for (let o: usize = 0; o < paired; o += 16) {
    const left = mulAdd(f64x2.mul(w0, v128.load(x0 + o)), w1, v128.load(x1 + o));
    const right = mulAdd(f64x2.mul(w2, v128.load(x2 + o)), w3, v128.load(x3 + o));
    v128.store(out + o, f64x2.add(v128.load(out + o), f64x2.add(left, right)));
  }
  if (rows & 1) {
    const i = rows - 1;
    const first = get(weights, k0) * get(x0, i) + get(weights, k1) * get(x1, i);
    const second = get(weights, k2) * get(x2, i) + get(weights, k3) * get(x3, i);
    put(out, i, get(out, i) + (first + second));
  }
}

/** out += the sum of weights[k] times column columns[k]. Zero weights are skipped; four columns share each pass. */
export function addRowsOfColumns(
  x: usize,
  stride: i32,
  rows: i32,
  columns: usize,
  weights: usize,
  count: i32,
  out: usize,
): void {
  let k0 = 0;
  if (f64(count) * stride >= DISTANT_ENTRIES && noZeros(weights, count)) {
    // Four steady streams, as in `dotColumns`.
    const quarter = count >> 2;
    for (let k = 0; k < quarter; k++)
      inline.always(
        addFourColumns(x, stride, rows, columns, weights, k, k + quarter, k + 2 * quarter, k + 3 * quarter, out),
      );
    k0 = 4 * quarter;
  }
  k0 = nextNonzero(weights, k0, count);
  while (k0 < count) {
    const k1 = nextNonzero(weights, k0 + 1, count);
    const k2 = nextNonzero(weights, k1 + 1, count);
    const k3 = nextNonzero(weights, k2 + 1, count);
    if (k3 >= count) break;
    inline.always(addFourColumns(x, stride, rows, columns, weights, k0, k1, k2, k3, out));
    k0 = nextNonzero(weights, k3 + 1, count);
  }
  for (; k0 < count; k0 = nextNonzero(weights, k0 + 1, count)) {
    axpy(get(weights, k0), at(x, pick(columns, k0) * stride), out, rows);
  }
}

export function addColumns(x: usize, rows: i32, columns: usize, weights: usize, count: i32, out: usize): void {
  addRowsOfColumns(x, rows, rows, columns, weights, count, out);
}

/**
 * out[k] = column columns[k] times u. A column's sum does not depend on which others are asked for. The four columns of
 * a pass are a quarter of the list apart, so that memory is read as four steady streams, which the processor foresees.
 */
export function dotColumns(x: usize, rows: i32, columns: usize, count: i32, u: usize, out: usize): void {
  const whole = usize(rows & ~3) << 3;
  const last = count - 1;
  const quarter = (count + 3) >> 2;
  for (let k = 0; k < quarter; k++) {
    // Past the end the last column is repeated, which spares a second loop.
    const k1 = min(k + quarter, last);
    const k2 = min(k1 + quarter, last);
    const k3 = min(k2 + quarter, last);
    const x0 = at(x, pick(columns, k) * rows);
    const x1 = at(x, pick(columns, k1) * rows);
    const x2 = at(x, pick(columns, k2) * rows);
    const x3 = at(x, pick(columns, k3) * rows);
    let a0 = f64x2.splat(0);
    let a1 = a0;
    let a2 = a0;
    let a3 = a0;
    let o: usize = 0;
    for (; o < whole; o += 32) {
      const low = v128.load(u + o);
      const high = v128.load(u + o, 16);
      a0 = f64x2.add(a0, mulAdd(f64x2.mul(low, v128.load(x0 + o)), high, v128.load(x0 + o, 16)));
      a1 = f64x2.add(a1, mulAdd(f64x2.mul(low, v128.load(x1 + o)), high, v128.load(x1 + o, 16)));
      a2 = f64x2.add(a2, mulAdd(f64x2.mul(low, v128.load(x2 + o)), high, v128.load(x2 + o, 16)));
      a3 = f64x2.add(a3, mulAdd(f64x2.mul(low, v128.load(x3 + o)), high, v128.load(x3 + o, 16)));
    }
    if (rows & 2) {
      const pair = v128.load(u + o);
      a0 = mulAdd(a0, pair, v128.load(x0 + o));
      a1 = mulAdd(a1, pair, v128.load(x1 + o));
      a2 = mulAdd(a2, pair, v128.load(x2 + o));
      a3 = mulAdd(a3, pair, v128.load(x3 + o));
      o += 16;
    }
    if (rows & 1) {
      const single = v128.load64_zero(u + o);
      a0 = mulAdd(a0, single, v128.load64_zero(x0 + o));
      a1 = mulAdd(a1, single, v128.load64_zero(x1 + o));
      a2 = mulAdd(a2, single, v128.load64_zero(x2 + o));
      a3 = mulAdd(a3, single, v128.load64_zero(x3 + o));
    }
    put(out, k, addLanes(a0));
    put(out, k1, addLanes(a1));
    put(out, k2, addLanes(a2));
    put(out, k3, addLanes(a3));
  }
}

function addTile(out: usize, left: i32, s0: v128, s1: v128, s2: v128, s3: v128): void {
  put(out, 0, get(out, 0) + addLanes(s0));
  if (left > 1) put(out, 1, get(out, 1) + addLanes(s1));
  if (left > 2) put(out, 2, get(out, 2) + addLanes(s2));
  if (left > 3) put(out, 3, get(out, 3) + addLanes(s3));
}

/**
 * out (m x k) += A'B over `length` rows, in tiles of 4 x 2 that stay in registers.
 * With `upper`, tiles wholly below the diagonal are skipped.
 */
export function addCrossProduct(
  a: usize,
  m: i32,
  b: usize,
  k: i32,
  stride: i32,
  length: i32,
  out: usize,
  upper: bool,
): void {
  const paired = usize(length & ~1) << 3;
  for (let i = 0; i < m; i += 4) {
    const a0 = at(a, i * stride);
    const a1 = at(a, min(i + 1, m - 1) * stride);
    const a2 = at(a, min(i + 2, m - 1) * stride);
    const a3 = at(a, min(i + 3, m - 1) * stride);
    for (let j = upper ? i : 0; j < k; j += 2) {
      const b0 = at(b, j * stride);
      const b1 = at(b, min(j + 1, k - 1) * stride);
      let s0 = f64x2.splat(0);
      let s1 = s0;
      let s2 = s0;
      let s3 = s0;
      let t0 = s0;
      let t1 = s0;
      let t2 = s0;
      let t3 = s0;
      for (let o: usize = 0; o < paired; o += 16) {
        const first = v128.load(b0 + o);
        const second = v128.load(b1 + o);
        let v = v128.load(a0 + o);
        s0 = mulAdd(s0, v, first);
        t0 = mulAdd(t0, v, second);
        v = v128.load(a1 + o);
        s1 = mulAdd(s1, v, first);
        t1 = mulAdd(t1, v, second);
        v = v128.load(a2 + o);
        s2 = mulAdd(s2, v, first);
        t2 = mulAdd(t2, v, second);
        v = v128.load(a3 + o);
        s3 = mulAdd(s3, v, first);
        t3 = mulAdd(t3, v, second);
      }
      addTile(at(out, j * m + i), m - i, s0, s1, s2, s3);
      if (j + 1 < k) addTile(at(out, (j + 1) * m + i), m - i, t0, t1, t2, t3);
    }
  }
  if (length & 1) {
    for (let j = 0; j < k; j++) {
      const factor = get(b, j * stride + length - 1);
      const end = upper ? j + 1 : m;
      for (let i = 0; i < end; i++) put(out, j * m + i, get(out, j * m + i) + factor * get(a, i * stride + length - 1));
    }
  }
}

export function transpose(x: usize, rows: i32, cols: i32, out: usize): void {
  // Strips of eight columns fill whole cache lines of the output.
  for (let from = 0; from < cols; from += 8) {
    const to = min(from + 8, cols);
    for (let i = 0; i < rows; i++) for (let j = from; j < to; j++) put(out, i * cols + j, get(x, j * rows + i));
  }
}

/** Applies the Householder reflection I - tau v v' to `cols` columns. */
export function reflect(v: usize, length: i32, tau: f64, x: usize, stride: i32, cols: i32): void {
  for (let j = 0; j < cols; j++) axpy(-tau * dot(v, at(x, j * stride), length), v, at(x, j * stride), length);
}

/** Solves R x = b in place for upper triangular R. A zero pivot gives a zero entry. */
export function solveUpper(r: usize, stride: i32, n: i32, b: usize): void {
  for (let j = n - 1; j >= 0; j--) {
    const pivot = get(r, j * stride + j);
    put(b, j, pivot == 0 ? 0 : get(b, j) / pivot);
    axpy(-get(b, j), at(r, j * stride), b, j);
  }
}

/** Solves R'x = b in place, likewise. */
export function solveUpperTransposed(r: usize, stride: i32, n: i32, b: usize): void {
  for (let j = 0; j < n; j++) {
    const pivot = get(r, j * stride + j);
    put(b, j, pivot == 0 ? 0 : (get(b, j) - dot(at(r, j * stride), b, j)) / pivot);
  }
}
