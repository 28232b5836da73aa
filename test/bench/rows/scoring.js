// The peers scale columns to unit length, so their penalties are converted to unit variance.
import { fitOn, resultOf } from '../../support/analysis.js';
import { sharedData } from '../../support/data.js';
import { errorsOf, excluding, splitOf } from '../../support/discriminant.js';
import { timed } from '../measure.js';

const job = (file, outcome, settings, peerQuality) => async () => {
  const data = await sharedData(file);
  const { train, test } = splitOf(data);
  const { params, ...rest } = settings(train.length);
  const options = {
    outcome,
    exclude: excluding(data, test),
    validate: false,
    params: { rule: 'lda', priors: true, ...params },
    ...rest,
  };
  const { seconds, value } = await timed(() => resultOf('sos', data, options));
  const fit = fitOn('sos', data, { outcome, params: value.params, train, test });
  const counts = fit.model.axes.map(({ variables }) => variables.length).join('/');
  return { seconds, quality: `test errors ${errorsOf(fit, test)} of ${test.length}; ${counts} nonzero`, peerQuality };
};

const counted = (n) => ({ params: { nonzeros: 25, ridge: 1e-6 * (n - 1) } });

/** accSDA's loss is a mean. */
const tuned = (n) => ({
  params: { ridge: 1e-3 * n * (n - 1) },
  grid: { lambda: [0.02, 0.04, 0.08, 0.16, 0.32].map((lambda) => lambda * n * Math.sqrt(n - 1)) },
  folds: 4,
});

export const JOBS = [
  {
    row: 7,
    title: 'sos, SRBCT',
    peer: 'sparseLDA',
    recorded: 11.2,
    target: 10,
    run: job('srbct.csv.gz', 'class', counted, 'test errors 0 of 20; 25/25/25 nonzero'),
  },
  {
    row: 8,
    title: 'sos, penicillium',
    peer: 'accSDA',
    recorded: 28.2,
    target: 10,
    run: job('penicillium.csv', 'species', tuned, 'test errors 0 of 12; 187/142 nonzero'),
  },
  {
    row: 9,
    title: 'sos, coffee',
    peer: 'accSDA',
    recorded: 0.9,
    target: 10,
    run: job('coffee.csv', 'class', tuned, 'test errors 0 of 28; 25 nonzero'),
  },
];
