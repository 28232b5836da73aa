import { at, get, put } from './access';
import { axpy } from './vector';

/**
 * Coordinate descent on u'Yu over |u_i - centre_i| <= radius, leaving out entry `skip`. `product` holds Yu and is
 * kept so. It stops when a pass moves no entry by `tolerance`.
 */
export function boxDescent(
  y: usize,
  n: i32,
  skip: i32,
  centre: usize,
  radius: f64,
  u: usize,
  product: usize,
  tolerance: f64,
  passes: i32,
): void {
  for (let pass = 0; pass < passes; pass++) {
    let largest = 0.0;
    for (let i = 0; i < n; i++) {
      if (i == skip) continue;
      const column = at(y, i * n);
      const old = get(u, i);
      const next = min(max(old - get(product, i) / get(column, i), get(centre, i) - radius), get(centre, i) + radius);
      if (next == old) continue;
      put(u, i, next);
      axpy(next - old, column, product, n);
      largest = max(largest, abs(next - old));
    }
    if (largest < tolerance) return;
  }
}
