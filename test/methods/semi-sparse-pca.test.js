import { expect, test } from 'vitest';
import { Random } from '../../core/numeric/random.ts';
import * as plain from '../support/algebra.js';
import { column, dense, fitOn, resultOf } from '../support/analysis.js';
import { centredColumns, covarianceDataset, covarianceOf } from '../support/components.js';
import { datasetOf, example, noise, planted } from '../support/data.js';

const ID = 'semi-sparse-pca';
const { rows, dataset } = planted({ n: 20, p: 60, classes: 4, block: 8 });
const z = centredColumns(rows).map(plain.unit);
const loadingsOf = ({ model }) => model.axes.map((axis) => dense(axis, 60));
const squares = (matrix) => plain.dot(matrix.flat(), matrix.flat());
const minus = (a, b) => a.map((values, j) => values.map((value, i) => value - b[j][i]));
const pcaResidual = (components) =>
  60 - fitOn('pca', dataset, { scale: 'unit', params: { components } }).objective / 19;
const measure = ({ tables }, name) => tables.semiSparseFit.rows.find(([each]) => each === name)[1];

test.each([
  { components: 2, clusters: 17 },
  { components: 2, clusters: 4, starts: 3 },
  { components: 1, clusters: 3, grow: 2 },
  { components: 0, clusters: 5 },
])('%o: orthonormal factors, each variable with its nearest, and the residuals of the direct formulas', (params) => {
  const fit = fitOn(ID, dataset, { params });
  const [loadings, trends] = [loadingsOf(fit), params.components];
  const scores = fit.applied.scores.map((each) => plain.scaled(each, 19 ** -0.5));
  const factors = trends === 0 ? scores.map(plain.unit) : scores;
  expect(plain.distance(plain.crossProduct(factors), plain.identity(factors.length))).toBeLessThan(1e-10);
  z.forEach((variable, j) => {
    const products = factors.slice(trends).map((u) => Math.abs(plain.dot(u, variable)));
    expect(loadings.slice(trends).flatMap((each, k) => (each[j] ? k : []))).toEqual([
      products.indexOf(Math.max(...products)),
    ]);
  });
  const fitted = plain.product(scores, plain.transpose(loadings));
  expect(fit.objective).toBeCloseTo(squares(minus(z, fitted)), 9);
  expect(fit.objective).toBeGreaterThan(pcaResidual(factors.length) - 1e-9);
  expect(plain.sum(fit.model.shares) + fit.model.unexplained).toBeCloseTo(1, 10);
  if (trends > 0) expect(60 - squares(loadings.slice(0, trends))).toBeCloseTo(pcaResidual(trends), 9);
  else
    expect(
      plain.distance(
        loadings.map(plain.norm),
        loadings.map(() => 1),
      ),
    ).toBeLessThan(1e-12);

  const s = plain.crossProduct(z);
  expect(fit.model.covarianceMisfit).toBeCloseTo(
    Math.sqrt(squares(minus(s, plain.crossProduct(fitted))) / squares(s)),
    9,
  );
  const residuals = fit.model.history.flatMap((stage) => stage.residuals);
  residuals.slice(1).forEach((each, k) => expect(each).toBeLessThan(residuals[k] + 1e-12));
  expect(fit.model.history).toHaveLength(1 + (params.grow ?? 0));
});

test('one group is the next principal component', () => {
  expect(fitOn(ID, dataset, { params: { clusters: 1, tolerance: 1e-10 } }).objective).toBeCloseTo(pcaResidual(3), 9);
});

test('samples and their matrix give the same groups', () => {
  const [own, fromMatrix] = [dataset, covarianceDataset(covarianceOf(rows))].map((data) =>
    loadingsOf(fitOn(ID, data, { params: { clusters: 3, starts: 2 } })),
  );
  expect(plain.distance(own, fromMatrix)).toBeLessThan(1e-8);
});

test("matches an independent implementation on Harman's tests", async () => {
  const harman = await example('harman74.csv');
  const params = { clusters: 4, starts: 0, tolerance: 1e-10 };
  const result = await resultOf(ID, harman, { params });
  expect(measure(result, 'relative residual after the trends')).toBeCloseTo(0.757422, 5);
  expect(measure(result, 'relative residual')).toBeCloseTo(0.629652, 5);
  expect(
    fitOn(ID, harman, { params })
      .model.axes.slice(2)
      .map(({ variables }) => Array.from(variables, (j) => j + 1)),
  ).toEqual([
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 16, 23, 24],
    [12, 13, 14, 15, 17, 21],
    [19, 20],
    [11, 18, 22],
  ]);
});

test('more noise moves the fit further, and needs samples', async () => {
  const params = { clusters: 3, starts: 0, noise: true };
  const { noise: table } = (await resultOf(ID, dataset, { params })).tables;
  const [kept, moved] = ['keep their group', 'trend loadings'].map((name) => column(table, name));
  expect(kept[0]).toBeGreaterThan(Math.max(0.8, kept.at(-1)));
  expect(moved).toEqual(moved.toSorted((a, b) => a - b));
  // While the noise is slight the change is linear in it, and the second level is three times the first.
  expect(moved[1] / moved[0]).toBeCloseTo(3, 0);
  await expect(resultOf(ID, covarianceDataset(covarianceOf(rows)), { params })).rejects.toThrow(/needs samples/);
});

test('takes a raw table, and says what variance then means', async () => {
  const raw = datasetOf(noise(12, 20, new Random(1)).map((row) => row.map(Math.abs)));
  expect((await resultOf(ID, raw, { scale: 'none', params: { components: 0 } })).warnings.join()).toMatch(
    /not centred/,
  );
});
