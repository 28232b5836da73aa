// From the scores of the resamples to the tuning curve.
import type { Params } from '../api/params.ts';
import type { Table, TuningDescription } from '../api/result.ts';
import type { Tuning } from '../methods/contract.ts';
import { tableOf } from '../methods/family.ts';
import { mean, standardDeviation, total } from '../numeric/statistics.ts';
import type { Scored } from './candidates.ts';
import type { TrialScores } from './trials.ts';

export interface CurvePoint extends Scored {
  params: Params;
  /** On the measure's own scale. */
  score: number;
  selected: number;
}

export function measureOf(tuning: Tuning): Pick<TuningDescription, 'measure' | 'better'> {
  if (tuning.by === 'folds') return { measure: tuning.measure.label, better: tuning.measure.better };
  if (tuning.by === 'cells') return { measure: 'squared error on hidden cells', better: 'lower' };
  return { measure: tuning.label, better: tuning.by === 'criterion' ? 'lower' : 'higher' };
}

function pooled(scores: number[], weights: number[]): [score: number, standardError: number] {
  const average = (values: number[]): number =>
    total(values.map((value, k) => value * weights[k])) / (total(weights) || 1);
  const score = average(scores);
  return [score, Math.sqrt(average(scores.map((each) => (each - score) ** 2)) / Math.max(scores.length - 1, 1))];
}

function againstShuffles(
  [observed, ...shuffles]: number[],
  standardise: boolean,
): [score: number, standardError: number] {
  if (shuffles.length === 0) return [0, 0];
  const [excess, spread] = [observed - mean(shuffles), standardDeviation(shuffles)];
  return standardise ? [spread > 0 ? excess / spread : 0, 1] : [excess, spread];
}

/** The trials are in index order, so the sums do not depend on which finished first. */
export function curveOf(tuning: Tuning, candidates: Params[], trials: TrialScores[]): CurvePoint[] {
  const sign = measureOf(tuning).better === 'lower' ? 1 : -1;
  const weights = trials.map((trial) => trial.weight);
  return candidates.map((params, c) => {
    const scores = trials.map((trial) => trial.scores[c]);
    const [score, standardError] =
      tuning.by === 'permutations' ? againstShuffles(scores, tuning.standardise) : pooled(scores, weights);
    const selected =
      tuning.by === 'permutations' ? trials[0].selected[c] : mean(trials.map((trial) => trial.selected[c]));
    return { params, score, standardError, selected, loss: Number.isFinite(score) ? sign * score : Infinity };
  });
}

export function curveTable(
  { parameters, measure }: TuningDescription,
  curve: CurvePoint[],
  chosen: CurvePoint | null,
): Table {
  const difference = (a: CurvePoint, b: CurvePoint): number =>
    parameters.reduce((found, name) => found || Number(a.params[name]) - Number(b.params[name]), 0);
  const points = curve.toSorted(difference);
  const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);
  return tableOf(
    ...parameters.map((name) => [name, points.map((point) => Number(point.params[name]))] as const),
    [measure, points.map((point) => finite(point.score))],
    ['standard error', points.map((point) => finite(point.standardError))],
    ['selected', points.map((point) => point.selected)],
    ['chosen', points.map((point) => point === chosen)],
  );
}
