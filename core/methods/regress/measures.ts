// What regressions are tuned by.
import { mean } from '../../numeric/statistics.ts';
import type { Measure } from '../contract.ts';
import { meanSquaredDifference, spread } from './metrics.ts';
import { predictedOf, responsesOf } from './responses.ts';

/** Several responses count equally, whatever their units: each is put on the scale of the first. */
export const meanSquaredError: Measure = {
  label: 'mean squared error',
  better: 'lower',
  score({ applied, outcome, population }) {
    const predicted = predictedOf(applied);
    const errors = responsesOf(outcome).map(({ values }, k) => meanSquaredDifference(values, predicted[k]));
    if (errors.length === 1) return errors[0];
    const spreads = responsesOf(population).map(({ values }) => spread(values) || 1);
    return spreads[0] * mean(errors.map((error, k) => error / spreads[k]));
  },
};
