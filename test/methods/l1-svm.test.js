import { describe, expect, test } from 'vitest';
import { readDataset } from '../../core/formats/index.ts';
import { distance } from '../support/algebra.js';
import { dense, fitOn, rowsWhere } from '../support/analysis.js';
import { repositoryFile, sharedData } from '../support/data.js';
import { hasShared, referenceCase } from '../support/shared.js';

const heart = await readDataset(repositoryFile('test/fixtures/heart_scale.libsvm'), {});
const unscaled = (data, params) => fitOn('l1-svm', data, { scale: 'none', params: { intercept: false, ...params } });

describe.each([{}, { solver: 'pcdn', bundle: 1 }, { solver: 'pcdn', bundle: 4 }, { solver: 'pcdn', bundle: 13 }])(
  'with %o',
  (solver) => {
    test.each([
      [1, 123.365632, 12],
      [0.1, 14.299149, 11],
    ])("heart at cost %d reaches LIBLINEAR's optimum", (cost, objective, nonzeros) => {
      const fit = unscaled(heart, { cost, ...solver });
      expect(fit.converged).toBe(true);
      expect(Math.abs(fit.objective - objective)).toBeLessThan(1e-5);
      expect(fit.model.axes[0].variables.length).toBe(nonzeros);
    });
  },
);

test.skipIf(!hasShared).each([
  ['heart', 'heart_scale.libsvm', 0.1],
  ['reuters', 'reuters_acq_train.libsvm.gz', 1],
  ['a9a', 'a9a_train.libsvm.gz', 0.01],
])('liblinear_svm_%s', async (name, file, cost) => {
  const [expected, fit] = [referenceCase(`liblinear_svm_${name}`), unscaled(await sharedData(file), { cost })];
  const wrong = rowsWhere(fit.applied.scores[0], (score, i) => Number(score > 0) !== fit.problem.outcome.values[i]);
  expect(fit.converged).toBe(true);
  expect(Math.abs(fit.objective / expected.objective - 1)).toBeLessThan(1e-7);
  expect(wrong).toHaveLength(expected.training_errors);
  if (name === 'heart') expect(distance(dense(fit.model.axes[0], 13), dense(expected.w, 13))).toBeLessThan(1e-5);
});
