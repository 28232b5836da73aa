import { fitOn } from '../../support/analysis.js';
import { sharedData } from '../../support/data.js';
import { referenceCase } from '../../support/shared.js';
import { near } from '../check.js';

export const source =
  "Bian, Li, Liu and Yang (2013) state this method and never run it; the optima on the Boston data are glmnet's.";

export default async function () {
  const boston = await sharedData('boston.csv');
  return referenceCase('glmnet_lasso_boston').path.map(({ lambda, objective }) => {
    const fit = fitOn('elastic-net', boston, { outcome: 'medv', params: { lambda } });
    return near(`Boston, lambda ${lambda}: objective`, objective, fit.objective, 1e-8);
  });
}
