// From the importance of each variable to loadings (Gataric, Wang and Samworth, 2020, Algorithms 2 and 3).
import { Deflated } from '../../numeric/deflation.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { indicesOf, scope, type Vector, vector, vectorOf } from '../../numeric/heap.ts';
import { columnSquares, type Matrix } from '../../numeric/matrix.ts';
import { range } from '../../numeric/sequences.ts';
import { thinSvd, truncatedSvd } from '../../numeric/svd.ts';
import { countThreshold } from '../../numeric/threshold.ts';
import { norm, normalise, orient, orthogonalise } from '../../numeric/vector.ts';

/** Earlier loadings with less than this of their length on a support do not constrain it. */
const NO_OVERLAP = 1e-12;
/** A direction with under this share of the support's length is rounding error. */
const EXHAUSTED = 1e-7;

/** The `count` most important, in order. Ties go to the larger variance, then to the earlier variable. */
export function byImportance(x: Matrix, importance: Float64Array, count: number): Int32Array {
  return scope(() => {
    const [squares, least] = [columnSquares(x), countThreshold(vectorOf(importance), count)];
    const contenders = least > 0 ? range(x.cols).filter((j) => importance[j] > least) : range(x.cols);
    return contenders.sort((a, b) => importance[b] - importance[a] || squares[b] - squares[a] || a - b).slice(0, count);
  });
}

/** The leading directions on these variables that are orthogonal to the earlier loadings. There may be fewer. */
export function loadingsOn(x: Matrix, variables: Int32Array, count: number, earlier: Vector[]): Vector[] {
  const support = variables.toSorted();
  const columns = new DenseMatrix(x.rows, support.length);
  const [one, place] = [vectorOf([1]), indicesOf([0])];
  support.forEach((j, s) => x.multiplyColumns(place.fill(j), one, columns.column(s)));
  let taken: Vector[] = [];
  if (earlier.length > 0) {
    const { u, values } = thinSvd(DenseMatrix.fromColumns(earlier.map((v) => Array.from(support, (j) => v[j]))));
    taken = u.columns().filter((_, k) => values[k] > NO_OVERLAP);
  }
  const free = new Deflated(columns);
  for (const direction of taken) {
    const image = vector(x.rows);
    columns.multiply(direction, image);
    free.subtract(1, image, direction);
  }
  const { values, v } = truncatedSvd(taken.length > 0 ? free : columns, count);
  const found = v.columns().filter((_, k) => values[k] > EXHAUSTED * norm(columns.values));
  return found.map((direction) => {
    orthogonalise(direction, taken);
    normalise(direction);
    const full = vector(x.cols);
    support.forEach((j, s) => (full[j] = direction[s]));
    orient(full);
    return full;
  });
}

/** The variance along some loadings, as a sum of squares, and each variable's pull towards more of it. */
function gradientAt(x: Matrix, loadings: Vector[], earlier: Vector[]): { squares: number; pulls: Float64Array } {
  const [scores, gradient, pulls] = [vector(x.rows), vector(x.cols), new Float64Array(x.cols)];
  let squares = 0;
  for (const v of loadings) {
    x.multiply(v, scores);
    squares += normalise(scores) ** 2;
    x.multiplyTransposed(scores, gradient);
    orthogonalise(gradient, earlier);
    gradient.forEach((entry, j) => (pulls[j] += entry * entry));
  }
  return { squares, pulls };
}

/** Exchanges variables for as long as that adds variance, by truncated power steps (Yuan and Zhang, 2013). */
export function polished(x: Matrix, loadings: Vector[], length: number, earlier: Vector[]): Vector[] {
  for (let now = gradientAt(x, loadings, earlier); ;) {
    const other = loadingsOn(x, byImportance(x, now.pulls, length), loadings.length, earlier);
    const next = gradientAt(x, other, earlier);
    if (other.length < loadings.length || next.squares <= now.squares * (1 + 1e-12)) return loadings;
    [loadings, now] = [other, next];
  }
}
