import { expect, test } from 'vitest';
import { explainedByBatch } from '../../core/validate/confounding.ts';
import { cosine } from '../support/algebra.js';
import { column, problemOf, resultOf } from '../support/analysis.js';
import { datasetOf, planted } from '../support/data.js';

const { rows, labels } = planted({ n: 36 });
const marks = {
  class: labels.class,
  split: rows.map((_, i) => (i < 24 ? 'train' : 'test')),
  site: rows.map((_, i) => `site ${Math.floor(i / 12)}`),
};
const dataset = datasetOf(rows, marks);

test('a test set plays no part in the model, and that very model predicts it', async () => {
  const result = await resultOf('l1-logistic', dataset, {
    outcome: 'class',
    validation: { testSet: { column: 'split', value: 'test' } },
  });
  const alone = await resultOf('l1-logistic', datasetOf(rows.slice(0, 24), { class: labels.class.slice(0, 24) }), {
    outcome: 'class',
  });
  expect(result.tables.coefficients).toEqual(alone.tables.coefficients);
  expect(column(result.tables.predictions, 'sample')).toEqual(dataset.sampleNames.slice(24));
  const [[, intercept], ...weights] = alone.tables.coefficients.rows;
  const margin = weights.reduce(
    (total, [name, w]) => total + w * rows[24][dataset.variableNames.indexOf(name)],
    intercept,
  );
  expect(result.tables.heldOutScores.rows[0][1]).toBeCloseTo(margin, 10);
});

test('each group is left out in turn', async () => {
  const { tables } = await resultOf('plda', dataset, { outcome: 'class', validation: { leaveOut: 'site' } });
  expect(tables.folds.rows.map((row) => row.slice(1, 3))).toEqual([
    ['site 0', 12],
    ['site 1', 12],
    ['site 2', 12],
  ]);
});

test('repeats hold each sample out again in new folds, without narrowing the interval', async () => {
  const run = (repeats) =>
    resultOf('plda', planted({ n: 36, shift: 5 }).dataset, {
      outcome: 'class',
      params: { lambda: 0 },
      validation: { repeats },
    });
  const [once, thrice] = [await run(1), await run(3)];
  expect(thrice.tables.confusion.rows).toEqual([
    ['A', 54, 0],
    ['B', 0, 54],
  ]);
  expect(thrice.tables.heldOutScores).not.toEqual(once.tables.heldOutScores);
  expect(thrice.metrics.balancedAccuracyLower).toBe(once.metrics.balancedAccuracyLower);
});

test.each([
  [
    { steps: [{ id: 'remove-batch', params: { column: 'site' } }], validation: { leaveOut: 'site' } },
    /none can be left out/,
  ],
  [{ validation: { testSet: { column: 'split', value: 'Test' } } }, /No sample has "Test".*"test" and "train"/],
  [{ validation: { leaveOut: 'site', repeats: 2 } }, /nothing to repeat/],
  [{ subject: 'split', validation: { leaveOut: 'site' } }, /both sides of a split: "train"/],
])('%j is refused', (options, message) => {
  expect(() => problemOf('plda', dataset, { outcome: 'class', ...options })).toThrow(message);
});

test('an outcome that follows the batch is pointed out before the run', () => {
  const warningsWith = (annotations, roles) =>
    problemOf('plda', datasetOf(rows, { ...marks, ...annotations }), { outcome: 'class', roles }).warnings.join();
  const days = labels.class.map((label, i) => (i < 2 || label === 'A' ? 'Monday' : 'Friday'));
  expect(warningsWith({ day: days })).toBe('');
  expect(warningsWith({ day: days }, { batch: 'day' })).toMatch(/confounded with "day"/);
  expect(warningsWith({ Batch_ID: days })).toMatch(/confounded with "Batch_ID"/);
  // The adjusted R squared of R's lm(c(1, 2, 4, 3, 7, 9) ~ c("a", "a", "a", "b", "b", "b")).
  expect(explainedByBatch({ kind: 'number', values: [1, 2, 4, 3, 7, 9] }, [...'aaabbb'])).toBeCloseTo(0.3838028, 7);
});

test('held-out samples are put on the final axes where the folds agree on them, and not on noise', async () => {
  const run = (shift) =>
    resultOf('plda', planted({ n: 60, p: shift ? 40 : 400, classes: 3, shift }).dataset, {
      outcome: 'class',
      params: { lambda: 0, components: 2 },
    });
  const { tables } = await run(3);
  for (const axis of ['Discriminant 1', 'Discriminant 2']) {
    expect(cosine(column(tables.heldOutAxes, axis), column(tables.scores, axis))).toBeGreaterThan(0.98);
  }
  // On noise the training scores separate, and whatever is shown as held out must not.
  const onNoise = (await run(0)).tables;
  const gap = ({ rows: scores }) =>
    Math.max(
      ...[1, 2].flatMap((j) =>
        [0, 1, 2].map((k) =>
          cosine(
            scores.map((row) => row[j]),
            scores.map((_, i) => (i % 3 === k ? 2 : -1)),
          ),
        ),
      ),
    );
  expect(gap(onNoise.scores)).toBeGreaterThan(0.8);
  expect(gap(onNoise.heldOutAxes ?? onNoise.heldOutScores)).toBeLessThan(0.5);
});
