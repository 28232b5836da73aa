import { describe, expect, test } from 'vitest';
import * as plain from '../support/algebra.js';
import { column, fitOn, resultOf } from '../support/analysis.js';
import {
  blockOf,
  countsOf,
  covarianceDataset,
  covarianceOf,
  DEFLATIONS,
  loadingsOf,
  topEigenpair,
  worstDistance,
} from '../support/components.js';
import { compressed, planted } from '../support/data.js';

const { rows, dataset } = planted({ classes: 3, p: 9, block: 3, shift: 1 });
const covariance = covarianceOf(rows);
const loadings = (params, data = dataset) => loadingsOf('spca-elimination', data, params);
const pathOf = (params, data = dataset) => fitOn('spca-elimination', data, { params }).model.paths[0];

/** The paper's algorithm, one variable at a time. */
function eliminated(s, count, rule) {
  let active = [...s.keys()];
  const without = (k) => active.toSpliced(k, 1);
  const least = (scores) => scores.indexOf(Math.min(...scores));
  for (;;) {
    const { value, vector } = topEigenpair(blockOf(s, active));
    if (active.length === count) return s.map((_, j) => vector[active.indexOf(j)] ?? 0);
    const amvl = least(vector.map((v, k) => (v * v * (value - s[active[k]][active[k]])) / (1 - v * v)));
    const mav = least(vector.map(Math.abs));
    const left = (k) => topEigenpair(blockOf(s, without(k))).value;
    active = without(rule === 'mav' || (rule === 'greedy' && left(mav) > left(amvl)) ? mav : amvl);
  }
}

describe('spca-elimination', () => {
  test.each([
    ['amvl', 'projection'],
    ['mav', 'schur'],
    ['greedy', 'hotelling'],
  ])('by %s with %s deflation follows the paper, from samples or their covariance', (rule, deflation) => {
    let s = covariance;
    const expected = [4, 3, 2].map((count) => {
      const u = eliminated(s, count, rule);
      s = DEFLATIONS[deflation](s, u);
      return u;
    });
    const params = { components: 3, nonzeros: [4, 3, 2], rule, deflation };
    expect(worstDistance(loadings(params), expected)).toBeLessThan(1e-8);
    expect(worstDistance(loadings(params, covarianceDataset(covariance)), expected)).toBeLessThan(1e-8);
  });

  test('is PCA with every variable', () => {
    expect(worstDistance(loadings({ nonzeros: 9 }), loadingsOf('pca', dataset))).toBeLessThan(1e-9);
  });

  test('finds the larger of two unrelated blocks once the other has shrunk', () => {
    const s = [0, 0, 0, 1, 1].map((a, i, all) => all.map((b, j) => (i === j ? 1 : a === b ? [0.5, 0.9][a] : 0)));
    expect(countsOf(loadings({ nonzeros: 5 }, covarianceDataset(s)))).toEqual([3, 2]);
  });

  const wide = planted({ p: 240 }).dataset;
  test.each([{}, { batch: 'number', batchSize: 25 }, { batch: 'share', batchSize: 0.3 }, { batch: 'loss' }])(
    'in batches of %j reaches a count, and stops at the last set that keeps a share',
    (batch) => {
      const { sizes, values, dropped } = pathOf({ components: 1, nonzeros: 7, ...batch }, wide);
      expect([sizes.at(-1), new Set(dropped).size]).toEqual([7, 233]);
      expect(sizes.length).toBeLessThan(120);
      expect([...values]).toEqual([...values].sort((a, b) => b - a));
      const kept = pathOf({ components: 1, varianceShare: 0.8, ...batch }, wide).values;
      expect(kept.at(-1) / kept[0]).toBeGreaterThanOrEqual(0.8);
      expect(kept.at(-1) / kept[0]).toBeLessThan(0.81);
    },
  );

  test('lists the order in which variables went', async () => {
    const { tables } = await resultOf('spca-elimination', dataset, { params: { components: 1, nonzeros: 6 } });
    expect(column(tables.eliminationOrder, 'Component 1')).toEqual([7, 8, 9]);
    const first = eliminated(covariance, 8, 'amvl').indexOf(0);
    expect(tables.eliminationOrder.rows[2][0]).toBe(`v${first + 1}`);
    expect(column(tables.eliminationPath, 'eigenvalue').at(-1)).toBeCloseTo(topEigenpair(covariance).value, 9);
    expect(plain.sum(column(tables.variance, 'nonzeros'))).toBe(6);
  });

  test.each([
    [{ nonzeros: 2, varianceShare: 0.9 }, /not both/],
    [{ batchSize: 2 }, /kind of batch/],
    [{ batch: 'share', batchSize: 2 }, /under 1/],
  ])('refuses %j', (params, reason) =>
    expect(resultOf('spca-elimination', dataset, { params })).rejects.toThrow(reason),
  );
});

test.each(['projection', 'schur'])(
  'a wide table goes the same way through its rows as by columns (%s)',
  (deflation) => {
    const { dataset } = planted({ n: 12, p: 260, classes: 4 });
    const params = { components: 3, nonzeros: 6, deflation, rule: 'greedy' };
    // Only a dense table is worked through its rows.
    const [byRows, byColumns] = [dataset, compressed(dataset)].map((data) =>
      fitOn('spca-elimination', data, { params }),
    );
    expect(byRows.model.paths.map(({ dropped }) => dropped)).toEqual(
      byColumns.model.paths.map(({ dropped }) => dropped),
    );
    expect(byRows.objective).toBeCloseTo(byColumns.objective, 9);
  },
);
