import { address, type Indices, indices, type Vector, vector } from './heap.ts';
import { kernels } from './kernels.ts';
import type { Matrix } from './matrix.ts';
import { axpy, copy, dot, norm } from './vector.ts';

type Columns = Pick<Matrix, 'rows' | 'cols' | 'dotColumns' | 'multiplyTransposed'>;

/**
 * Finds the large entries of X'u for a u that changes little between calls, without a pass over all of X.
 * With u = a r + e for an earlier r, |x_j'u| <= |a| |x_j'r| + |x_j| |e|. The bound is exact, so nothing is missed.
 */
export class ScreenedProduct {
  private readonly x: Columns;
  private readonly norms: Vector;
  private readonly reference: Vector;
  private readonly referenceProducts: Vector;
  private readonly remainder: Vector;
  private readonly columns: Indices;
  private readonly products: Vector;
  /** Columns computed since the last full product, beyond those that were above the threshold then. */
  private wasted = 0;
  private needed = 0;

  /** `norms` are the lengths of the columns. */
  constructor(x: Columns, norms: Vector) {
    this.x = x;
    this.norms = norms;
    [this.reference, this.remainder] = [vector(x.rows), vector(x.rows)];
    [this.referenceProducts, this.products] = [vector(x.cols), vector(x.cols)];
    this.columns = indices(x.cols);
  }

  private survivors(along: number, across: number, threshold: number): Indices {
    const [products, norms, out] = [address(this.referenceProducts), address(this.norms), address(this.columns)];
    return this.columns.subarray(0, kernels.screen(products, along, norms, across, threshold, this.x.cols, out));
  }

  /** A rising list that holds every j with |x_j'u| > threshold, and those products. Valid until the next call. */
  above(u: Vector, threshold: number): { columns: Indices; products: Vector } {
    const squared = dot(this.reference, this.reference);
    const along = squared > 0 ? dot(u, this.reference) / squared : 0;
    copy(u, this.remainder);
    axpy(-along, this.reference, this.remainder);
    const rounding = 1e-12 * norm(u);
    let columns = this.survivors(Math.abs(along), norm(this.remainder) + rounding, threshold);
    this.wasted += columns.length - this.needed;
    // Once the bound has let through as many columns as a full product costs, a fresh reference pays.
    if (this.wasted < this.x.cols) {
      this.x.dotColumns(columns, u, this.products);
    } else {
      copy(u, this.reference);
      this.x.multiplyTransposed(u, this.referenceProducts);
      columns = this.survivors(1, 0, threshold);
      [this.wasted, this.needed] = [0, columns.length];
      for (let k = 0; k < columns.length; k++) this.products[k] = this.referenceProducts[columns[k]];
    }
    return { columns, products: this.products.subarray(0, columns.length) };
  }
}
