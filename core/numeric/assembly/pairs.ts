// Sums over pairs of rows of a difference on one column, squared or absolute. `pairs` is an n x n matrix of which only
// the part above the diagonal is touched. Four columns share each pass; past the end the last is repeated.
import { addLanes, at, get, getInt, mulAdd, put } from './access';

function apart(a: v128, b: v128, squared: bool): v128 {
  const difference = f64x2.sub(a, b);
  return squared ? f64x2.mul(difference, difference) : f64x2.abs(difference);
}

function weightAt(weights: usize, k: i32, count: i32): v128 {
  return f64x2.splat(k < count ? get(weights, k) : 0);
}

/** pairs[i, m] += the sum of weights[k] times the difference of rows i and m on column columns[k]. */
export function addPairDifferences(
  x: usize,
  n: i32,
  columns: usize,
  weights: usize,
  count: i32,
  squared: bool,
  pairs: usize,
): void {
  for (let k = 0; k < count; k += 4) {
    const x0 = at(x, getInt(columns, k) * n);
    const x1 = at(x, getInt(columns, min(k + 1, count - 1)) * n);
    const x2 = at(x, getInt(columns, min(k + 2, count - 1)) * n);
    const x3 = at(x, getInt(columns, min(k + 3, count - 1)) * n);
    const w0 = weightAt(weights, k, count);
    const w1 = weightAt(weights, k + 1, count);
    const w2 = weightAt(weights, k + 2, count);
    const w3 = weightAt(weights, k + 3, count);
    for (let m = 1; m < n; m++) {
      const out = at(pairs, m * n);
      const m0 = v128.load64_splat(at(x0, m));
      const m1 = v128.load64_splat(at(x1, m));
      const m2 = v128.load64_splat(at(x2, m));
      const m3 = v128.load64_splat(at(x3, m));
      // An odd count runs on to the diagonal, where the difference is zero.
      for (let o: usize = 0, end = usize(m) << 3; o < end; o += 16) {
        const first = f64x2.mul(w0, apart(v128.load(x0 + o), m0, squared));
        const third = f64x2.mul(w2, apart(v128.load(x2 + o), m2, squared));
        const left = mulAdd(first, w1, apart(v128.load(x1 + o), m1, squared));
        const right = mulAdd(third, w3, apart(v128.load(x3 + o), m3, squared));
        v128.store(out + o, f64x2.add(v128.load(out + o), f64x2.add(left, right)));
      }
    }
  }
}

/** out[columns[k]] = the sum over i < m of pairs[i, m] times the difference of rows i and m on that column. */
export function sumPairDifferences(
  x: usize,
  n: i32,
  columns: usize,
  count: i32,
  squared: bool,
  pairs: usize,
  out: usize,
): void {
  for (let k = 0; k < count; k += 4) {
    const j0 = getInt(columns, k);
    const j1 = getInt(columns, min(k + 1, count - 1));
    const j2 = getInt(columns, min(k + 2, count - 1));
    const j3 = getInt(columns, min(k + 3, count - 1));
    const x0 = at(x, j0 * n);
    const x1 = at(x, j1 * n);
    const x2 = at(x, j2 * n);
    const x3 = at(x, j3 * n);
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    for (let m = 1; m < n; m++) {
      const factors = at(pairs, m * n);
      const m0 = v128.load64_splat(at(x0, m));
      const m1 = v128.load64_splat(at(x1, m));
      const m2 = v128.load64_splat(at(x2, m));
      const m3 = v128.load64_splat(at(x3, m));
      for (let o: usize = 0, end = usize(m) << 3; o < end; o += 16) {
        const factor = v128.load(factors + o);
        s0 = mulAdd(s0, factor, apart(v128.load(x0 + o), m0, squared));
        s1 = mulAdd(s1, factor, apart(v128.load(x1 + o), m1, squared));
        s2 = mulAdd(s2, factor, apart(v128.load(x2 + o), m2, squared));
        s3 = mulAdd(s3, factor, apart(v128.load(x3 + o), m3, squared));
      }
    }
    put(out, j0, addLanes(s0));
    put(out, j1, addLanes(s1));
    put(out, j2, addLanes(s2));
    put(out, j3, addLanes(s3));
  }
}
