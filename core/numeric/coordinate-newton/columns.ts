// The passes over a matrix that a fit spends its time in, shared out among threads where they are long enough.
import { spread, threadsFor } from '../crew.ts';
import { DenseMatrix } from '../dense.ts';
import { address, addressOrNull, type Indices, type Vector } from '../heap.ts';
import { kernels } from '../kernels.ts';
import type { Margins } from '../margins.ts';
import type { Matrix, RowPatch } from '../matrix.ts';
import { SparseMatrix } from '../sparse.ts';

type Storage = [values: number, starts: number, indices: number, rows: number];

/** Null for a matrix that is centred implicitly, which has to do its own passes. */
function storageOf(x: Matrix): Storage | null {
  if (x instanceof DenseMatrix) return [address(x.values), 0, 0, x.rows];
  if (!(x instanceof SparseMatrix) || x.uncentred().offsets) return null;
  return [address(x.values), address(x.starts), address(x.indices), x.rows];
}

export class SharedColumns {
  readonly rows: number;
  readonly cols: number;
  private readonly x: Matrix;
  private readonly storage: Storage | null;
  /** Whether a range of rows can be found in each column. It is looked up when first needed. */
  private ordered: boolean | undefined;

  constructor(x: Matrix) {
    [this.x, this.rows, this.cols, this.storage] = [x, x.rows, x.cols, storageOf(x)];
  }

  dotColumns(columns: Indices | null, u: Vector, out: Vector): void {
    if (!this.storage) return this.x.dotColumns(columns, u, out);
    const count = columns?.length ?? this.cols;
    const listed = addressOrNull(columns);
    const from = address(u, this.rows);
    const to = address(out, count);
    spread('dotRange', count, this.x.entries(columns), [...this.storage, listed, from, to]);
  }

  multiplyTransposed(u: Vector, out: Vector): void {
    this.dotColumns(null, u, out);
  }

  /** The loss's first and second derivative in each of these columns' weights. */
  derivatives(columns: Indices, { slopes, curvatures }: Margins, first: Vector, second: Vector): void {
    if (!this.storage) {
      this.x.dotColumns(columns, slopes, first);
      return this.x.weightedSquares(columns, curvatures, second);
    }
    const { length } = columns;
    const vectors = [address(slopes), address(curvatures), address(first, length), address(second, length)] as const;
    spread('derivativeRange', length, this.x.entries(columns), [...this.storage, address(columns), ...vectors]);
  }

  /** Each thread takes a range of rows, so that every row is summed in the order of the columns, as it is alone. */
  multiplyColumns(columns: Indices, weights: Vector, out: Vector): void {
    const cost = this.x.entries(columns);
    const threads = threadsFor(cost);
    if (!this.storage || threads === 1) return this.x.multiplyColumns(columns, weights, out);
    const [, starts, indices] = this.storage;
    this.ordered ??= starts === 0 || kernels.rowsRise(starts, indices, this.cols) !== 0;
    if (!this.ordered) return this.x.multiplyColumns(columns, weights, out);
    const [count, to] = [columns.length, address(out, this.rows)];
    const args = [address(columns), address(weights, count), count, to] as const;
    spread('combineRange', this.rows, cost, [...this.storage, ...args], threads);
  }

  patch(columns: Indices, weights: Vector, out: RowPatch): void {
    // Listing the rows pays only while most of them stay untouched.
    if (4 * this.x.entries(columns) <= this.rows) return this.x.patch(columns, weights, out);
    this.multiplyColumns(columns, weights, out.values);
    out.whole = true;
  }
}
