// Semi-sparse PCA of one table: the overall trends by PCA, then groups in what they leave.
import { DenseMatrix } from '../../numeric/dense.ts';
import { scope, vector, vectorOf } from '../../numeric/heap.ts';
import type { Matrix } from '../../numeric/matrix.ts';
import type { Stopping } from '../../numeric/proximal-gradient.ts';
import type { Random } from '../../numeric/random.ts';
import { rowsOf, rowSpace } from '../../numeric/row-space.ts';
import { tabulate } from '../../numeric/sequences.ts';
import { total } from '../../numeric/statistics.ts';
import { axpy, dot } from '../../numeric/vector.ts';
import { explainedBy, grow, type LocalGroups, localGroups } from './local-groups.ts';

export interface Settings extends Stopping {
  components: number;
  clusters: number;
  grow: number;
}

export class SemiSparse {
  /** The singular values of the table, which is scaled so that its cross product is the covariance matrix. */
  readonly values: number[];
  /** At least one direction is left for the groups. */
  readonly trends: number;
  readonly clusters: number;
  private readonly root: DenseMatrix;
  private readonly rest: DenseMatrix;
  private readonly settings: Settings;

  constructor(x: Matrix, factor: number, settings: Settings) {
    const { root, values } = rowSpace(x, factor);
    this.values = [...values];
    this.trends = Math.min(settings.components, root.rows - 1);
    this.clusters = Math.min(settings.clusters, root.rows - this.trends);
    this.root = root;
    this.rest = rowsOf(root, this.trends);
    this.settings = settings;
  }

  start(random?: Random): LocalGroups {
    return localGroups(this.rest, this.clusters, this.settings, random);
  }

  /** The best of the paper's start and the others, followed by each fit that is grown from it. */
  stages(others: LocalGroups[]): LocalGroups[] {
    const isBetter = (fit: LocalGroups, best: LocalGroups): boolean =>
      explainedBy(fit) > (1 + 1e-12) * explainedBy(best);
    const stages = [others.reduce((best, fit) => (isBetter(fit, best) ? fit : best), this.start())];
    for (let k = 0; k < this.settings.grow && stages[k].directions.length < this.rest.rows; k++) {
      stages.push(grow(this.rest, stages[k], this.settings));
    }
    return stages;
  }

  /** The sum of a power of the singular values, from one on. */
  private tail(from: number, power: number): number {
    return total(this.values.slice(from).map((value) => value ** power));
  }

  /** The sum of squares that the trends leave, less what the groups explain. */
  residual(explained: number): number {
    return Math.max(0, this.tail(this.trends, 2) - explained);
  }

  /** Its root, relative to that of the whole table. */
  relativeResidual(explained: number): number {
    return Math.sqrt(this.residual(explained) / this.tail(0, 2));
  }

  /** |S - LL' - Psi Psi'| / |S| for the covariance matrix S, which is not formed. */
  covarianceMisfit({ groups, loadings, directions: { length } }: LocalGroups): number {
    return scope(() => {
      const [summed, squares] = [new DenseMatrix(this.rest.rows, length), vector(length)];
      loadings.forEach((loading, j) => {
        axpy(loading, this.rest.column(j), summed.column(groups[j]));
        squares[groups[j]] += loading * loading;
      });
      const left = this.tail(this.trends, 4) - 2 * dot(summed.values, summed.values) + dot(squares, squares);
      return Math.sqrt(Math.max(0, left) / this.tail(0, 4));
    });
  }

  trendLoadings(): Float64Array<ArrayBuffer>[] {
    const { root } = this;
    return tabulate(this.trends, (k) => new Float64Array(root.cols).map((_, j) => root.get(k, j)));
  }

  /** The weights V D^-1 of the trends' scores, then V D^-1 U of the groups'. The scores have variance 1. */
  scoring({ directions }: LocalGroups): Float64Array<ArrayBuffer>[] {
    const { rest, values, trends } = this;
    const ofGroup = (direction: Float64Array): Float64Array<ArrayBuffer> =>
      scope(() => {
        const weights = vector(rest.cols);
        rest.multiplyTransposed(vectorOf(direction.map((value, k) => value / values[trends + k] ** 2)), weights);
        return weights.slice();
      });
    return [
      ...this.trendLoadings().map((loadings, k) => loadings.map((loading) => loading / values[k] ** 2)),
      ...directions.map(ofGroup),
    ];
  }
}
