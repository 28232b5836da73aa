// Expected values are scikit-learn 1.2's, and R's prop.test for the intervals.
import { expect, test } from 'vitest';
import { assess } from '../../core/methods/classify/assess.ts';
import { balancedError, deviance } from '../../core/methods/classify/measures.ts';
import { meanShareInterval, wilsonInterval } from '../../core/methods/classify/metrics.ts';
import { range } from '../../core/numeric/sequences.ts';
import { distance, transpose } from '../support/algebra.js';

function heldOut(observed, probabilityRows) {
  const probabilities = transpose(probabilityRows).map((values) => Float64Array.from(values));
  const outcome = {
    kind: 'classes',
    name: 'y',
    classes: probabilities.map((_, k) => `c${k}`),
    values: Int32Array.from(observed),
  };
  const [applied, rows] = [{ scores: [], decision: probabilities, probabilities }, range(observed.length)];
  return {
    applied,
    outcome,
    population: outcome,
    folds: [{ repeat: 0, rows, applied }],
    samples: Array.from(rows, String),
    subjects: rows,
  };
}

test('two classes, with tied scores', () => {
  const scores = [0.1, 0.4, 0.35, 0.8, 0.4, 0.2, 0.4, 0.9, 0.7, 0.3];
  const { metrics } = assess(
    heldOut(
      [0, 0, 0, 0, 0, 0, 1, 1, 1, 1],
      scores.map((p) => [1 - p, p]),
    ),
  );
  const { auc, balancedAccuracy, sensitivity, specificity } = metrics;
  expect(
    distance([auc, balancedAccuracy, sensitivity, specificity], [0.7083333333333334, 0.6666666666666667, 1 / 2, 5 / 6]),
  ).toBeLessThan(1e-14);
});

test('three classes, each against the rest', () => {
  const tenths = ['721', '343', '514', '262', '532', '127', '334', '253', '118'];
  const rows = heldOut(
    [0, 0, 0, 1, 1, 2, 2, 2, 2],
    tenths.map((digits) => [...digits].map((digit) => digit / 10)),
  );
  const { metrics, tables } = assess(rows);
  const found = [metrics.auc, metrics.balancedAccuracy, 1 - balancedError.score(rows), deviance.score(rows)];
  expect(
    distance(found, [0.8701058201058202, 0.6388888888888888, 0.6388888888888888, 1.4819278640821274]),
  ).toBeLessThan(1e-14);
  expect(tables.confusion.rows).toEqual([
    ['c0', 2, 1, 0],
    ['c1', 1, 1, 0],
    ['c2', 0, 1, 3],
  ]);
});

test("Wilson's interval, which is also that of a mean of one share", () => {
  expect(distance(wilsonInterval(9 / 11, 11), [0.523019438039, 0.948632310254])).toBeLessThan(1e-11);
  expect(distance(meanShareInterval([1], [27]), [0.875444970258, 1])).toBeLessThan(1e-11);
});
