// Expected values are from scikit-learn 1.2 (r2_score, mean_squared_error) and SciPy (stats.t).
import { expect, test } from 'vitest';
import { assess } from '../../core/methods/regress/assess.ts';
import { studentQuantile } from '../../core/numeric/statistics.ts';
import { column } from '../support/analysis.js';

const y = [3, -0.5, 2, 7, 4.2, 1.1];
const predicted = [2.5, 0, 2.1, 8, 3, 1.5];
const HALVES = [
  [0, 1, 2],
  [3, 4, 5],
];

function assessed(parts, { values = y, predictions = [predicted], subjects = values.keys(), others = [] } = {}) {
  return assess({
    samples: values.map((_, i) => `s${i}`),
    subjects: Int32Array.from(subjects),
    outcome: { kind: 'number', name: 'y', values: Float64Array.from(values), others },
    folds: parts.map((rows) => ({
      repeat: 0,
      rows: Int32Array.from(rows),
      applied: { scores: [], predicted: predictions.map((each) => Float64Array.from(rows, (row) => each[row])) },
    })),
  });
}

const EXPECTED = {
  q2: 0.9086905460951262,
  q2Lower: 0.6078181342973781,
  q2Upper: 0.9787409436755339,
  rmse: 0.7199537022151726,
  rmseLower: 0.40518339577829043,
  rmseUpper: 1.2792561065778638,
  baselineRmse: 3.278210894171799,
};
const closeToAll = Object.fromEntries(Object.entries(EXPECTED).map(([key, value]) => [key, expect.closeTo(value, 8)]));

test.each([
  [1, 12.706204736432095],
  [2, 4.302652729911275],
  [5, 2.5705818366147395],
  [30, 2.0422724563012373],
  [2001, 1.961150232622441],
])("Student's t with %d degrees of freedom", (df, quantile) =>
  expect(studentQuantile(0.975, df)).toBeCloseTo(quantile, 8),
);

test('RMSE, Q2, their intervals and the guess', () => {
  expect(assessed(HALVES)).toMatchObject({ metrics: closeToAll, warnings: [] });
});

test('repeats and copies of a subject do not narrow the intervals', () => {
  expect(assessed([...HALVES, ...HALVES]).metrics).toEqual(closeToAll);
  const doubled = HALVES.map((rows) => rows.flatMap((row) => [row, row + 6]));
  const copies = { values: [...y, ...y], predictions: [[...predicted, ...predicted]] };
  expect(assessed(doubled, { ...copies, subjects: [...y.keys(), ...y.keys()] }).metrics).toEqual(closeToAll);
});

test('a test set is scored alone, and one sample gives no Q2', () => {
  const { metrics, tables } = assessed([[3, 4]]);
  expect(column(tables.predictions, 'sample')).toEqual(['s3', 's4']);
  expect(metrics.q2).toBeCloseTo(1 - (1 + 1.2 ** 2) / (2 * 1.4 ** 2), 12);
  expect(assessed([[3]]).metrics).toEqual({ rmse: 1, baselineRmse: expect.closeTo(7 - 9.8 / 5, 12) });
});

test('each response is scored, and a poor one is named', () => {
  const others = [{ name: 'z', values: Float64Array.from(y).reverse() }];
  const { tables, warnings } = assessed(HALVES, { others, predictions: [predicted, predicted] });
  expect(column(tables.responses, 'Q2').map(Math.sign)).toEqual([1, -1]);
  expect(column(tables.predictions, 'observed z')).toEqual(y.toReversed());
  expect(warnings).toEqual(['The held-out predictions of "z" are not clearly better than guessing the mean.']);
});
