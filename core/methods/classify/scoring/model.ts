// From the directions of optimal scoring to a classifier.
import { z } from 'zod';
import type { ChoiceSpec } from '../../../api/params.ts';
import type { Table } from '../../../api/result.ts';
import { type Doubles, doublesSchema } from '../../../data/plain.ts';
import { DenseMatrix } from '../../../numeric/dense.ts';
import { symmetricEigen } from '../../../numeric/eigen.ts';
import { indicesOf, vectorOf } from '../../../numeric/heap.ts';
import { mean } from '../../../numeric/statistics.ts';
import type { Axis } from '../../axes.ts';
import { tableOf } from '../../family.ts';
import { classesOf, type Input } from '../../input.ts';
import { leadingVectors } from '../discriminant-fit.ts';
import { diagonalWhitening, discriminantSchema, logPriorsOf } from '../discriminant.ts';
import type { Direction } from './alternation.ts';
import type { ScoringProblem } from './problem.ts';

/** For each axis, the score of each class. */
export const scoringSchema = discriminantSchema.extend({ classScores: z.array(doublesSchema) });
export type ScoringModel = z.infer<typeof scoringSchema>;

export const rule = {
  type: 'choice',
  label: 'Classification rule',
  help: 'Linear discriminant analysis of the scores allows for their spread and gives probabilities. These are too confident when there are many more variables than samples.',
  default: 'centroid',
  choices: [
    { value: 'centroid', label: 'Nearest centroid' },
    { value: 'lda', label: 'Linear discriminant analysis of the scores' },
  ],
  advanced: true,
} as const satisfies ChoiceSpec;

/** Scores can fit the classes exactly, so each keeps at least this share of its variance within them. */
const VARIANCE_FLOOR = 1e-8;

/** Where each class falls on the axes, and the scores that were aimed at. */
export function scoringModel(
  { between, shares, samples }: ScoringProblem,
  vectors: Pick<Direction, 'axis' | 'score'>[],
  priors: boolean,
): ScoringModel {
  const place = ({ variables, weights }: Axis, c: number): number => {
    let sum = 0;
    for (let e = 0; e < variables.length; e++) sum += weights[e] * between.get(variables[e], c);
    return sum / (samples * Math.sqrt(shares[c]));
  };
  return {
    axes: vectors.map(({ axis }) => axis),
    centroids: shares.map((_, c) => Float64Array.from(vectors, ({ axis }) => place(axis, c))),
    logPriors: logPriorsOf(shares, priors),
    classScores: vectors.map(({ score }) => score.map((value, c) => value / Math.sqrt(shares[c]))),
  };
}

/** The pooled covariance of the scores within classes. */
function withinCovariance({ root, shares, samples }: ScoringProblem, { axes, centroids }: ScoringModel): DenseMatrix {
  const scores = new DenseMatrix(root.rows, axes.length);
  axes.forEach(({ variables, weights }, k) =>
    root.multiplyColumns(indicesOf(variables), vectorOf(weights), scores.column(k)),
  );
  const covariance = scores.crossProduct();
  for (let l = 0; l < axes.length; l++) {
    for (let k = 0; k < axes.length; k++) {
      const whole = covariance.get(k, l);
      const explained = shares.reduce((sum, share, c) => sum + samples * share * centroids[c][k] * centroids[c][l], 0);
      const floor = k === l ? VARIANCE_FLOOR * whole : 0;
      covariance.set(k, l, (whole - explained + floor) / Math.max(samples - shares.length, 1));
    }
  }
  return covariance;
}

function whiteningOf(covariance: DenseMatrix, kind: 'centroid' | 'lda'): Doubles[] {
  if (kind === 'centroid') {
    // One variance for all the axes leaves the nearest centroid as it is, and gives priors a scale to act on.
    const variances = covariance.columns().map((column, k) => column[k]);
    return diagonalWhitening(variances.fill(mean(variances)));
  }
  const { values, vectors } = symmetricEigen(covariance);
  const deviation = (k: number): number => Math.sqrt(Math.max(values[k], Number.EPSILON * values[0]));
  return vectors.columns().map((column, k) => Float64Array.from(column, (entry) => entry / deviation(k)));
}

export function scoringFit(
  problem: ScoringProblem,
  found: Direction[],
  settings: { components: number | null; rule: 'centroid' | 'lda'; priors: boolean },
) {
  const { vectors, ...fit } = leadingVectors(found, settings.components ?? problem.shares.length - 1);
  const model = scoringModel(problem, vectors, settings.priors);
  const whitening = vectors.length > 0 ? whiteningOf(withinCovariance(problem, model), settings.rule) : [];
  return { ...fit, model: { ...model, whitening, gaussian: settings.rule === 'lda' } };
}

export const scoringTables = ({ axes, classScores }: ScoringModel, { outcome }: Input): Record<string, Table> => ({
  classScores: tableOf(
    ['class', classesOf(outcome).classes],
    ...axes.map(({ name }, k) => [name, classScores[k]] as const),
  ),
});
