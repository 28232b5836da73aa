import { describe, expect, test } from 'vitest';
import * as plain from '../support/algebra.js';
import { fitOn, resultOf } from '../support/analysis.js';
import {
  blockOf,
  countsOf,
  covarianceDataset,
  covarianceOf,
  DEFLATIONS,
  loadingsOf,
  threeFactors,
  topEigenpair,
  worstDistance,
} from '../support/components.js';
import { datasetOf, planted } from '../support/data.js';

const { rows, dataset } = planted({ classes: 3, p: 8, block: 3 });
const covariance = covarianceOf(rows);
const loadings = (params, data = dataset) => loadingsOf('dspca', data, params);
const first = (lambda, data = dataset) => fitOn('dspca', data, { params: { components: 1, lambda } }).model;

describe('dspca', () => {
  test('is PCA without a penalty, but for loadings under 1% of the largest', () => {
    const { value, vector } = topEigenpair(covariance);
    expect(plain.distanceUpToSign(loadings({ lambda: 0 })[0], vector)).toBeLessThan(0.01);
    expect(first(0).details[0].value).toBeCloseTo(value, 3);
  });

  test.each([0.2, 0.5, 0.9])(
    'at lambda %f does as well as any support and signs, and stays under its bound',
    (lambda) => {
      const kept = [...covariance.keys()].filter((j) => covariance[j][j] > lambda);
      let best = -Infinity;
      for (let mask = 1; mask < 2 ** kept.length; mask++) {
        const s = blockOf(
          covariance,
          kept.filter((_, k) => (mask >> k) & 1),
        );
        const signs = topEigenpair(s).vector.map(Math.sign);
        const { vector } = topEigenpair(
          s.map((each, j) => each.map((value, i) => value - lambda * signs[i] * signs[j])),
        );
        best = Math.max(
          best,
          plain.dot(vector, plain.apply(s, vector)) - lambda * plain.sum(vector.map(Math.abs)) ** 2,
        );
      }
      const [{ value, bound, survivors }] = first(lambda).details;
      expect(survivors).toBe(kept.length);
      expect(value).toBeGreaterThan(best - 1e-3);
      expect(bound).toBeGreaterThanOrEqual(Math.max(best, value) - 1e-10);
      expect(bound - value).toBeLessThan(0.01);
    },
  );

  test('does not change when the covariance and the penalty are scaled together', () => {
    const larger = covarianceDataset(covariance.map((each) => plain.scaled(each, 1e6)));
    expect(worstDistance(loadings({ lambda: 3e5 }, larger), loadings({ lambda: 0.3 }))).toBeLessThan(1e-6);
  });

  test('finds the second component on the projected covariance, or among the other variables', () => {
    const [u, second] = loadings({ lambda: 0.3 });
    const projected = DEFLATIONS.projection(covariance, u);
    const symmetric = projected.map((each, j) => each.map((value, i) => (value + projected[i][j]) / 2));
    expect(plain.distanceUpToSign(second, loadings({ lambda: 0.3 }, covarianceDataset(symmetric))[0])).toBeLessThan(
      1e-4,
    );
    const [a, b] = loadings({ nonzeros: [5, 2], deflation: 'remove' });
    expect(countsOf([a, b])).toEqual([5, 2]);
    expect(a.some((value, j) => value * b[j] !== 0)).toBe(false);
  });

  test('screens by variance even where the relaxation would not', () => {
    const { axes, details } = first(
      1,
      covarianceDataset([
        [100, 9],
        [9, 0.9],
      ]),
    );
    expect([[...axes[0].variables], details[0].value]).toEqual([[0], expect.closeTo(99, 9)]);
  });

  test('finds the second of three factors', () => {
    const expected = [0, 0, 0, 0, 0.5, 0.5, 0.5, 0.5, 0, 0];
    expect(plain.distance(loadings({ components: 1, lambda: 290 }, threeFactors())[0], expected)).toBeLessThan(2e-3);
  });

  test('says when the cap set the cut, and refuses more linked variables than it can solve', async () => {
    const { warnings } = await resultOf('dspca', dataset, { scale: 'unit', params: { lambda: 0.2, maxSurvivors: 4 } });
    expect(warnings.join()).toMatch(/Only the 4 variables.*arbitrary/);
    const wide = datasetOf(planted({ n: 5, p: 501 }).rows);
    await expect(resultOf('dspca', wide, { params: { lambda: 0, maxSurvivors: 501 } })).rejects.toThrow(
      /at most 500 linked/,
    );
  });
});
