import { expect, test } from 'vitest';
import { InputError } from '../../core/api/errors.ts';
import { column, problemOf, resultOf } from '../support/analysis.js';
import { datasetOf, example, planted } from '../support/data.js';

const { rows, labels, dataset } = planted();
const harman = await example('harman74.csv');

test.each([
  ['nope', {}, /no method "nope".*pca/],
  ['plda', {}, /needs an outcome.*"class"/],
  ['plda', { outcome: 'Class' }, /no column "Class".*"class"/],
  ['plda', { outcome: 'y' }, /30 different values.*measurement/],
  ['plda', { outcome: 'class', positive: 'C' }, /"C".*"A" and "B"/],
  ['plda', { outcome: 'class', params: { lambda: -1 } }, /lambda must be a number, at least 0, not -1/],
  ['plda', { outcome: 'class', params: { fusion: 1 } }, /needs the fused penalty/],
  ['plda', { outcome: 'class', params: { constructor: 1 } }, /no parameter "constructor"/],
  ['plda', { outcome: 'class', params: { lambda: 1 }, grid: { lambda: [1, 2] } }, /both a value and a grid/],
  ['pca', { grid: { components: [1, 2] } }, /cannot be tuned/],
  ['spc', { params: { bound: 2, nonzeros: 3 } }, /not both/],
  ['spc', { params: { components: 3, nonzeros: [2, 3] } }, /2 values for 3 components/],
  ['pca', { ignore: ['v99'] }, /no "v99" to ignore/],
  ['pca', { exclude: [{ sample: 's99', reason: '' }] }, /no sample "s99"/],
  ['pca', { steps: [{ id: 'nope' }] }, /no preparation step "nope"/],
])('%s with %j is refused before it runs', (method, options, message) => {
  expect(() => problemOf(method, dataset, options)).toThrow(InputError);
  expect(() => problemOf(method, dataset, options)).toThrow(message);
});

test('the wrong kind or number of tables is refused', () => {
  expect(() => problemOf('plda', harman)).toThrow(/covariance matrix, and plda needs the samples/);
  expect(() => problemOf('pca', [dataset, dataset])).toThrow(/takes 1 table, and was given 2/);
});

test('an outcome among the variables is not also a predictor', async () => {
  const coded = datasetOf(rows.map((row, i) => [i % 2, ...row]));
  const result = await resultOf('l1-logistic', coded, { outcome: 'v1' });
  expect(column(result.tables.loadings, 'variable')).not.toContain('v1');
  expect(result.metrics).toEqual((await resultOf('l1-logistic', dataset, { outcome: 'class' })).metrics);
});

test('samples that are excluded or have no outcome play no part, and are reported', async () => {
  const holed = datasetOf(rows, { class: labels.class.map((label, i) => (i === 0 ? null : label)) });
  const result = await resultOf('plda', holed, { outcome: 'class', exclude: [{ sample: 's2', reason: 'haemolysed' }] });
  const without = await resultOf('plda', datasetOf(rows.slice(2), { class: labels.class.slice(2) }), {
    outcome: 'class',
  });
  expect(result.tables.loadings).toEqual(without.tables.loadings);
  expect(result.warnings.join()).toMatch(/1 sample with no "class": "s1"/);
  expect(result.procedure.join()).toMatch(/Excluded "s2": haemolysed/);
});

test('a selected variable with an identical twin is pointed out', async () => {
  const result = await resultOf(
    'l1-logistic',
    datasetOf(
      rows.map((row) => [row[0], row[20], row[0]]),
      labels,
    ),
    { outcome: 'class' },
  );
  expect(result.warnings.join()).toMatch(/"v1" and "v3" are identical/);
});
