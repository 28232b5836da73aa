// What classifiers are tuned by.
import { required } from '../../api/errors.ts';
import { mean, tally } from '../../numeric/statistics.ts';
import type { Measure } from '../contract.ts';
import { classesOf } from '../input.ts';
import { decisionOf, predictedClasses } from './decisions.ts';

/** One confident mistake must not outweigh all the other samples. glmnet uses the same floor. */
const MIN_PROBABILITY = 1e-5;

export const deviance: Measure = {
  label: 'deviance',
  better: 'lower',
  score({ applied, outcome }) {
    const probabilities = required(applied.probabilities, 'a method tuned by deviance gives probabilities');
    return mean(
      Array.from(classesOf(outcome).values, (k, i) => -2 * Math.log(Math.max(probabilities[k][i], MIN_PROBABILITY))),
    );
  },
};

/** Rows are weighted so that, pooled over the folds, this is the mean of the classes' error rates. */
export const balancedError: Measure = {
  label: 'balanced error',
  better: 'lower',
  score({ applied, outcome, population }) {
    const all = classesOf(population);
    const sizes = tally(all.values, all.classes.length);
    const evenSize = all.values.length / sizes.filter((size) => size > 0).length;
    const predicted = predictedClasses(decisionOf(applied));
    return mean(Array.from(classesOf(outcome).values, (k, i) => (predicted[i] === k ? 0 : evenSize / sizes[k])));
  },
};
