import { DenseMatrix } from './dense.ts';
import { address, scope, uninitialised, type Vector } from './heap.ts';
import { kernels } from './kernels.ts';

/** A = R'R with R upper triangular. */
export class Cholesky {
  /** The factor fills its leading `size` rows and columns. */
  r: DenseMatrix;
  size: number;
  /** How many pivots were at or under the floor. Each such variable gets a zero row in R and is 0 in a solution. */
  readonly skipped: number;

  /** Reads the upper triangle of `a`. The floor applies to squared pivots. */
  constructor(a: DenseMatrix, floor = 0) {
    const n = a.rows;
    this.r = new DenseMatrix(n, n);
    this.size = n;
    const [from, r] = [address(a.values, n * n), address(this.r.values)];
    this.skipped = scope(() => kernels.factorise(from, n, floor, r, address(uninitialised(8 * n))));
  }

  /** The factor of nothing, to be grown by `append`. */
  static withRoom(capacity: number): Cholesky {
    const factor = new Cholesky(new DenseMatrix(0, 0));
    factor.r = new DenseMatrix(capacity, capacity);
    return factor;
  }

  /** Becomes the factor of A with one more row and column. A squared pivot under `least` is raised to it. */
  append(column: Vector, least: number): void {
    const { r, size } = this;
    const to = address(r.column(size), size + 1);
    kernels.scale(1, address(column, size + 1), to, size);
    kernels.solveUpperTransposed(address(r.values), r.rows, size, to);
    r.set(size, size, Math.sqrt(Math.max(column[size] - kernels.dot(to, to, size), least)));
    this.size++;
  }

  /** Solves A x = b in place. */
  solve(b: Vector): void {
    const [r, x] = [address(this.r.values), address(b, this.size)];
    kernels.solveUpperTransposed(r, this.r.rows, this.size, x);
    kernels.solveUpper(r, this.r.rows, this.size, x);
  }

  logDeterminant(): number {
    let sum = 0;
    for (let j = 0; j < this.size; j++) sum += 2 * Math.log(this.r.get(j, j));
    return sum;
  }

  /** A^-1 = R^-1 R^-T */
  inverse(): DenseMatrix {
    const { size } = this;
    const root = DenseMatrix.identity(size);
    const [r, to] = [address(this.r.values), address(root.values)];
    for (let j = 0; j < size; j++) kernels.solveUpper(r, this.r.rows, j + 1, to + 8 * j * size);
    return root.rowProduct();
  }

  /** Becomes the factor of A without row and column k, in O(size^2). */
  remove(k: number): void {
    const { values, rows: stride } = this.r;
    values.copyWithin(k * stride, (k + 1) * stride, this.size * stride);
    this.size--;
    // The shifted columns each have one entry under the diagonal, which a rotation of two rows removes.
    for (let j = k; j < this.size; j++) {
      const length = Math.hypot(values[j * stride + j], values[j * stride + j + 1]);
      if (length === 0) continue;
      const c = values[j * stride + j] / length;
      const s = values[j * stride + j + 1] / length;
      for (let at = j * stride + j; at < this.size * stride; at += stride) {
        const upper = values[at];
        values[at] = c * upper + s * values[at + 1];
        values[at + 1] = c * values[at + 1] - s * upper;
      }
      values[j * stride + j + 1] = 0;
    }
  }
}
