import { asDense, DenseMatrix } from '../../numeric/dense.ts';
import { type Indices, scope, uninitialised, type Vector, vector, vectorOf } from '../../numeric/heap.ts';
import { columnSquares, type Matrix } from '../../numeric/matrix.ts';
import { scaledColumns } from '../../numeric/some-columns.ts';
import { axpy, dot, maxAbs, scale } from '../../numeric/vector.ts';

/** Compared by Mackey (2009). */
export type Deflation = 'projection' | 'schur' | 'hotelling';

/** A variance under this share of the largest before deflation is rounding error. */
const NEGLIGIBLE = 1e-13;
/** With no more rows than this, and so many variables for each, the rows' products are quicker than Lanczos steps. */
const MOST_ROWS = 300;
const WIDE = 4;
const PANEL = 256;

/** S = X'X / divisor, less a term ab' + ba' for each component taken out. Only blocks of it are ever formed. */
export class DeflatedCovariance {
  readonly diagonal: Vector;
  private readonly x: Matrix;
  private readonly divisor: number;
  private readonly floor: number;
  private readonly terms: [Vector, Vector][] = [];
  /** The same deflations as terms z w' that are taken from X, or null once one has no such form. */
  private removed: [z: Vector, w: Vector][] | null = [];
  /** The undeflated block last asked for, which usually holds the next one too. */
  private known = { place: new Map<number, number>(), values: new Float64Array(0) };

  constructor(x: Matrix, divisor: number) {
    this.x = x;
    this.divisor = divisor;
    this.diagonal = columnSquares(x);
    scale(1 / divisor, this.diagonal);
    this.floor = NEGLIGIBLE * maxAbs(this.diagonal);
  }

  /** The variables that have variance left. */
  varying(): number[] {
    return [...this.diagonal.keys()].filter((j) => this.diagonal[j] > this.floor);
  }

  private termsAt(columns: Indices): Vector[][] {
    return this.terms.map((term) =>
      term.map((full) => {
        const part = uninitialised(columns.length);
        for (let k = 0; k < columns.length; k++) part[k] = full[columns[k]];
        return part;
      }),
    );
  }

  /** The product with the block of these variables, or with all of S. It lasts as long as the current scope. */
  product(columns: Indices | null): (v: Vector, out: Vector) => void {
    const { x, divisor } = this;
    const [scores, terms] = [vector(x.rows), columns ? this.termsAt(columns) : this.terms];
    return (v, out) => {
      x.multiplyColumns(columns, v, scores);
      scale(1 / divisor, scores);
      x.dotColumns(columns, scores, out);
      for (const [a, b] of terms) {
        axpy(-dot(b, v), a, out);
        axpy(-dot(a, v), b, out);
      }
    };
  }

  /** Whether the block of so many variables is best handled through `rowProduct`. */
  isWide(count: number): boolean {
    const { x, removed } = this;
    return removed !== null && x instanceof DenseMatrix && x.rows <= MOST_ROWS && count > WIDE * x.rows;
  }

  /** Adds `sign` times YY' to `out`, where Y'Y is the block of these variables. Both have the same eigenvalues. */
  addRowProduct(columns: Int32Array, sign: number, out: Vector): void {
    for (let from = 0; from < columns.length; from += PANEL) {
      scope(() => {
        const some = columns.subarray(from, from + PANEL);
        const panel = scaledColumns(asDense(this.x), some);
        for (const [z, w] of this.removed ?? []) some.forEach((j, k) => w[j] !== 0 && axpy(-w[j], z, panel.column(k)));
        axpy(sign / this.divisor, panel.rowProduct().values, out);
      });
    }
  }

  /** Y' scores, but for a positive factor. It turns an eigenvector of YY' into one of the block. */
  fromRows(columns: Indices, scores: Vector, out: Vector): void {
    this.x.dotColumns(columns, scores, out);
    for (const [z, w] of this.removed ?? []) {
      const along = dot(z, scores);
      for (let k = 0; k < columns.length; k++) out[k] -= along * w[columns[k]];
    }
  }

  get rows(): number {
    return this.x.rows;
  }

  block(columns: Indices): DenseMatrix {
    const block = new DenseMatrix(columns.length, columns.length);
    scope(() => {
      const { place, values } = this.known;
      if (columns.every((j) => place.has(j))) {
        const at = Array.from(columns, (j) => place.get(j) ?? 0);
        at.forEach((j, b) => at.forEach((i, a) => block.set(a, b, values[j * place.size + i])));
      } else {
        this.x.weightedCrossProduct(columns, vector(this.x.rows).fill(1 / this.divisor), block);
        this.known = { place: new Map(Array.from(columns, (j, k) => [j, k])), values: block.values.slice() };
      }
      for (const [a, b] of this.termsAt(columns)) {
        block.columns().forEach((column, k) => {
          axpy(-b[k], a, column);
          axpy(-a[k], b, column);
        });
      }
    });
    return block;
  }

  /** Takes out the unit vector u. The term is kept in the current scope. */
  deflate(kind: Deflation, u: Vector): void {
    const [a, b] = [vectorOf(u), vector(u.length)];
    scope(() => this.product(null)(u, b));
    const variance = dot(u, b);
    if (kind === 'hotelling') this.removed = null;
    if (this.removed) {
      const [z, w] = [vector(this.x.rows), vectorOf(u)];
      this.x.multiply(u, z);
      for (const [earlier, weights] of this.removed) axpy(-dot(weights, u), earlier, z);
      if (kind === 'schur') scale(1 / variance, b, w);
      this.removed.push([z, w]);
    }
    if (kind === 'projection') axpy(-variance / 2, u, b);
    else if (kind === 'hotelling') scale(variance / 2, u, b);
    else scale(1 / (2 * variance), b, a);
    this.terms.push([a, b]);
    for (let j = 0; j < u.length; j++) this.diagonal[j] -= 2 * a[j] * b[j];
  }
}
