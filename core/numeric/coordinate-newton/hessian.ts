import { DenseMatrix } from '../dense.ts';
import { address, type Indices, indicesOf, scope, uninitialised, type Vector, vector, vectorOf } from '../heap.ts';
import { kernels } from '../kernels.ts';
import { mirrorUpper } from '../matrix.ts';
import { copy, multiplyElements } from '../vector.ts';
import type { Iterate } from './iterate.ts';
import type { RowHessian } from './row-hessian.ts';

/** With fewer entries than this, or than the Hessian has twice over, forming the Hessian costs less than the extra steps that an old one takes. */
const MIN_KEPT_ENTRIES = 100_000;
/** An old Hessian is kept while each step promises at most this share of what the one before did. */
const BRISK = 0.03;
/** The same for one that is renewed row by row. */
const STALLED = 0.5;
/** Forming it afresh costs about as much as adding this many columns. */
const MAX_ADDED = 12;
/** Added to the diagonal, as a share of it, since selected columns can be linearly dependent. */
export const DAMPING = 1e-10;
/** The range of the curvature that every row is credited with, on the diagonal, under the squared hinge. */
const CAUTION = { least: 1e-12, first: 1e-3, most: 1 };

/**
 * The loss's Hessian in the unpenalised weights and those of the support, in that order. With many rows it is kept from
 * step to step while the steps converge briskly (the chord method); for the squared loss it then stays exact.
 */
export class Hessian {
  private readonly iterate: Iterate;
  /** Of the rows, when it was formed. */
  private readonly curvatures: Vector;
  /** Each column's place after the unpenalised ones, and the lower triangle by place. Empty if nothing is kept. */
  private places = new Map<number, number>();
  private lower: Float64Array[] = [];
  private promised = Infinity;

  private readonly norms: Vector;
  private readonly byRows: RowHessian | null;
  /**
   * Rows beyond the hinge have no curvature until a step brings them back, so a Newton step can overshoot wildly. This
   * grows when the line search backtracks and fades when it does not, as in Levenberg and Marquardt's method.
   */
  private caution = CAUTION.least;

  /** `norms` are the lengths of the columns. */
  constructor(iterate: Iterate, norms: Vector, byRows: RowHessian | null) {
    [this.iterate, this.norms, this.byRows] = [iterate, norms, byRows];
    this.curvatures = vector(iterate.x.rows);
  }

  /** A new penalty, or new columns, start a new run of steps. */
  restart(): void {
    this.promised = Infinity;
  }

  /** Tells how a step went: the fall that its model promised, and the line search's trials. */
  review(promised: number, trials: number): void {
    const whole = trials === 1;
    if (whole) this.caution = Math.max(this.caution / 10, CAUTION.least);
    else this.caution = Math.min(Math.max(this.caution * 2 ** (trials - 1), CAUTION.first), CAUTION.most);
    const stale =
      this.iterate.margins.kind !== 'squared' &&
      !(whole && promised <= (this.byRows ? STALLED : BRISK) * this.promised);
    if (stale) {
      this.lower = [];
      this.byRows?.forget();
    }
    this.promised = stale ? Infinity : promised;
  }

  /** What the ridge and the caution add to the diagonal for column j. */
  addedTo(j: number): number {
    const { margins, penalty } = this.iterate;
    return penalty.ridge + (margins.kind === 'squared-hinge' ? this.caution * this.norms[j] ** 2 : 0);
  }

  /** With the ridge and the damping added. The columns rise. */
  damped(support: Indices): DenseMatrix {
    const { free } = this.iterate;
    const size = free.cols + support.length;
    const hessian = new DenseMatrix(size, size, uninitialised(size * size));
    if (this.byRows) this.byRows.at(support, hessian);
    else this.at(support, hessian);
    mirrorUpper(hessian);
    for (let k = 0; k < hessian.cols; k++) {
      const extra = k < free.cols ? 0 : this.addedTo(support[k - free.cols]);
      hessian.set(k, k, hessian.get(k, k) * (1 + DAMPING) + extra);
    }
    return hessian;
  }

  /** Fills the upper triangle. */
  private at(support: Indices, hessian: DenseMatrix): void {
    const { x, free } = this.iterate;
    const added = this.lower.length > 0 ? support.filter((j) => !this.places.has(j)) : null;
    if (!added || added.length > MAX_ADDED) {
      this.form(support, hessian);
      this.lower = [];
      if (x.entries(support) < Math.max(MIN_KEPT_ENTRIES, 2 * support.length ** 2)) return;
      this.places = new Map(Array.from(support, (j, k) => [j, free.cols + k]));
      this.lower = hessian.columns().map((column, k) => column.slice(0, k + 1));
      return;
    }
    for (const j of added) scope(() => this.add(j));
    const order = [...free.columns().keys(), ...Array.from(support, (j) => this.places.get(j) ?? -1)];
    order.forEach((b, k) => {
      for (let i = 0; i <= k; i++) hessian.set(i, k, this.lower[Math.max(order[i], b)][Math.min(order[i], b)]);
    });
  }

  /** The products of the unpenalised columns, then the listed ones, with a column that is weighted in place. */
  private productsWith(column: Vector, columns: Indices): Vector {
    const { free, shared } = this.iterate;
    const products = uninitialised(free.cols + columns.length);
    multiplyElements(column, this.curvatures);
    free.multiplyTransposed(column, products);
    shared.dotColumns(columns, column, products.subarray(free.cols));
    return products;
  }

  private form(support: Indices, hessian: DenseMatrix): void {
    const { x, free, margins } = this.iterate;
    copy(margins.curvatures, this.curvatures);
    if (free.cols === 0) return x.weightedCrossProduct(support, this.curvatures, hessian);
    scope(() => {
      const inner = new DenseMatrix(support.length, support.length, uninitialised(support.length ** 2));
      x.weightedCrossProduct(support, this.curvatures, inner);
      const from = address(inner.values);
      const to = address(hessian.values) + 8 * free.cols * (hessian.rows + 1);
      for (let k = 0; k < inner.cols; k++)
        kernels.scale(1, from + 8 * k * inner.rows, to + 8 * k * hessian.rows, k + 1);
      for (let i = 0; i < free.cols; i++) {
        const products = this.productsWith(vectorOf(free.column(i)), support);
        for (let k = i; k < hessian.cols; k++) hessian.set(i, k, products[k]);
      }
    });
  }

  private add(j: number): void {
    const column = uninitialised(this.curvatures.length);
    this.iterate.x.multiplyColumns(indicesOf([j]), vectorOf([1]), column);
    this.places.set(j, this.lower.length);
    this.lower.push(this.productsWith(column, indicesOf([...this.places.keys()])).slice());
  }
}
