// Minimises -log det T + tr(S T) + lambda sum |T_ij| (Friedman, Hastie and Tibshirani, 2008).
import { connectedBlocks, largestOffDiagonal, placeSubmatrix, principalSubmatrix } from './blocks.ts';
import { Cholesky } from './cholesky.ts';
import { DenseMatrix } from './dense.ts';
import { address, indices, scope, uninitialised } from './heap.ts';
import { kernels } from './kernels.ts';
import type { Convergence, Stopping } from './proximal-gradient.ts';
import { dot, scale } from './vector.ts';

export interface Precision extends Convergence {
  precision: DenseMatrix;
  logDeterminant: number;
}

/** Each column's lasso is solved this much more exactly than the last sweep moved. */
const INNER_SHARE = 0.03;

/** Each column gives its own version of an entry. They agree in the limit, and a zero in either is kept. */
function precisionFrom(w: DenseMatrix, beta: DenseMatrix): DenseMatrix {
  const precision = new DenseMatrix(w.rows, w.rows);
  for (let j = 0; j < w.rows; j++) {
    precision.set(j, j, 1 / (w.get(j, j) - dot(w.column(j), beta.column(j))));
    for (let i = 0; i < j; i++) {
      if (beta.get(i, j) === 0 || beta.get(j, i) === 0) continue;
      const entry = -(beta.get(i, j) * precision.get(j, j) + beta.get(j, i) * precision.get(i, i)) / 2;
      precision.set(i, j, entry);
      precision.set(j, i, entry);
    }
  }
  return precision;
}

function solveBlock(s: DenseMatrix, lambda: number, boost: number, stopping: Stopping): Precision | null {
  const p = s.rows;
  // Shrinking S towards its diagonal gives a start that is positive definite and within lambda of S, even if p > n.
  const w = DenseMatrix.from(s);
  if (p > 1) scale(1 - lambda / largestOffDiagonal(s), w.values);
  for (let j = 0; j < p; j++) w.set(j, j, s.get(j, j) + boost);
  if (lambda === 0) {
    const factor = new Cholesky(w);
    if (factor.skipped > 0) return null;
    return { precision: factor.inverse(), logDeterminant: -factor.logDeterminant(), iterations: 0, converged: true };
  }
  const beta = new DenseMatrix(p, p);
  const matrices = [address(s.values), address(w.values), address(beta.values)] as const;
  const [work, list] = [address(uninitialised(p * (p + 5))), address(indices(p + 1))];
  for (let iterations = 1, change = 0.1, { tolerance } = stopping; ; iterations++) {
    const inner = INNER_SHARE * Math.min(0.1, Math.max(change, tolerance));
    change = kernels.graphicalSweep(...matrices, p, lambda, inner, work, list);
    if (Number.isNaN(change)) return null;
    const [converged, last] = [change <= tolerance, iterations >= stopping.maxIterations];
    if (!converged && !last) continue;
    const precision = precisionFrom(w, beta);
    const factor = new Cholesky(precision);
    if (factor.skipped === 0) return { precision, logDeterminant: factor.logDeterminant(), iterations, converged };
    if (last || tolerance < Number.EPSILON) return null;
    tolerance /= 100;
  }
}

/**
 * The answer falls into the same blocks as the entries of S above lambda (Witten, Friedman and Simon, 2011; Mazumder
 * and Hastie, 2012), so each is solved alone. Null if no positive definite answer was reached.
 */
export function graphicalLasso(
  s: DenseMatrix,
  lambda: number,
  penaliseDiagonal: boolean,
  stopping: Stopping,
): Precision | null {
  const whole = { precision: new DenseMatrix(s.rows, s.rows), logDeterminant: 0, iterations: 0, converged: true };
  for (const block of connectedBlocks(s, lambda)) {
    const solved = scope(() => {
      const part = solveBlock(principalSubmatrix(s, block), lambda, penaliseDiagonal ? lambda : 0, stopping);
      if (part) placeSubmatrix(part.precision, block, whole.precision);
      return part;
    });
    if (!solved) return null;
    whole.logDeterminant += solved.logDeterminant;
    whole.iterations = Math.max(whole.iterations, solved.iterations);
    whole.converged &&= solved.converged;
  }
  return whole;
}
