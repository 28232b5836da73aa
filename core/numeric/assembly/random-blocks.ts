// The small symmetric blocks that random projections weigh by the million.
import { addLanes, at, get, getInt, mulAdd, put } from './access';
import { dot } from './vector';

function putBoth(out: usize, size: i32, i: i32, j: i32, sums: v128): void {
  put(out, j * size + i, addLanes(sums));
  put(out, i * size + j, addLanes(sums));
}

/** out = the cross product of these columns, in tiles of 4 x 2. Past the end the last column is repeated. */
export function columnBlock(x: usize, rows: i32, columns: usize, size: i32, out: usize): void {
  const paired = usize(rows & ~1) << 3;
  const last = size - 1;
  for (let i = 0; i < size; i += 4) {
    const a0 = at(x, getInt(columns, i) * rows);
    const a1 = at(x, getInt(columns, min(i + 1, last)) * rows);
    const a2 = at(x, getInt(columns, min(i + 2, last)) * rows);
    const a3 = at(x, getInt(columns, min(i + 3, last)) * rows);
    for (let j = i; j < size; j += 2) {
      const next = min(j + 1, last);
      const b0 = at(x, getInt(columns, j) * rows);
      const b1 = at(x, getInt(columns, next) * rows);
      // An odd last row starts the sums.
      let first = rows & 1 ? v128.load64_zero(b0 + paired) : f64x2.splat(0);
      let second = rows & 1 ? v128.load64_zero(b1 + paired) : f64x2.splat(0);
      const end = usize(rows - 1) << 3;
      let s0 = f64x2.mul(first, v128.load64_zero(a0 + end));
      let s1 = f64x2.mul(first, v128.load64_zero(a1 + end));
      let s2 = f64x2.mul(first, v128.load64_zero(a2 + end));
      let s3 = f64x2.mul(first, v128.load64_zero(a3 + end));
      let t0 = f64x2.mul(second, v128.load64_zero(a0 + end));
      let t1 = f64x2.mul(second, v128.load64_zero(a1 + end));
      let t2 = f64x2.mul(second, v128.load64_zero(a2 + end));
      let t3 = f64x2.mul(second, v128.load64_zero(a3 + end));
      for (let o: usize = 0; o < paired; o += 16) {
        first = v128.load(b0 + o);
        second = v128.load(b1 + o);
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
      putBoth(out, size, i, j, s0);
      putBoth(out, size, min(i + 1, last), j, s1);
      putBoth(out, size, min(i + 2, last), j, s2);
      putBoth(out, size, min(i + 3, last), j, s3);
      putBoth(out, size, i, next, t0);
      putBoth(out, size, min(i + 1, last), next, t1);
      putBoth(out, size, min(i + 2, last), next, t2);
      putBoth(out, size, min(i + 3, last), next, t3);
    }
  }
}

/** At least the sum of the top `count` eigenvalues, from their mean and spread (Wolkowicz and Styan, 1980). */
export function topSumBound(m: usize, size: i32, count: f64): f64 {
  let trace: f64 = 0;
  for (let k = 0; k < size; k++) trace += get(m, k * (size + 1));
  const spread = max(0, dot(m, m, size * size) - (trace * trace) / size);
  return (count * trace) / size + sqrt(((count * (size - count)) / size) * spread);
}

/** Whether every eigenvalue is under the level: exactly then, level I - M has a Cholesky factor. `r` holds size (size + 1). */
export function allBelow(m: usize, size: i32, level: f64, r: usize): bool {
  for (let j = 0; j < size; j++) {
    // Row j of the factor, with a spare entry at its end for the last pair.
    const row = at(r, j * (size + 1));
    for (let i = j; i < size; i += 2) {
      let rest = f64x2.neg(i + 1 < size ? v128.load(at(m, j * size + i)) : v128.load64_zero(at(m, j * size + i)));
      for (let k = 0; k < j; k++) {
        const earlier = at(r, k * (size + 1));
        rest = f64x2.sub(rest, f64x2.mul(v128.load64_splat(at(earlier, j)), v128.load(at(earlier, i))));
      }
      v128.store(at(row, i), rest);
    }
    const pivot = level + get(row, j);
    if (!(pivot > 0)) return false;
    const factor = 1 / sqrt(pivot);
    for (let i = j + 1; i < size; i++) put(row, i, factor * get(row, i));
    put(row, size, 0);
  }
  return true;
}
