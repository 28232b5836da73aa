// The estimate S of the within-class covariance in penalised LDA, on the scale where its diagonal is 1.
import type { DenseMatrix } from '../../numeric/dense.ts';
import { fusedThreshold, type Segments } from '../../numeric/fused.ts';
import { scope, type Vector, vector } from '../../numeric/heap.ts';
import { proximalGradient } from '../../numeric/proximal-gradient.ts';
import { truncatedSvd } from '../../numeric/svd.ts';
import { axpy, copy, dot, norm, scale } from '../../numeric/vector.ts';
import { ridgeSolver } from '../../numeric/woodbury.ts';

export interface FusedPenalty {
  lasso: number;
  fusion: number;
  segments: Segments;
}

export interface WithinClass {
  /** S = R'R + shrinkage I. Null when S is the identity. */
  parts: { r: DenseMatrix; shrinkage: number } | null;
  /** In place, b becomes S^-1 b. */
  solve(b: Vector): void;
  /** sqrt(d'Sd) */
  length(d: Vector): number;
  /** Sets d, which holds a start, to the minimiser of d'Sd / 2 - d'g + penalty. Returns whether that converged. */
  minimise(g: Vector, penalty: FusedPenalty, d: Vector): boolean;
}

export const diagonalWithin: WithinClass = {
  parts: null,
  solve: () => undefined,
  length: norm,
  minimise(g, { lasso, fusion, segments }, d) {
    copy(g, d);
    fusedThreshold(d, lasso, fusion, segments);
    return true;
  },
};

/** S = (1 - shrinkage) R'R / n + shrinkage I for the standardised residuals R, which it takes over. */
export function shrunkenWithin(residuals: DenseMatrix, shrinkage: number, tolerance: number): WithinClass {
  scale(Math.sqrt((1 - shrinkage) / residuals.rows), residuals.values);
  const solve = ridgeSolver(residuals, shrinkage);
  const lipschitz = shrinkage + scope(() => truncatedSvd(residuals, 1).values.at(0) ?? 0) ** 2;
  const image = vector(residuals.rows);
  return {
    parts: { r: residuals, shrinkage },
    solve,
    length(d) {
      residuals.multiply(d, image);
      return Math.sqrt(dot(image, image) + shrinkage * dot(d, d));
    },
    minimise(g, { lasso, fusion, segments }, d) {
      if (lasso === 0 && fusion === 0) {
        copy(g, d);
        solve(d);
        return true;
      }
      const gradient = (at: Vector, out: Vector): void => {
        residuals.multiply(at, image);
        residuals.multiplyTransposed(image, out);
        axpy(shrinkage, at, out);
        axpy(-1, g, out);
      };
      const proximal = (at: Vector, step: number): void => fusedThreshold(at, step * lasso, step * fusion, segments);
      return proximalGradient({ gradient, lipschitz, proximal }, d, { tolerance, maxIterations: 20_000 }).converged;
    },
  };
}
