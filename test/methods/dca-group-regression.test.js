import { expect, test } from 'vitest';
import { Random } from '../../core/numeric/random.ts';
import { applyTransposed, centred, distance, dot, norm, scaled, soft, sum } from '../support/algebra.js';
import { column, dense, fitOn, resultOf } from '../support/analysis.js';
import { compressed, datasetOf, noise } from '../support/data.js';
import * as plain from '../support/discriminant.js';

// Six interleaved pathways of five variables, and two variables in none. Only pathway 0 matters, and only part of it.
const random = new Random('pathways');
const rows = noise(50, 32, random).map((row) =>
  row.map((value, j) => Math.max(value + 0.5 * row[(j + 6) % 32], -0.5) + 0.5),
);
const pathways = rows[0].map((_, j) => (j < 30 ? `pathway ${j % 6}` : null));
const groups = [...Map.groupBy(pathways.keys(), (j) => pathways[j] ?? j).values()];
const responses = {
  y: rows.map((row) => 100 + 30 * row[0] - 20 * row[6] + 5 * random.normal()),
  z: rows.map((row) => row[0] + row[12] + 0.3 * random.normal()),
};
const dataset = datasetOf(rows, responses, { variableAnnotations: [{ name: 'pathway', values: pathways }] });
const x = plain.standardised(rows);
const options = (several) => ({ outcome: 'y', variableGroups: 'pathway', roles: several ? { responses: ['z'] } : {} });
const fit = (params, several, data = dataset) =>
  fitOn('dca-group-regression', data, {
    ...options(several),
    params: { lambda: 0.02, tolerance: 1e-15, maxIterations: 100_000, ...params },
  });

const SIZES = [
  ['l2', 0],
  ['l2', 0.5],
  ['l1', 0],
  ['l1', 0.5],
  ['nested', 0],
];
const CASES = [...plain.VARIANTS, ['l1', 'perturbed']].flatMap((variant) => SIZES.map((size) => [...variant, ...size]));

test.each(CASES)('%s, %s, %s, mixing %d: stationary for one response and for two', (penalty, scheme, size, mixing) => {
  const { value, slope } = plain.SHAPES[penalty];
  const lambda = size === 'nested' ? 0.006 : 0.02;
  for (const several of [false, true]) {
    const { model, applied, objective, converged } = fit({ lambda, penalty, scheme, norm: size, mixing }, several);
    const parts = model.axes.map((axis, k) => {
      const values = responses[axis.name];
      const deviation = norm(centred(values)) / 7;
      const residual = values.map((each, i) => (each - applied.predicted[k][i]) / deviation);
      return {
        residual,
        b: scaled(dense(axis, 32), 1 / deviation),
        pull: scaled(applyTransposed(x, residual), 1 / 50),
      };
    });
    let total = sum(parts.map(({ residual }) => dot(residual, residual) / 100));
    for (const group of groups) {
      const [b, pull] = ['b', 'pull'].map((key) => parts.flatMap((part) => group.map((j) => part[key][j])));
      const counts = sum(b.map((w) => value(Math.abs(w))));
      const whole = { l2: norm(b), l1: sum(b.map(Math.abs)), nested: counts }[size];
      total += lambda * (mixing * counts + (1 - mixing) * value(whole));
      const weight = (t) => {
        const shared = slope(t === 0 && scheme === 'perturbed' ? 0 : whole);
        return lambda * (mixing * slope(t) + (1 - mixing) * { l2: 0, l1: shared, nested: shared * slope(t) }[size]);
      };
      const onLength = size === 'l2' ? lambda * (1 - mixing) * slope(whole) : 0;
      const violation =
        whole === 0
          ? norm(pull.map((each) => soft(each, weight(0)))) - onLength
          : plain.stationarity(
              b,
              pull.map((each, e) => each - (onLength * b[e]) / whole),
              weight,
            );
      expect(violation).toBeLessThan(1e-6);
    }
    expect(converged).toBe(true);
    expect([...model.axes[0].variables]).toEqual(expect.arrayContaining([0, 6]));
    expect(objective).toBeCloseTo(total, 10);
  }
});

test('lengths keep a whole pathway, and mixing chooses within it', () => {
  expect([...fit({ lambda: 0.05 }).model.axes[0].variables]).toEqual([0, 6, 12, 18, 24]);
  expect([...fit({ lambda: 0.05, mixing: 0.5 }).model.axes[0].variables]).toEqual([0, 6]);
});

test('the capped nested count at sharpness 2 is the capped sum at 4', () => {
  const [nested, sums] = [fit({ norm: 'nested', sharpness: 2 }), fit({ norm: 'l1', sharpness: 4 })];
  expect(distance(nested.applied.predicted, sums.applied.predicted)).toBeLessThan(1e-8);
  expect(() => fit({ norm: 'nested', mixing: 0.5 })).toThrow(/leave mixing at 0/);
});

test('compressed storage gives the same groups for two responses', () => {
  expect(distance(fit({}, true, compressed(dataset)).applied.predicted, fit({}, true).applied.predicted)).toBeLessThan(
    1e-4,
  );
});

test.each(SIZES)('the grid for %s with mixing %d starts one step under the last empty model', async (size, mixing) => {
  const params = { norm: size, mixing };
  const { tables } = await resultOf('dca-group-regression', dataset, {
    ...options(true),
    params,
    validate: false,
    folds: 2,
  });
  const [second, first] = column(tables.tuning, 'lambda').slice(-2);
  const empty = (share) =>
    fit({ ...params, lambda: (share * first * first) / second }, true).model.axes.every(
      (axis) => axis.variables.length === 0,
    );
  expect([empty(1.001), empty(0.999)]).toEqual([true, false]);
});
