import { describe, expect, test } from 'vitest';
import { readDataset } from '../../core/formats/index.ts';
import { distance, sum } from '../support/algebra.js';
import { column, dense, fitOn, resultOf, rowsWhere } from '../support/analysis.js';
import { annotation, datasetOf, example, planted, repositoryFile, rowsOf, sharedData } from '../support/data.js';
import { hasShared, referenceCase } from '../support/shared.js';

const heart = await readDataset(repositoryFile('test/fixtures/heart_scale.libsvm'), {});
const unscaled = (data, params) =>
  fitOn('l1-logistic', data, { outcome: 'label', scale: 'none', params: { intercept: false, ...params } });

describe.each([{}, { solver: 'pcdn', bundle: 1 }, { solver: 'pcdn', bundle: 4 }, { solver: 'pcdn', bundle: 13 }])(
  'with %o',
  (solver) => {
    test.each([
      [1, 102.667828, 12],
      [0.1, 14.01655, 7],
    ])("heart at cost %d reaches LIBLINEAR's optimum", (cost, objective, nonzeros) => {
      const fit = unscaled(heart, { cost, ...solver });
      expect(fit.converged).toBe(true);
      expect(Math.abs(fit.objective - objective)).toBeLessThan(1e-5);
      expect(fit.model.axes[0].variables.length).toBe(nonzeros);
    });
  },
);

test('the grid runs from the last empty model to a thousand times its cost', async () => {
  const { dataset } = planted({ shift: 0.8 });
  const { tables } = await resultOf('l1-logistic', dataset, { outcome: 'class', validate: false });
  const costs = column(tables.tuning, 'cost');
  expect(costs[29] / costs[0]).toBeCloseTo(1000, 8);
  const selected = (cost) =>
    fitOn('l1-logistic', dataset, { outcome: 'class', params: { cost } }).model.axes[0].variables.length;
  expect([selected(costs[0]), selected(1.001 * costs[0])]).toEqual([0, 1]);
});

test('more classes are each fitted against the rest, with probabilities that add up to one', () => {
  const { rows, labels, dataset } = planted({ classes: 3 });
  const options = { outcome: 'class', params: { cost: 0.5 } };
  const { model, applied } = fitOn('l1-logistic', dataset, options);
  const alone = fitOn(
    'l1-logistic',
    datasetOf(rows, { class: labels.class.map((label) => Number(label === 'B')) }),
    options,
  );
  expect(model.axes[1].variables.length).toBeGreaterThan(0);
  expect(distance(dense(model.axes[1], 40), dense(alone.model.axes[0], 40))).toBeLessThan(1e-6);
  rows.forEach((_, i) => expect(sum(applied.probabilities.map((each) => each[i]))).toBeCloseTo(1, 12));
});

test('coefficients in original units give the probabilities, and follow the positive class', async () => {
  const { rows, dataset } = planted();
  const { tables } = await resultOf('l1-logistic', dataset, {
    outcome: 'class',
    positive: 'A',
    validate: false,
    params: { cost: 1 },
  });
  const [[, intercept], ...weights] = tables.coefficients.rows;
  const margins = rows.map(
    (row) => intercept + sum(weights.map(([name, w]) => w * row[dataset.variableNames.indexOf(name)])),
  );
  expect(tables.coefficients.columns).toEqual(['variable', 'A']);
  expect(
    distance(
      column(tables.predictions, 'P(A)'),
      margins.map((m) => 1 / (1 + Math.exp(-m))),
    ),
  ).toBeLessThan(1e-12);
  expect(margins.every((m, i) => m > 0 === (i % 2 === 0))).toBe(true);
});

test('a fit that is cut short says so', async () => {
  const result = await resultOf('l1-logistic', planted().dataset, {
    outcome: 'class',
    validate: false,
    params: { cost: 50, maxIterations: 1 },
  });
  expect(result.converged).toBe(false);
  expect(result.warnings.join()).toMatch(/without converging/);
});

describe.skipIf(!hasShared)('reference cases', () => {
  const errors = ({ applied, problem }) =>
    rowsWhere(applied.scores[0], (score, i) => Number(score > 0) !== problem.outcome.values[i]).length;

  test('liblinear_logistic_heart', () => {
    const [expected, fit] = [referenceCase('liblinear_logistic_heart'), unscaled(heart, { cost: 0.1 })];
    expect(Math.abs(fit.objective / expected.objective - 1)).toBeLessThan(1e-7);
    expect(distance(dense(fit.model.axes[0], 13), dense(expected.w, 13))).toBeLessThan(1e-5);
    expect(errors(fit)).toBe(expected.training_errors);
  });

  test('liblinear_logistic_heart_bias', () => {
    const expected = referenceCase('liblinear_logistic_heart_bias');
    const fit = unscaled(
      datasetOf(
        rowsOf(heart).map((row) => [...row, 1]),
        { label: annotation(heart, 'label') },
      ),
      { cost: 1 },
    );
    expect(Math.abs(fit.objective / expected.objective - 1)).toBeLessThan(1e-7);
    expect(distance(dense(fit.model.axes[0], 14), [...dense(expected.w, 13), expected.bias_weight])).toBeLessThan(1e-5);
  });

  test.each([
    ['reuters', 'reuters_acq_train.libsvm.gz', 4],
    ['a9a', 'a9a_train.libsvm.gz', 0.01],
  ])('liblinear_logistic_%s', async (name, file, cost) => {
    const [expected, fit] = [referenceCase(`liblinear_logistic_${name}`), unscaled(await sharedData(file), { cost })];
    expect(fit.converged).toBe(true);
    expect(Math.abs(fit.objective / expected.objective - 1)).toBeLessThan(1e-7);
    expect(errors(fit)).toBe(expected.training_errors);
  });

  test.each([
    ['glmnet_logistic_golub', 1],
    ['glmnet_logistic_enet_golub', 0.5],
  ])('%s', async (name, alpha) => {
    const golub = await example('golub.csv.gz');
    for (const { lambda, objective, intercept, beta } of referenceCase(name).path) {
      const params = { cost: 1 / (38 * lambda * alpha), ridge: (1 - alpha) / alpha };
      const fit = fitOn('l1-logistic', golub, { outcome: 'class', params });
      const [axis] = fit.model.axes;
      expect(Math.abs(fit.objective * lambda * alpha - objective)).toBeLessThan(1e-8);
      expect([...axis.variables]).toEqual(beta[0].index);
      expect(distance([axis.intercept, axis.weights], [intercept, beta[0].value])).toBeLessThan(1e-5);
    }
  });
});
