import { expect, test } from 'vitest';
import * as plain from '../support/algebra.js';
import { fitOn, resultOf } from '../support/analysis.js';
import {
  centredColumns,
  countsOf,
  covarianceDataset,
  covarianceOf,
  loadingsOf,
  worstDistance,
} from '../support/components.js';
import { datasetOf, planted } from '../support/data.js';

const { rows, dataset } = planted({ p: 24, classes: 3, shift: 3 });
const MODES = [
  { nonzeros: [6, 4] },
  { nonzeros: [6, 4], lambda: 1e-4, maxIterations: 60 },
  { lambda: 1e-3 },
  { lambda: 1e-3, delta: 1e-5 },
];

test.each(MODES)('%o: sparse, and the same from the samples in other units or from their matrix', (params) => {
  const own = loadingsOf('spca-irls', dataset, params);
  if (params.nonzeros) expect(countsOf(own)).toEqual(params.nonzeros);
  for (const count of countsOf(own)) expect(count > 1 && count < 20).toBe(true);
  for (const data of [datasetOf(rows.map((row) => plain.scaled(row, 1e4))), covarianceDataset(covarianceOf(rows))])
    expect(worstDistance(loadingsOf('spca-irls', data, params), own)).toBeLessThan(1e-6);
});

test('thresholding that cycles is settled on its last variables', () => {
  const { converged, notes, model } = fitOn('spca-irls', dataset, { params: { nonzeros: [6, 4], lambda: 1e-4 } });
  expect(converged).toBe(true);
  expect(notes.join()).toMatch(/held and refitted/);
  expect(model.axes.map(({ variables }) => variables.length)).toEqual([6, 4]);
});

test('with every variable it is PCA', () => {
  expect(
    worstDistance(loadingsOf('spca-irls', dataset, { nonzeros: 24 }), loadingsOf('pca', dataset, {})),
  ).toBeLessThan(1e-8);
});

test('the count is exact among identical variables, of which the first stay', () => {
  const twins = datasetOf(rows.map(([first, ...rest]) => [5 * first, 5 * first, 5 * first, ...rest]));
  expect([...fitOn('spca-irls', twins, { params: { components: 1, nonzeros: 2 } }).model.axes[0].variables]).toEqual([
    0, 1,
  ]);
});

test('one penalised component is stationary: its log penalty balances the pull of the data', () => {
  const [v] = loadingsOf('spca-irls', dataset, { components: 1, lambda: 1e-3, tolerance: 1e-9, maxIterations: 2000 });
  const largest = fitOn('pca', dataset, { params: { components: 1 } }).objective;
  const gram = plain.crossProduct(centredColumns(rows)).map((values) => plain.scaled(values, 1 / largest));
  const [own, target] = [plain.apply(gram, v), plain.apply(gram, plain.unit(plain.apply(gram, v)))];
  // With b = t v, (Ga - Gb)_j b_j = lambda on the support, and the sum of these gives t.
  const [count, square, cross] = [countsOf([v])[0], plain.dot(v, own), plain.dot(v, target)];
  const t = (cross + Math.sqrt(cross ** 2 - 4e-3 * count * square)) / (2 * square);
  v.forEach((loading, j) => loading && expect((target[j] - t * own[j]) * t * loading).toBeCloseTo(1e-3, 4));
});

test('an empty component is reported, and delta needs lambda', async () => {
  expect((await resultOf('spca-irls', dataset, { params: { lambda: [1e-3, 10] } })).warnings.join()).toMatch(
    /Component 2 is empty/,
  );
  await expect(resultOf('spca-irls', dataset, { params: { delta: 0.1 } })).rejects.toThrow(/Set lambda too/);
});
