import { describe, expect, test } from 'vitest';
import * as plain from '../support/algebra.js';
import { column, dense, fitOn, resultOf } from '../support/analysis.js';
import {
  centredColumns,
  countsOf,
  covarianceDataset,
  covarianceOf,
  loadingsOf,
  worstDistance,
} from '../support/components.js';
import { datasetOf, planted } from '../support/data.js';

const { rows, dataset } = planted({ classes: 4, p: 14, block: 3 });
const covariance = covarianceOf(rows, 29);
const base = { components: 3, starts: 12, tolerance: 1e-15 };
const run = (params, options) => resultOf('usmpca', dataset, { params: { ...base, ...params }, ...options });

describe('usmpca', () => {
  test('keeps exactly the largest covariances with its uncorrelated unit scores', () => {
    const { model, applied, objective } = fitOn('usmpca', dataset, { params: { ...base, totalNonzeros: 11 } });
    const a = model.axes.map((axis) => dense(axis, 14));
    const f = applied.scores.map((scores) => [...scores]);
    const b = plain
      .crossProduct(centredColumns(rows), f)
      .flat()
      .map((value) => value / 29);
    const cut = b.map(Math.abs).sort((p, q) => q - p)[10];
    expect(
      plain.distance(
        a.flat(),
        b.map((value) => (Math.abs(value) >= cut ? value : 0)),
      ),
    ).toBeLessThan(1e-6);
    expect(
      plain.distance(
        plain.crossProduct(f),
        plain.identity(3).map((e) => plain.scaled(e, 29)),
      ),
    ).toBeLessThan(1e-9);
    const [x, fitted] = [centredColumns(rows).flat(), plain.product(f, plain.transpose(a)).flat()];
    expect((plain.norm(x.map((value, at) => value - fitted[at])) / plain.norm(x)) ** 2).toBeCloseTo(objective, 6);
    expect(a.map(plain.norm)).toEqual(a.map(plain.norm).sort((p, q) => q - p));
  });

  test('gives the same from the covariance matrix, and for the same total by component', () => {
    const expected = loadingsOf('usmpca', dataset, { ...base, totalNonzeros: 9 });
    const found = loadingsOf('usmpca', covarianceDataset(covariance), { ...base, nonzeros: [4, 3, 2] });
    expect(worstDistance(found, expected)).toBeLessThan(1e-6);
  });

  test('keeps to the count among duplicates', () => {
    const twins = datasetOf(rows.map((row) => [...row.slice(0, 3), ...row.slice(0, 3)]));
    expect(countsOf(loadingsOf('usmpca', twins, { components: 1, totalNonzeros: 3, starts: 4 }))).toEqual([3]);
  });

  test('explains what PCA does with every loading, in total and for each variable', async () => {
    const { tables } = await run({ totalNonzeros: 42 }, { scale: 'unit' });
    expect(tables.explained.rows.at(-1)[2]).toBeCloseTo(tables.variance.rows.at(-1).at(-1), 9);
    const [own, pca] = ['explained', 'PCA'].map((name) => column(tables.explainedByVariable, name));
    expect(plain.distance(own, pca)).toBeLessThan(1e-8);
    // For standardised data the loadings are correlations, so their squares are these shares.
    expect(plain.sum(tables.loadings.rows.flatMap((row) => row.slice(1)).map((a) => a * a))).toBeCloseTo(
      plain.sum(own),
      8,
    );
  });

  test('finds the fewest loadings that clear a benchmark, and refuses one beyond PCA', async () => {
    const { tables } = await run({ benchmark: 0.45 });
    const [, count, explained] = tables.explained.rows.at(-1);
    expect(explained).toBeGreaterThanOrEqual(0.45);
    expect(plain.sum(column(tables.variance, 'nonzeros'))).toBe(count);
    expect((await run({ totalNonzeros: count - 1 })).tables.explained.rows.at(-1)[2]).toBeLessThan(0.45);
    await expect(run({ benchmark: 0.95 })).rejects.toThrow(/above the .* that ordinary PCA/);
    await expect(run({ benchmark: 0.5, nonzeros: 2 })).rejects.toThrow(/only one of/);
  });
});
