import { InputError } from '../../api/errors.ts';
import { listed, quoted } from '../../api/words.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { indices, scope, vector, vectorOf } from '../../numeric/heap.ts';
import { dot, orient, scale } from '../../numeric/vector.ts';
import { sparseAxis } from '../axes.ts';
import { classesOf, type Input } from '../input.ts';
import { summariseClasses } from './class-summary.ts';
import { logPriorsOf } from './discriminant.ts';
import { leadingVectors, vectorName } from './discriminant-fit.ts';
import type { Discriminant, FisherProblem } from './penalised-fisher.ts';
import { diagonalWithin, shrunkenWithin } from './within-class.ts';

export interface StandardisedClasses extends FisherProblem {
  /** The columns that vary within classes, and their standard deviations there (divisor n). The rest are dropped. */
  kept: Int32Array;
  deviations: Float64Array;
  /** Each class's share of the samples. */
  priors: number[];
  warnings: string[];
}

/**
 * Puts the table on the scale of its within-class deviations. A shrinkage of 1 is the diagonal estimate. With a
 * `floor`, a variable that is constant within classes is kept, and given that share of its total deviation.
 */
export function standardiseClasses(input: Input, shrinkage: number, tolerance: number, floor = 0): StandardisedClasses {
  const [{ x, segments, variableName }] = input.blocks;
  const outcome = classesOf(input.outcome);
  const { sizes, means, within, total } = summariseClasses(x, outcome);
  const squares = (j: number): number => within[j] || floor ** 2 * total[j];
  const [varying, perfect] = [new Int32Array(x.cols), [] as string[]];
  let count = 0;
  for (let j = 0; j < x.cols; j++) {
    if (squares(j) > 0) varying[count++] = j;
    if (within[j] === 0 && total[j] > 0) perfect.push(quoted(variableName(j)));
  }
  const kept = varying.subarray(0, count);
  if (kept.length === 0) {
    throw new InputError(
      'No variable varies within the classes, which penalised LDA needs. Try l1-logistic, or add samples.',
    );
  }
  const deviations = new Float64Array(kept.length);
  for (let k = 0; k < kept.length; k++) deviations[k] = Math.sqrt(squares(kept[k]) / x.rows);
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

  const fate = floor > 0 ? 'Given a very large weight' : 'Left out';
  const dropped = `${fate} because they are constant within each class, although they differ between classes: ${listed(perfect)}. Look at them directly.`;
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

/** One vector as plain data: its axis on the table's own scale, and where it puts each class. */
export function recordFisher(
  { v, ...run }: Discriminant,
  k: number,
  { between, kept, deviations, priors }: StandardisedClasses,
) {
  // Of two classes, the positive one scores higher.
  if (priors.length > 2) orient(v);
  else if (dot(between.column(1), v) < 0) scale(-1, v);
  const places = vector(priors.length);
  between.multiplyTransposed(v, places);
  const axis = sparseAxis(vectorName(k), v);
  const { variables, weights } = axis;
  axis.loadings = weights.slice();
  for (let e = 0; e < variables.length; e++) {
    weights[e] /= deviations[variables[e]];
    variables[e] = kept[variables[e]];
  }
  return { ...run, axis, places: priors.map((prior, c) => places[c] / Math.sqrt(prior)) };
}

export function fisherFit(
  { priors, warnings }: StandardisedClasses,
  found: ReturnType<typeof recordFisher>[],
  settings: { components: number | null; priors: boolean },
) {
  const { vectors, ...fit } = leadingVectors(found, settings.components ?? priors.length - 1);
  const model = {
    axes: vectors.map((each) => each.axis),
    centroids: priors.map((_, c) => Float64Array.from(vectors, (each) => each.places[c])),
    logPriors: logPriorsOf(priors, settings.priors),
  };
  return { ...fit, model, warnings: [...warnings, ...fit.warnings] };
}
