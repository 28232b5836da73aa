import { logSteps } from '../../../core/numeric/sequences.ts';
import { column, resultOf } from '../../support/analysis.js';
import { sharedData } from '../../support/data.js';
import { timed } from '../measure.js';

async function boston() {
  const data = await sharedData('boston.csv');
  // Ten values of each penalty, over the range of the default grid.
  const grid = { lambda: logSteps(46, 0.046, 10), lambdaBeta: logSteps(3.4, 0.017, 10) };
  const options = { outcome: 'medv', params: { components: 3, weight: 0.1 }, grid, folds: 5, validate: false };
  const { seconds, value } = await timed(() => resultOf('spcr', data, options));
  const [error, training] = [
    Math.min(...column(value.tables.tuning, 'mean squared error')),
    value.metrics.trainingRmse ** 2,
  ];
  return {
    seconds,
    quality: `CV MSE ${error.toFixed(2)}; training MSE ${training.toFixed(2)}${value.converged ? '' : '; not converged'}`,
    peerQuality: 'CV MSE 23.7; training MSE 21.91',
  };
}

export const JOBS = [{ row: 12, title: 'spcr, Boston', peer: 'spcr', recorded: 1.9, target: 10, run: boston }];
