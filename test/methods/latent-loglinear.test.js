import { expect, test } from 'vitest';
import { latentLoss } from '../../core/methods/classify/latent/loss.ts';
import { DenseMatrix } from '../../core/numeric/dense.ts';
import { scope, vector, vectorOf } from '../../core/numeric/heap.ts';
import { Random } from '../../core/numeric/random.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { applyTransposed, distance, dot, mean, scaled, sum, transpose } from '../support/algebra.js';
import { dense, fitOn, resultOf } from '../support/analysis.js';
import { compressed, datasetOf } from '../support/data.js';
import * as plain from '../support/discriminant.js';

const { codes, rows, x, dataset } = plain.unequalClasses(6);
const fit = (params, data = dataset, options = {}) =>
  fitOn('latent-loglinear', data, { outcome: 'class', params: { subtypes: 2, ridge: 0.05, ...params }, ...options });

/** The gradient of the loss in each scorer's weights and intercept. */
function gradientOf({ model, applied }, columns) {
  const odds = transpose(applied.scores).map((scores) => scores.map(Math.exp));
  const own = (i, m) => Math.floor(m / model.subtypes) === codes[i];
  return model.axes.map((axis, m) => {
    const slopes = odds.map(
      (row, i) => (row[m] / sum(row) - (own(i, m) * row[m]) / sum(row.filter((_, other) => own(i, other)))) / 36,
    );
    const weights = dense(axis, columns.length);
    return [...applyTransposed(columns, slopes).map((value, j) => value + 0.05 * weights[j]), sum(slopes)];
  });
}

test('the gradient matches central differences', () => {
  scope(() => {
    const random = new Random('gradient');
    const [t, gradient] = [vectorOf(tabulate(42, () => random.normal())), vector(42)];
    const loss = (at, out = null) =>
      latentLoss({ x: DenseMatrix.fromColumns(x), labels: codes }, { classes: 3, subtypes: 2, ridge: 0.1 }, at, out);
    loss(t, gradient);
    const moved = (e, step) => loss(vectorOf(t.map((value, k) => value + step * (k === e))));
    expect(
      distance(
        gradient,
        tabulate(42, (e) => (moved(e, 1e-5) - moved(e, -1e-5)) / 2e-5),
      ),
    ).toBeLessThan(1e-8);
  });
});

test.each([
  ['natural', 1, 6],
  ['natural', 2, 6],
  ['natural', 2, 100],
  ['proximal', 1, 6],
])('%s with %d subtypes and %d variables never raises the loss, and ends where it is flat', (solver, subtypes, p) => {
  const data = plain.unequalClasses(p);
  const found = fit({ solver, subtypes, tolerance: 1e-13 }, data.dataset);
  const { trace, axes } = found.model;
  expect(found.converged).toBe(true);
  expect(Math.max(...trace.slice(1).map((value, k) => value - trace[k]))).toBeLessThan(1e-14);
  expect(Math.max(...gradientOf(found, data.x).flat().map(Math.abs))).toBeLessThan(1e-5);
  const loss = -mean(codes.map((c, i) => Math.log(found.applied.probabilities[c][i])));
  expect(found.objective).toBeCloseTo(loss + 0.025 * sum(axes.map(({ weights }) => dot(weights, weights))), 10);
});

test('a batch of all the rows is a gradient step, from dense or compressed columns', () => {
  const params = { solver: 'stochastic', batch: 36, holdOut: 0 };
  const parameters = ({ model }) => model.axes.map((axis) => [...dense(axis, 6), axis.intercept]);
  const [first, second] = [1, 2].map((maxIterations) => fit({ ...params, maxIterations }));
  const step = 1 / (1.1 * (2 * (1 + (6 * 35) / 36) + 0.05));
  const moves = gradientOf(first, x).map((slopes) => scaled(slopes, step));
  expect(
    distance(
      parameters(second),
      parameters(first).map((values, m) => values.map((value, j) => value - moves[m][j])),
    ),
  ).toBeLessThan(1e-12);
  const thinned = datasetOf(
    rows.map((row) => row.map((value) => Math.max(value, 0))),
    { class: codes },
  );
  const [full, packed] = [thinned, compressed(thinned)].map((data) =>
    fit({ solver: 'stochastic', batch: 5 }, data, { scale: 'unit' }),
  );
  expect(distance(parameters(full), parameters(packed))).toBeLessThan(1e-10);
  expect(() => fit({ solver: 'natural', batch: 5 })).toThrow(/stochastic/);
});

test('without priors, the probabilities are divided by the class shares', () => {
  const [weighted, even] = [true, false].map((priors) => transpose(fit({ priors }).applied.probabilities));
  const divided = weighted.map((row) => row.map((value, c) => value / (3 - c)));
  expect(
    distance(
      even,
      divided.map((row) => scaled(row, 1 / sum(row))),
    ),
  ).toBeLessThan(1e-12);
});

test('tuning finds that crossed classes need subtypes, and names each sample’s', async () => {
  const random = new Random('crossed');
  const corners = tabulate(120, (i) => [i % 2 ? 3 : -3, i % 4 < 2 ? 3 : -3]);
  const crossed = datasetOf(
    corners.map((corner) => corner.map((value) => value + random.normal())),
    { class: corners.map(([a, b]) => (a * b > 0 ? 'same' : 'other')) },
  );
  const { params, tables, metrics } = await resultOf('latent-loglinear', crossed, {
    outcome: 'class',
    validate: false,
    folds: 3,
    grid: { subtypes: [1, 2] },
  });
  const likeliest = tables.subtypes.rows.map(([, ...shares]) => shares.indexOf(Math.max(...shares)));
  expect(params.subtypes).toBe(2);
  expect(metrics.trainingBalancedAccuracy).toBeGreaterThan(0.97);
  expect(new Set(likeliest).size).toBe(4);
  expect(likeliest.filter((subtype, i) => subtype !== likeliest[i % 4]).length).toBeLessThan(4);
});
