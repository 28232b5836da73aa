import { required } from '../../api/errors.ts';
import { counted, formatCount, listed } from '../../api/words.ts';
import { pathTable } from '../coefficient-path.ts';
import type { Family } from '../family.ts';
import { assess } from './assess.ts';
import { meanSquaredDifference, spread } from './metrics.ts';
import { predictedOf, predictionTable, responsesOf } from './responses.ts';

export const regress: Family = {
  description: {
    id: 'regress',
    question: 'What predicts this number?',
    summary: 'Finds the variables that predict a measurement, and tests them on samples that were held out.',
    recommended: 'elastic-net',
  },
  yardstick: {
    metric: 'rmse',
    label: 'RMSE',
    better: 'lower',
    format: 'number',
    interval: ['rmseLower', 'rmseUpper'],
    foldColumn: 'RMSE',
  },
  describe(final) {
    const { input, samples, selected } = final;
    const responses = responsesOf(input.outcome);
    const predicted = predictedOf(required(final.applied, 'a regression is fitted on samples'));
    const error = meanSquaredDifference(responses[0].values, predicted[0]);
    return {
      summary: [
        `The model uses ${formatCount(selected)} of ${counted(input.blocks[0].x.cols, 'variable')} to predict ` +
          `${listed(responses.map(({ name }) => name))}.`,
      ],
      metrics: { trainingRmse: Math.sqrt(error), trainingR2: 1 - error / spread(responses[0].values) },
      tables: { predictions: predictionTable(samples, predicted, responses, 'training'), ...pathTable(final) },
    };
  },
  assess,
};
