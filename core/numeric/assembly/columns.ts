// Passes over each column's stored values. A null `starts` means dense storage.
import { addLanes, at, get, getInt, mulAdd, pick, put } from './access';
import { sum } from './vector';

function startOf(starts: usize, rows: i32, j: i32): i32 {
  return starts ? getInt(starts, j) : j * rows;
}

/**
 * For each column, skipping NaN: the count, the mean, the sum of squared deviations, the minimum and the maximum,
 * as five vectors of length `cols`, one after another. Entries that are not stored count as zeros.
 */
export function columnMoments(values: usize, starts: usize, rows: i32, cols: i32, out: usize): void {
  for (let j = 0; j < cols; j++) {
    const x = at(values, startOf(starts, rows, j));
    const stored = startOf(starts, rows, j + 1) - startOf(starts, rows, j);
    let count = rows;
    let total = sum(x, stored);
    if (isNaN(total)) {
      total = 0;
      for (let k = 0; k < stored; k++) {
        const present = get(x, k) == get(x, k);
        total += select<f64>(get(x, k), 0, present);
        count -= i32(!present);
      }
    }
    let mean = count > 0 ? total / count : 0;
    const centre = f64x2.splat(mean);
    let squares = f64x2.splat(0);
    let lows = f64x2.splat(stored < rows ? 0 : Infinity);
    let highs = f64x2.splat(stored < rows ? 0 : -Infinity);
    for (let i = 0; i < stored; i += 2) {
      // pmin and pmax keep their first operand when the second is NaN.
      const v = i + 1 < stored ? v128.load(at(x, i)) : f64x2(get(x, i), NaN);
      const deviation = v128.and(f64x2.sub(v, centre), f64x2.eq(v, v));
      squares = mulAdd(squares, deviation, deviation);
      lows = f64x2.pmin(lows, v);
      highs = f64x2.pmax(highs, v);
    }
    const low = count > 0 ? min(f64x2.extract_lane(lows, 0), f64x2.extract_lane(lows, 1)) : 0;
    const high = count > 0 ? max(f64x2.extract_lane(highs, 0), f64x2.extract_lane(highs, 1)) : 0;
    // The mean of equal numbers can round away from them, and scaling would blow that error up.
    if (low == high) mean = low;
    put(out, j, count);
    put(out, cols + j, mean);
    put(out, 2 * cols + j, low == high ? 0 : addLanes(squares) + f64(rows - stored) * mean * mean);
    put(out, 3 * cols + j, low);
    put(out, 4 * cols + j, high);
  }
}

/** Each stored value becomes (value - shifts[j]) factors[j]. A null `shifts` means none. */
export function shiftAndScale(values: usize, starts: usize, rows: i32, cols: i32, shifts: usize, factors: usize): void {
  for (let j = 0; j < cols; j++) {
    const end = startOf(starts, rows, j + 1);
    const shift = shifts ? get(shifts, j) : 0;
    const both = f64x2.splat(shift);
    const factor = v128.load64_splat(at(factors, j));
    let e = startOf(starts, rows, j);
    for (; e + 2 <= end; e += 2)
      v128.store(at(values, e), f64x2.mul(f64x2.sub(v128.load(at(values, e)), both), factor));
    if (e < end) put(values, e, (get(values, e) - shift) * get(factors, j));
  }
}

/** out[k] = the sum over the stored entries of column columns[k] of weights[row] times the entry squared. */
export function weightedSquares(
  values: usize,
  starts: usize,
  indices: usize,
  rows: i32,
  columns: usize,
  count: i32,
  weights: usize,
  out: usize,
): void {
  for (let k = 0; k < count; k++) {
    const start = startOf(starts, rows, pick(columns, k));
    const end = startOf(starts, rows, pick(columns, k) + 1);
    let pairs = f64x2.splat(0);
    let e = start;
    for (; !starts && e + 2 <= end; e += 2) {
      const v = v128.load(at(values, e));
      pairs = mulAdd(pairs, f64x2.mul(v, v), v128.load(at(weights, e - start)));
    }
    let total = addLanes(pairs);
    for (; e < end; e++)
      total += get(values, e) * get(values, e) * get(weights, starts ? getInt(indices, e) : e - start);
    put(out, k, total);
  }
}
