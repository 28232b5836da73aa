// Gaussian models with known networks, and plain loops to judge an estimate by. A matrix is a list of its columns.
import { DenseMatrix } from '../../core/numeric/dense.ts';
import { symmetricEigen } from '../../core/numeric/eigen.ts';
import { scope } from '../../core/numeric/heap.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { centred, identity, transpose } from './algebra.js';

export const square = (p, entry) => tabulate(p, (j) => tabulate(p, (i) => entry(i, j)));

function inner(a, b) {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** A'B */
export const times = (a, b) => b.map((right) => a.map((left) => inner(left, right)));
export const traceOfProduct = (a, b) => a.reduce((sum, column, j) => sum + inner(column, b[j]), 0);

export const eigenvalues = (a) => scope(() => [...symmetricEigen(DenseMatrix.fromColumns(a)).values]);

/** By Gauss-Jordan elimination. The logarithm is NaN unless the matrix is positive definite. */
export function inverted(matrix) {
  const [a, inverse] = [matrix.map((row) => [...row]), identity(matrix.length)];
  let logDeterminant = 0;
  a.forEach((own, k) => {
    const pivot = own[k];
    logDeterminant += Math.log(pivot);
    for (let j = 0; j < a.length; j++) [own[j], inverse[k][j]] = [own[j] / pivot, inverse[k][j] / pivot];
    a.forEach((row, i) => {
      const factor = row[k];
      for (let j = 0; i !== k && factor !== 0 && j < a.length; j++) {
        row[j] -= factor * own[j];
        inverse[i][j] -= factor * inverse[k][j];
      }
    });
  });
  return { inverse, logDeterminant };
}

export function covarianceOf(rows) {
  const columns = transpose(rows).map(centred);
  return times(columns, columns).map((column) => column.map((sum) => sum / (rows.length - 1)));
}

export function correlationOf(rows) {
  const c = covarianceOf(rows);
  return square(c.length, (i, j) => c[j][i] / Math.sqrt(c[i][i] * c[j][j]));
}

/** A fitted network, or the upper triangle of a reference case, written out. */
export function matrixOf({ diagonal, from, to, values, row, col, value }, p = diagonal.length) {
  const matrix = square(p, (i, j) => (i === j && diagonal ? diagonal[i] : 0));
  (values ?? value).forEach((entry, e) => {
    const [i, j] = [(from ?? row)[e], (to ?? col)[e]];
    matrix[i][j] = matrix[j][i] = entry;
  });
  return matrix;
}

/** The gradient of log det Sigma + tr(Sigma^-1 C), and that loss. */
export function gaussianLoss(sigma, c) {
  const { inverse, logDeterminant } = inverted(sigma);
  const middle = times(inverse, times(c, inverse));
  return {
    loss: logDeterminant + traceOfProduct(inverse, c),
    gradient: square(c.length, (i, j) => inverse[j][i] - middle[j][i]),
  };
}

/** The entries above the diagonal, and on it the constant that makes the condition number p. */
export function conditioned(p, entry) {
  const upper = square(p, (i, j) => (i < j ? entry(i, j) : 0));
  const links = square(p, (i, j) => upper[j][i] + upper[i][j]);
  const spectrum = eigenvalues(links);
  const diagonal = (spectrum[0] - p * spectrum.at(-1)) / (p - 1);
  return square(p, (i, j) => (i === j ? diagonal : links[j][i]));
}

export const movingAverage = (p) => conditioned(p, (i, j) => (j === i + 1 ? 0.4 : 0));

export function gaussianRows(sigma, n, random) {
  const root = sigma.map(() => []);
  sigma.forEach((column, j) => {
    for (let i = 0; i < j; i++) root[j][i] = (column[i] - inner(root[j], root[i])) / root[i][i];
    root[j][j] = Math.sqrt(column[j] - inner(root[j], root[j]));
  });
  return tabulate(n, () => {
    const draws = sigma.map(() => random.normal());
    return root.map((weights) => inner(weights, draws));
  });
}

/** The losses of Phan (2016), and the shares of true zeros and of true nonzeros that were missed. */
export function errorsOf(estimate, truth) {
  const p = truth.length;
  const [own, real] = [inverted(estimate), inverted(truth)];
  const ratio = own.logDeterminant - real.logDeterminant;
  const [a, b] = [estimate.flat(), truth.flat()];
  const share = (zero) =>
    a.filter((v, e) => (b[e] === 0) === zero && (v === 0) !== zero).length / b.filter((v) => (v === 0) === zero).length;
  return {
    RMSE: Math.sqrt(a.reduce((sum, v, e) => sum + (v - b[e]) ** 2, 0)) / p,
    EN: traceOfProduct(estimate, real.inverse) - ratio - p,
    KL: traceOfProduct(truth, own.inverse) + ratio - p,
    NZ: a.filter((v) => v !== 0).length,
    FP: share(true),
    FN: share(false),
  };
}
