// Products with the table of every pair of rows against every column, which is never formed.
import { DenseMatrix } from './dense.ts';
import { address, type Indices, scope, uninitialised, type Vector } from './heap.ts';
import { kernels } from './kernels.ts';
import { mirrorUpper } from './matrix.ts';
import { copy, dot, multiplyElements, sum } from './vector.ts';

export type Difference = 'squared' | 'absolute';

/** For each two rows, the sum of weights[k] times their difference on column columns[k]. */
export function pairDifferences(
  x: DenseMatrix,
  columns: Indices,
  weights: Vector,
  difference: Difference,
): DenseMatrix {
  const [pairs, count, squared] = [new DenseMatrix(x.rows, x.rows), columns.length, Number(difference === 'squared')];
  const [values, factors] = [address(x.values), address(weights, count)];
  kernels.addPairDifferences(values, x.rows, address(columns), factors, count, squared, address(pairs.values));
  mirrorUpper(pairs);
  return pairs;
}

/** For each j of `columns`, out[j] is the sum over pairs of rows, each once, of `pairs` times their difference on j. */
export function sumOverPairs(
  x: DenseMatrix,
  columns: Indices,
  pairs: DenseMatrix,
  difference: Difference,
  out: Vector,
): void {
  const [factors, squared] = [address(pairs.values, x.rows ** 2), Number(difference === 'squared')];
  const [values, sums] = [address(x.values), address(out, x.cols)];
  kernels.sumPairDifferences(values, x.rows, address(columns), columns.length, squared, factors, sums);
}

/** The Euclidean length of each column's differences over the pairs, from its moments. The columns are centred. */
export function pairNorms(x: DenseMatrix, difference: Difference): Vector {
  const norms = uninitialised(x.cols);
  scope(() => {
    const squares = uninitialised(x.rows);
    x.columns().forEach((column, j) => {
      copy(column, squares);
      multiplyElements(squares, column);
      const second = sum(squares);
      norms[j] = Math.sqrt(
        difference === 'squared' ? x.rows * dot(squares, squares) + 3 * second ** 2 : x.rows * second,
      );
    });
  });
  return norms;
}
