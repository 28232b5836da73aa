// The polar factor inside a kernel's loop, where it is wanted again and again for matrices that hardly differ.
import { at, get, put } from './access';
import { addColumns, dotColumns } from './dense';
import { axpy, dot, fill } from './vector';

function turn(x: usize, y: usize, n: i32, step: i32, c: f64, s: f64): void {
  for (let i = 0; i < n * step; i += step) {
    const first = get(x, i);
    put(x, i, c * first - s * get(y, i));
    put(y, i, s * first + c * get(y, i));
  }
}

/**
 * out = M (M'M)^(-1/2) for M of length x count, by Jacobi rotations of the small matrix M'M. `basis` holds its eigenvectors of the last round,
 * which nearly diagonalise it already. `work` has room for two such matrices.
 */
export function polar(m: usize, length: i32, count: i32, basis: usize, work: usize, out: usize): void {
  const gram = work;
  const half = at(work, count * count);
  for (let k = 0; k < count; k++) {
    for (let l = 0; l <= k; l++) {
      const product = dot(at(m, l * length), at(m, k * length), length);
      put(gram, k * count + l, product);
      put(gram, l * count + k, product);
    }
  }
  for (let k = 0; k < count; k++) dotColumns(gram, count, 0, count, at(basis, k * count), at(half, k * count));
  for (let k = 0; k < count; k++) dotColumns(basis, count, 0, count, at(half, k * count), at(gram, k * count));
  for (let sweep = 0, turned = true; turned && sweep < 30; sweep++) {
    turned = false;
    for (let k = 1; k < count; k++) {
      for (let l = 0; l < k; l++) {
        const first = get(gram, l * count + l);
        const second = get(gram, k * count + k);
        const cross = get(gram, k * count + l);
        if (cross * cross <= 1e-16 * abs(first * second)) continue;
        const gap = second - first;
        const t = (2 * cross) / (gap + copysign(sqrt(gap * gap + 4 * cross * cross), gap));
        const c = 1 / sqrt(1 + t * t);
        turn(at(gram, l * count), at(gram, k * count), count, 1, c, c * t);
        turn(at(gram, l), at(gram, k), count, count, c, c * t);
        turn(at(basis, l * count), at(basis, k * count), count, 1, c, c * t);
        turned = true;
      }
    }
  }
  fill(0, half, count * count);
  for (let k = 0; k < count; k++) {
    const value = get(gram, k * count + k);
    const vector = at(basis, k * count);
    if (value > 0)
      for (let l = 0; l < count; l++) axpy(get(vector, l) / sqrt(value), vector, at(half, l * count), count);
  }
  fill(0, out, length * count);
  for (let k = 0; k < count; k++) addColumns(m, length, 0, at(half, k * count), count, at(out, k * length));
}
