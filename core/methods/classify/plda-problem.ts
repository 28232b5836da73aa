import { InputError } from '../../api/errors.ts';
import { listed, quoted } from '../../api/words.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { indices, scope, vectorOf } from '../../numeric/heap.ts';
import { range } from '../../numeric/sequences.ts';
import { classesOf, type Input } from '../input.ts';
import { summariseClasses } from './class-summary.ts';
import type { FisherProblem } from './penalised-fisher.ts';
import { diagonalWithin, shrunkenWithin } from './within-class.ts';

export interface StandardisedClasses extends FisherProblem {
  /** The columns that vary within classes, and their standard deviations there (divisor n). The rest are dropped. */
  kept: Int32Array;
  deviations: Float64Array;
  /** Each class's share of the samples. */
  priors: number[];
  warnings: string[];
}

/** Puts the table on the scale of its within-class deviations. A shrinkage of 1 is the diagonal estimate. */
export function standardiseClasses(input: Input, shrinkage: number, tolerance: number): StandardisedClasses {
  const [{ x, segments, variableName }] = input.blocks;
  const outcome = classesOf(input.outcome);
  const { sizes, means, within, total } = summariseClasses(x, outcome);
  const kept = range(x.cols).filter((j) => within[j] > 0);
  if (kept.length === 0) {
    throw new InputError(
      'No variable varies within the classes, which penalised LDA needs. Try l1-logistic, or add samples.',
    );
  }
  const deviations = new Float64Array(kept.length);
  for (let k = 0; k < kept.length; k++) deviations[k] = Math.sqrt(within[kept[k]] / x.rows);
  const priors = sizes.map((size) => size / x.rows);
  const between = new DenseMatrix(kept.length, sizes.length);
  between.columns().forEach((column, c) => {
    const [mean, weight] = [means.column(c), Math.sqrt(priors[c])];
    for (let k = 0; k < kept.length; k++) column[k] = (weight * mean[kept[k]]) / deviations[k];
  });

  const residuals = (): DenseMatrix => {
    const r = new DenseMatrix(x.rows, kept.length);
    kept.forEach((j, k) => {
      const column = r.column(k);
      scope(() => x.multiplyColumns(indices(1).fill(j), vectorOf([1]), column));
      for (let i = 0; i < x.rows; i++) column[i] = (column[i] - means.get(j, outcome.values[i])) / deviations[k];
    });
    return r;
  };

  const perfect = Array.from(
    range(x.cols).filter((j) => within[j] === 0 && total[j] > 0),
    (j) => quoted(variableName(j)),
  );
  const dropped = `Left out because they are constant within each class, although they differ between classes: ${listed(perfect)}. Look at them directly.`;
  let before = 0;
  const keptSegments = segments.map((start) => {
    while (before < kept.length && kept[before] < start) before++;
    return before;
  });
  return {
    between,
    within: shrinkage < 1 ? shrunkenWithin(residuals(), shrinkage, tolerance) : diagonalWithin,
    segments: keptSegments,
    kept,
    deviations,
    priors,
    warnings: perfect.length > 0 ? [dropped] : [],
  };
}
