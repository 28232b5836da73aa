import { expect, test } from 'vitest';
import { applyTransposed, centred, crossProduct, distance, dot, sum } from '../support/algebra.js';
import { dense, fitOn, resultOf } from '../support/analysis.js';
import { datasetOf, planted } from '../support/data.js';
import * as plain from '../support/discriminant.js';

const { codes, rows, x, dataset } = plain.unequalClasses();
const fit = (params, data = dataset, options = {}) =>
  fitOn('sos-l0', data, {
    outcome: 'class',
    params: { threshold: 0, sharpness: 25, tolerance: 1e-13, ...params },
    ...options,
  });

test.each(['dca', 'weighted-ridge'])('%s ends at the ridge fit that its large weights define', (solver) => {
  const { model, objective, converged } = fit({ solver });
  const fits = plain.regressions(model, x, codes);
  expect(converged).toBe(true);
  expect(fits.some(({ b }) => b.some((w) => Math.abs(w) > 0.2))).toBe(true);
  for (const { b, pull } of fits)
    expect(
      distance(
        pull,
        b.map((w) => w * (Math.abs(w) >= 0.2 ? 0.5 : 13)),
      ),
    ).toBeLessThan(1e-8);
  expect(plain.scoreViolation(fits, codes)).toBeLessThan(1e-5);
  const values = fits.map(
    ({ b, residual }) => dot(residual, residual) + 0.5 * dot(b, b) + 0.5 * sum(b.map((w) => Math.min(1, 25 * w * w))),
  );
  expect(objective).toBeCloseTo(sum(values), 9);
});

test("its steps are those of the paper's equation 12, from all ones, and never raise the objective", () => {
  const two = planted({ n: 20 });
  const columns = plain.standardised(two.rows);
  const system = crossProduct(columns).map((column, j) => column.map((value, i) => value + 13 * (i === j)));
  const steps = [1, 2, 3, 4].map((maxIterations) => fit({ maxIterations }, two.dataset));
  const start = applyTransposed(
    columns,
    two.rows.map((_, i) => (i % 2 ? 1 : -1)),
  );
  const sign = Math.sign(sum(start));
  let w = columns.map(() => sign);
  for (const step of steps) {
    w = plain.solve(
      system,
      start.map((value, j) => value + (Math.abs(w[j]) >= 0.2 ? 12.5 * w[j] : 0)),
    );
    expect(distance(dense(step.model.axes[0], 40), w)).toBeLessThan(1e-10);
    expect(step.converged).toBe(false);
  }
  expect(steps.map(({ objective }) => objective)).toEqual(
    steps.map(({ objective }) => objective).sort((a, b) => b - a),
  );
});

test('with no count penalty and hardly any ridge it is classical LDA', () => {
  const tall = plain.unequalClasses(6);
  const { applied } = fit({ lambda: 0, ridge: 1e-8, rule: 'lda', priors: true }, tall.dataset);
  expect(distance(applied.probabilities, plain.classicalLda(tall.x, codes, [3, 2, 1], 33))).toBeLessThan(1e-6);
});

test('rows that all have the same sum still give both vectors', () => {
  const { model } = fit({}, datasetOf(rows.map(centred), { class: codes }), { scale: 'center' });
  expect(model.axes.map(({ variables }) => variables.length)).toEqual([40, 40]);
});

test('the result says what was thresholded, and when no weight is large', async () => {
  const weights = fit({ sharpness: 1 }).model.axes.flatMap((axis) => [...axis.weights]);
  const under = weights.filter((w) => Math.abs(w) < 0.1).length;
  const params = { threshold: 0.1, sharpness: 1 };
  const { warnings, tables } = await resultOf('sos-l0', dataset, { outcome: 'class', params, validate: false });
  expect(warnings.join()).toContain(`${under} of 80 weights fell under the threshold of 0.1`);
  expect(warnings.join()).toContain('plain ridge regression');
  expect(tables.loadings.rows.flatMap((row) => row.slice(1)).filter(Boolean)).toHaveLength(80 - under);
});
