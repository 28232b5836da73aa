// The Gaussian loss of a covariance matrix that may be sparse. A packed matrix holds its diagonal, and then the entries
// under it row after row.
import { Cholesky } from './cholesky.ts';
import { DenseMatrix } from './dense.ts';
import { address, addressOrNull, uninitialised, type Vector, vector } from './heap.ts';
import { kernels } from './kernels.ts';
import { dot } from './vector.ts';

export const packedLength = (p: number): number => (p * (p + 1)) / 2;

export function pack({ rows: p, values }: DenseMatrix, out: Vector): void {
  for (let i = 0, at = p; i < p; i++) {
    out[i] = values[i * p + i];
    for (let j = 0; j < i; j++) out[at++] = values[i * p + j];
  }
}

export function unpack(packed: Vector, p: number): DenseMatrix {
  const values = uninitialised(p * p);
  for (let i = 0, at = p; i < p; i++) {
    values[i * p + i] = packed[i];
    for (let j = 0; j < i; j++) values[i * p + j] = values[j * p + i] = packed[at++];
  }
  return new DenseMatrix(p, p, values);
}

/** log det X + tr(X^-1 C). Its cost follows the nonzeros of X's Cholesky factor, and the number of samples behind C. */
export class GaussianLoss {
  /** Of the last X. */
  logDeterminant = NaN;
  trace = NaN;
  /** C = root root' + diag(rest) */
  readonly #root: DenseMatrix;
  readonly #rest: Vector | null = null;
  readonly #factor: number;
  readonly #work: number;
  readonly #out = vector(2);

  /** C is positive definite. If there are `rows`, it differs from their cross product only by a larger diagonal. */
  constructor(covariance: DenseMatrix, rows: DenseMatrix | null) {
    const p = covariance.rows;
    this.#root = (rows ?? new Cholesky(covariance).r).transposed();
    if (rows) {
      this.#rest = vector(p);
      for (let j = 0; j < p; j++)
        this.#rest[j] = Math.max(0, covariance.get(j, j) - dot(rows.column(j), rows.column(j)));
    }
    this.#factor = address(uninitialised(kernels.sparseFactorRoom(p)));
    this.#work = address(uninitialised(kernels.gaussianLossRoom(p, this.#root.cols)));
    kernels.sparseFactorInit(this.#factor, p);
  }

  /** Makes matrices with about these nonzeros quick to evaluate. */
  expect(x: Vector): void {
    kernels.orderPivots(this.#factor, address(x, packedLength(this.#root.rows)));
  }

  /** Returns whether X is positive definite. */
  evaluate(x: Vector): boolean {
    const [{ rows, cols, values }, out] = [this.#root, this.#out];
    const from = address(x, packedLength(rows));
    kernels.gaussianLoss(
      this.#factor,
      from,
      address(values),
      cols,
      addressOrNull(this.#rest),
      this.#work,
      address(out),
    );
    [this.logDeterminant, this.trace] = [out[0], out[1]];
    return Number.isFinite(this.logDeterminant + this.trace);
  }

  /** The gradient of a sum of the two parts with these weights, at the X last evaluated. Once for each evaluation. */
  differentiate(ofLogDeterminant: number, ofTrace: number, out: Vector): void {
    const { rows, cols } = this.#root;
    const to = address(out, packedLength(rows));
    kernels.gaussianGradient(this.#factor, cols, addressOrNull(this.#rest), ofLogDeterminant, ofTrace, this.#work, to);
  }
}
