// XX' for a matrix stored column after column. A panel of columns is first copied into strips of four rows, so that the
// inner loop reads straight through memory and has no addresses to work out.
import { at, get, mulAdd, put } from './access';

/** Bytes in one column of a strip. */
const STEP: usize = 32;

/** Rows and columns past the end become zeros. */
function packStrips(x: usize, rows: i32, cols: i32, length: i32, strips: usize): void {
  const apart = usize(length) * STEP;
  for (let j = 0; j < length; j++) {
    const column = at(x, j * rows);
    let to = strips + usize(j) * STEP;
    let i = 0;
    for (; j < cols && i + 4 <= rows; i += 4, to += apart) {
      v128.store(to, v128.load(at(column, i)));
      v128.store(to, v128.load(at(column, i), 16), 16);
    }
    for (; i < rows; i += 4, to += apart) {
      for (let k = 0; k < 4; k++) put(to, k, j < cols && i + k < rows ? get(column, i + k) : 0);
    }
  }
}

/** Adds the first `left` of four entries. */
function addFour(out: usize, left: i32, low: v128, high: v128): void {
  put(out, 0, get(out, 0) + f64x2.extract_lane(low, 0));
  if (left > 1) put(out, 1, get(out, 1) + f64x2.extract_lane(low, 1));
  if (left > 2) put(out, 2, get(out, 2) + f64x2.extract_lane(high, 0));
  if (left > 3) put(out, 3, get(out, 3) + f64x2.extract_lane(high, 1));
}

/** The 4 x 4 tile of `out` whose corner is (i, j) += strip a times the transpose of strip b. */
function addStripProduct(a: usize, b: usize, length: i32, out: usize, rows: i32, i: i32, j: i32): void {
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  let t0 = s0;
  let t1 = s0;
  let t2 = s0;
  let t3 = s0;
  for (const end = a + usize(length) * STEP; a < end; a += 2 * STEP, b += 2 * STEP) {
    let low = v128.load(a);
    let high = v128.load(a, 16);
    let factor = v128.load64_splat(b);
    s0 = mulAdd(s0, low, factor);
    t0 = mulAdd(t0, high, factor);
    factor = v128.load64_splat(b, 8);
    s1 = mulAdd(s1, low, factor);
    t1 = mulAdd(t1, high, factor);
    factor = v128.load64_splat(b, 16);
    s2 = mulAdd(s2, low, factor);
    t2 = mulAdd(t2, high, factor);
    factor = v128.load64_splat(b, 24);
    s3 = mulAdd(s3, low, factor);
    t3 = mulAdd(t3, high, factor);
    low = v128.load(a, 32);
    high = v128.load(a, 48);
    factor = v128.load64_splat(b, 32);
    s0 = mulAdd(s0, low, factor);
    t0 = mulAdd(t0, high, factor);
    factor = v128.load64_splat(b, 40);
    s1 = mulAdd(s1, low, factor);
    t1 = mulAdd(t1, high, factor);
    factor = v128.load64_splat(b, 48);
    s2 = mulAdd(s2, low, factor);
    t2 = mulAdd(t2, high, factor);
    factor = v128.load64_splat(b, 56);
    s3 = mulAdd(s3, low, factor);
    t3 = mulAdd(t3, high, factor);
  }
  const corner = at(out, j * rows + i);
  addFour(corner, rows - i, s0, t0);
  if (j + 1 < rows) addFour(at(corner, rows), rows - i, s1, t1);
  if (j + 2 < rows) addFour(at(corner, 2 * rows), rows - i, s2, t2);
  if (j + 3 < rows) addFour(at(corner, 3 * rows), rows - i, s3, t3);
}

/** The upper triangle of out += XX'. `strips` has room for X with a column and three rows more. */
export function addRowProduct(x: usize, rows: i32, cols: i32, strips: usize, out: usize): void {
  const length = (cols + 1) & ~1;
  packStrips(x, rows, cols, length, strips);
  for (let j = 0; j < rows; j += 4) {
    for (let i = 0; i <= j; i += 4)
      addStripProduct(at(strips, i * length), at(strips, j * length), length, out, rows, i, j);
  }
}
