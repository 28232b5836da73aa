import { Cholesky } from './cholesky.ts';
import type { DenseMatrix } from './dense.ts';
import { scope, type Vector, vector } from './heap.ts';
import { axpy, scale } from './vector.ts';

/** Solves (X'X + ridge I) w = b in place. When X is wide, Woodbury's identity keeps the factor at n x n. */
export function ridgeSolver(x: DenseMatrix, ridge: number): (b: Vector) => void {
  const wide = x.cols > x.rows;
  const gram = wide ? x.rowProduct() : x.crossProduct();
  for (let k = 0; k < gram.rows; k++) gram.set(k, k, gram.get(k, k) + ridge);
  const factor = new Cholesky(gram);
  if (!wide) return (b) => factor.solve(b);
  return (b) =>
    scope(() => {
      const [short, long] = [vector(x.rows), vector(x.cols)];
      x.multiply(b, short);
      factor.solve(short);
      x.multiplyTransposed(short, long);
      axpy(-1, long, b);
      scale(1 / ridge, b);
    });
}
