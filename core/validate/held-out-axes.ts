// Puts held-out samples on the final model's axes, so that the sample plot is both readable and honest.
import type { Table } from '../api/result.ts';
import { tableOf } from '../methods/family.ts';
import { Cholesky } from '../numeric/cholesky.ts';
import { DenseMatrix } from '../numeric/dense.ts';
import { scope, vector, vectorOf } from '../numeric/heap.ts';
import { correlation, mean, standardDeviation, total } from '../numeric/statistics.ts';
import { areNamedByOutcome, axesAt } from './matching.ts';
import { axisHeading } from './model-tables.ts';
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

/**
 * With several tables no map may mix their scores, or one would lend the other its values. So a fold's axis stands for
 * the final one of its name, and only takes its spread and, for all the tables together, its sign.
 */
function rescaled(fold: FoldFit, targets: PartFit['axes']): number[][] | null {
  const places = targets.map(({ name, block }) =>
    fold.axes.findIndex((own) => own.name === name && own.block === block),
  );
  if (places.includes(-1)) return null;
  const likeness = targets.map(({ scores }, k) => correlation(scores, fold.axes[places[k]].scores));
  return targets.map(({ name, scores }, k) => {
    const sign = total(likeness.filter((_, other) => targets[other].name === name)) < 0 ? -1 : 1;
    const factor = (sign * standardDeviation(scores)) / (standardDeviation(fold.axes[places[k]].scores) || 1);
    return Array.from(fold.applied.scores[places[k]], (score) => factor * score);
  });
}

/** From the first repeat. There is no table when one axis says it all, or when any fold cannot be aligned. */
export function heldOutAxes(
  { outcome, training, samples, tables }: Problem,
  final: PartFit['axes'],
  folds: FoldFit[],
): Record<string, Table> {
  const first = folds.filter(({ repeat }) => repeat === 0);
  const several = tables.length > 1;
  if (final.length < 2 || first.length === 0) return {};
  if (!several && (outcome?.kind !== 'classes' || areNamedByOutcome(final, outcome))) return {};
  const places = new Map<number, number[]>();
  for (const fold of first) {
    const columns = (several ? rescaled : aligned)(fold, axesAt(final, training, fold.train));
    if (!columns) return {};
    fold.rows.forEach((row, i) =>
      places.set(
        row,
        columns.map((column) => column[i]),
      ),
    );
  }
  const rows = [...places].sort(([a], [b]) => a - b);
  const scores = final.map((axis, k) => [axisHeading(tables, axis), rows.map(([, place]) => place[k])] as const);
  return { heldOutAxes: tableOf(['sample', rows.map(([row]) => samples[row])], ...scores) };
}
