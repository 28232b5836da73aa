import { describe, expect, test } from 'vitest';
import { Cholesky } from '../../core/numeric/cholesky.ts';
import { scope, vectorOf } from '../../core/numeric/heap.ts';
import * as plain from '../support/algebra.js';
import { column, dense, fitOn, resultOf } from '../support/analysis.js';
import { centredColumns, loadingsOf } from '../support/components.js';
import { planted, sharedData } from '../support/data.js';
import { matrixOf } from '../support/properties.js';
import { hasShared, referenceCase } from '../support/shared.js';

function caseOf(n, p) {
  const { rows, labels, dataset } = planted({ n, p, classes: 3, block: 3 });
  const fit = (params) =>
    fitOn('spcr', dataset, { outcome: 'y', scale: 'center', params: { tolerance: 1e-9, ...params } });
  return { dataset, x: centredColumns(rows), y: plain.centred(labels.y), fit };
}

const leastSquares = (columns, y) =>
  scope(() => {
    const b = vectorOf(plain.applyTransposed(columns, y));
    new Cholesky(matrixOf(plain.crossProduct(columns))).solve(b);
    return [...b];
  });

describe.each([
  ['admm', 40, 10, 1],
  ['linearised', 40, 10, 1],
  ['admm', 20, 50, 1],
  ['admm', 40, 10, 3],
  ['linearised', 40, 10, 3],
])('%s on %i x %i with %i components', (solver, n, p, components) => {
  const { x, y, fit } = caseOf(n, p);
  const [weight, lambda, lambdaBeta] = [0.1, 0.2, 0.05];

  test('orthonormal loadings that meet the optimality conditions of the stated objective', () => {
    const { model, objective, converged } = fit({ solver, components, weight, lambda, lambdaBeta });
    const [loadings, beta] = [model.components.map((axis) => dense(axis, p)), model.coefficients];
    const [weights, scores] = [plain.apply(loadings, beta), plain.product(x, loadings)];
    const residual = plain.apply(x, weights).map((value, i) => y[i] - value);
    expect(converged).toBe(true);
    expect(plain.distance(dense(model.axes[0], p), weights)).toBeLessThan(1e-12);
    expect(plain.distance(plain.crossProduct(loadings), plain.identity(components))).toBeLessThan(1e-7);
    expect(weights).toContain(0);
    const left = plain.norm(x.flat()) ** 2 - plain.norm(scores.flat()) ** 2;
    const penalties = lambda * plain.sum(loadings.flat().map(Math.abs)) + lambdaBeta * plain.sum(beta.map(Math.abs));
    expect(objective).toBeCloseTo((plain.norm(residual) ** 2 + weight * left) / n + penalties, 7);

    loadings.forEach((v, k) => {
      const pull = (2 * plain.dot(scores[k], residual)) / n;
      if (beta[k] === 0) expect(Math.abs(pull)).toBeLessThan(lambdaBeta);
      else expect(pull).toBeCloseTo(lambdaBeta * Math.sign(beta[k]), 6);
      // On the support, the slope lies in the span of the loadings. Where no component reaches, the penalty outweighs it.
      const slope = x.map(
        (values) => (-2 * (beta[k] * plain.dot(values, residual) + weight * plain.dot(values, scores[k]))) / n,
      );
      const onSupport = (values) => values.filter((_, j) => v[j] !== 0);
      const total = onSupport(slope.map((value, j) => value + lambda * Math.sign(v[j])));
      const spanning = loadings.map(onSupport);
      expect(plain.distance(plain.apply(spanning, leastSquares(spanning, total)), total)).toBeLessThan(1e-5);
      for (const value of slope.filter((_, j) => loadings.every((each) => each[j] === 0)))
        expect(Math.abs(value)).toBeLessThan(lambda);
    });
  });
});

const { dataset, x, y, fit } = caseOf(40, 10);
const unpenalised = { lambda: 0, lambdaBeta: 0 };

test('with one component the solvers agree', () => {
  const [own, other] = ['admm', 'linearised'].map((solver) => fit({ solver, lambda: 0.1, lambdaBeta: 0.02 }).objective);
  expect(own).toBeCloseTo(other, 8);
});

test.each(['admm', 'linearised'])(
  '%s: least squares at no weight, principal component regression at a large one',
  (solver) => {
    expect(
      plain.distance(dense(fit({ ...unpenalised, solver, weight: 0 }).model.axes[0], 10), leastSquares(x, y)),
    ).toBeLessThan(1e-6);
    const principal = loadingsOf('pca', dataset, { components: 2 });
    const { model } = fit({ ...unpenalised, solver, components: 2, weight: 1e4, start: 'pca', tolerance: 1e-4 });
    expect(
      plain.distance(dense(model.axes[0], 10), plain.apply(principal, leastSquares(plain.product(x, principal), y))),
    ).toBeLessThan(1e-3);
  },
);

test('the grid runs from one variable to many, and tuning finds the two that matter', async () => {
  const { tables } = await resultOf('spcr', planted({ n: 40, p: 100 }).dataset, { outcome: 'y', validate: false });
  const selected = column(tables.tuning, 'selected');
  expect(Math.min(...selected)).toBeLessThan(2);
  expect(Math.max(...selected)).toBeGreaterThan(20);
  expect(column(tables.loadings, 'variable').slice(0, 2)).toEqual(['v1', 'v2']);
  // The noise alone has variance 0.09.
  expect(Math.min(...column(tables.tuning, 'mean squared error'))).toBeLessThan(2 * 0.09);
});

test.skipIf(!hasShared)("Boston: fits as well as the authors' earlier method, at its penalties", async () => {
  // Its losses are sums over 506 samples, the first weighted 0.9.
  const params = { components: 3, weight: 0.1 / 0.9, lambda: 15 / (0.9 * 506), lambdaBeta: 50 / (0.9 * 506) };
  const { metrics, converged } = await resultOf('spcr', await sharedData('boston.csv'), {
    outcome: 'medv',
    params,
    validate: false,
  });
  expect(converged).toBe(true);
  expect(metrics.trainingRmse ** 2 / referenceCase('spcr_boston').converged.training_mse).toBeCloseTo(1, 2);
});
