// What classifiers are tuned by.
import { required } from '../../api/errors.ts';
import { tally } from '../../numeric/statistics.ts';
import type { Applied, HeldOutRows, Measure } from '../contract.ts';
import { type Classes, classesOf } from '../input.ts';
import { decisionOf, predictedClasses } from './decisions.ts';

/** What it costs that row i is of class k. */
type RowLoss = (applied: Applied) => (i: number, k: number) => number;

/** The weight of a sample of each class that makes the classes count equally. Over these samples it averages 1. */
export function evenWeights({ classes, values }: Classes): number[] {
  const sizes = tally(values, classes.length);
  const evenSize = values.length / sizes.filter((size) => size > 0).length;
  return sizes.map((size) => evenSize / size);
}

/** If `balanced`, rows are weighted so that, pooled over the folds, this is the mean of the classes' mean losses. */
export function meanLoss(loss: RowLoss, { applied, outcome, population }: HeldOutRows, balanced: boolean): number {
  const [{ values }, lossAt] = [classesOf(outcome), loss(applied)];
  const weights = balanced ? evenWeights(classesOf(population)) : null;
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += (weights?.[values[i]] ?? 1) * lossAt(i, values[i]);
  return sum / values.length;
}

/** One confident mistake must not outweigh all the other samples. glmnet uses the same floor. */
const MIN_PROBABILITY = 1e-5;

export const logLoss: RowLoss = (applied) => {
  const probabilities = required(applied.probabilities, 'a method tuned by deviance gives probabilities');
  return (i, k) => -2 * Math.log(Math.max(probabilities[k][i], MIN_PROBABILITY));
};

const mistakes: RowLoss = (applied) => {
  const predicted = predictedClasses(decisionOf(applied));
  return (i, k) => Number(predicted[i] !== k);
};

export const deviance: Measure = {
  label: 'deviance',
  better: 'lower',
  score: (rows) => meanLoss(logLoss, rows, false),
};

export const balancedError: Measure = {
  label: 'balanced error',
  better: 'lower',
  score: (rows) => meanLoss(mistakes, rows, true),
};
