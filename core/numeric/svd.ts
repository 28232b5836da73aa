import { DenseMatrix } from './dense.ts';
import { type Eigen, sortDescending, symmetricEigen } from './eigen.ts';
import { scope, type Vector, vector } from './heap.ts';
import { topEigen } from './lanczos.ts';
import type { LinearOperator } from './matrix.ts';
import { qr } from './qr.ts';
import { copy, dot, normalise, orient, rotate, scale } from './vector.ts';

/** X = U diag(values) V', largest value first. The largest entry of each column of V is positive. */
export interface Svd {
  u: DenseMatrix;
  values: Vector;
  v: DenseMatrix;
}

const MAX_JACOBI_SWEEPS = 60;
/** Working with X'X or XX' resolves singular values only down to about this share of the largest. */
const RANK_TOLERANCE = 1e-7;

/** One-sided Jacobi: rotates the columns of `a` until they are orthogonal, and those of `turned` with them. */
function orthogonaliseColumns(a: DenseMatrix, turned: DenseMatrix): void {
  const [columns, partners] = [a.columns(), turned.columns()];
  const noise = Number.EPSILON ** 2 * dot(a.values, a.values) * 1e-4;
  for (let sweep = 0, changed = true; changed; sweep++) {
    if (sweep === MAX_JACOBI_SWEEPS) throw new Error('The singular values did not converge.');
    changed = false;
    for (let j = 1; j < a.cols; j++) {
      for (let i = 0; i < j; i++) {
        const first = dot(columns[i], columns[i]);
        const second = dot(columns[j], columns[j]);
        const cross = dot(columns[i], columns[j]);
        if (Math.min(first, second) <= noise) continue;
        if (Math.abs(cross) <= a.rows * Number.EPSILON * Math.sqrt(first) * Math.sqrt(second)) continue;
        const cotangent = (first - second) / (2 * cross);
        const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.hypot(1, cotangent));
        const c = 1 / Math.hypot(1, tangent);
        rotate(columns[i], columns[j], c, c * tangent);
        rotate(partners[i], partners[j], c, c * tangent);
        changed = true;
      }
    }
  }
}

/** All min(rows, cols) triplets to full precision. U and V are orthonormal whatever the rank. */
export function thinSvd(x: DenseMatrix): Svd {
  const size = Math.min(x.rows, x.cols);
  const [u, values, v] = [new DenseMatrix(x.rows, size), vector(size), new DenseMatrix(x.cols, size)];
  scope(() => {
    const wide = x.cols > x.rows;
    const { q, r } = qr(wide ? x.transposed() : x);
    const turned = DenseMatrix.identity(size);
    orthogonaliseColumns(r, turned);
    r.columns().forEach((column, k) => (values[k] = normalise(column)));
    sortDescending(values, r, turned);
    // A second QR completes the columns whose singular value is zero, and changes the others only in sign.
    const completed = qr(r);
    for (let k = 0; k < size; k++) if (completed.r.get(k, k) < 0) scale(-1, completed.q.column(k));
    copy(q.times(completed.q).values, (wide ? v : u).values);
    copy(turned.values, (wide ? u : v).values);
  });
  for (let k = 0; k < size; k++) orient(v.column(k), u.column(k));
  return { u, values, v };
}

/** UV': of all matrices with orthonormal columns, the nearest to x, which must not be wide. */
export function polarFactor(x: DenseMatrix): DenseMatrix {
  if (x.cols === 1) {
    const unit = DenseMatrix.from(x);
    if (normalise(unit.values) > 0) return unit;
  }
  const { u, v } = thinSvd(x);
  return u.times(v.transposed());
}

function shortSideEigen(x: LinearOperator, wide: boolean, count: number): Eigen & { converged: boolean } {
  const size = Math.min(x.rows, x.cols);
  // Forming the small Gram matrix runs at several times the speed of the products that Lanczos needs.
  if (x instanceof DenseMatrix && size <= 100 + 60 * count) {
    const gram = wide ? x.rowProduct() : x.crossProduct();
    if (size <= 30 + 15 * count) return { ...symmetricEigen(gram), converged: true };
    return topEigen((w, out) => gram.multiplyTransposed(w, out), size, count);
  }
  const long = vector(Math.max(x.rows, x.cols));
  const product = (w: Vector, out: Vector): void => {
    if (wide) x.multiplyTransposed(w, long);
    else x.multiply(w, long);
    if (wide) x.multiply(long, out);
    else x.multiplyTransposed(long, out);
  };
  return topEigen(product, size, count);
}

/** The leading triplets, or fewer if the rank is lower. Nothing larger than the short side squared is formed. */
export function truncatedSvd(x: LinearOperator, wanted: number): Svd & { converged: boolean } {
  const count = Math.min(wanted, x.rows, x.cols);
  const [u, values, v] = [new DenseMatrix(x.rows, count), vector(count), new DenseMatrix(x.cols, count)];
  const wide = x.cols > x.rows;
  let rank = 0;
  const converged = scope(() => {
    const eigen = shortSideEigen(x, wide, count);
    for (; rank < count; rank++) {
      const [left, right] = [u.column(rank), v.column(rank)];
      // Ending on X'u gives a column of zeros an exactly zero loading.
      if (wide) copy(eigen.vectors.column(rank), left);
      else x.multiply(eigen.vectors.column(rank), left);
      normalise(left);
      x.multiplyTransposed(left, right);
      if (!wide) right.forEach((entry, j) => (right[j] = entry === 0 ? 0 : eigen.vectors.get(j, rank)));
      const length = normalise(right);
      values[rank] = wide ? length : Math.sqrt(Math.max(eigen.values[rank], 0));
      if (length === 0 || !(values[rank] > RANK_TOLERANCE * values[0])) break;
      orient(right, left);
    }
    return eigen.converged;
  });
  return { u: u.leading(rank), values: values.subarray(0, rank), v: v.leading(rank), converged };
}
