import { DenseMatrix } from './dense.ts';
import { address, scope, type Vector } from './heap.ts';
import { kernels } from './kernels.ts';
import { maxAbs, norm } from './vector.ts';

export interface Reflection {
  v: Vector;
  tau: number;
}

/** Turns x into the v of the reflection I - tau v v' that maps x to (head, 0, ..., 0). */
export function householder(x: Vector): Reflection & { head: number } {
  const largest = maxAbs(x);
  if (largest === 0) return { v: x, tau: 0, head: 0 };
  // The squares of what rounding leaves in a singular matrix would underflow.
  for (let i = 0; i < x.length; i++) x[i] /= largest;
  const length = x[0] < 0 ? -norm(x) : norm(x);
  x[0] += length;
  return { v: x, tau: 1 / (length * x[0]), head: -length * largest };
}

/** Applies a reflection to the last rows of `a`, in the columns from `from` on. */
function reflect({ v, tau }: Reflection, a: DenseMatrix, from: number): void {
  const corner = address(a.values) + 8 * (from * a.rows + a.rows - v.length);
  kernels.reflect(address(v), v.length, tau, corner, a.rows, a.cols - from);
}

/** Sets `q`, which must be zero, to the leading columns of the product of the reflections. */
export function accumulate(reflections: Reflection[], q: DenseMatrix): void {
  for (let j = 0; j < q.cols; j++) q.set(j, j, 1);
  for (const reflection of reflections.toReversed()) reflect(reflection, q, q.rows - reflection.v.length);
}

/** Fills `r`, which must be zero, and returns the reflections whose product is Q. */
function triangularise(a: DenseMatrix, r: DenseMatrix): Reflection[] {
  const work = DenseMatrix.from(a);
  const reflections: Reflection[] = [];
  for (let k = 0; k < r.rows; k++) {
    const reflection = householder(work.column(k).subarray(k));
    reflect(reflection, work, k + 1);
    reflections.push(reflection);
    r.set(k, k, reflection.head);
    for (let j = k + 1; j < a.cols; j++) r.set(k, j, work.get(k, j));
  }
  return reflections;
}

/** Thin QR by Householder reflections. Q has min(rows, cols) orthonormal columns, whatever the rank. */
export function qr(a: DenseMatrix): { q: DenseMatrix; r: DenseMatrix } {
  const size = Math.min(a.rows, a.cols);
  const [q, r] = [new DenseMatrix(a.rows, size), new DenseMatrix(size, a.cols)];
  scope(() => accumulate(triangularise(a, r), q));
  return { q, r };
}

/** R alone, at half the cost: R'R = A'A. */
export function triangularFactor(a: DenseMatrix): DenseMatrix {
  const r = new DenseMatrix(Math.min(a.rows, a.cols), a.cols);
  scope(() => triangularise(a, r));
  return r;
}
