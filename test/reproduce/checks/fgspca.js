import { Random } from '../../../core/numeric/random.ts';
import { tabulate } from '../../../core/numeric/sequences.ts';
import { cosine, distance, mean } from '../../support/algebra.js';
import { column, resultOf } from '../../support/analysis.js';
import { covarianceDataset, loadingsOf } from '../../support/components.js';
import { datasetOf, sharedData } from '../../support/data.js';
import { threeFactorCovariance, threeFactorRows } from '../../support/factor-model.js';
import { hasShared } from '../../support/shared.js';
import { atLeast, atMost, holds, near, notRun } from '../check.js';

export const source =
  'Jiang, Qin and Madrid Padilla (2023), Table 1 and the three-factor simulations. The paper gives no tuning values; ' +
  'these, and the shares of samples, are those of an independent implementation. Variance is adjusted, in percent.';

async function pitprops(solver) {
  const params = { solver, lambda: 0.1, fusion: 0.03, tau: 0.2, startLambda: [0.06, 0.16, 0.1, 0.5, 0.5, 0.5] };
  const { metrics, tables } = await resultOf('fgspca', await sharedData('pitprops.csv'), { params });
  const counts = ['nonzeros', 'groups'].map((name) => column(tables.groupCounts, name).join('/')).join('; ');
  const published = [28.797, 14.099, 11.617, 7.442, 6.769, 6.233];
  const shares = column(tables.variance, 'adjusted variance').map((share) => 100 * share);
  return [
    near(`Pitprops, ${solver} solver: total variance`, 74.957, 100 * metrics.adjustedVariance, 0.01),
    atMost('The same: largest difference in one component', 0, distance(shares, published), 0.01),
    holds('The same: nonzeros; groups', '6/2/3/1/1/1; 1/1/1/1/1/1', counts, counts === '6/2/3/1/1/1; 1/1/1/1/1/1'),
  ];
}

/** The share of 50 samples in which the components are the plain averages of the first block and of the other two. */
function recovered(sizes, n, params) {
  const p = sizes[0] + sizes[1] + sizes[2];
  const ideal = [true, false].map((first) => tabulate(p, (j) => Number(j < sizes[0] === first)));
  const finds = (repeat) => {
    const found = loadingsOf('fgspca', datasetOf(threeFactorRows(sizes, n, new Random('fgspca', p, repeat))), params);
    return ideal.every((average) => found.some((v) => cosine(v, average) > 1 - 1e-6));
  };
  return mean(tabulate(50, finds));
}

export default async () => {
  const params = { lambda: 0.05, fusion: 0.01, tau: 0.2, start: 'pca' };
  const exact = await resultOf('fgspca', covarianceDataset(threeFactorCovariance([4, 4, 2])), { params });
  return [
    ...(hasShared
      ? [...(await pitprops('proximal')), ...(await pitprops('lagrangian'))]
      : [notRun('Pitprops', 74.957, 'there is no ../shared folder')]),
    near('Three factors, exact covariance: total variance', 98.33, 100 * exact.metrics.adjustedVariance, 0.5),
    atLeast(
      'Three factors, 50 samples of 50: share with the published loadings',
      0.76,
      recovered([4, 4, 2], 50, params),
      0.16,
    ),
    atLeast(
      'Wide version, 50 samples of 20: share with the ideal blocks',
      0.66,
      recovered([20, 20, 10], 20, { lambda: 0.02, fusion: 0.001, tau: 0.1, start: 'pca' }),
      0.16,
    ),
  ];
};
