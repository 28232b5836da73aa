import { Random } from '../../../core/numeric/random.ts';
import { tabulate } from '../../../core/numeric/sequences.ts';
import { mean } from '../../support/algebra.js';
import { fitOn } from '../../support/analysis.js';
import { datasetOf } from '../../support/data.js';
import { conditioned, errorsOf, gaussianRows, matrixOf, movingAverage } from '../../support/networks.js';
import { atMost, near, notRun } from '../check.js';

export const source =
  'Phan (2016), Table 4.1, proximal solver: 200 samples of 100 variables, at fixed settings in place of ' +
  'cross-validation. Means of 10 runs for the moving average, 1 for the cliques and 3 for the rest.';

const sign = (random) => (random.uniform() < 0.5 ? -1 : 1);
const together = (i, j) => Math.floor(i / 20) === Math.floor(j / 20);
const MODELS = {
  'Moving average': () => movingAverage(100),
  Hubs: (random) => conditioned(100, (i, j) => (together(i, j) && j % 20 === 19 ? sign(random) : 0)),
  Random: (random) => conditioned(100, () => (random.uniform() < 0.02 ? sign(random) : 0)),
  Cliques: (random) => conditioned(100, (i, j) => (together(i, j) ? sign(random) : 0)),
};

function rowsFor(model, runs, [penalty, sharpness, lambda], [RMSE, EN, KL, NZ]) {
  const errors = tabulate(runs, (run) => {
    const random = new Random('sparse-covariance', model, run);
    const truth = MODELS[model](random);
    const params = { penalty, sharpness, lambda, ridge: 0 };
    const fit = fitOn('sparse-covariance', datasetOf(gaussianRows(truth, 200, random)), { scale: 'center', params });
    return errorsOf(matrixOf(fit.model.networks[0]), truth);
  });
  const reached = (name) => mean(errors.map((each) => each[name]));
  return [
    ...Object.entries({ RMSE, EN, KL }).map(([name, loss]) =>
      atMost(`${model}, ${penalty}: ${name}`, loss, reached(name), 0.35 * loss),
    ),
    near(`${model}, ${penalty}: nonzeros`, NZ, reached('NZ'), 0.15 * NZ),
  ];
}

export default () => [
  ...rowsFor('Moving average', 10, ['capped', 5, 0.5], [0.01, 1.14, 1.18, 298.4]),
  ...rowsFor('Hubs', 3, ['capped', 1, 0.1], [0.077, 3.09, 3.83, 530.2]),
  ...rowsFor('Hubs', 3, ['exponential', 5, 0.05], [0.072, 1.98, 2.2, 328.4]),
  ...rowsFor('Random', 3, ['exponential', 5, 0.06], [0.052, 1.61, 1.74, 289]),
  ...rowsFor('Cliques', 1, ['exponential', 5, 0.05], [0.413, 13.54, 14.29, 1018.2]),
  notRun('Table 4.5, Dow Jones portfolio: return over risk', 8.89, 'the data are not at hand'),
];
