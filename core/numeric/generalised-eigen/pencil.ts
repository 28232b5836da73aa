// The pair of matrices in A u = e B u, held as factors so that nothing p x p is formed for a wide table.
import { Cholesky } from '../cholesky.ts';
import { DenseMatrix } from '../dense.ts';
import { symmetricEigen } from '../eigen.ts';
import { scope, type Vector, vector } from '../heap.ts';
import { columnSquares, type LinearOperator } from '../matrix.ts';
import { truncatedSvd } from '../svd.ts';
import { axpy, copy, dot, norm, normalise, orient, orthogonalise, scale } from '../vector.ts';

/** B = root'root + ridge I. The root is never tall. */
export interface Metric {
  root: DenseMatrix;
  /** Of root'root. */
  diagonal: Vector;
  rank: number;
  ridge: number;
}

/** A = factor'factor / divisor. A null metric stands for B = I. */
export interface Pencil {
  factor: LinearOperator;
  divisor: number;
  metric: Metric | null;
}

export interface Eigenpairs {
  /** Largest first. */
  values: number[];
  /** U'BU = I, and U'AU is diagonal. */
  vectors: DenseMatrix;
}

/** An eigenvalue under this share of the largest is what rounding leaves of zero. */
const ZERO = 1e-13;
/** A column with less than this share of its length outside the span of the earlier ones depends on them. */
const DEPENDENT = 1e-8;

/** A root with a row for each dimension. Working on correlations keeps the rank independent of the units. */
function compactRoot(tall: DenseMatrix): DenseMatrix {
  const [gram, p] = [tall.crossProduct(), tall.cols];
  const lengths = Float64Array.from(gram.columns(), (column, j) => Math.sqrt(column[j]));
  for (let j = 0; j < p; j++) for (let i = 0; i < p; i++) gram.values[j * p + i] /= lengths[i] * lengths[j] || 1;
  const { values, vectors } = symmetricEigen(gram);
  const root = new DenseMatrix(values.filter((value) => value > ZERO * values[0]).length, p);
  for (let j = 0; j < p; j++) {
    for (let k = 0; k < root.rows; k++) root.set(k, j, Math.sqrt(values[k]) * vectors.get(j, k) * lengths[j]);
  }
  return root;
}

/**
 * The metric of B = G'G, with the ridge of Jung, Ahn and Jeon (2018) if that is singular. `varying` counts the
 * variables in play: one that is zero in both A and B calls for no ridge. A B of zero has rank 0 and is of no use.
 */
export function metricOf(g: DenseMatrix, varying: number): Metric {
  const compact = g.rows >= varying;
  const root = compact ? compactRoot(g) : g;
  const diagonal = columnSquares(root);
  if (root.rows === 0 || (compact && root.rows === varying)) return { root, diagonal, rank: root.rows, ridge: 0 };
  return scope(() => {
    const { values } = symmetricEigen(root.rowProduct());
    const rank = values.filter((value) => value > ZERO * values[0]).length;
    return { root, diagonal, rank, ridge: rank > 0 ? Math.min(Math.log(varying) / rank, values[rank - 1] / 2) : 0 };
  });
}

/** out = A v */
export function multiplyA({ factor, divisor }: Pencil, v: Vector, out: Vector): void {
  scope(() => {
    const image = vector(factor.rows);
    factor.multiply(v, image);
    scale(1 / divisor, image);
    factor.multiplyTransposed(image, out);
  });
}

/** out = B v */
export function multiplyB({ metric }: Pencil, v: Vector, out: Vector): void {
  if (!metric) return copy(v, out);
  multiplyA({ factor: metric.root, divisor: 1, metric: null }, v, out);
  axpy(metric.ridge, v, out);
}

/** Gram and Schmidt in place. Unlike a Householder QR it keeps zero rows zero, and zeroes a dependent column. */
export function orthonormalise(z: DenseMatrix): void {
  const columns = z.columns();
  columns.forEach((column, k) => {
    const length = norm(column);
    orthogonalise(column, columns.slice(0, k));
    if (normalise(column) <= DEPENDENT * length) column.fill(0);
  });
}

/** An orthonormal basis of the leading solutions with no penalty, for a B that needs no ridge. */
export function denseBasis({ factor }: Pencil, { root, diagonal }: Metric, count: number): DenseMatrix {
  const scaled = DenseMatrix.from(root);
  const inverseLengths = diagonal.map((square) => (square > 0 ? 1 / Math.sqrt(square) : 0));
  scaled.columns().forEach((column, j) => scale(inverseLengths[j], column));
  // The rows of a right inverse of the root turn B into the identity.
  const gram = new Cholesky(scaled.rowProduct());
  scaled.columns().forEach((column, j) => {
    gram.solve(column);
    scale(inverseLengths[j], column);
  });
  const inverse = scaled.transposed();
  const whitened = new DenseMatrix(factor.rows, inverse.cols);
  whitened.columns().forEach((column, k) => factor.multiply(inverse.column(k), column));
  const basis = inverse.times(truncatedSvd(whitened, count).v);
  orthonormalise(basis);
  return basis;
}

function projected(q: DenseMatrix, multiply: (v: Vector, out: Vector) => void): DenseMatrix {
  const image = new DenseMatrix(q.rows, q.cols);
  image.columns().forEach((column, k) => multiply(q.column(k), column));
  return q.crossProduct(image);
}

/** Solves the problem within the span of the orthonormal columns q (the paper's Proposition 1). */
export function eigenpairsWithin(pencil: Pencil, q: DenseMatrix): Eigenpairs {
  if (q.cols === 0) return { values: [], vectors: q };
  const ofB = symmetricEigen(projected(q, (v, out) => multiplyB(pencil, v, out)));
  const whitened = q.times(ofB.vectors.leading(ofB.values.filter((value) => value > ZERO * ofB.values[0]).length));
  whitened.columns().forEach((column, k) => scale(1 / Math.sqrt(ofB.values[k]), column));
  const ofA = symmetricEigen(projected(whitened, (v, out) => multiplyA(pencil, v, out)));
  const values = [...ofA.values].filter((value) => value > ZERO * ofA.values[0]);
  const vectors = whitened.times(ofA.vectors.leading(values.length));
  for (const column of vectors.columns()) orient(column);
  return { values, vectors };
}

/** The e that brings e B u nearest to A u (the paper's Lemma 3). */
export function leastSquaresEigenvalue(pencil: Pencil, u: Vector): number {
  return scope(() => {
    const [au, bu] = [vector(u.length), vector(u.length)];
    multiplyA(pencil, u, au);
    multiplyB(pencil, u, bu);
    return dot(au, bu) / dot(bu, bu);
  });
}
