import { DenseMatrix } from '../dense.ts';
import { address, type Indices, indicesOf, scope, uninitialised, type Vector, vector } from '../heap.ts';
import { kernels } from '../kernels.ts';
import type { Matrix } from '../matrix.ts';
import { range } from '../sequences.ts';
import { SparseMatrix } from '../sparse.ts';
import { axpy, multiplyElements } from '../vector.ts';
import type { Iterate } from './iterate.ts';

/** The tables that are worth a copy by rows: their entries in all, in a row, and for each cell of the Hessian. */
const ENTRIES = { least: 50_000, most: 3_000_000, inRow: 40, inCell: 4 };
/** A row's curvature may be out of date by this share. So is the Hessian then, at most, in every direction. */
const SLACK = 0.15;

/** The stored values compressed by row, if the table is sparse, long and narrow. */
export function shortRowsOf(x: Matrix): SparseMatrix | null {
  const entries = x.entries(null);
  const long = entries >= Math.max(ENTRIES.least, ENTRIES.inCell * x.cols ** 2);
  if (!(x instanceof SparseMatrix) || !long || entries > Math.min(ENTRIES.most, ENTRIES.inRow * x.rows)) return null;
  return x.storedTransposed(indicesOf(range(x.cols)));
}

/** The loss's Hessian in all the weights, renewed only for the rows whose curvature has changed. */
export class RowHessian {
  private readonly iterate: Iterate;
  private readonly byRow: SparseMatrix;
  /** Of the rows, as the sums below have them. */
  private readonly curvatures: Vector;
  /** The upper triangle in the penalised weights, and their products with the unpenalised columns. */
  private readonly inner: DenseMatrix;
  private readonly border: DenseMatrix;

  constructor(iterate: Iterate, byRow: SparseMatrix) {
    const { x, free } = iterate;
    [this.iterate, this.byRow, this.curvatures] = [iterate, byRow, vector(x.rows)];
    [this.inner, this.border] = [new DenseMatrix(x.cols, x.cols), new DenseMatrix(x.cols, free.cols)];
  }

  /** Starts afresh, which sheds what rounding has left of large terms that were added and taken away. */
  forget(): void {
    for (const sums of [this.curvatures, this.inner.values, this.border.values]) sums.fill(0);
  }

  private renew(): void {
    const { byRow, curvatures, iterate, border } = this;
    const [changes, weighted, products] = [byRow.cols, byRow.cols, byRow.rows].map(uninitialised);
    kernels.catchUp(address(iterate.margins.curvatures), address(curvatures), SLACK, byRow.cols, address(changes));
    byRow.addOuterProducts(changes, this.inner);
    iterate.free.columns().forEach((column, k) => {
      multiplyElements(column, changes, weighted);
      byRow.multiply(weighted, products);
      axpy(1, products, border.column(k));
    });
  }

  /** Fills the upper triangle of `out`: the unpenalised weights, then these columns, which rise. */
  at(columns: Indices, out: DenseMatrix): void {
    const { iterate, inner, border } = this;
    const { free } = iterate;
    scope(() => {
      this.renew();
      const corner = new DenseMatrix(free.cols, free.cols);
      if (free.cols > 0) free.weightedCrossProduct(indicesOf(range(free.cols)), this.curvatures, corner);
      corner.columns().forEach((column, k) => out.column(k).set(column));
      columns.forEach((j, b) => {
        const column = out.column(free.cols + b);
        for (let k = 0; k < free.cols; k++) column[k] = border.get(j, k);
        for (let a = 0; a <= b; a++) column[free.cols + a] = inner.get(columns[a], j);
      });
    });
  }
}
