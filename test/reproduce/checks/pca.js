import { resultOf } from '../../support/analysis.js';
import { sharedData } from '../../support/data.js';
import { hasShared } from '../../support/shared.js';
import { near, notRun } from '../check.js';

export const source = 'Zou, Hastie and Tibshirani (2006), on the pitprops correlations of Jeffers (1967).';

export default async function () {
  const what = 'Variance of six components, %';
  if (!hasShared) return [notRun(what, 87, 'the data are not at hand')];
  const { metrics } = await resultOf('pca', await sharedData('pitprops.csv'), { params: { components: 6 } });
  return [near(what, 87, 100 * metrics.adjustedVariance, 0.1)];
}
