import { DenseMatrix } from './dense.ts';
import { symmetricEigen } from './eigen.ts';
import { indicesOf, scope, uninitialised } from './heap.ts';
import type { Matrix } from './matrix.ts';
import { range } from './sequences.ts';

/** Beyond this, the decomposition costs more than it saves. */
const MAX_COLUMNS = 500;

/** A matrix with the same cross product X'X: a square one for a tall X, so that no later step depends on its rows. */
export function gramRoot(x: Matrix, maxColumns = MAX_COLUMNS): Matrix {
  const { rows, cols } = x;
  if (rows <= 2 * cols || cols > maxColumns) return x;
  const root = new DenseMatrix(cols, cols);
  scope(() => {
    const gram = new DenseMatrix(cols, cols);
    x.weightedCrossProduct(indicesOf(range(cols)), uninitialised(rows).fill(1), gram);
    // At unit length, small columns keep their digits beside large ones.
    const lengths = Float64Array.from(range(cols), (j) => Math.sqrt(Math.max(gram.get(j, j), 0)));
    for (let j = 0; j < cols; j++)
      for (let i = 0; i < cols; i++) gram.set(i, j, gram.get(i, j) / (lengths[i] * lengths[j] || 1));
    const { values, vectors } = symmetricEigen(gram);
    for (let j = 0; j < cols; j++)
      for (let i = 0; i < cols; i++) root.set(i, j, Math.sqrt(Math.max(values[i], 0)) * vectors.get(j, i) * lengths[j]);
  });
  return root;
}
