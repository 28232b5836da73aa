import { expect, test } from 'vitest';
import { methodById } from '../../core/methods/registry.ts';
import { scope } from '../../core/numeric/heap.ts';
import { range } from '../../core/numeric/sequences.ts';
import { newBlocks, trainingInput } from '../../core/validate/inputs.ts';
import { outerFolds } from '../../core/validate/nested.ts';
import { centred, distance, mean, norm } from '../support/algebra.js';
import { column, problemOf, resultOf } from '../support/analysis.js';
import { datasetOf, planted } from '../support/data.js';

const { rows, labels, dataset } = planted();

test.each([
  ['center', () => 1],
  ['unit', (values) => norm(centred(values)) / Math.sqrt(values.length - 1)],
  ['pareto', (values) => Math.sqrt(norm(centred(values)) / Math.sqrt(values.length - 1))],
  ['range', (values) => Math.max(...values) - Math.min(...values)],
])('%s scaling is learned from the training rows and replayed on the others', (scale, divisor) =>
  scope(() => {
    const [method, problem] = [methodById('pca'), problemOf('pca', dataset, { scale })];
    const { preparations } = trainingInput(method, problem, range(20), [1]);
    const [{ x }] = newBlocks(method, problem.tables, Int32Array.of(25), preparations);
    const training = rows[0].map((_, j) => rows.slice(0, 20).map((row) => row[j]));
    expect(
      distance(
        x.values,
        training.map((values, j) => (rows[25][j] - mean(values)) / divisor(values)),
      ),
    ).toBeLessThan(1e-12);
  }),
);

test.each(['l1-logistic', 'plda'])(
  'what an outer fold of %s learns does not depend on its held-out rows',
  async (method) => {
    const options = { outcome: 'class', scale: 'unit' };
    const [kept, ...others] = outerFolds(problemOf(method, dataset, options))[0].test;
    const altered = datasetOf(
      rows.map((row, i) => (others.includes(i) ? row.map((value) => 50 - 9 * value) : row)),
      labels,
    );
    const [before, after] = [await resultOf(method, dataset, options), await resultOf(method, altered, options)];
    expect(after.tables.folds.rows[0].slice(0, 5)).toEqual(before.tables.folds.rows[0].slice(0, 5));
    expect(after.tables.heldOutScores.rows[kept]).toEqual(before.tables.heldOutScores.rows[kept]);
    expect(after.tables.heldOutScores.rows[others[0]]).not.toEqual(before.tables.heldOutScores.rows[others[0]]);
  },
);

test('validation leaves the final model as it is, and without it no figure claims to be held out', async () => {
  const [on, off] = await Promise.all(
    [true, false].map((validate) => resultOf('l1-logistic', dataset, { outcome: 'class', validate })),
  );
  expect(off.tables.loadings).toEqual(on.tables.loadings);
  expect(new Set(column(on.tables.predictions, 'basis'))).toEqual(new Set(['held out']));
  expect(new Set(column(off.tables.predictions, 'basis'))).toEqual(new Set(['training']));
  expect(off.metrics).not.toHaveProperty('balancedAccuracy');
});

test.each(['l1-logistic', 'plda'])('in %s, a class of one is named and counts as missed', async (method) => {
  const result = await resultOf(method, datasetOf(rows, { class: labels.class.with(0, 'AA') }), { outcome: 'class' });
  expect(result.warnings.join()).toMatch(/"AA" \(1\)/);
  const [, aa, b] = result.tables.confusion.rows;
  expect(aa[2]).toBe(0);
  expect(b[3]).toBeGreaterThan(b[1] + b[2]);
});

test('when folds are too small to tune in, there is a model and a warning, but no held-out figure', async () => {
  const result = await resultOf('l1-logistic', datasetOf(rows.slice(0, 4), { class: labels.class.slice(0, 4) }), {
    outcome: 'class',
  });
  expect(result.metrics).not.toHaveProperty('balancedAccuracy');
  expect(result.warnings.join()).toMatch(/could not be validated/);
});
