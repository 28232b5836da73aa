// The pinned predictions are from R's pls package: plsr(..., scale = TRUE).
import { describe, expect, test } from 'vitest';
import {
  apply,
  applyTransposed,
  centred,
  distance,
  distanceUpToSign,
  dot,
  mean,
  norm,
  scaled,
  soft,
  transpose,
  unit,
} from '../support/algebra.js';
import { column, dense, fitOn, resultOf } from '../support/analysis.js';
import { datasetOf, example, planted } from '../support/data.js';

const [gasoline, iris] = await Promise.all([example('gasoline.csv'), example('iris.csv')]);
const rowsFrom = (from, to) => Array.from({ length: to - from }, (_, k) => from + k);

describe('with every variable kept it is ordinary PLS', () => {
  test('for one response', () => {
    const options = { outcome: 'octane', params: { components: 4, nonzeros: 401 } };
    const { applied } = fitOn('spls', gasoline, { ...options, train: rowsFrom(0, 50), test: [50, 54, 59] });
    expect(distance(applied.predicted[0], [88.0412225817, 85.2074486465, 87.2380188502])).toBeLessThan(1e-8);
  });

  test('for several responses', () => {
    const { applied } = fitOn('spls', iris, {
      outcome: 'sepal_length',
      roles: { responses: ['sepal_width'] },
      params: { components: 1, nonzeros: 2, scaleResponses: false },
      test: [0, 70],
    });
    expect(
      distance(applied.predicted, [
        [4.89865887585, 6.33266832279],
        [3.29153474508, 2.93601858364],
      ]),
    ).toBeLessThan(1e-8);
  });

  test('for classes of unequal size', () => {
    const options = { outcome: 'species', params: { components: 2, nonzeros: 4 } };
    const { applied } = fitOn('splsda', iris, { ...options, train: rowsFrom(20, 150), test: [0, 70] });
    const expected = [
      [0.936841636004, 0.188332175754],
      [0.168999231588, 0.265583780593],
      [-0.105840867593, 0.546084043652],
    ];
    expect(distance(applied.decision, expected)).toBeLessThan(1e-8);
  });
});

const { rows, labels, dataset } = planted({ classes: 3, n: 32 });

test('each component is a fixed point of thresholding on the explicitly deflated tables', () => {
  const counts = [7, 3, 12];
  const { model, applied } = fitOn('splsda', dataset, {
    outcome: 'class',
    scale: 'center',
    params: { nonzeros: counts },
  });
  let x = transpose(rows).map(centred);
  let y = ['A', 'B', 'C'].map((name) => unit(centred(labels.class.map((label) => Number(label === name)))));
  counts.forEach((count, k) => {
    const u = dense(model.axes[k], 40);
    const score = apply(x, u);
    const pull = applyTransposed(x, apply(y, applyTransposed(y, score)));
    const threshold = pull.map(Math.abs).sort((a, b) => b - a)[count];
    expect(u.filter(Boolean)).toHaveLength(count);
    expect(distanceUpToSign(u, unit(pull.map((value) => soft(value, threshold))))).toBeLessThan(1e-7);
    expect(distance(applied.scores[k], score)).toBeLessThan(1e-10);
    const deflated = (values) => {
      const fitted = scaled(score, dot(values, score) / dot(score, score));
      return values.map((value, i) => value - fitted[i]);
    };
    [x, y] = [x.map(deflated), y.map(deflated)];
  });
});

test('the centroid rule ranks the classes by their distance', () => {
  const { applied } = fitOn('splsda', dataset, {
    outcome: 'class',
    params: { components: 2, nonzeros: 5, distance: 'centroid' },
  });
  const centres = ['A', 'B'].map((name) =>
    applied.scores.map((score) => mean(score.filter((_, i) => labels.class[i] === name))),
  );
  transpose(applied.scores).forEach((place, i) => {
    const [a, b] = centres.map((centre) => norm(place.map((value, k) => value - centre[k])) ** 2);
    expect(applied.decision[0][i] - applied.decision[1][i]).toBeCloseTo((b - a) / 2, 10);
  });
});

test('of two classes, the decision values are those of regression on the positive one', () => {
  const positive = labels.class.map((label) => Number(label === 'B'));
  const [data, options] = [
    datasetOf(rows, { positive }),
    { outcome: 'positive', params: { components: 2, nonzeros: 6 } },
  ];
  const [predicted] = fitOn('spls', data, options).applied.predicted;
  expect(
    distance(fitOn('splsda', data, options).applied.decision, [predicted.map((p) => 1 - p), predicted]),
  ).toBeLessThan(1e-12);
});

test('components stop when nothing is left, and tuning keeps to a limit on variables', async () => {
  const options = { outcome: 'y', validate: false };
  const narrow = datasetOf(
    rows.map((row) => row.slice(0, 3)),
    labels,
  );
  const short = await resultOf('spls', narrow, { ...options, params: { components: 6, nonzeros: 9 } });
  expect(short.params).toMatchObject({ components: 3, nonzeros: 3 });
  expect(short.warnings.join()).toMatch(/Only 3 components of the 6/);
  const limited = await resultOf('spls', dataset, { ...options, maxVariables: 2 });
  expect(column(limited.tables.loadings, 'variable').sort()).toEqual(['v1', 'v2']);
});
