// Compressed columns: column j has the entries from starts[j] to starts[j + 1] of `indices` and `values`.
import { addLanes, at, get, getInt, getPair, mulAdd, pick, put, putInt, putPair } from './access';

function addPair(out: usize, i: i32, j: i32, weight: v128, values: v128): void {
  putPair(out, i, j, mulAdd(getPair(out, i, j), weight, values));
}

/** out += weight times the entries from e up to `end`, no two of which share a row. */
export function addEntries(indices: usize, values: usize, e: i32, end: i32, weight: f64, out: usize): void {
  const both = f64x2.splat(weight);
  for (; e + 4 <= end; e += 4) {
    const rows = indices + (usize(e) << 2);
    inline.always(addPair(out, load<i32>(rows), load<i32>(rows, 4), both, v128.load(at(values, e))));
    inline.always(addPair(out, load<i32>(rows, 8), load<i32>(rows, 12), both, v128.load(at(values, e), 16)));
  }
  for (; e < end; e++) put(out, getInt(indices, e), get(out, getInt(indices, e)) + weight * get(values, e));
}

/** The entries from e up to `end`, times u. */
export function dotEntries(indices: usize, values: usize, e: i32, end: i32, u: usize): f64 {
  let low = f64x2.splat(0);
  let high = low;
  for (; e + 4 <= end; e += 4) {
    const rows = indices + (usize(e) << 2);
    low = mulAdd(low, v128.load(at(values, e)), getPair(u, load<i32>(rows), load<i32>(rows, 4)));
    high = mulAdd(high, v128.load(at(values, e), 16), getPair(u, load<i32>(rows, 8), load<i32>(rows, 12)));
  }
  let total = addLanes(f64x2.add(low, high));
  for (; e < end; e++) total += get(values, e) * get(u, getInt(indices, e));
  return total;
}

export function sparseAddColumns(
  starts: usize,
  indices: usize,
  values: usize,
  columns: usize,
  weights: usize,
  count: i32,
  out: usize,
): void {
  for (let k = 0; k < count; k++) {
    const weight = get(weights, k);
    if (weight == 0) continue;
    const j = pick(columns, k);
    inline.always(addEntries(indices, values, getInt(starts, j), getInt(starts, j + 1), weight, out));
  }
}

export function sparseDotColumns(
  starts: usize,
  indices: usize,
  values: usize,
  columns: usize,
  count: i32,
  u: usize,
  out: usize,
): void {
  for (let k = 0; k < count; k++) {
    const j = pick(columns, k);
    put(out, k, inline.always(dotEntries(indices, values, getInt(starts, j), getInt(starts, j + 1), u)));
  }
}

/** Copies the listed columns from entry outStarts[0] on, with each row times its weight. Rows of no weight are dropped. */
export function sparseWeightRows(
  starts: usize,
  indices: usize,
  values: usize,
  columns: usize,
  count: i32,
  weights: usize,
  outStarts: usize,
  outIndices: usize,
  outValues: usize,
): void {
  let next = getInt(outStarts, 0);
  for (let k = 0; k < count; k++) {
    for (let e = getInt(starts, pick(columns, k)), end = getInt(starts, pick(columns, k) + 1); e < end; e++) {
      const i = getInt(indices, e);
      const weight = get(weights, i);
      putInt(outIndices, next, i);
      put(outValues, next, weight * get(values, e));
      next += i32(weight > 0);
    }
    putInt(outStarts, k + 1, next);
  }
}

/**
 * Lists the rows that the columns with a nonzero weight touch, sets `out` to zero there, and returns their number.
 * `seen` is all zero before and after.
 */
export function sparsePatch(
  starts: usize,
  indices: usize,
  columns: usize,
  weights: usize,
  count: i32,
  out: usize,
  rows: usize,
  seen: usize,
): i32 {
  let touched = 0;
  for (let k = 0; k < count; k++) {
    if (get(weights, k) == 0) continue;
    const j = pick(columns, k);
    const end = getInt(starts, j + 1);
    for (let e = getInt(starts, j); e < end; e++) {
      const i = getInt(indices, e);
      if (getInt(seen, i)) continue;
      putInt(seen, i, 1);
      put(out, i, 0);
      putInt(rows, touched++, i);
    }
  }
  for (let k = 0; k < touched; k++) putInt(seen, getInt(rows, k), 0);
  return touched;
}

/**
 * The upper triangle of out (size x size) += the sum over compressed vectors v of weights[v] v v'.
 * Given the rows of X it is X'WX, at a cost of only the pairs of entries that share a row.
 */
export function sparseCrossProduct(
  starts: usize,
  indices: usize,
  values: usize,
  count: i32,
  weights: usize,
  size: i32,
  out: usize,
): void {
  for (let v = 0; v < count; v++) {
    const weight = get(weights, v);
    if (weight == 0) continue;
    const start = getInt(starts, v);
    const end = getInt(starts, v + 1);
    for (let e = start; e < end; e++) {
      const column = at(out, getInt(indices, e) * size);
      const factor = weight * get(values, e);
      for (let f = start; f <= e; f++) {
        const i = getInt(indices, f);
        put(column, i, get(column, i) + factor * get(values, f));
      }
    }
  }
}

/** The listed columns, compressed by row instead. `rowStarts` has rows + 2 entries, all zero. */
export function sparseTranspose(
  starts: usize,
  indices: usize,
  values: usize,
  columns: usize,
  count: i32,
  rows: i32,
  rowStarts: usize,
  columnOf: usize,
  rowValues: usize,
): void {
  for (let k = 0; k < count; k++) {
    for (let e = getInt(starts, pick(columns, k)), end = getInt(starts, pick(columns, k) + 1); e < end; e++)
      putInt(rowStarts, getInt(indices, e) + 2, getInt(rowStarts, getInt(indices, e) + 2) + 1);
  }
  for (let i = 2; i <= rows; i++) putInt(rowStarts, i, getInt(rowStarts, i) + getInt(rowStarts, i - 1));
  // Entry i + 1 now holds the start of row i, and filling that row moves it on to the start of the next.
  for (let k = 0; k < count; k++) {
    for (let e = getInt(starts, pick(columns, k)), end = getInt(starts, pick(columns, k) + 1); e < end; e++) {
      const next = getInt(indices, e) + 1;
      const place = getInt(rowStarts, next);
      putInt(rowStarts, next, place + 1);
      putInt(columnOf, place, k);
      put(rowValues, place, get(values, e));
    }
  }
}
