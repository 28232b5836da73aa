import { DenseMatrix } from './dense.ts';
import { address, type Indices, indices, uninitialised, type Vector, vector } from './heap.ts';
import { kernels } from './kernels.ts';
import { columnSquares, type Matrix } from './matrix.ts';
import { axpy, norm, scale } from './vector.ts';

export type Columns = Pick<Matrix, 'rows' | 'cols' | 'dotColumns' | 'multiplyTransposed'>;

export function columnNorms(x: Matrix): Vector {
  const norms = columnSquares(x);
  for (let j = 0; j < norms.length; j++) norms[j] = Math.sqrt(norms[j]);
  return norms;
}

/**
 * Finds the large entries of X'u for a u that is near one it has seen before, without a pass over all of X.
 * With u = a r + e for an earlier r, |x_j'u| <= |a| |x_j'r| + |x_j| |e|. The bound is exact, so nothing is missed, and
 * no answer depends on what was asked before.
 */
export class ScreenedProduct {
  private readonly x: Columns;
  private readonly norms: Vector;
  /** The earlier directions r, at unit length, and X'r for each. The first `known` are in use. */
  private readonly references: DenseMatrix;
  private readonly referenceProducts: DenseMatrix;
  private known = 0;
  /** For each, the call that last used it. */
  private readonly lastUsed: number[] = [];
  private calls = 0;
  private readonly overlaps: Vector;
  private readonly remainder: Vector;
  private readonly columns: Indices;
  private readonly products: Vector;
  /** Columns computed in vain since the last full product. */
  private wasted = 0;

  /** `norms` are at least the lengths of the columns. It remembers up to `memory` directions. */
  constructor(x: Columns, norms: Vector, memory = 1) {
    [this.x, this.norms] = [x, norms];
    this.references = new DenseMatrix(x.rows, memory, uninitialised(x.rows * memory));
    this.referenceProducts = new DenseMatrix(x.cols, memory, uninitialised(x.cols * memory));
    [this.overlaps, this.remainder] = [vector(memory), uninitialised(x.rows)];
    [this.columns, this.products] = [indices(x.cols), uninitialised(x.cols)];
  }

  /** Lists the columns that the nearest earlier direction cannot rule out, and returns their number. */
  private survivors(u: Vector, length: number, threshold: number): number {
    const { x, overlaps, remainder } = this;
    const references = address(this.references.values);
    const given = address(u, x.rows);
    kernels.dotColumns(references, x.rows, 0, this.known, given, address(overlaps));
    let nearest = 0;
    for (let k = 1; k < this.known; k++) if (Math.abs(overlaps[k]) > Math.abs(overlaps[nearest])) nearest = k;
    this.lastUsed[nearest] = ++this.calls;
    scale(-overlaps[nearest], this.references.column(nearest), remainder);
    axpy(1, u, remainder);
    const along = Math.abs(overlaps[nearest]);
    const across = norm(remainder) + 1e-12 * length;
    const products = address(this.referenceProducts.values) + 8 * nearest * x.cols;
    return kernels.screen(products, along, address(this.norms), across, threshold, x.cols, address(this.columns));
  }

  /** Computes all the products, and remembers them in place of those that have gone unused for longest. */
  private survey(u: Vector, length: number, threshold: number): number {
    const { columns, products, lastUsed } = this;
    const place = this.known < this.references.cols ? this.known++ : lastUsed.indexOf(Math.min(...lastUsed));
    lastUsed[place] = ++this.calls;
    this.x.multiplyTransposed(u, products);
    scale(1 / length, u, this.references.column(place));
    scale(1 / length, products, this.referenceProducts.column(place));
    const all = address(products);
    const count = kernels.screen(all, 1, all, 0, threshold, products.length, address(columns));
    kernels.gather(address(columns), all, count, all);
    this.wasted = 0;
    return count;
  }

  /** The j with |x_j'u| > threshold, in rising order, and those products. Valid until the next call. */
  above(u: Vector, threshold: number): { columns: Indices; products: Vector } {
    const { x, columns, products } = this;
    const length = norm(u);
    let count = 0;
    if (length > 0) {
      const suspects = this.known > 0 ? this.survivors(u, length, threshold) : x.cols;
      // Once the bound has let through about as many columns as a full product costs, a fresh direction pays.
      if (this.wasted + 2 * suspects >= x.cols) count = this.survey(u, length, threshold);
      else {
        x.dotColumns(columns.subarray(0, suspects), u, products);
        count = kernels.keepAbove(address(columns), address(products), suspects, threshold);
        this.wasted += suspects - count;
      }
    }
    return { columns: columns.subarray(0, count), products: products.subarray(0, count) };
  }
}
