import { describe, expect, test } from 'vitest';
import { predictedClasses } from '../../core/methods/classify/decisions.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import * as plain from '../support/algebra.js';
import { column, dense, fitOn, resultOf, rowsWhere } from '../support/analysis.js';
import { annotation, datasetOf, example, planted, rowsOf, sharedData } from '../support/data.js';
import { hasShared, referenceCase } from '../support/shared.js';

const iris = await example('iris.csv');
const fit = (data, params, options) =>
  fitOn('plda', data, { outcome: data.sampleAnnotations[0].name, params, ...options });
const predictions = ({ applied, problem }) =>
  Array.from(predictedClasses(applied.decision), (k) => problem.outcome.classes[k]);

/** The standardised class means and within-class residuals of balanced classes, as lists of rows. */
function standardised(rows, labels) {
  const groups = [...Map.groupBy(rows, (_, i) => labels[i]).values()];
  const means = groups.map((group) => plain.transpose(group).map(plain.mean));
  const overall = plain.transpose(rows).map(plain.mean);
  const residuals = groups.flatMap((group, k) => group.map((row) => row.map((value, j) => value - means[k][j])));
  const sd = plain.transpose(residuals).map((values) => plain.norm(values) / Math.sqrt(rows.length));
  return {
    between: means.map((row) => row.map((value, j) => (value - overall[j]) / sd[j] / Math.sqrt(groups.length))),
    residuals: residuals.map((row) => row.map((value, j) => value / sd[j])),
  };
}

test('iris at lambda 0.3 gives the vectors of an independent implementation, and 5 errors', () => {
  const found = fit(iris, { lambda: 0.3, tolerance: 1e-12 });
  const expected = [
    [0.1, 0, 0.7487, 0.6553],
    [0.0016, 0.9663, -0.1707, 0.1928],
  ];
  expect(
    plain.distance(
      found.model.axes.map((axis) => dense(axis, 4)),
      expected,
    ),
  ).toBeLessThan(1e-3);
  expect(rowsWhere(predictions(found), (label, i) => label !== annotation(iris, 'species')[i])).toHaveLength(5);
});

test("with next to no shrinkage and no penalty, the vectors are Fisher's", () => {
  // The coefficients of R's MASS::lda on iris.
  const fisher = [
    [0.8293776, 1.5344731, -2.2012117, -2.8104603],
    [0.02410215, 2.16452123, -0.93192121, 2.83918785],
  ];
  const { model } = fit(iris, { lambda: 0, within: 'shrunken', shrinkage: 1e-9 });
  fisher.forEach((expected, k) => expect(plain.cosine(model.axes[k].weights, expected)).toBeGreaterThan(1 - 1e-6));
});

describe.each([
  ['diagonal', 1],
  ['shrunken', 0.5],
])('with the %s estimate', (within, rho) => {
  const { rows, labels, dataset } = planted({ n: 24, classes: 3 });
  const settings = { within, lambda: 0.1, tolerance: 1e-13 };

  test('a converged vector meets the optimality conditions', () => {
    const { between, residuals } = standardised(rows, labels.class);
    const first = (lambda) => fit(dataset, { ...settings, lambda, components: 1 });
    const [e, v] = [first(0).objective, dense(first(0.1).model.axes[0], 40)];
    const sv = plain
      .apply(residuals, plain.applyTransposed(residuals, v))
      .map((value, j) => ((1 - rho) * value) / 24 + rho * v[j]);
    const g = plain.apply(between, plain.applyTransposed(between, v));
    const threshold = (e * 0.1) / 2;
    const multiplier = plain.dot(g, v) - threshold * plain.sum(v.map(Math.abs));
    expect(plain.dot(v, sv)).toBeCloseTo(1, 10);
    expect(v.filter((value) => value === 0).length).toBeGreaterThan(5);
    v.forEach((value, j) => {
      const slack = g[j] - multiplier * sv[j];
      expect(value === 0 ? Math.abs(slack) - threshold : Math.abs(slack - threshold * Math.sign(value))).toBeLessThan(
        1e-4,
      );
    });
  });

  test.each(['l1', 'fused'])('the %s objective never falls', (penalty) => {
    const objectives = tabulate(
      8,
      (k) => fit(dataset, { ...settings, penalty, components: 1, maxIterations: k + 1 }).objective,
    );
    objectives.slice(1).forEach((value, k) => expect(value).toBeGreaterThan(objectives[k] - 1e-9));
    expect(objectives[7]).toBeGreaterThan(objectives[0]);
  });

  test('rescaling a variable changes no score, and no fusion is L1', () => {
    const scores = (data, extra) => fit(data, { ...settings, ...extra }).applied.scores;
    const rescaled = datasetOf(
      rows.map((row) => row.map((value, j) => value * 10 ** ((j % 5) - 2))),
      labels,
    );
    expect(plain.distance(scores(rescaled), scores(dataset))).toBeLessThan(1e-5);
    expect(scores(dataset, { penalty: 'fused', fusion: 0 })).toEqual(scores(dataset));
  });
});

test('for two classes the vector is a soft threshold of the mean difference, and empties at twice its largest entry', () => {
  const { rows, labels, dataset } = planted();
  const v0 = plain.unit(standardised(rows, labels.class).between[1]);
  const v = dense(fit(dataset, { lambda: 0.15, tolerance: 1e-14 }).model.axes[0], 40);
  const t = 0.15 / 2 / plain.dot(v0, v);
  expect(plain.distance(v, plain.unit(v0.map((value) => plain.soft(value, t))))).toBeLessThan(1e-6);
  expect(fit(dataset, { lambda: 2.0001 * Math.max(...v0.map(Math.abs)) }).model.axes).toEqual([]);
});

test('fusion stops at a break between segments', () => {
  const variableAnnotations = [{ name: 'chromosome', values: tabulate(40, (j) => (j < 4 ? '1' : '2')) }];
  const { model } = fit(
    { ...planted().dataset, variableAnnotations },
    { lambda: 0, penalty: 'fused', fusion: 100 },
    { segments: 'chromosome' },
  );
  const v = dense(model.axes[0], 40);
  expect(rowsWhere(v.slice(1), (value, j) => value !== v[j])).toEqual([3]);
});

test('a variable that separates the classes perfectly is named, not dropped in silence', async () => {
  const { rows, labels } = planted();
  const result = await resultOf(
    'plda',
    datasetOf(
      rows.map((row, i) => [...row, 0.1 * (i % 2)]),
      labels,
    ),
    { outcome: 'class' },
  );
  expect(result.warnings.join()).toMatch(/constant within each class.*"v41"/);
});

test('the number of vectors is tuned: ordered classes need one', async () => {
  const { rows, labels } = planted({ n: 60, classes: 3, shift: 0 });
  const ordered = datasetOf(
    rows.map((row, i) => row.map((value, j) => value + (j < 10 ? 3 * (i % 3) : 0))),
    labels,
  );
  const result = await resultOf('plda', ordered, { outcome: 'class', validate: false });
  expect(new Set(column(result.tables.tuning, 'components'))).toEqual(new Set([1, 2]));
  expect(result.params.components).toBe(1);
});

describe.skipIf(!hasShared)('reference cases', () => {
  test.each([
    ['penlda_standard_golub', 'golub.csv.gz', { lambda: 0.025 }],
    ['penlda_standard_srbct', 'srbct.csv.gz', { lambda: 0.03 }],
    ['penlda_fused_coffee', 'coffee.csv', { lambda: 0.05, penalty: 'fused' }],
  ])('%s', async (name, file, params) => {
    const [expected, data] = [referenceCase(name), await sharedData(file)];
    const split = file.startsWith('golub')
      ? rowsOf(data).map((_, i) => (i % 3 === 2 ? 'test' : 'train'))
      : annotation(data, 'split');
    const [train, test] = ['train', 'test'].map((part) => rowsWhere(split, (value) => value === part));
    const found = fit(data, { ...params, priors: true }, { train, test });
    expect(found.model.axes).toHaveLength(expected.discriminant.length);
    expected.discriminant.forEach((vector, k) => {
      expect(
        plain.distanceUpToSign(dense(found.model.axes[k], data.matrix.cols), dense(vector, data.matrix.cols)),
      ).toBeLessThan(1e-3);
      const { objective } = fit(data, { ...params, components: k + 1 }, { train });
      expect(Math.abs(objective / plain.sum(expected.objective.slice(0, k + 1)) - 1)).toBeLessThan(
        k === 0 ? 1e-5 : 1e-3,
      );
    });
    expect(predictions(found)).toEqual(expected.test_prediction);
  });
});
