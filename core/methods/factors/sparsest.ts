// One run of sparsest factor analysis (Adachi and Trendafilov, 2018): minimises |X - Q R L' - U Psi|^2, where L has one
// nonzero in each row and R'R holds the factors' correlations. The scores Q and U are never formed.
import { DenseMatrix } from '../../numeric/dense.ts';
import { symmetricEigen } from '../../numeric/eigen.ts';
import { scope, uninitialised, vector } from '../../numeric/heap.ts';
import { columnSquares } from '../../numeric/matrix.ts';
import type { Convergence, Stopping } from '../../numeric/proximal-gradient.ts';
import { range } from '../../numeric/sequences.ts';
import { axpy, dot, multiplyElements, normalise, scale } from '../../numeric/vector.ts';
import type { Membership } from './model.ts';

export type Estimate = {
  groups: Membership['groups'];
  loadings: Membership['loadings'];
  /** The diagonal of Psi: the standard deviation of each variable's own noise. */
  unique: Float64Array<ArrayBuffer>;
  /** R, upper triangular with unit columns, column after column. */
  triangle: Float64Array<ArrayBuffer>;
};

export type Run = Estimate &
  Pick<Convergence, keyof Convergence> & {
    /** The share of the total variance that is left. */
    misfit: number;
    /** The covariance of each variable with each factor, column after column. */
    structure: Float64Array<ArrayBuffer>;
  };

const NEGLIGIBLE = 1e-14;

export const factorCount = ({ triangle }: Estimate): number => Math.round(Math.sqrt(triangle.length));

export function matrixOf(values: Float64Array, cols: number): DenseMatrix {
  const matrix = new DenseMatrix(values.length / cols, cols);
  matrix.values.set(values);
  return matrix;
}

export class SparsestFactors {
  /** C, with C'C the covariance matrix and as many rows as its rank. No column is zero. */
  readonly root: DenseMatrix;
  private readonly turned: DenseMatrix;
  private readonly trace: number;
  private readonly stopping: Stopping;

  constructor(root: DenseMatrix, stopping: Stopping) {
    this.root = root;
    this.turned = root.transposed();
    this.trace = dot(root.values, root.values);
    this.stopping = stopping;
  }

  /**
   * Y = X'Q / n for the best scores, and the new Psi in place. With A = L R' and N = C (AA' + Psi^2) C', they are
   * C' N^(-1/2) C A and Psi diag(C' N^(-1/2) C), which needs nothing p x p.
   */
  private scoreCovariances({ groups, loadings, unique }: Estimate, r: DenseMatrix): DenseMatrix {
    const { root, turned } = this;
    const [summed, noise] = [
      new DenseMatrix(root.rows, r.cols),
      new DenseMatrix(turned.rows, turned.cols, uninitialised(turned.values.length)),
    ];
    const own = uninitialised(root.cols);
    summed.columns().forEach((sum, k) => {
      for (let j = 0; j < root.cols; j++) own[j] = groups[j] === k ? loadings[j] : 0;
      root.multiply(own, sum);
    });
    const [common, deviations] = [summed.times(r.transposed()), matrixOf(unique, 1).values];
    for (let k = 0; k < root.rows; k++) multiplyElements(turned.column(k), deviations, noise.column(k));
    const product = noise.crossProduct();
    axpy(1, common.rowProduct().values, product.values);
    const { values, vectors } = symmetricEigen(product);
    values.forEach((value, k) => scale(value > NEGLIGIBLE * values[0] ? value ** -0.25 : 0, vectors.column(k)));
    const whitened = vectors.crossProduct(root);
    const squares = columnSquares(whitened);
    for (let j = 0; j < unique.length; j++) unique[j] *= squares[j];
    return turned.times(vectors.times(vectors.crossProduct(common)));
  }

  /** One round, in place. False if a factor has lost its last variable. */
  private step(run: Run, r: DenseMatrix): boolean {
    const { groups, loadings, unique } = run;
    const y = this.scoreCovariances(run, r);
    r.values.fill(0);
    for (let j = 0; j < y.rows; j++) {
      const group = groups[j];
      for (let k = 0; k <= group; k++) r.set(k, group, r.get(k, group) + y.get(j, k) * loadings[j]);
    }
    if (r.columns().some((column) => !(normalise(column) > 0))) return false;
    r.set(0, 0, 1);
    const [structure, sizes] = [y.times(r), vector(r.cols)];
    let explained = 0;
    for (let j = 0; j < y.rows; j++) {
      let best = 0;
      for (let k = 1; k < r.cols; k++) if (Math.abs(structure.get(j, k)) > Math.abs(structure.get(j, best))) best = k;
      groups[j] = best;
      loadings[j] = structure.get(j, best);
      sizes[best]++;
      explained += loadings[j] ** 2 + unique[j] ** 2;
    }
    run.structure.set(structure.values);
    run.triangle.set(r.values);
    run.misfit = Math.max(0, 1 - explained / this.trace);
    return !sizes.includes(0);
  }

  /** Null if the run has to be discarded for an empty factor. */
  run(start: Estimate): Run | null {
    const count = factorCount(start);
    const run: Run = {
      groups: start.groups.slice(),
      loadings: start.loadings.slice(),
      unique: start.unique.slice(),
      triangle: start.triangle.slice(),
      structure: new Float64Array(this.root.cols * count),
      ...{ misfit: Infinity, iterations: 0, converged: false },
    };
    for (; !run.converged && run.iterations < this.stopping.maxIterations; run.iterations++) {
      const before = run.misfit;
      if (!scope(() => this.step(run, matrixOf(run.triangle, count)))) return null;
      run.converged = before - run.misfit < this.stopping.tolerance;
    }
    return run;
  }

  /** Uncorrelated factors with these loadings, which are given as correlations. */
  startFrom(groups: ArrayLike<number>, correlations: ArrayLike<number>, count: number): Estimate {
    return scope(() => {
      const deviations = Float64Array.from(columnSquares(this.root), Math.sqrt);
      return {
        groups: range(groups.length).map((j) => groups[j]),
        loadings: deviations.map((deviation, j) => deviation * correlations[j]),
        unique: deviations.map((deviation, j) => deviation * Math.sqrt(1 - correlations[j] ** 2)),
        triangle: DenseMatrix.identity(count).values.slice(),
      };
    });
  }
}
