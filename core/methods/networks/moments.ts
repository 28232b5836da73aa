// The sample means and covariances that every network starts from.
import { InputError } from '../../api/errors.ts';
import type { Doubles } from '../../data/plain.ts';
import { Cholesky } from '../../numeric/cholesky.ts';
import { asDense, DenseMatrix } from '../../numeric/dense.ts';
import { scope, vector } from '../../numeric/heap.ts';
import { range, tabulate } from '../../numeric/sequences.ts';
import { mean } from '../../numeric/statistics.ts';
import { scale } from '../../numeric/vector.ts';
import type { Block } from '../input.ts';

export interface Moments {
  /** The class or condition, if there are several. */
  name: string | null;
  /** The number of samples. A covariance matrix may not say. */
  size: number | null;
  means: Doubles;
  covariance: DenseMatrix;
  /** If the samples are few for the variables, rows whose cross product is the covariance. */
  rows: DenseMatrix | null;
}

export interface Sample {
  parts: Moments[];
  /** The columns that are not constant. */
  varying: Int32Array<ArrayBuffer>;
  /** Their mean variance, which is 1 at unit scale. Grids, the ridge and tolerances are multiples of it. */
  unit: number;
}

/** With divisor n - 1, so that a standardised table and its correlation matrix give the same network. */
export function momentsOf(x: DenseMatrix, rows: ArrayLike<number>, name: string | null = null): Moments {
  const covariance = new DenseMatrix(x.cols, x.cols);
  const few = 2 * rows.length <= x.cols ? new DenseMatrix(rows.length, x.cols) : null;
  const divisor = Math.max(rows.length - 1, 1);
  const means = scope(() => {
    const part = few ?? new DenseMatrix(rows.length, x.cols);
    for (let j = 0; j < x.cols; j++) for (let i = 0; i < rows.length; i++) part.set(i, j, x.get(rows[i], j));
    const { mean: centres, squares } = part.moments();
    const factors = vector(x.cols);
    for (let j = 0; j < x.cols; j++) factors[j] = Number(squares[j] > 0);
    part.shiftAndScale(centres, factors);
    scale(1 / divisor, part.crossProduct().values, covariance.values);
    if (few) scale(1 / Math.sqrt(divisor), few.values);
    return centres.slice();
  });
  return { name, size: rows.length, means, covariance, rows: few };
}

/** A constant column is given a variance, so that it stands alone in the network and leaves the rest as they are. */
function sampleOf(parts: Moments[], variances: number[]): Sample {
  const varying = range(variances.length).filter((j) => variances[j] > 0);
  if (variances.length < 2) throw new InputError('A network needs at least 2 variables, and the table has one.');
  const unit = mean(Array.from(varying, (j) => variances[j]));
  variances.forEach((variance, j) => {
    if (variance === 0) for (const { covariance } of parts) covariance.set(j, j, unit);
  });
  return { parts, varying, unit };
}

export const diagonalOf = (matrix: DenseMatrix): number[] => tabulate(matrix.rows, (j) => matrix.get(j, j));

export const singleSample = (moments: Moments): Sample => sampleOf([moments], diagonalOf(moments.covariance));

export function wholeSample(block: Block): Sample {
  if (!block.covariance) return singleSample(momentsOf(asDense(block.x), range(block.x.rows)));
  const { matrix, sampleSize } = block.covariance;
  const means = new Float64Array(matrix.rows);
  return singleSample({ name: null, size: sampleSize, means, covariance: DenseMatrix.from(matrix), rows: null });
}

/** `codes` gives each row's place among `names`. */
export function splitSample(block: Block, names: string[], codes: ArrayLike<number>): Sample {
  const x = asDense(block.x);
  const parts = names.map((name, k) =>
    momentsOf(
      x,
      range(x.rows).filter((i) => codes[i] === k),
      name,
    ),
  );
  return sampleOf(
    parts,
    Array.from(x.moments().squares, (squares) => squares / (x.rows - 1)),
  );
}

/** A variable that the others explain but for this share of its variance is a combination of them. */
const DEPENDENT = 1e-10;

export function isSingular({ covariance }: Pick<Moments, 'covariance'>): boolean {
  return scope(() => {
    const { r } = new Cholesky(covariance);
    return diagonalOf(r).some((pivot, j) => pivot ** 2 <= DEPENDENT * covariance.get(j, j));
  });
}
