import { describe, expect, test } from 'vitest';
import { searchCounts } from '../../core/methods/components/counts.ts';
import { explainedSquares, RegressionForm } from '../../core/methods/components/regression-form.ts';
import { vectorOf } from '../../core/numeric/heap.ts';
import { Lars } from '../../core/numeric/lars.ts';
import { polarFactor, truncatedSvd } from '../../core/numeric/svd.ts';
import * as plain from '../support/algebra.js';
import { dense, fitOn, resultOf } from '../support/analysis.js';
import { countsOf, covarianceDataset, covarianceOf, loadingsOf, worstDistance } from '../support/components.js';
import { planted, sharedData } from '../support/data.js';
import { columnsOf, forAll, matrixOf, size } from '../support/properties.js';
import { hasShared, referenceCase } from '../support/shared.js';

const { rows, dataset } = planted({ classes: 3, p: 20 });
const settled = { tolerance: 1e-10, maxIterations: 20000 };

describe('the search for a count', () => {
  const search = (targets, count) =>
    searchCounts({ targets, strongest: targets.map(() => 1), fit: (l) => l.map(count), counts: (fit) => fit });

  test('meets a different count in each component', () => {
    expect(search([3, 40, 7], (lambda) => Math.floor(1 / lambda)).counts).toEqual([3, 40, 7]);
  });

  test('takes the nearest across a jump, but never an empty fit', () => {
    expect(search([5], (lambda) => (lambda > 0.1 ? 2 : 23)).counts).toEqual([2]);
    expect(search([5], (lambda) => (lambda > 0.1 ? 0 : 23)).counts).toEqual([23]);
    expect(search([50], () => 9).counts).toEqual([9]);
  });
});

test('the elastic-net path ends at a point that is optimal for its penalty', () => {
  forAll([size(12, 2), size(20), size(20)], (n, p, count, { columns, values, random }) => {
    const [x, y, ridge] = [columns(n, p), values(n), 10 ** (-4 * random.uniform())];
    const weights = values(p).map(Math.exp);
    const lars = new Lars(matrixOf(x), ridge, p);
    for (const end of [{ count }, { lambda: random.uniform() }]) {
      const b = vectorOf(values(p));
      const lambda = lars.solve(vectorOf(y), vectorOf(weights), end, b);
      const residual = plain.apply(x, b).map((fitted, i) => y[i] - fitted);
      plain.applyTransposed(x, residual).forEach((c, j) => {
        if (b[j] === 0) expect(2 * Math.abs(c)).toBeLessThan(lambda * weights[j] + 1e-8);
        else expect(2 * (c - ridge * b[j])).toBeCloseTo(lambda * weights[j] * Math.sign(b[j]), 7);
      });
      if (end.count) expect(b.filter(Boolean)).toHaveLength(Math.min(count, p));
    }
  });
});

test('the alternation gives the XA and the loss of an A that is formed outright', () => {
  forAll([size(8, 4), size(30, 4), size(3)], (n, p, k, { columns }) => {
    const [x, b] = [columns(n, p), columns(p, k)];
    const start = truncatedSvd(matrixOf(x), k).v;
    const run = new RegressionForm(matrixOf(x)).alternate(start, (_, out, j) => out.set(b[j]), settled);
    const a = columnsOf(polarFactor(matrixOf(plain.crossProduct(x, plain.product(x, b)))));
    expect(plain.distance(plain.crossProduct(a), plain.identity(k))).toBeLessThan(1e-10);
    expect(plain.distance(columnsOf(run.responses), plain.product(x, a))).toBeLessThan(1e-8);
    const fitted = plain.product(plain.product(x, b), plain.transpose(a)).flat();
    const lost = plain.sum(x.flat().map((value, at) => value ** 2 - (value - fitted[at]) ** 2));
    expect(explainedSquares(run)).toBeCloseTo(lost, 7);
  });
});

describe.each([
  ['elastic-net', false],
  ['elastic-net', true],
  ['soft-threshold', false],
  ['soft-threshold', true],
])('spca-enet by %s, adaptive = %s', (solver, adaptive) => {
  const loadings = (params, data = dataset) => loadingsOf('spca-enet', data, { solver, adaptive, ...params });

  test('is PCA with every variable, and otherwise has the counts asked for', () => {
    expect(worstDistance(loadings({ nonzeros: 20 }), loadingsOf('pca', dataset))).toBeLessThan(1e-8);
    expect(countsOf(loadings({ nonzeros: [7, 3] }))).toEqual([7, 3]);
  });

  test('gives the same from the covariance matrix, and its objective never rises', () => {
    const [params, covariance] = [{ lambda: 0.2 }, covarianceDataset(covarianceOf(rows))];
    expect(Math.max(...countsOf(loadings(params)))).toBeLessThan(20);
    expect(worstDistance(loadings(params), loadings(params, covariance))).toBeLessThan(1e-8);
    const objectives = [1, 2, 3, 5, 9].map(
      (maxIterations) =>
        fitOn('spca-enet', dataset, { params: { solver, adaptive, ...params, maxIterations } }).objective,
    );
    expect(objectives).toEqual(objectives.toSorted((a, b) => b - a));
  });
});

test.each([false, true])('soft thresholding is the limit of a large ridge, adaptive = %s', (adaptive) => {
  const fit = (params) => loadingsOf('spca-enet', dataset, { lambda: 0.3, adaptive, ...settled, ...params });
  expect(worstDistance(fit({ ridge: 1e8 }), fit({ solver: 'soft-threshold' }))).toBeLessThan(1e-6);
});

test('spca-enet names an empty component, and refuses contradictions', async () => {
  const run = (params) => resultOf('spca-enet', dataset, { params });
  expect((await run({ lambda: [0.2, 100] })).warnings.join()).toMatch(/Component 2 is empty/);
  await expect(run({ lambda: 1, nonzeros: 2 })).rejects.toThrow(/not both/);
  await expect(run({ ridge: 1, solver: 'soft-threshold' })).rejects.toThrow(/infinite ridge/);
});

describe.skipIf(!hasShared)('spca-enet matches elasticnet', () => {
  const lambda = [0.06, 0.16, 0.1, 0.5, 0.5, 0.5];
  test.each([
    ['spca_pitprops', 'pitprops.csv', { components: 6, lambda, ...settled }],
    ['spca_pitprops_default', 'pitprops.csv', { components: 6, lambda }],
    ['spca_pitprops_varnum', 'pitprops.csv', { components: 6, nonzeros: [7, 4, 4, 1, 1, 1], ...settled }],
    ['arrayspc_golub', 'golub.csv.gz', { lambda: [500 / 38, 400 / 38], ...settled }],
  ])('%s', async (name, file, params) => {
    const data = await sharedData(file);
    const expected = referenceCase(`elasticnet_${name}`).loadings.map((v) => dense(v, data.matrix.cols));
    const found = loadingsOf('spca-enet', data, params);
    expect(countsOf(found)).toEqual(countsOf(expected));
    expect(worstDistance(found, expected)).toBeLessThan(1e-6);
  });
});
