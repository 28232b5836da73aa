import { addLanes, at, get, mulAdd } from './access';

/** The mean of weights[i] (x[i] - y[i])^2 over the places where neither is NaN. NaN if there are none. */
export function observedDistance(x: usize, y: usize, weights: usize, n: i32): f64 {
  let squares = f64x2.splat(0);
  let counts = i64x2.splat(0);
  let i = 0;
  for (; i + 2 <= n; i += 2) {
    const difference = f64x2.sub(v128.load(at(x, i)), v128.load(at(y, i)));
    const present = f64x2.eq(difference, difference);
    squares = mulAdd(squares, v128.and(f64x2.mul(difference, difference), present), v128.load(at(weights, i)));
    counts = i64x2.sub(counts, present);
  }
  let total = addLanes(squares);
  let count = f64(i64x2.extract_lane(counts, 0) + i64x2.extract_lane(counts, 1));
  if (i < n && !isNaN(get(x, i) - get(y, i))) {
    total += (get(x, i) - get(y, i)) * (get(x, i) - get(y, i)) * get(weights, i);
    count += 1;
  }
  return total / count;
}
