// Column operations over a range of their results, so that threads can share one out. No result depends on the range
// that it falls in. A null `starts` means dense storage.
import { addLanes, at, get, getInt, mulAdd, pick, put } from './access';
import { addRowsOfColumns, dotColumns } from './dense';
import { sparseDotColumns } from './sparse';

/** out[k] = column columns[k] times u */
export function dotRange(
  from: i32,
  to: i32,
  values: usize,
  starts: usize,
  indices: usize,
  rows: i32,
  columns: usize,
  u: usize,
  out: usize,
): void {
  const listed = columns ? columns + (usize(from) << 2) : 0;
  const skipped = columns ? 0 : from;
  if (starts) sparseDotColumns(starts + (usize(skipped) << 2), indices, values, listed, to - from, u, at(out, from));
  else dotColumns(at(values, skipped * rows), rows, listed, to - from, u, at(out, from));
}

/** first[k] = column columns[k] times `slopes`, and second[k] = its squares times `curvatures`, in one pass. */
export function derivativeRange(
  from: i32,
  to: i32,
  values: usize,
  starts: usize,
  indices: usize,
  rows: i32,
  columns: usize,
  slopes: usize,
  curvatures: usize,
  first: usize,
  second: usize,
): void {
  for (let k = from; k < to; k++) {
    const j = pick(columns, k);
    const start = starts ? getInt(starts, j) : j * rows;
    const end = starts ? getInt(starts, j + 1) : start + rows;
    let g = f64x2.splat(0);
    let h = g;
    let e = start;
    for (; !starts && e + 2 <= end; e += 2) {
      const v = v128.load(at(values, e));
      g = mulAdd(g, v, v128.load(at(slopes, e - start)));
      h = mulAdd(h, f64x2.mul(v, v), v128.load(at(curvatures, e - start)));
    }
    let gradient = addLanes(g);
    let curvature = addLanes(h);
    for (; e < end; e++) {
      const i = starts ? getInt(indices, e) : e - start;
      const v = get(values, e);
      gradient += v * get(slopes, i);
      curvature += v * v * get(curvatures, i);
    }
    put(first, k, gradient);
    put(second, k, curvature);
  }
}

/**
 * A range of the rows of out = the sum of weights[k] times column columns[k]. Compressed columns must list their rows
 * in rising order.
 */
export function combineRange(
  from: i32,
  to: i32,
  values: usize,
  starts: usize,
  indices: usize,
  rows: i32,
  columns: usize,
  weights: usize,
  count: i32,
  out: usize,
): void {
  for (let i = from; i < to; i++) put(out, i, 0);
  if (!starts) {
    addRowsOfColumns(at(values, from), rows, to - from, columns, weights, count, at(out, from));
    return;
  }
  for (let k = 0; k < count; k++) {
    const weight = get(weights, k);
    if (weight == 0) continue;
    const start = getInt(starts, pick(columns, k));
    const end = getInt(starts, pick(columns, k) + 1);
    if (to == rows) {
      for (let e = end - 1; e >= start && getInt(indices, e) >= from; e--)
        put(out, getInt(indices, e), get(out, getInt(indices, e)) + weight * get(values, e));
      continue;
    }
    let e = start;
    for (let high = from > 0 ? end : start; e < high;) {
      const middle = e + ((high - e) >> 1);
      if (getInt(indices, middle) < from) e = middle + 1;
      else high = middle;
    }
    for (; e < end && getInt(indices, e) < to; e++)
      put(out, getInt(indices, e), get(out, getInt(indices, e)) + weight * get(values, e));
  }
}

/** Whether every compressed column lists its rows in rising order. */
export function rowsRise(starts: usize, indices: usize, cols: i32): bool {
  for (let j = 0; j < cols; j++) {
    for (let e = getInt(starts, j) + 1, end = getInt(starts, j + 1); e < end; e++)
      if (getInt(indices, e) < getInt(indices, e - 1)) return false;
  }
  return true;
}
