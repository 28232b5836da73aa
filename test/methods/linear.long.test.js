// Real data with nothing set, through tuning and nested validation.
import { expect, test } from 'vitest';
import { resultOf } from '../support/analysis.js';
import { sharedData } from '../support/data.js';
import { hasShared } from '../support/shared.js';

const CLASSES = [
  ['golub.csv.gz', 'class', 0.8],
  ['srbct.csv.gz', 'class', 0.9],
  ['penicillium.csv', 'species', 0.9],
  ['coffee.csv', 'class', 0.9],
  ['breast_tcga_mrna.csv', 'subtype', 0.8],
  ['reuters_acq_train.libsvm.gz', 'label', 0.95],
];
const NUMBERS = [
  ['gasoline.csv', 'octane', 0.95],
  ['boston.csv', 'medv', 0.65],
];

test
  .skipIf(!hasShared)
  .each([
    ...['l1-logistic', 'l1-svm', 'splsda'].flatMap((id) => CLASSES.map((each) => [id, ...each])),
    ['l1-svm', 'a9a_train.libsvm.gz', 'label', 0.74],
    ...['elastic-net', 'spls'].flatMap((id) => NUMBERS.map((each) => [id, ...each])),
  ])('%s on %s', async (id, file, outcome, least) => {
  const { converged, metrics, warnings } = await resultOf(id, await sharedData(file), { outcome });
  expect(converged).toBe(true);
  expect(warnings.join()).not.toMatch(/converg/);
  expect(metrics.selected).toBeGreaterThan(0);
  expect(metrics.balancedAccuracy ?? metrics.q2).toBeGreaterThan(least);
});
