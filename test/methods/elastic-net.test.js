import { expect, test } from 'vitest';
import { distance, sum } from '../support/algebra.js';
import { column, dense, fitOn, resultOf } from '../support/analysis.js';
import { datasetOf, planted, sharedData } from '../support/data.js';
import { hasShared, referenceCase } from '../support/shared.js';

const { rows, labels, dataset } = planted();

test.each([
  [0.2, null],
  [0.1, 0.5],
  [0, 0.3],
])('lambda %d and ridge %s reach the optimality conditions', (lambda, ridge) => {
  const { model, applied } = fitOn('elastic-net', dataset, { outcome: 'y', scale: 'none', params: { lambda, ridge } });
  const w = dense(model.axes[0], 40);
  const residuals = labels.y.map((y, i) => y - applied.predicted[0][i]);
  const violations = w.map((weight, j) => {
    const pull = sum(rows.map((row, i) => row[j] * residuals[i])) / 30 - (ridge ?? 0) * weight;
    return weight === 0 ? Math.abs(pull) - lambda : Math.abs(pull - lambda * Math.sign(weight));
  });
  expect(w.filter(Boolean).length).toBeGreaterThan(lambda === 0 ? 39 : 1);
  expect(Math.max(...violations, Math.abs(sum(residuals)))).toBeLessThan(1e-6);
});

test('the grid starts at the last empty model, and the planted variables lead', async () => {
  const { tables, metrics } = await resultOf('elastic-net', dataset, { outcome: 'y' });
  const first = Math.max(...column(tables.tuning, 'lambda'));
  const selected = (lambda) =>
    fitOn('elastic-net', dataset, { outcome: 'y', params: { lambda } }).model.axes[0].variables.length;
  expect([selected(first), selected(0.999 * first)]).toEqual([0, 1]);
  expect(column(tables.loadings, 'variable').slice(0, 2)).toEqual(['v1', 'v2']);
  expect(metrics.q2Lower).toBeGreaterThan(0.8);
});

test('without a lasso term the ridge is tuned, and no penalty at all is refused on a wide table', async () => {
  const options = { outcome: 'y', validate: false };
  const ridge = await resultOf('elastic-net', dataset, { ...options, params: { lambda: 0 } });
  expect([ridge.tuning.parameters, ridge.metrics.selected, ridge.converged]).toEqual([['ridge'], 40, true]);
  await expect(resultOf('elastic-net', dataset, { ...options, params: { lambda: 0, ridge: 0 } })).rejects.toThrow(
    /no penalty/,
  );
});

test("the outcome's origin and unit do not change the selection", async () => {
  const moved = datasetOf(rows, { y: labels.y.map((y) => 1e6 + y / 1000) });
  const [a, b] = await Promise.all([dataset, moved].map((data) => resultOf('elastic-net', data, { outcome: 'y' })));
  expect(column(b.tables.loadings, 'variable')).toEqual(column(a.tables.loadings, 'variable'));
  expect(b.metrics.q2).toBeCloseTo(a.metrics.q2, 5);
});

test.skipIf(!hasShared)('glmnet_lasso_boston', async () => {
  const boston = await sharedData('boston.csv');
  for (const { lambda, objective, intercept, beta } of referenceCase('glmnet_lasso_boston').path) {
    const fit = fitOn('elastic-net', boston, { outcome: 'medv', params: { lambda } });
    const [axis] = fit.model.axes;
    expect(Math.abs(fit.objective - objective)).toBeLessThan(1e-8);
    expect([...axis.variables]).toEqual(beta[0].index);
    expect(distance([axis.intercept, axis.weights], [intercept, beta[0].value])).toBeLessThan(1e-5);
  }
});
