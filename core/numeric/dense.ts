import {
  address,
  addressOrNull,
  type Indices,
  indices,
  scope,
  uninitialised,
  type Vector,
  vector,
  vectorOf,
} from './heap.ts';
import { kernels } from './kernels.ts';
import { type ColumnMoments, type Matrix, mirrorUpper, type RowPatch, type Square, storedMoments } from './matrix.ts';

/** Products are summed over this many terms at a time, so that their operands stay in cache. */
const PANEL = 256;

/** Stored column after column, in kernel memory. */
export class DenseMatrix implements Matrix {
  readonly rows: number;
  readonly cols: number;
  readonly values: Vector;

  constructor(rows: number, cols: number, values = vector(rows * cols)) {
    if (values.length !== rows * cols) throw new Error(`${values.length} values do not make ${rows} x ${cols}.`);
    this.rows = rows;
    this.cols = cols;
    this.values = values;
  }

  static identity(size: number): DenseMatrix {
    const identity = new DenseMatrix(size, size);
    for (let j = 0; j < size; j++) identity.set(j, j, 1);
    return identity;
  }

  static fromColumns(columns: readonly ArrayLike<number>[], rows = columns[0].length): DenseMatrix {
    const matrix = new DenseMatrix(rows, columns.length);
    columns.forEach((column, j) => matrix.column(j).set(column));
    return matrix;
  }

  /** A copy with every entry written out. */
  static from(x: Matrix): DenseMatrix {
    if (x instanceof DenseMatrix) return new DenseMatrix(x.rows, x.cols, vectorOf(x.values));
    const dense = new DenseMatrix(x.rows, x.cols, uninitialised(x.rows * x.cols));
    scope(() => {
      const [column, one] = [indices(1), vectorOf([1])];
      for (let j = 0; j < x.cols; j++) x.multiplyColumns(column.fill(j), one, dense.column(j));
    });
    return dense;
  }

  get(i: number, j: number): number {
    return this.values[j * this.rows + i];
  }

  set(i: number, j: number, value: number): void {
    this.values[j * this.rows + i] = value;
  }

  /** A view. */
  column(j: number): Vector {
    return this.values.subarray(j * this.rows, (j + 1) * this.rows);
  }

  /** Views. */
  columns(): Vector[] {
    return Array.from({ length: this.cols }, (_, j) => this.column(j));
  }

  /** A view of the first columns. */
  leading(cols: number): DenseMatrix {
    return new DenseMatrix(this.rows, cols, this.values.subarray(0, this.rows * cols));
  }

  entries(columns: Indices | null): number {
    return this.rows * (columns?.length ?? this.cols);
  }

  multiply(v: Vector, out: Vector): void {
    this.multiplyColumns(null, v, out);
  }

  multiplyTransposed(u: Vector, out: Vector): void {
    this.dotColumns(null, u, out);
  }

  multiplyColumns(columns: Indices | null, weights: Vector, out: Vector): void {
    const { rows } = this;
    const count = columns?.length ?? this.cols;
    // Much quicker than `out.fill`, which writes shared memory one atomic store at a time.
    kernels.fill(0, address(out, rows), rows);
    kernels.addColumns(
      address(this.values),
      rows,
      addressOrNull(columns),
      address(weights, count),
      count,
      address(out, rows),
    );
  }

  patch(columns: Indices, weights: Vector, out: RowPatch): void {
    this.multiplyColumns(columns, weights, out.values);
    out.whole = true;
  }

  dotColumns(columns: Indices | null, u: Vector, out: Vector): void {
    const { rows } = this;
    const count = columns?.length ?? this.cols;
    kernels.dotColumns(
      address(this.values),
      rows,
      addressOrNull(columns),
      count,
      address(u, rows),
      address(out, count),
    );
  }

  weightedSquares(columns: Indices | null, weights: Vector, out: Vector): void {
    const { rows } = this;
    const count = columns?.length ?? this.cols;
    const [from, to] = [address(weights, rows), address(out, count)];
    kernels.weightedSquares(address(this.values), 0, 0, rows, addressOrNull(columns), count, from, to);
  }

  weightedCrossProduct(columns: Indices, weights: Vector, out: Square): void {
    const size = columns.length;
    kernels.fill(0, address(out.values, size * size), size * size);
    scope(() => {
      const roots = uninitialised(PANEL);
      const panel = address(uninitialised(PANEL * size));
      const values = address(this.values);
      const factors = address(roots);
      const product = address(out.values, size * size);
      for (let from = 0; from < this.rows; from += PANEL) {
        const length = Math.min(PANEL, this.rows - from);
        for (let i = 0; i < length; i++) roots[i] = Math.sqrt(weights[from + i]);
        for (let k = 0; k < size; k++) {
          kernels.multiplyElements(
            values + 8 * (columns[k] * this.rows + from),
            factors,
            panel + 8 * k * length,
            length,
          );
        }
        kernels.addCrossProduct(panel, size, panel, size, length, length, product, 1);
      }
    });
    mirrorUpper(out);
  }

  /** X'Y, or X'X without an argument. */
  crossProduct(y: DenseMatrix = this): DenseMatrix {
    const { rows, cols } = this;
    const out = new DenseMatrix(cols, y.cols);
    const [a, b, symmetric] = [address(this.values), address(y.values, rows * y.cols), Number(y === this)];
    for (let from = 0; from < rows; from += 2 * PANEL) {
      const length = Math.min(2 * PANEL, rows - from);
      kernels.addCrossProduct(a + 8 * from, cols, b + 8 * from, y.cols, rows, length, address(out.values), symmetric);
    }
    if (symmetric) mirrorUpper(out);
    return out;
  }

  /** XX' */
  rowProduct(): DenseMatrix {
    const { rows, cols } = this;
    const out = new DenseMatrix(rows, rows);
    scope(() => {
      const [strips, values] = [address(uninitialised(PANEL * (rows + 3))), address(this.values)];
      for (let from = 0; from < cols; from += PANEL) {
        kernels.addRowProduct(
          values + 8 * from * rows,
          rows,
          Math.min(PANEL, cols - from),
          strips,
          address(out.values),
        );
      }
    });
    mirrorUpper(out);
    return out;
  }

  /** XY */
  times(y: DenseMatrix): DenseMatrix {
    const out = new DenseMatrix(this.rows, y.cols, uninitialised(this.rows * y.cols));
    for (let j = 0; j < y.cols; j++) this.multiply(y.column(j), out.column(j));
    return out;
  }

  transposed(): DenseMatrix {
    const out = new DenseMatrix(this.cols, this.rows, uninitialised(this.values.length));
    kernels.transpose(address(this.values), this.rows, this.cols, address(out.values));
    return out;
  }

  moments(): ColumnMoments {
    return storedMoments(this.values, null, this.rows, this.cols);
  }

  shiftAndScale(shifts: Vector, factors: Vector): void {
    const { rows, cols } = this;
    kernels.shiftAndScale(address(this.values), 0, rows, cols, address(shifts, cols), address(factors, cols));
  }

  uncentred(): { stored: Matrix; offsets: null } {
    return { stored: this, offsets: null };
  }
}

/** The matrix itself if it is dense, and otherwise a dense copy. */
export const asDense = (x: Matrix): DenseMatrix => (x instanceof DenseMatrix ? x : DenseMatrix.from(x));
