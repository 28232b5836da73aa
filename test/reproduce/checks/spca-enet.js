import { Random } from '../../../core/numeric/random.ts';
import { tabulate } from '../../../core/numeric/sequences.ts';
import { cosine, mean, unit } from '../../support/algebra.js';
import { column, resultOf } from '../../support/analysis.js';
import { loadingsOf } from '../../support/components.js';
import { datasetOf, sharedData } from '../../support/data.js';
import { hasShared } from '../../support/shared.js';
import { holds, near, notRun } from '../check.js';
import { spikedRow } from '../simulate.js';

export const source =
  'Zou, Hastie and Tibshirani (2006) on pitprops, in percent of adjusted variance. The spiked model of Masák is ' +
  'published only as figures, so its angles (100 repeats) are those of an independent implementation.';

const SOLVERS = [
  ['the elastic net', 43.1, { solver: 'elastic-net' }],
  ['adaptive weights', 41.8, { solver: 'elastic-net', adaptive: true }],
  ['soft thresholding', 35.3, { solver: 'soft-threshold' }],
];

function angles(repeat) {
  const random = new Random('spca-enet', repeat);
  const truth = unit(tabulate(200, (j) => (j < 50 ? random.uniform() : 0)));
  const data = datasetOf(tabulate(100, () => spikedRow([truth], [4], random)));
  return SOLVERS.map(([, , params]) => {
    const [found] = loadingsOf('spca-enet', data, { components: 1, nonzeros: 50, ...params });
    return (Math.acos(cosine(found, truth)) * 180) / Math.PI;
  });
}

export default async () => {
  if (!hasShared) return [notRun('Pitprops', '', 'the data are not at hand')];
  const pitprops = await sharedData('pitprops.csv');
  const run = (params) => resultOf('spca-enet', pitprops, { params: { components: 6, ...params } });
  const { tables, metrics } = await run({ lambda: [0.06, 0.16, 0.1, 0.5, 0.5, 0.5] });
  const counts = column(tables.variance, 'nonzeros').join('/');
  const adaptive = await run({ nonzeros: [7, 4, 4, 1, 1, 1], adaptive: true });
  const repeats = tabulate(100, angles);
  return [
    holds('Pitprops: nonzero loadings', '7/4/4/1/1/1', counts, counts === '7/4/4/1/1/1'),
    near('Pitprops: first component', 28.035, 100 * tables.variance.rows[0][2], 0.05),
    near('Pitprops: total', 75.773, 100 * metrics.adjustedVariance, 0.05),
    near(
      'The same counts with adaptive weights (independent implementation)',
      74.1,
      100 * adaptive.metrics.adjustedVariance,
      0.5,
    ),
    ...SOLVERS.map(([name, angle], k) =>
      near(`Spiked model: degrees from the truth, ${name}`, angle, mean(repeats.map((each) => each[k])), 2),
    ),
  ];
};
