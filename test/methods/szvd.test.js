import { expect, test } from 'vitest';
import { apply, cosine, distance, distanceUpToSign, dot, mean, norm, sum, transpose } from '../support/algebra.js';
import { column, dense, fitOn, resultOf } from '../support/analysis.js';
import { annotation, datasetOf, planted, rowsOf, sharedData } from '../support/data.js';
import * as plain from '../support/discriminant.js';
import { hasShared, referenceCase } from '../support/shared.js';

const { codes, x, dataset } = plain.unequalClasses(100);
const exact = { tolerance: 1e-11, maxIterations: 100_000 };
const fit = (params, data = dataset, options = {}) =>
  fitOn('szvd', data, { outcome: 'class', params: { ...exact, ...params }, ...options });

function withinClasses(values, labels) {
  const means = plain.classMeans(values, labels);
  return Array.from(values, (value, i) => value - means[labels[i]]);
}

test.each([
  [0, 'variables'],
  [0.4, 'variables'],
  [0.4, 'haar'],
])('at %d in the %s, classes collapse on orthonormal vectors', (lambda, basis) => {
  const { model, converged } = fit({ lambda, basis });
  const [first, second] = model.axes.map((axis) => dense(axis, 100));
  expect(converged).toBe(true);
  expect(distance([norm(first), norm(second), dot(first, second)], [1, 1, 0])).toBeLessThan(1e-7);
  for (const w of [first, second]) expect(norm(withinClasses(apply(x, w), codes))).toBeLessThan(1e-6);
  const [{ length }] = (model.wavelets ?? model.axes).map(({ variables }) => variables);
  expect(lambda > 0 ? length > 33 && length < 85 : length === 100).toBe(true);
});

test('unpenalised, two classes are split along their difference outside the variation within them', () => {
  const two = planted({ n: 12, p: 40 });
  const [columns, labels] = [plain.standardised(two.rows), two.rows.map((_, i) => i % 2)];
  // The last sample of each class depends on the others.
  const residuals = transpose(columns.map((values) => withinClasses(values, labels))).slice(0, 10);
  const difference = columns.map((values) => plain.classMeans(values, labels).reduce((a, b) => b - a));
  const shares = plain.solve(
    residuals.map((a) => residuals.map((b) => dot(a, b))),
    residuals.map((a) => dot(a, difference)),
  );
  const inside = apply(residuals, shares);
  const expected = difference.map((value, j) => value - inside[j]);
  expect(dot(dense(fit({ lambda: 0 }, two.dataset).model.axes[0], 40), expected) / norm(expected)).toBeCloseTo(1, 9);
});

test('the table of wavelets rebuilds the weights', async () => {
  const params = { lambda: 0.4, basis: 'haar', components: 1 };
  const { tables } = await resultOf('szvd', dataset, { outcome: 'class', params, validate: false });
  const rebuilt = new Array(100).fill(0);
  for (const [first, step, last, weight] of tables.wavelets.rows) {
    const [from, middle, to] = [first, step ?? first, last].map((name) => name.slice(1) - 1);
    const shape = rebuilt.map((_, j) =>
      j < from || j > to ? 0 : j < middle ? -1 / (middle - from) : 1 / (to + 1 - middle),
    );
    shape.forEach((value, j) => (rebuilt[j] += (weight * value) / norm(shape)));
  }
  const places = column(tables.loadings, 'variable').map((name) => name.slice(1) - 1);
  expect(
    distance(
      places.map((j) => rebuilt[j]),
      column(tables.loadings, 'Discriminant 1'),
    ),
  ).toBeLessThan(1e-12);
});

test('the threshold cuts small weights, and priors add the log shares', () => {
  const [whole, cut] = [0, 0.05].map((threshold) => dense(fit({ lambda: 0.2, threshold }).model.axes[0], 100));
  expect(cut).toEqual(whole.map((value) => (Math.abs(value) < 0.05 ? 0 : value)));
  const [even, weighted] = [false, true].map((priors) => fit({ lambda: 0.2, priors }).applied.decision);
  expect(
    distance(
      even.map((values, k) => weighted[k][0] - values[0]),
      [1 / 2, 1 / 3, 1 / 6].map(Math.log),
    ),
  ).toBeLessThan(1e-9);
});

test('a table with more samples than variables is refused, with a way forward', async () => {
  await expect(resultOf('szvd', planted({ p: 10 }).dataset, { outcome: 'class' })).rejects.toThrow(
    /^szvd needs more variables than samples.*Use sos/,
  );
});

test.skipIf(!hasShared)('accsda_szvd_coffee', async () => {
  const [expected, coffee] = [referenceCase('accsda_szvd_coffee'), await sharedData('coffee.csv')];
  const { train, test } = plain.splitOf(coffee);
  const rows = rowsOf(coffee);
  const [columns, labels] = [
    plain.standardised(train.map((i) => rows[i])),
    train.map((i) => Number(annotation(coffee, 'class')[i] === 'c1')),
  ];
  const table = datasetOf(rows, { class: annotation(coffee, 'class') });
  const run = (lambda) => fit({ lambda }, table, { train, test });
  const start = dense(run(0).model.axes[0], 286);
  expect(distanceUpToSign(start, expected.unpenalised_direction)).toBeLessThan(1e-8);
  // The package's penalty, 0.002, as a share of the unpenalised vector's separation over its penalty.
  const difference = columns.map(
    (values) => mean(values.filter((_, i) => labels[i])) - mean(values.filter((_, i) => !labels[i])),
  );
  const cost = sum(columns.map((values, j) => norm(withinClasses(values, labels)) * Math.abs(start[j])));
  const separation = cosine(difference, start) ** 2;
  const found = run((0.002 * cost) / separation);
  expect(found.objective * separation).toBeCloseTo(expected.objective, 7);
  expect(distanceUpToSign(dense(found.model.axes[0], 286), dense(expected.w, 286))).toBeLessThan(1e-5);
  expect(plain.predictedNames(found)).toEqual(expected.test_prediction);
});
