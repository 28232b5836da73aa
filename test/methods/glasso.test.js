import { describe, expect, test } from 'vitest';
import { Random } from '../../core/numeric/random.ts';
import { distance, sum } from '../support/algebra.js';
import { column, fitOn, resultOf } from '../support/analysis.js';
import { datasetOf, example, noise, rowsOf, sharedData } from '../support/data.js';
import { correlationOf, covarianceOf, gaussianRows, inverted, matrixOf, square } from '../support/networks.js';
import { hasShared, referenceCase } from '../support/shared.js';

/** Each variable depends directly on its neighbours alone. */
const chain = (n, p) =>
  gaussianRows(
    square(p, (i, j) => 0.6 ** Math.abs(i - j)),
    n,
    new Random('chain', n),
  );
const precisionOf = ({ model }) => matrixOf(model.networks[0]);

test.each([
  [60, 12, 0.1, false],
  [60, 12, 0.1, true],
  [10, 40, 0.05, false],
  [10, 40, 0.7, false],
])(
  '%i samples of %i variables at %f meet the optimality conditions (diagonal: %s)',
  (n, p, lambda, penaliseDiagonal) => {
    const rows = chain(n, p);
    const fit = fitOn('glasso', datasetOf(rows), { params: { lambda, penaliseDiagonal, tolerance: 1e-10 } });
    const [s, precision] = [correlationOf(rows), precisionOf(fit)];
    const { inverse, logDeterminant } = inverted(precision);
    const violations = square(p, (i, j) => {
      const [slope, weight] = [inverse[j][i] - s[j][i], i === j && !penaliseDiagonal ? 0 : lambda];
      return precision[j][i] === 0 ? Math.abs(slope) - weight : Math.abs(slope - weight * Math.sign(precision[j][i]));
    });
    expect(Math.max(...violations.flat())).toBeLessThan(1e-7);
    expect(fit.model.networks[0].logDeterminant).toBeCloseTo(-logDeterminant, 8);
    expect(fit.model.networks[0].values.length).toBeGreaterThan(0);
    expect(precision.flat()).toContain(0);
  },
);

test('with no penalty, the tables hold the inverse covariance in original units and the partial correlations', async () => {
  const rows = chain(50, 4).map((row) => row.map((value, j) => 1e3 + value * 10 ** j));
  const { tables, summary } = await resultOf('glasso', datasetOf(rows), { params: { lambda: 0 } });
  const { inverse } = inverted(covarianceOf(rows));
  expect(tables.edges.columns).toEqual(['source', 'target', 'interaction', 'correlation', 'precision']);
  expect(tables.edges.rows).toHaveLength(6);
  for (const [source, target, interaction, correlation, entry] of tables.edges.rows) {
    const [i, j] = [source, target].map((name) => name.slice(1) - 1);
    expect(interaction).toBe('partial correlation');
    expect(entry / inverse[i][j]).toBeCloseTo(1, 8);
    expect(correlation).toBeCloseTo(-inverse[i][j] / Math.sqrt(inverse[i][i] * inverse[j][j]), 10);
  }
  column(tables.nodes, 'precision').forEach((entry, j) => expect(entry / inverse[j][j]).toBeCloseTo(1, 8));
  // Squared Mahalanobis distances from the sample's own covariance add up to (n - 1) p.
  expect(sum(column(tables.scores, 'distance').map((value) => 4 * value ** 2))).toBeCloseTo(49 * 4, 8);
  expect(summary.join(' ')).toMatch(/An edge is a partial correlation/);
});

test('the extended BIC follows its formula, from a table or from its correlation matrix', async () => {
  const rows = chain(200, 8);
  const s = correlationOf(rows);
  const matrix = datasetOf(s, {}, { kind: 'covariance', sampleSize: 200 });
  const [table, alone] = [
    await resultOf('glasso', datasetOf(rows), { params: { criterion: 'ebic' } }),
    await resultOf('glasso', matrix),
  ];
  const precision = precisionOf(fitOn('glasso', matrix, { params: table.params }));
  const misfit = sum(square(8, (i, j) => s[j][i] * precision[j][i]).flat()) - inverted(precision).logDeterminant;
  expect(table.metrics.edges).toBeGreaterThanOrEqual(7);
  expect(Math.min(...column(table.tables.tuning, 'extended BIC'))).toBeCloseTo(
    200 * misfit + table.metrics.edges * (Math.log(200) + 2 * Math.log(8)),
    5,
  );
  expect(distance(...[table, alone].map(({ tables }) => column(tables.edges, 'correlation')))).toBeLessThan(1e-9);
  await expect(resultOf('glasso', { ...matrix, sampleSize: null })).rejects.toThrow(/--n/);
  await expect(resultOf('glasso', matrix, { params: { criterion: 'likelihood' } })).rejects.toThrow(/criterion=ebic/);
});

test('noise gives an empty network', async () => {
  const { metrics, warnings } = await resultOf('glasso', datasetOf(noise(60, 10, new Random(1))));
  expect(metrics.edges).toBe(0);
  expect(warnings.join()).toMatch(/empty/);
});

test('a penalty with no solution costs only its own place on the path', async () => {
  const data = datasetOf(chain(10, 20));
  const { tables, params, warnings } = await resultOf('glasso', data, { grid: { lambda: [0.6, 0.3, 0] } });
  expect(column(tables.tuning, 'held-out deviance').map((score) => score === null)).toEqual([true, false, false]);
  expect(params.lambda).toBeGreaterThan(0);
  expect(warnings.join()).toMatch(/1 of 3 candidates could not be fitted.*lambda = 0/);
  await expect(resultOf('glasso', data, { params: { lambda: 0 } })).rejects.toThrow(/Raise lambda/);
});

test('too many variables are refused with the filter that would do', async () => {
  await expect(resultOf('glasso', datasetOf(noise(6, 1001, new Random(1))))).rejects.toThrow(
    /--prep most-variable:1000/,
  );
});

test('stability counts edges, by the names of variables that a filter has moved', async () => {
  const rows = chain(200, 6).map((row, i) => [1e-3 * (i % 2), ...row]);
  const options = {
    steps: [{ id: 'most-variable', params: { count: 6 } }],
    params: { lambda: 0.3 },
    validation: { stability: 20 },
  };
  const { tables, metrics } = await resultOf('glasso', datasetOf(rows), options);
  const always = tables.stability.rows.filter(([, frequency]) => frequency === 1);
  expect(always.map(([edge]) => edge).sort()).toEqual(['v2 – v3', 'v3 – v4', 'v4 – v5', 'v5 – v6', 'v6 – v7']);
  expect(always.every(([, , sign, , inModel]) => sign === 1 && inModel)).toBe(true);
  expect(metrics.stableEdges).toBeGreaterThanOrEqual(5);
});

describe.skipIf(!hasShared)("R's glasso", () => {
  const complete = async () => {
    const bfi = await sharedData('bfi.csv', { labels: ['gender', 'education', 'age'] });
    return datasetOf(rowsOf(bfi).filter((row) => row.every(Number.isFinite)));
  };
  test.each([
    ['glasso_bfi', complete, { lambda: 0.1 }],
    ['glasso_harman74', () => example('harman74.csv', { n: 145 }), { lambda: 0.2, penaliseDiagonal: true }],
  ])('%s', async (name, read, params) => {
    const [data, reference] = [await read(), referenceCase(name)];
    const fit = fitOn('glasso', data, { params: { ...params, tolerance: 1e-10 } });
    expect(fit.objective).toBeCloseTo(reference.objective, 9);
    expect(distance(precisionOf(fit), matrixOf(reference.precision_upper, data.matrix.cols))).toBeLessThan(1e-7);
    expect(fitOn('glasso', data, { params }).model.networks[0].values).toHaveLength(reference.edges);
  });
});
