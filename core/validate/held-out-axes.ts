// Puts held-out samples on the final model's axes, so that the sample plot is both readable and honest.
import type { Table } from '../api/result.ts';
import { tableOf } from '../methods/family.ts';
import { Cholesky } from '../numeric/cholesky.ts';
import { DenseMatrix } from '../numeric/dense.ts';
import { scope, vector, vectorOf } from '../numeric/heap.ts';
import { correlation, mean } from '../numeric/statistics.ts';
import { areNamedByOutcome, axesAt } from './matching.ts';
import type { FoldFit } from './nested.ts';
import type { Problem } from './problem.ts';
import type { PartFit } from './final.ts';

/** A fold's axes count as aligned if they reproduce each final axis this well on the fold's own training samples. */
const MIN_CORRELATION = 0.9;

/** The held-out scores under the least-squares map from the fold's axes to the targets, or null if it fits badly. */
function aligned(fold: FoldFit, targets: PartFit['axes']): number[][] | null {
  return scope(() => {
    const centres = fold.axes.map(({ scores }) => mean(scores));
    const centred = (columns: Float64Array[], rows: number): DenseMatrix =>
      DenseMatrix.fromColumns(
        columns.map((scores, k) => scores.map((score) => score - centres[k])),
        rows,
      );
    const training = centred(
      fold.axes.map(({ scores }) => scores),
      fold.train.length,
    );
    const held = centred(fold.applied.scores, fold.rows.length);
    const gram = training.crossProduct();
    const factor = new Cholesky(gram, 1e-12 * Math.max(0, ...gram.values));
    const [weights, fitted, mapped] = [vector(training.cols), vector(training.rows), vector(held.rows)];
    const columns: number[][] = [];
    for (const { scores } of targets) {
      training.multiplyTransposed(vectorOf(scores), weights);
      factor.solve(weights);
      training.multiply(weights, fitted);
      if (correlation(fitted, scores) < MIN_CORRELATION) return null;
      held.multiply(weights, mapped);
      const centre = mean(scores);
      columns.push(Array.from(mapped, (score) => score + centre));
    }
    return columns;
  });
}

/** From the first repeat. There is no table when one axis says it all, or when any fold cannot be aligned. */
export function heldOutAxes(
  { outcome, training, samples }: Problem,
  final: PartFit['axes'],
  folds: FoldFit[],
): Record<string, Table> {
  const first = folds.filter(({ repeat }) => repeat === 0);
  if (final.length < 2 || outcome?.kind !== 'classes' || first.length === 0 || areNamedByOutcome(final, outcome))
    return {};
  const places = new Map<number, number[]>();
  for (const fold of first) {
    const columns = aligned(fold, axesAt(final, training, fold.train));
    if (!columns) return {};
    fold.rows.forEach((row, i) =>
      places.set(
        row,
        columns.map((column) => column[i]),
      ),
    );
  }
  const rows = [...places].sort(([a], [b]) => a - b);
  const scores = final.map(({ name }, k) => [name, rows.map(([, place]) => place[k])] as const);
  return { heldOutAxes: tableOf(['sample', rows.map(([row]) => samples[row])], ...scores) };
}
