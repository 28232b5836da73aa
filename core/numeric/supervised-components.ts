// Minimises |y - RV beta|^2 + w (tr S - tr V'SV) + lambda |V|_1 + lambdaBeta |beta|_1 over V'V = I, with S = R'R.
import { Cholesky } from './cholesky.ts';
import { DenseMatrix } from './dense.ts';
import { address, type Vector, vector, vectorOf } from './heap.ts';
import { kernels } from './kernels.ts';
import type { Convergence, Stopping } from './proximal-gradient.ts';
import { qr } from './qr.ts';
import { rowsOf, type RowSpace } from './row-space.ts';
import { axpy, dot, sum, sumAbs } from './vector.ts';

export interface SupervisedSettings extends Stopping {
  linearised: boolean;
  start: 'both' | 'ridge' | 'pca';
  weight: number;
  lambda: number;
  lambdaBeta: number;
}

export interface SupervisedFit extends Convergence {
  /** Orthonormal to within the tolerance: making it exactly so would destroy its zeros. */
  loadings: DenseMatrix;
  beta: Vector;
  scores: DenseMatrix;
  objective: number;
}

interface Start {
  loadings: DenseMatrix;
  beta: Vector;
}

/**
 * The step parameter over the least that can be stable. With several components that least is a safer bound. A run whose
 * copies stay apart is made again with four times the margin.
 */
const firstMargin = (count: number): number => (count === 1 ? 8 : 3);
const LAST_MARGIN = 150;
const OSCILLATING = 2e-3;

export class SupervisedComponents {
  private readonly root: DenseMatrix;
  private readonly eigenvalues: Vector;
  private readonly y: Vector;
  private readonly trace: number;
  private readonly starts: Record<SupervisedSettings['start'], Start[]>;

  /** The response and the variables should have variances near 1, and `count` may not pass the rank. */
  constructor({ root, values }: RowSpace, y: Vector, count: number) {
    this.root = root;
    this.eigenvalues = vectorOf(values.map((value) => value * value));
    this.y = y;
    this.trace = sum(this.eigenvalues);
    const principal = qr(rowsOf(root, 0, count).transposed()).q;
    const [ridge, pca] = [this.ridgeStart(principal), { loadings: principal, beta: vector(count) }];
    // With one component both starts end alike, and the principal one takes twice as long.
    this.starts = { ridge: [ridge], pca: [pca], both: count > 1 ? [ridge, pca] : [ridge] };
  }

  /** The direction of a ridge regression, then principal axes, with the least-squares coefficients. */
  private ridgeStart(principal: DenseMatrix): Start {
    const { root, eigenvalues, y } = this;
    const [ridge, direction] = [(0.01 * this.trace) / root.cols, vector(root.cols)];
    root.multiplyTransposed(vectorOf(y.map((value, i) => value / (eigenvalues[i] + ridge))), direction);
    const { q } = qr(DenseMatrix.fromColumns([direction, ...principal.columns().slice(0, -1)]));
    const [scores, beta] = [root.times(q), vector(q.cols)];
    scores.multiplyTransposed(y, beta);
    new Cholesky(scores.crossProduct(), 1e-14).solve(beta);
    return { loadings: q, beta };
  }

  private run(start: Start, settings: SupervisedSettings, margin: number): SupervisedFit {
    const { root, y } = this;
    const { linearised, weight, lambda, lambdaBeta, tolerance, maxIterations } = settings;
    const [loadings, beta] = [DenseMatrix.from(start.loadings), vectorOf(start.beta)];
    const shape = [root.rows, root.cols, loadings.cols] as const;
    const oscillating = margin < LAST_MARGIN ? Math.max(OSCILLATING, tolerance) : Infinity;
    const work = vector(kernels.supervisedWork(...shape));
    const rounds = kernels.supervisedRounds(
      ...([address(root.values), address(this.eigenvalues), address(y), ...shape] as const),
      ...([Number(linearised), weight, lambda, lambdaBeta, margin, oscillating, tolerance, maxIterations] as const),
      ...([address(loadings.values), address(beta), address(work)] as const),
    );
    if (rounds === 0 && margin < LAST_MARGIN) return this.run(start, settings, 4 * margin);
    const [scores, residual] = [root.times(loadings), vector(root.rows)];
    scores.multiply(beta, residual);
    axpy(-1, y, residual);
    const unexplained = this.trace - dot(scores.values, scores.values);
    const objective =
      dot(residual, residual) + weight * unexplained + lambda * sumAbs(loadings.values) + lambdaBeta * sumAbs(beta);
    return { loadings, beta, scores, objective, iterations: Math.abs(rounds), converged: rounds > 0 };
  }

  fit(settings: SupervisedSettings): SupervisedFit {
    const fits = this.starts[settings.start].map((start) => this.run(start, settings, firstMargin(start.beta.length)));
    return fits.reduce((best, fit) =>
      (fit.converged === best.converged ? fit.objective < best.objective : fit.converged) ? fit : best,
    );
  }
}
