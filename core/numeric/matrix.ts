import { address, addressOrNull, type Indices, indices, uninitialised, type Vector, vector } from './heap.ts';
import { kernels } from './kernels.ts';

/** All that an iterative method needs to know of a matrix. */
export interface LinearOperator {
  readonly rows: number;
  readonly cols: number;
  /** out = X v. Zeros in v cost nothing. */
  multiply(v: Vector, out: Vector): void;
  /** out = X'u */
  multiplyTransposed(u: Vector, out: Vector): void;
}

/** A symmetric or other small result, column after column. */
export interface Square {
  readonly rows: number;
  readonly values: Vector;
}

/** A vector over the rows that is meaningful only at the first `count` of `rows`, or everywhere if `whole`. */
export class RowPatch {
  readonly values: Vector;
  readonly rows: Indices;
  readonly seen: Indices;
  count = 0;
  whole = true;

  constructor(length: number) {
    this.values = vector(length);
    this.rows = indices(length);
    this.seen = indices(length);
  }
}

export interface ColumnMoments {
  /** Cells that are not NaN. */
  count: Vector;
  mean: Vector;
  /** The sum of squared deviations from the mean; exactly 0 for a constant column. */
  squares: Vector;
  min: Vector;
  max: Vector;
}

/** The column operations behind which dense and compressed storage look alike. Null columns mean all of them. */
export interface Matrix extends LinearOperator {
  /** The number of values stored for these columns, which is what a pass over them costs. */
  entries(columns: Indices | null): number;
  /** out = the sum of weights[k] times column columns[k] */
  multiplyColumns(columns: Indices | null, weights: Vector, out: Vector): void;
  /** The same, touching as few rows as the storage allows. */
  patch(columns: Indices, weights: Vector, out: RowPatch): void;
  /** out[k] = column columns[k] times u */
  dotColumns(columns: Indices | null, u: Vector, out: Vector): void;
  /** out[k] = the sum over rows of weights[i] times the square of the entry in column columns[k] */
  weightedSquares(columns: Indices | null, weights: Vector, out: Vector): void;
  /** out = X'WX over these columns, for weights that are not negative. */
  weightedCrossProduct(columns: Indices, weights: Vector, out: Square): void;
  moments(): ColumnMoments;
  /** In place: each entry becomes (entry - shifts[j]) factors[j]. */
  shiftAndScale(shifts: Vector, factors: Vector): void;
  /** The matrix as stored, and what is subtracted from each of its columns implicitly. */
  uncentred(): { stored: Matrix; offsets: Vector | null };
}

export function columnSquares(x: Matrix): Vector {
  const out = uninitialised(x.cols);
  x.weightedSquares(null, uninitialised(x.rows).fill(1), out);
  return out;
}

export function storedMoments(values: Vector, starts: Indices | null, rows: number, cols: number): ColumnMoments {
  const all = uninitialised(5 * cols);
  kernels.columnMoments(address(values), addressOrNull(starts), rows, cols, address(all));
  const [count, mean, squares, min, max] = [0, 1, 2, 3, 4].map((k) => all.subarray(k * cols, (k + 1) * cols));
  return { count, mean, squares, min, max };
}

export function mirrorUpper({ rows, values }: Square): void {
  kernels.mirrorUpper(address(values, rows * rows), rows);
}
