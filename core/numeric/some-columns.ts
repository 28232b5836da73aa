import { DenseMatrix } from './dense.ts';
import { address, uninitialised } from './heap.ts';
import { kernels } from './kernels.ts';

/** A copy of these columns, each times the factor for its place in the list. */
export function scaledColumns(
  x: DenseMatrix,
  columns: ArrayLike<number>,
  factor: (k: number) => number = () => 1,
): DenseMatrix {
  const { rows } = x;
  const out = new DenseMatrix(rows, columns.length, uninitialised(rows * columns.length));
  const [from, to] = [address(x.values), address(out.values)];
  for (let k = 0; k < columns.length; k++)
    kernels.scale(factor(k), from + 8 * rows * columns[k], to + 8 * rows * k, rows);
  return out;
}
