import { DenseMatrix } from './dense.ts';
import { address, scope, type Vector, vector } from './heap.ts';
import { kernels } from './kernels.ts';
import { accumulate, householder, type Reflection } from './qr.ts';
import { range } from './sequences.ts';
import { axpy, dot } from './vector.ts';

export interface Eigen {
  /** Largest first. */
  values: Vector;
  vectors: DenseMatrix;
}

const MAX_SWEEPS_PER_VALUE = 60;

/** Sorts values from the largest down, and the columns of each matrix with them. */
export function sortDescending(values: Vector, ...matrices: DenseMatrix[]): void {
  const order = range(values.length).sort((a, b) => values[b] - values[a] || a - b);
  values.set(Float64Array.from(order, (k) => values[k]));
  for (const matrix of matrices) {
    scope(() => {
      const before = DenseMatrix.from(matrix);
      order.forEach((from, to) => matrix.column(to).set(before.column(from)));
    });
  }
}

/**
 * Implicit QR with Wilkinson's shift (Golub and Van Loan, 2013, section 8.3), in place. `diagonal` becomes the
 * eigenvalues, and the same rotations turn the columns of `basis`. off[k] joins k and k + 1.
 */
export function diagonaliseTridiagonal(diagonal: Vector, off: Vector, basis: DenseMatrix): void {
  const n = diagonal.length;
  const [columns, columnBytes] = [address(basis.values, basis.rows * n), 8 * basis.rows];
  let size = 0;
  for (let k = 0; k < n; k++) size = Math.max(size, Math.abs(diagonal[k]), k + 1 < n ? Math.abs(off[k]) : 0);
  const negligible = Number.EPSILON * size;
  for (let last = n - 1, sweeps = 0; last > 0;) {
    if (Math.abs(off[last - 1]) <= negligible) {
      last--;
      continue;
    }
    if (++sweeps > MAX_SWEEPS_PER_VALUE * n) throw new Error('The eigenvalues did not converge.');
    let first = last - 1;
    while (first > 0 && Math.abs(off[first - 1]) > negligible) first--;
    const half = (diagonal[last - 1] - diagonal[last]) / 2;
    const radius = Math.hypot(half, off[last - 1]);
    const shift = diagonal[last] - off[last - 1] * (off[last - 1] / (half + (half < 0 ? -radius : radius)));
    let x = diagonal[first] - shift;
    let bulge = off[first];
    for (let k = first; k < last; k++) {
      const length = Math.hypot(x, bulge);
      const c = length === 0 ? 1 : x / length;
      const s = length === 0 ? 0 : bulge / length;
      if (k > first) off[k - 1] = length;
      const gap = diagonal[k + 1] - diagonal[k];
      const moved = s * (s * gap + 2 * c * off[k]);
      diagonal[k] += moved;
      diagonal[k + 1] -= moved;
      x = off[k] = c * s * gap + (c * c - s * s) * off[k];
      if (k + 1 < last) {
        bulge = s * off[k + 1];
        off[k + 1] *= c;
      }
      kernels.rotate(columns + k * columnBytes, columns + (k + 1) * columnBytes, basis.rows, c, s);
    }
  }
  sortDescending(diagonal, basis);
}

/** All eigenpairs of a symmetric matrix, both of whose triangles must be filled. */
export function symmetricEigen(a: DenseMatrix): Eigen {
  const n = a.rows;
  const [values, vectors] = [vector(n), new DenseMatrix(n, n)];
  scope(() => {
    const [work, off, products] = [DenseMatrix.from(a), vector(n), vector(n)];
    const reflections: Reflection[] = [];
    for (let k = 0; k < n; k++) {
      values[k] = work.get(k, k);
      if (k === n - 1) break;
      const reflection = householder(work.column(k).subarray(k + 1));
      const { v, tau } = reflection;
      reflections.push(reflection);
      off[k] = reflection.head;
      // H A H = A - v w' - w v', with p = tau A v and w = p - (tau / 2)(p'v) v.
      const w = products.subarray(0, v.length);
      const [corner, vAt, wAt] = [address(work.values) + 8 * (k + 1) * (n + 1), address(v), address(w)];
      for (let j = 0; j < v.length; j++) w[j] = tau * kernels.dot(corner + 8 * j * n, vAt, v.length);
      axpy((-tau / 2) * dot(w, v), v, w);
      for (let j = 0; j < v.length; j++) {
        kernels.axpy(-w[j], vAt, corner + 8 * j * n, v.length);
        kernels.axpy(-v[j], wAt, corner + 8 * j * n, v.length);
      }
    }
    accumulate(reflections, vectors);
    diagonaliseTridiagonal(values, off, vectors);
  });
  return { values, vectors };
}
