import { expect, test } from 'vitest';
import { apply, distance, dot, norm, scaled, sum, transpose, unit } from '../support/algebra.js';
import { column, dense, fitOn, resultOf } from '../support/analysis.js';
import { datasetOf, planted } from '../support/data.js';
import * as plain from '../support/discriminant.js';

const { codes, rows, x, dataset } = plain.unequalClasses();
const fit = (params, data = dataset) =>
  fitOn('dca-group-sos', data, { outcome: 'class', params: { lambda: 0.03, tolerance: 1e-15, ...params } });

test.each(plain.VARIANTS)('%s, %s: with lengths, every variable is stationary', (penalty, scheme) => {
  const { model, objective, converged } = fit({ penalty, scheme });
  const [fits, { value, slope }] = [plain.regressions(model, x, codes), plain.SHAPES[penalty]];
  const [b, pulls] = [fits.map((each) => each.b), fits.map(({ pull }) => scaled(pull, 1 / 36))].map(transpose);
  const violations = b.map((row, j) =>
    norm(row) === 0 ? norm(pulls[j]) - 0.15 : distance(pulls[j], scaled(unit(row), 0.03 * slope(norm(row)))),
  );
  expect(converged).toBe(true);
  expect(b.some((row) => norm(row) > 0.2) && b.some((row) => norm(row) === 0)).toBe(true);
  expect(Math.max(...violations)).toBeLessThan(1e-6);
  expect(objective).toBeCloseTo(
    sum(fits.map(({ residual }) => dot(residual, residual) / 72)) + 0.03 * sum(b.map((row) => value(norm(row)))),
    10,
  );
  expect(
    distance(
      model.eigenvalues,
      fits.map(({ response, fitted }) => dot(response, fitted) / 36),
    ),
  ).toBeLessThan(1e-10);
});

test.each(plain.VARIANTS)('%s, %s: with sums, the fit is a fixed point of its scheme', (penalty, scheme) => {
  const { model } = fit({ penalty, scheme, norm: 'l1' });
  const fits = plain.regressions(model, x, codes);
  // Turn the axes back to the scores that were regressed on: class A against the rest, then B against C.
  const original = [
    [1, -1, -1],
    [0, 1, -2],
  ].map((score) => unit(codes.map((c) => score[c])));
  const turns = original.map((score) => fits.map(({ response }) => dot(score, response) / 6));
  const [b, pulls] = ['b', 'pull'].map((key) =>
    transpose(
      turns.map((turn) =>
        apply(
          fits.map((each) => each[key]),
          turn,
        ),
      ),
    ),
  );
  b.forEach((row, j) => {
    const weights = row.map((w) => (Math.abs(w) < 1e-12 ? 0 : w));
    const shared = 0.03 * plain.SHAPES[penalty].slope(sum(row.map(Math.abs)));
    const slope = (t) => (t === 0 && scheme === 'perturbed' ? 0.15 : shared);
    expect(plain.stationarity(weights, scaled(pulls[j], 1 / 36), slope)).toBeLessThan(1e-6);
  });
});

test.each(['l2', 'l1'])('with no penalty, %s is classical LDA with equal priors', (size) => {
  const tall = plain.unequalClasses(6);
  const { applied } = fit({ lambda: 0, norm: size }, tall.dataset);
  expect(distance(applied.probabilities, plain.classicalLda(tall.x, codes, [1, 1, 1], 36))).toBeLessThan(1e-6);
});

test('with lengths the order of the classes does not matter, and with two classes neither does the norm', () => {
  const reversed = datasetOf(rows, { class: codes.map((c) => 'CBA'[c]) });
  expect(distance(fit({}, reversed).applied.probabilities.reverse(), fit({}).applied.probabilities)).toBeLessThan(1e-6);
  const [lengths, sums] = ['l2', 'l1'].map((size) => dense(fit({ norm: size }, planted().dataset).model.axes[0], 40));
  expect(lengths).toEqual(sums);
});

test.each(['l2', 'l1'])('the %s grid starts under the penalty at which the last variable goes', async (size) => {
  const { tables } = await resultOf('dca-group-sos', dataset, {
    outcome: 'class',
    params: { norm: size },
    validate: false,
  });
  const emptying = Math.max(...column(tables.tuning, 'lambda')) / 0.8;
  const selected = (lambda) => fit({ lambda, norm: size }).model.axes[0]?.variables.length ?? 0;
  expect([selected(1.001 * emptying), selected(0.999 * emptying)]).toEqual([0, 1]);
});
