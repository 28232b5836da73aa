import { expect, test } from 'vitest';
import { distance, dot, scaled, sum } from '../support/algebra.js';
import { dense, fitOn, resultOf } from '../support/analysis.js';
import { planted } from '../support/data.js';
import * as plain from '../support/discriminant.js';

const { codes, x, dataset } = plain.unequalClasses();
const fit = (params, data = dataset, id = 'dca-sos') =>
  fitOn(id, data, { outcome: 'class', params: { tolerance: 1e-14, ...params } });

test.each(plain.VARIANTS)(
  '%s, %s: the weights are stationary and the scores are the best for them',
  (penalty, scheme) => {
    const { model, objective, converged } = fit({ lambda: 0.06, mixing: 0.4, penalty, scheme });
    const [fits, { value, slope }] = [plain.regressions(model, x, codes), plain.SHAPES[penalty]];
    expect([converged, fits.length]).toEqual([true, 2]);
    for (const { b, pull } of fits) {
      expect(b.some((w) => Math.abs(w) > 0.2) && b.includes(0)).toBe(true);
      expect(
        plain.stationarity(
          b,
          pull.map((each, j) => each / 36 - 0.036 * b[j]),
          (t) => 0.024 * slope(t),
        ),
      ).toBeLessThan(1e-6);
    }
    expect(plain.scoreViolation(fits, codes)).toBeLessThan(1e-5);
    const values = fits.map(
      ({ b, residual }) =>
        dot(residual, residual) / 72 + 0.018 * dot(b, b) + 0.024 * sum(b.map((w) => value(Math.abs(w)))),
    );
    expect(objective).toBeCloseTo(sum(values), 10);
  },
);

test('the first step is the elastic net, and later ones never raise the objective', () => {
  const two = planted().dataset;
  const steps = [1, 2, 3, 4].map((maxIterations) =>
    fit({ lambda: 0.06, mixing: 0.4, penalty: 'exponential', maxIterations }, two),
  );
  const net = fit({ lambda: 60 * 0.024 * 5, ridge: 30 * 0.036, tolerance: 1e-12 }, two, 'sos');
  expect(distance(dense(steps[0].model.axes[0], 40), dense(net.model.axes[0], 40))).toBeLessThan(1e-9);
  steps.slice(1).forEach(({ objective }, k) => expect(objective).toBeLessThan(steps[k].objective));
  expect(steps[3].converged).toBe(false);
});

test('with no mixing it is ridge regression, and with no penalty classical LDA', () => {
  for (const { b, pull } of plain.regressions(fit({ lambda: 0.3, mixing: 0 }).model, x, codes))
    expect(distance(pull, scaled(b, 36 * 0.3))).toBeLessThan(1e-8);
  const tall = plain.unequalClasses(6);
  const { applied } = fit({ lambda: 0, mixing: 0.5 }, tall.dataset);
  expect(distance(applied.probabilities, plain.classicalLda(tall.x, codes, [3, 2, 1], 33))).toBeLessThan(1e-6);
});

test('the result says how many weights passed the cap', async () => {
  const params = { lambda: 0.06, mixing: 0.4, components: 2 };
  const { procedure, tables } = await resultOf('dca-sos', dataset, { outcome: 'class', params, validate: false });
  const weights = tables.loadings.rows.flatMap((row) => row.slice(1)).filter(Boolean);
  expect(procedure.join()).toContain(
    `${weights.filter((w) => Math.abs(w) >= 0.2).length} of ${weights.length} selected weights passed the cap of 0.2`,
  );
});
