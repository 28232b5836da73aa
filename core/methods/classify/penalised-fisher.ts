// Penalised discriminant vectors by minorisation (Witten and Tibshirani, 2011, Algorithm 1).
import { DenseMatrix } from '../../numeric/dense.ts';
import { symmetricEigen } from '../../numeric/eigen.ts';
import { type Segments, totalVariation } from '../../numeric/fused.ts';
import { address, scope, type Vector, vector, vectorOf } from '../../numeric/heap.ts';
import { kernels } from '../../numeric/kernels.ts';
import type { Convergence, Stopping } from '../../numeric/proximal-gradient.ts';
import { axpy, dot, normalise, orthogonalise, scale, sumAbs } from '../../numeric/vector.ts';
import type { WithinClass } from './within-class.ts';

export interface FisherProblem {
  /** Column k is sqrt(n_k / n) times the standardised mean of class k, so the between-class matrix is B B'. */
  between: DenseMatrix;
  within: WithinClass;
  segments: Segments;
}

export interface FisherSettings extends Stopping {
  lambda: number;
  fusion: number;
}

export interface Discriminant extends Convergence {
  v: Vector;
  objective: number;
}

interface Start {
  v: Vector;
  eigenvalue: number;
  between: DenseMatrix;
}

/** An eigenvalue under this share of the first means that the class means span nothing more. */
const EXHAUSTED = 1e-12;

const isSettled = (objective: number, previous: number, tolerance: number): boolean =>
  Math.abs(objective - previous) < tolerance * Math.max(Math.abs(objective), 1e-3);

/** `ascend` for a diagonal S and no fusion, where a whole round is one pass over B. */
function ascendByThresholds(between: DenseMatrix, v: Vector, e: number, settings: FisherSettings): Discriminant | null {
  const { lambda, tolerance, maxIterations } = settings;
  const { rows, cols } = between;
  return scope(() => {
    const [along, found] = [vector(cols), vector(cols + 2)];
    const [b, from, d] = [address(between.values), address(along), address(v, rows)];
    const [sums, out] = [address(vector(2 * cols)), address(found)];
    between.multiplyTransposed(v, along);
    for (let iterations = 1, previous = -Infinity; ; iterations++) {
      kernels.thresholdedProduct(b, rows, cols, from, (e * lambda) / 2, d, sums, out);
      const length = Math.sqrt(found[cols]);
      if (length === 0) return null;
      let objective = (-e * lambda * found[cols + 1]) / length;
      for (let c = 0; c < cols; c++) objective += (along[c] = found[c] / length) ** 2;
      const converged = isSettled(objective, previous, tolerance);
      if (converged || iterations === maxIterations) {
        scale(1 / length, v);
        return { v, objective, iterations, converged };
      }
      previous = objective;
    }
  });
}

export class PenalisedFisher {
  private readonly problem: FisherProblem;
  /** S^-1 B, and B'S^-1 B. */
  private readonly solved: DenseMatrix;
  private readonly gram: DenseMatrix;
  private readonly largest: number;
  /** Every penalty shares the start of the first vector. */
  private readonly first: Start | null;

  constructor(problem: FisherProblem) {
    this.problem = problem;
    this.solved = DenseMatrix.from(problem.between);
    for (const column of this.solved.columns()) problem.within.solve(column);
    this.gram = problem.between.crossProduct(this.solved);
    this.largest = scope(() => symmetricEigen(this.gram).values[0]);
    this.first = this.startAfter([]);
  }

  /**
   * The unpenalised vector once the directions `used` among the classes are projected out, its eigenvalue, and what
   * is left of B with no more columns than its rank. Null when nothing is left.
   */
  start(used: Vector[]): Start | null {
    if (used.length > 0) return this.startAfter(used);
    return this.first && { ...this.first, v: vectorOf(this.first.v) };
  }

  private startAfter(used: Vector[]): Start | null {
    const projector = DenseMatrix.identity(this.gram.rows);
    for (const z of used) projector.columns().forEach((column, k) => axpy(-z[k], z, column));
    const { values, vectors } = symmetricEigen(projector.times(this.gram).times(projector));
    const rank = values.filter((value) => value > EXHAUSTED * this.largest).length;
    if (rank === 0) return null;
    const v = vector(this.solved.rows);
    this.solved.multiply(vectors.column(0), v);
    scale(1 / Math.sqrt(values[0]), v);
    return { v, eigenvalue: values[0], between: this.problem.between.times(vectors.leading(rank)) };
  }

  /** Up to `count` vectors. They end at the first that the penalty empties. */
  vectors(count: number, settings: FisherSettings): Discriminant[] {
    return this.vectorsBy(count, (between, v, eigenvalue) => this.ascend(between, v, eigenvalue, settings));
  }

  /** The same under another penalty: `ascend` improves the unpenalised vector in place, or gives null if it empties. */
  vectorsBy(
    count: number,
    ascend: (between: DenseMatrix, v: Vector, eigenvalue: number) => Discriminant | null,
  ): Discriminant[] {
    const found: Discriminant[] = [];
    const used: Vector[] = [];
    while (found.length < count) {
      const start = this.start(used);
      const next = start && ascend(start.between, start.v, start.eigenvalue);
      if (!next) break;
      found.push(next);
      const direction = vector(this.gram.rows);
      this.problem.between.multiplyTransposed(next.v, direction);
      orthogonalise(direction, used);
      normalise(direction);
      used.push(direction);
    }
    return found;
  }

  /** Maximises |B'v|^2 - e lambda |v|_1 - e fusion TV(v) over v'Sv <= 1, from v, in place. */
  private ascend(between: DenseMatrix, v: Vector, e: number, settings: FisherSettings): Discriminant | null {
    const { within, segments } = this.problem;
    const { lambda, fusion, tolerance, maxIterations } = settings;
    if (within.parts === null && fusion === 0) return ascendByThresholds(between, v, e, settings);
    const penalty = { lasso: (e * lambda) / 2, fusion: (e * fusion) / 2, segments };
    return scope(() => {
      const [along, g, d] = [vector(between.cols), vector(v.length), vectorOf(v)];
      scale(e, d);
      between.multiplyTransposed(v, along);
      let objective = -Infinity;
      for (let iterations = 1; ; iterations++) {
        between.multiply(along, g);
        const solved = within.minimise(g, penalty, d);
        const length = within.length(d);
        if (length === 0) return null;
        scale(1 / length, d, v);
        between.multiplyTransposed(v, along);
        const previous = objective;
        objective =
          dot(along, along) - e * lambda * sumAbs(v) - (fusion > 0 ? e * fusion * totalVariation(v, segments) : 0);
        const settled = isSettled(objective, previous, tolerance);
        if (settled || iterations === maxIterations) return { v, objective, iterations, converged: settled && solved };
      }
    });
  }
}
