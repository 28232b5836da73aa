import { describe, expect, test } from 'vitest';
import * as plain from '../support/algebra.js';
import { resultOf } from '../support/analysis.js';
import {
  countsOf,
  covarianceDataset,
  covarianceOf,
  loadingsOf,
  topEigenpair,
  worstDistance,
} from '../support/components.js';
import { compressed, planted } from '../support/data.js';

const { rows, dataset } = planted({ classes: 3, p: 20 });
const covariance = covarianceOf(rows);
const loadings = (params, data = dataset) => loadingsOf('spca-admm', data, { tolerance: 1e-11, ...params });

describe('spca-admm', () => {
  test('is PCA without a penalty', () => {
    expect(worstDistance(loadings({ lambda: 0 }), loadingsOf('pca', dataset))).toBeLessThan(1e-9);
  });

  test('has a first loading that is its own soft-thresholded product with B, and orthogonal later ones', () => {
    const [first, second] = loadings({ lambda: 0.5 });
    const { value, vector } = topEigenpair(covariance);
    const gamma = 0.5 / plain.sum(vector.map(Math.abs));
    const expected = plain.unit(plain.apply(covariance, first).map((each) => plain.soft(each / value, gamma)));
    expect(plain.distance(first, expected)).toBeLessThan(1e-8);
    expect(countsOf([first, second]).every((count) => count > 1 && count < 15)).toBe(true);
    expect(plain.dot(first, second)).toBeCloseTo(0, 8);
  });

  test('gives the same from a covariance matrix, and with the linear step iterated', () => {
    for (const data of [covarianceDataset(covariance), compressed(dataset)]) {
      expect(worstDistance(loadings({ lambda: 0.5 }, data), loadings({ lambda: 0.5 }))).toBeLessThan(1e-8);
    }
  });

  test('searches for a count, and names a component that collapses', async () => {
    expect(countsOf(loadings({ nonzeros: [9, 6] }))).toEqual([9, 6]);
    const { warnings } = await resultOf('spca-admm', dataset, { params: { lambda: [0.5, 20] } });
    expect(warnings.join()).toMatch(/Component 2 is empty/);
  });
});
