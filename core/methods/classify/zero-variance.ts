// Directions along which each training class collapses to a point (Ames and Hong, 2014).
import { InputError } from '../../api/errors.ts';
import { formatCount } from '../../api/words.ts';
import type { Run } from '../../numeric/dca/loop.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { scope, type Vector, vector, vectorOf } from '../../numeric/heap.ts';
import { PenalisedEigen, projectOut } from '../../numeric/penalised-eigen.ts';
import type { Stopping } from '../../numeric/proximal-gradient.ts';
import { truncatedSvd } from '../../numeric/svd.ts';
import { axpy, copy, dot, norm, normalise, scale } from '../../numeric/vector.ts';
import type { Classes } from '../input.ts';
import { summariseClasses } from './class-summary.ts';

/** What is left of a vector, as a share of it, when it lies in a span but for rounding. */
const ROUNDING = 1e-8;
const MAX_SAMPLES = 1000;

const tooNarrow = (): InputError =>
  new InputError(
    'szvd needs more variables than samples, not counting constant or duplicate variables, and these data leave no ' +
      'direction in which the classes differ without varying themselves. Use sos or plda.',
  );

export function checkShape({ rows, cols }: { rows: number; cols: number }): void {
  if (rows <= MAX_SAMPLES) return;
  if (cols < rows) throw tooNarrow();
  throw new InputError(`szvd takes at most ${formatCount(MAX_SAMPLES)} samples. Use sos or plda.`);
}

function weightedL1(weights: Vector, v: Vector): number {
  let sum = 0;
  for (let j = 0; j < v.length; j++) sum += weights[j] * Math.abs(v[j]);
  return sum;
}

export class ZeroVariance {
  readonly means: DenseMatrix;
  readonly shares: number[];
  /** Within classes, with divisor n. */
  readonly deviations: Vector;
  /** Its first `rank` columns span the variation within classes. */
  private readonly basis: DenseMatrix;
  private rank = 0;
  /** In rows, the weighted class means outside that span, scaled so that their top singular value is 1. */
  private readonly between: DenseMatrix;
  private readonly unpenalised: { v: DenseMatrix; values: Vector };

  constructor(x: DenseMatrix, outcome: Classes) {
    const { sizes, means, within } = summariseClasses(x, outcome);
    [this.means, this.shares] = [means, sizes.map((size) => size / x.rows)];
    this.deviations = vectorOf(within.map((squares) => Math.sqrt(squares / x.rows)));
    this.basis = new DenseMatrix(x.cols, x.rows);
    scope(() => {
      x.transposed()
        .columns()
        .forEach((row, i) => {
          const length = norm(row);
          axpy(-1, means.column(outcome.values[i]), row);
          // Variables that are constant within classes must stay out of the span exactly.
          for (let j = 0; j < row.length; j++) if (within[j] === 0) row[j] = 0;
          for (let pass = 0; pass < 2; pass++) projectOut(this.basis.leading(this.rank), row);
          if (normalise(row) > ROUNDING * length) copy(row, this.basis.column(this.rank++));
        });
    });
    const outside = DenseMatrix.from(means);
    outside.columns().forEach((column, k) => {
      scale(Math.sqrt(this.shares[k]), column);
      for (let pass = 0; pass < 2; pass++) projectOut(this.basis.leading(this.rank), column);
    });
    if (!(norm(outside.values) > 1e-6 * norm(means.values))) throw tooNarrow();
    const { u, values } = truncatedSvd(outside, sizes.length - 1);
    scale(1 / values[0], outside.values);
    scale(1 / values[0], values);
    this.between = outside.transposed();
    this.unpenalised = { v: u, values };
  }

  /** Each is penalised by `share` of the ratio of its unpenalised vector's separation to that vector's penalty. */
  directions(share: number, stopping: Stopping): (Run & { y: Vector })[] {
    const { between, deviations, unpenalised } = this;
    const solver = new PenalisedEigen(between, 1, this.basis.leading(this.rank));
    const [thresholds, along] = [vector(between.cols), vector(between.rows)];
    return unpenalised.v.columns().flatMap((column, k) => {
      const cost = weightedL1(deviations, column);
      scale(cost > 0 ? (share * unpenalised.values[k] ** 2) / cost : 0, deviations, thresholds);
      const start = vectorOf(column);
      solver.project(start);
      const { w, y, ...run } = solver.solve(start, thresholds, stopping);
      if (norm(y) === 0) return [];
      between.multiply(y, along);
      solver.exclude(w);
      return [{ ...run, objective: dot(along, along) / 2 - weightedL1(thresholds, y), y }];
    });
  }
}
