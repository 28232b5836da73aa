import { centred, distance, norm } from '../../support/algebra.js';
import { dense, fitOn, problemOf } from '../../support/analysis.js';
import { sharedData } from '../../support/data.js';
import { hasShared, referenceCase } from '../../support/shared.js';
import { atMost, notRun } from '../check.js';
import { NO_SHARED } from '../discriminant.js';

export const source =
  'Phan (2016) and Le Thi, Phan and Pham Dinh (2021) state this model and give no figures for it. With the L1 penalty and ' +
  'no groups it is the lasso, so it is compared with glmnet 4.1 on the Boston data.';

export default async function checks() {
  if (!hasShared) return [notRun('Largest difference from glmnet', 0, NO_SHARED)];
  const boston = await sharedData('boston.csv');
  const deviation =
    norm(centred(problemOf('dca-group-regression', boston, { outcome: 'medv' }).outcome.values)) / Math.sqrt(505);
  return referenceCase('glmnet_lasso_boston').path.map(({ lambda, beta }) => {
    const params = { lambda: lambda / deviation, penalty: 'l1', sharpness: 1, tolerance: 1e-9 };
    const [axis] = fitOn('dca-group-regression', boston, { outcome: 'medv', params }).model.axes;
    const gap = distance(dense(axis, 13), dense(beta[0], 13));
    return atMost(
      `Lambda ${Number(lambda.toPrecision(3))}: largest difference in a weight`,
      0,
      Number(gap.toPrecision(1)),
      1e-5,
    );
  });
}
