// The factor methods, and those with a grouping or log penalty or supervised components, with defaults on real data.
import { describe, expect, test } from 'vitest';
import { column, resultOf } from '../support/analysis.js';
import { example, planted, sharedData } from '../support/data.js';
import { hasShared } from '../support/shared.js';

const UNSUPERVISED = ['ssfa', 'semi-sparse-pca', 'spca-irls', 'fgspca'];
const REGRESSIONS = ['spcr', 'irls-regression', 'fgs-regression'];
const items = { ignore: ['gender', 'education', 'age'] };
const filled = { ...items, steps: [{ id: 'impute-median' }] };

async function expectSensible(pending) {
  const { converged, metrics, tables } = await pending;
  expect(converged).toBe(true);
  expect(Math.min(...column(tables.variance, 'nonzeros'))).toBeGreaterThan(0);
  expect(metrics.adjustedVariance).toBeGreaterThan(0.1 * metrics.pcaVariance);
  expect(metrics.adjustedVariance).toBeLessThanOrEqual(metrics.pcaVariance);
}

describe.each(UNSUPERVISED)('%s', (id) => {
  test('golub', async () => {
    const pending = resultOf(id, await example('golub.csv.gz'));
    await (id === 'fgspca'
      ? expect(pending).rejects.toThrow(/at most 1,000 variables.*most-variable/)
      : expectSensible(pending));
  });

  test('gasoline', async () => expectSensible(resultOf(id, await example('gasoline.csv'), { ignore: ['octane'] })));

  test("Harman's matrix", async () => expectSensible(resultOf(id, await example('harman74.csv'))));

  test.skipIf(!hasShared).each(['pitprops.csv', 'holzinger.csv'])('%s', async (file) =>
    expectSensible(resultOf(id, await sharedData(file))),
  );

  test.skipIf(!hasShared)('bfi, once its missing cells are filled', async () => {
    const bfi = await sharedData('bfi.csv');
    await expect(resultOf(id, bfi, items)).rejects.toThrow(/508 missing cells.*impute-median/);
    await expectSensible(resultOf(id, bfi, filled));
  });
});

test.skipIf(!hasShared)('ssfa puts at least 24 of the 25 personality items on their own scales', async () => {
  const { tables } = await resultOf('ssfa', await sharedData('bfi.csv'), { ...filled, params: { components: 5 } });
  const cells = Map.groupBy(tables.variableGroups.rows, ([item, group]) => `${item[0]} ${group}`);
  const largest = [...cells.values()].filter((members) => members.length >= 4);
  expect(new Set(largest.map(([[, group]]) => group)).size).toBe(5);
  expect(largest.flat().length).toBeGreaterThanOrEqual(24);
});

describe.each(REGRESSIONS)('%s', (id) => {
  test('gasoline', async () => {
    const { converged, metrics } = await resultOf(id, await example('gasoline.csv'), { outcome: 'octane' });
    expect(converged).toBe(true);
    expect(metrics.q2).toBeGreaterThan(0.95);
  });

  test.skipIf(!hasShared)('Boston', async () => {
    const { converged, metrics } = await resultOf(id, await sharedData('boston.csv'), { outcome: 'medv' });
    expect(converged).toBe(true);
    expect(metrics.q2).toBeGreaterThan(0.7);
  });
});

test('irls-regression finds two variables among 10,000', async () => {
  const { dataset } = planted({ n: 60, p: 10_000, shift: 0 });
  const { tables } = await resultOf('irls-regression', dataset, { outcome: 'y', folds: 3, validate: false });
  expect(column(tables.loadings, 'variable').slice(0, 2)).toEqual(['v1', 'v2']);
});
