// The Cholesky factor L of a symmetric matrix that may be sparse, and solves with it. Right-hand sides go sixteen at a
// time, as a strip with a row of sixteen for each variable. A strip stays in the nearest cache and a row in registers,
// so a solve runs at the pace of a dense product and costs only what L's nonzeros cost.
// A packed matrix holds its diagonal, and then the entries under it row after row.
import { at, get, getInt, put, putInt } from './access';
import { fill } from './vector';

export const WIDTH = 16;
/** The bytes of a strip's row. */
export const ROW: usize = 128;
/** The bytes of a term: a weight, and the place in a strip of the row that it multiplies. */
export const TERM: usize = 16;

export function stripsFor(columns: i32): i32 {
  return (columns + WIDTH - 1) / WIDTH;
}

export function rowAt(strip: usize, i: i32): usize {
  return strip + usize(i) * ROW;
}

/** The number of entries under the diagonal before row i. */
export function below(i: i32): i32 {
  return (i * (i - 1)) >> 1;
}

export function putTerm(term: usize, weight: f64, row: i32): void {
  store<f64>(term, weight);
  store<usize>(term, usize(row) * ROW, 8);
}

/** row = factor (row - the sum of the terms from `term` up to `end`) */
export function subtractTerms(row: usize, strip: usize, term: usize, end: usize, factor: f64): void {
  let a = v128.load(row);
  let b = v128.load(row, 16);
  let c = v128.load(row, 32);
  let d = v128.load(row, 48);
  let e = v128.load(row, 64);
  let f = v128.load(row, 80);
  let g = v128.load(row, 96);
  let h = v128.load(row, 112);
  for (; term < end; term += TERM) {
    const weight = v128.load64_splat(term);
    const other = strip + load<usize>(term, 8);
    a = f64x2.sub(a, f64x2.mul(weight, v128.load(other)));
    b = f64x2.sub(b, f64x2.mul(weight, v128.load(other, 16)));
    c = f64x2.sub(c, f64x2.mul(weight, v128.load(other, 32)));
    d = f64x2.sub(d, f64x2.mul(weight, v128.load(other, 48)));
    e = f64x2.sub(e, f64x2.mul(weight, v128.load(other, 64)));
    f = f64x2.sub(f, f64x2.mul(weight, v128.load(other, 80)));
    g = f64x2.sub(g, f64x2.mul(weight, v128.load(other, 96)));
    h = f64x2.sub(h, f64x2.mul(weight, v128.load(other, 112)));
  }
  const both = f64x2.splat(factor);
  v128.store(row, f64x2.mul(both, a));
  v128.store(row, f64x2.mul(both, b), 16);
  v128.store(row, f64x2.mul(both, c), 32);
  v128.store(row, f64x2.mul(both, d), 48);
  v128.store(row, f64x2.mul(both, e), 64);
  v128.store(row, f64x2.mul(both, f), 80);
  v128.store(row, f64x2.mul(both, g), 96);
  v128.store(row, f64x2.mul(both, h), 112);
}

/** The first nonzero entry from `from` on, or else `end`. */
export function nextNonzero(x: usize, from: i32, end: i32): i32 {
  if (from < end && get(x, from) != 0) return from;
  const zero = f64x2.splat(0);
  for (; from + 8 <= end; from += 8) {
    const q = at(x, from);
    const any = v128.or(v128.or(v128.load(q), v128.load(q, 16)), v128.or(v128.load(q, 32), v128.load(q, 48)));
    if (v128.any_true(f64x2.ne(any, zero))) break;
  }
  while (from < end && get(x, from) == 0) from++;
  return from;
}

/** The head of a factor's memory, which points to its arrays. All but `order` and `place` are in pivot order. */
@unmanaged
export class Factor {
  size: i32;
  /** The number of leading pivots that are linked to no other. */
  lone: i32;
  /** The variable of each pivot, and the pivot of each variable. */
  order: usize;
  place: usize;
  /** 1 / L_ii */
  reciprocals: usize;
  /** The terms of L's rows, and of its columns, without the diagonal. */
  rowTerms: usize;
  rowEnds: usize;
  columnTerms: usize;
  columnEnds: usize;
  /** L', as strips. */
  strips: usize;
}

const HEAD = 8;

/** The doubles that a factor needs. */
export function sparseFactorRoom(p: i32): i32 {
  return HEAD + 6 * p + 4 * below(p) + stripsFor(p) * p * WIDTH;
}

export function sparseFactorInit(memory: usize, p: i32): void {
  const factor = changetype<Factor>(memory);
  factor.size = p;
  factor.strips = at(memory, HEAD);
  factor.rowTerms = rowAt(factor.strips, stripsFor(p) * p);
  factor.columnTerms = factor.rowTerms + usize(below(p)) * TERM;
  factor.reciprocals = factor.columnTerms + usize(below(p)) * TERM;
  factor.order = at(factor.reciprocals, p);
  factor.place = at(factor.order, p);
  factor.rowEnds = at(factor.place, p);
  factor.columnEnds = at(factor.rowEnds, p);
  for (let i = 0; i < p; i++) {
    putInt(factor.order, i, i);
    putInt(factor.place, i, i);
  }
}

function flip(set: usize, i: i32): void {
  const word = at(set, i >> 6);
  store<u64>(word, load<u64>(word) ^ (u64(1) << u64(i)));
}

/** Orders the pivots by least degree (Tinney and Walker, 1967), which keeps L sparse. It spoils the present factor. */
export function orderPivots(memory: usize, x: usize): void {
  const factor = changetype<Factor>(memory);
  const p = factor.size;
  const order = factor.order;
  const degrees = factor.rowEnds;
  const words = (p + 63) >> 6;
  // Each variable's neighbours and itself, as a set of bits.
  const sets = factor.strips;
  fill(0, sets, p * words);
  for (let i = 0; i < p; i++) {
    const row = at(x, p + below(i));
    flip(at(sets, i * words), i);
    for (let j = nextNonzero(row, 0, i); j < i; j = nextNonzero(row, j + 1, i)) {
      flip(at(sets, i * words), j);
      flip(at(sets, j * words), i);
    }
  }
  for (let i = 0; i < p; i++) {
    let degree: u64 = 0;
    for (let w = 0; w < words; w++) degree += popcnt(load<u64>(at(sets, i * words + w)));
    putInt(degrees, i, i32(degree));
  }
  for (let k = 0; k < p; k++) {
    let best = k;
    let least = p + 1;
    for (let l = k; l < p && least > 1; l++) {
      const degree = getInt(degrees, getInt(order, l));
      if (degree >= least) continue;
      best = l;
      least = degree;
    }
    // What is left is full, in any order.
    if (least == p - k) break;
    const pivot = getInt(order, best);
    putInt(order, best, getInt(order, k));
    putInt(order, k, pivot);
    const own = at(sets, pivot * words);
    flip(own, pivot);
    for (let v = 0; v < words; v++) {
      for (let bits = load<u64>(at(own, v)); bits != 0; bits &= bits - 1) {
        const neighbour = (v << 6) + i32(ctz(bits));
        const set = at(sets, neighbour * words);
        flip(set, pivot);
        let degree: u64 = 0;
        for (let w = 0; w < words; w++) {
          const joined = load<u64>(at(set, w)) | load<u64>(at(own, w));
          store<u64>(at(set, w), joined);
          degree += popcnt(joined);
        }
        putInt(degrees, neighbour, i32(degree));
      }
    }
  }
  for (let k = 0; k < p; k++) putInt(factor.place, getInt(order, k), k);
}

function rowStart(factor: Factor, i: i32): usize {
  return factor.rowTerms + usize(below(i)) * TERM;
}

/** Factorises the packed matrix x. Returns log det x, or NaN if x is not positive definite. */
export function factoriseSparse(factor: Factor, x: usize): f64 {
  const p = factor.size;
  const strips = factor.strips;
  const count = stripsFor(p);
  const rowEnds = factor.rowEnds;
  const place = factor.place;
  for (let s = 0; s < count; s++) fill(0, rowAt(strips, s * p), min(p, (s + 1) * WIDTH) * WIDTH);
  for (let i = 0; i < p; i++) {
    const a = getInt(place, i);
    const row = at(x, p + below(i));
    putInt(rowEnds, i, i32(rowStart(factor, i)));
    put(rowAt(strips, (a >> 4) * p + a), a & 15, get(x, i));
    for (let j = nextNonzero(row, 0, i); j < i; j = nextNonzero(row, j + 1, i)) {
      const b = getInt(place, j);
      put(rowAt(strips, (max(a, b) >> 4) * p + min(a, b)), max(a, b) & 15, get(row, j));
    }
  }
  let logDeterminant: f64 = 0;
  let term = factor.columnTerms;
  for (let j = 0; j < p; j++) {
    const from = rowStart(factor, j);
    const end = usize(getInt(rowEnds, j));
    let reciprocal: f64 = 0;
    putInt(factor.columnEnds, j, i32(term));
    for (let s = j >> 4; s < count; s++) {
      const strip = rowAt(strips, s * p);
      const row = rowAt(strip, j);
      let lane = 0;
      if (from < end) subtractTerms(row, strip, from, end, 1);
      if (s == j >> 4) {
        const pivot = get(row, j & 15);
        if (!(pivot > 0)) return NaN;
        logDeterminant += Math.log(pivot);
        reciprocal = 1 / sqrt(pivot);
        put(factor.reciprocals, j, reciprocal);
        for (; lane <= (j & 15); lane++) put(row, lane, 0);
      }
      const lanes = min(WIDTH, p - s * WIDTH);
      for (lane = nextNonzero(row, lane, lanes); lane < lanes; lane = nextNonzero(row, lane + 1, lanes)) {
        const i = s * WIDTH + lane;
        const entry = get(row, lane) * reciprocal;
        put(row, lane, entry);
        putTerm(term, entry, i);
        term += TERM;
        putTerm(usize(getInt(rowEnds, i)), entry, j);
        putInt(rowEnds, i, getInt(rowEnds, i) + i32(TERM));
      }
    }
  }
  putInt(factor.columnEnds, p, i32(term));
  factor.lone = 0;
  while (factor.lone < p && getInt(factor.columnEnds, factor.lone + 1) == i32(factor.columnTerms)) factor.lone++;
  return logDeterminant;
}

/** strip = L^-1 strip, in the rows from `first` up to `stop`. Earlier rows count as zero. */
export function solveForward(factor: Factor, strip: usize, first: i32, stop: i32): void {
  const least = usize(first) * ROW;
  for (let i = first; i < stop; i++) {
    const end = usize(getInt(factor.rowEnds, i));
    let from = rowStart(factor, i);
    // Bisection finds the first term that counts.
    for (let left = first > factor.lone ? (end - from) / TERM : 0; left > 0;) {
      const half = left >> 1;
      const early = load<usize>(from + half * TERM, 8) < least;
      from = select(from + (half + 1) * TERM, from, early);
      left = select(left - half - 1, half, early);
    }
    subtractTerms(rowAt(strip, i), strip, from, end, get(factor.reciprocals, i));
  }
}

/** strip = L^-T strip, in the same rows. */
export function solveBackward(factor: Factor, strip: usize, first: i32, stop: i32): void {
  const ends = factor.columnEnds;
  for (let i = stop - 1; i >= first; i--) {
    subtractTerms(
      rowAt(strip, i),
      strip,
      usize(getInt(ends, i)),
      usize(getInt(ends, i + 1)),
      get(factor.reciprocals, i),
    );
  }
}
