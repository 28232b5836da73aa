import { expect, test } from 'vitest';
import { methodById } from '../../core/methods/registry.ts';
import { variableDetail } from '../../core/validate/variable-detail.ts';
import { caseFor } from '../methods/cases.js';
import { column, problemOf, resultOf } from '../support/analysis.js';
import { datasetOf } from '../support/data.js';
import { expectSameModel, sliderOf } from '../support/slider.js';

function on(id, extra, change) {
  const { data, options } = caseFor(methodById(id), change);
  return sliderOf(id, data, { ...options, validate: false, ...extra });
}

test('a warm path is walked as tuning walked it, to the last bit', async () => {
  // Copies of a column make the lasso's answer depend on where it starts.
  const twice = (rows) => rows.map((row) => [...row, ...row]);
  const grid = { cost: [0.1, 0.3, 1, 3, 10], ridge: [0, 0.5] };
  const { result, path, pointAt, keep } = await on('l1-logistic', { grid }, twice);
  expect(path.stops.map(({ value }) => value)).toEqual(grid.cost);
  const line = result.tables.tuning.rows.filter(([, ridge]) => ridge === result.params.ridge);
  expect(path.stops.map(({ score }) => score)).toEqual(line.map((row) => row[2]));
  expectSameModel(await pointAt(path.saved), result);

  const [point, kept] = [await pointAt(3), await keep(3)];
  expectSameModel(point, kept.result);
  expectSameModel(await kept.pointAt(kept.path.saved), kept.result);
  const { data, options } = caseFor(methodById('l1-logistic'), twice);
  const cold = await resultOf('l1-logistic', data, { ...options, validate: false, params: point.params });
  expect(cold.tables.loadings).not.toEqual(point.tables.loadings);
});

test('a kept model says that its held-out score is optimistic, and one that was tuned does not', async () => {
  const { result, keep } = await on('elastic-net', { validate: true, grid: { lambda: [1, 0.3, 0.1] } });
  const kept = (await keep(1)).result;
  expect(kept.warnings[0]).toMatch(/chosen by the user after seeing all the samples, so the held-out score is optim/);
  expect(kept.procedure.join()).toMatch(/chose lambda = 0.3 on the sparsity slider/);
  expect(kept.metrics.rmse).toBeGreaterThan(0);
  expect(result.warnings.join()).not.toMatch(/optimistic/);
});

test('the slider leaves a test set unseen, and the kept model is the one that meets it', async () => {
  const validation = { testSet: { column: 'study', value: 'second' } };
  const { pointAt, keep } = await on('elastic-net', { validate: true, validation, grid: { lambda: [1, 0.3, 0.1] } });
  const [point, { result }] = [await pointAt(2), await keep(2)];
  expect(point.tables.scores.rows).toHaveLength(16);
  expect(result.tables.loadings).toEqual(point.tables.loadings);
  expect(result.warnings[0]).toMatch(/from the training samples/);
});

test('a sparsity with no path of its own gives way to counts of variables', async () => {
  for (const params of [{ lambda: 0.2 }, { nonzeros: [4, 3, 2] }]) {
    const { result, path, pointAt } = await on('spca-enet', { params });
    expect(path).toMatchObject({ parameter: 'nonzeros', saved: null });
    const { loadings } = (await pointAt(2)).tables;
    expect(loadings.columns).toEqual(result.tables.loadings.columns);
    expect(column(loadings, 'Component 1').filter(Boolean)).toHaveLength(3);
  }
});

test('a model found between two candidates is not passed off as a stop', async () => {
  const { result, path } = await on('dca-group-regression', { grid: { lambda: [100, 0.0001] }, maxVariables: 2 });
  expect([100, 0.0001]).not.toContain(result.params.lambda);
  expect(path.saved).toBeNull();
});

test('no stop is offered that the other settings rule out', async () => {
  const { path } = await on('usmpca', { params: { totalNonzeros: 6, components: 3, starts: 5 } });
  expect(path.stops[0].value).toBe(3);
});

test('a variable comes after the steps and before scaling, with its missing cells', () => {
  const rows = [
    [1, 8, 5],
    [2, NaN, 5],
    [4, 2, 5],
    [8, 16, 5],
  ];
  const data = datasetOf(rows, {}, { variableAnnotations: [{ name: 'gene', values: ['a', 'b', null] }] });
  const options = { scale: 'unit', exclude: [{ sample: data.sampleNames[0], reason: '' }] };
  expect(variableDetail(problemOf('spc', data, options), 'v2', null)).toEqual({
    samples: data.sampleNames.slice(1),
    values: [null, 2, 16],
    annotations: [['gene', 'b']],
  });
  const rooted = problemOf('spc', data, { ...options, steps: [{ id: 'sqrt' }], ignore: ['v3'] });
  expect(variableDetail(rooted, 'v2', null).values).toEqual([null, Math.SQRT2, 4]);
  expect(() => variableDetail(rooted, 'v3', null)).toThrow(/left out of this analysis/);
  expect(() => variableDetail(rooted, 'v9', null)).toThrow(/no variable "v9"/);
});
