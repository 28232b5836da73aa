import { expect, test } from 'vitest';
import { apply, distance, dot, identity, mean, scaled, sum, transpose } from '../support/algebra.js';
import { dense, fitOn } from '../support/analysis.js';
import { datasetOf } from '../support/data.js';
import * as plain from '../support/discriminant.js';

const { codes, rows, x, dataset } = plain.unequalClasses();
const fit = (params, data = dataset, id = 'dca-fisher') =>
  fitOn(id, data, { outcome: 'class', params: { tolerance: 1e-15, ...params } });
const vectorsOf = ({ model }) => model.axes.map((axis) => dense(axis, 40));

// The covariances between and within classes, on the scale where the second has a unit diagonal.
const means = x.map((values) => codes.map((c) => plain.classMeans(values, codes)[c]));
const residuals = x.map((values, j) => values.map((value, i) => value - means[j][i]));
const deviations = residuals.map((values) => Math.sqrt(mean(values.map((value) => value ** 2))));
const [between, within] = [means, residuals].map((part) =>
  part.map((a, i) => part.map((b, j) => dot(a, b) / (36 * deviations[i] * deviations[j]))),
);

test.each(plain.VARIANTS.flatMap((variant) => ['diagonal', 'shrunken'].map((estimate) => [...variant, estimate])))(
  '%s, %s, %s: the first vector is stationary on its constraint',
  (penalty, scheme, estimate) => {
    const settings = { penalty, scheme, within: estimate, components: 1 };
    const s = identity(40).map((unit, j) =>
      estimate === 'diagonal' ? unit : unit.map((one, i) => (one + within[j][i]) / 2),
    );
    const [free, found] = [0, 0.02].map((lambda) => fit({ ...settings, lambda }));
    const [[start], [v], eigenvalue] = [vectorsOf(free), vectorsOf(found), -free.objective];
    expect(distance(apply(between, start), scaled(apply(s, start), eigenvalue))).toBeLessThan(1e-6);
    const slope = (t) => 0.02 * eigenvalue * plain.SHAPES[penalty].slope(t);
    const [pull, normal] = [scaled(apply(between, v), 2), apply(s, v)];
    const multiplier = dot(pull, v) - sum(v.map((w) => Math.abs(w) * slope(Math.abs(w))));
    expect(found.converged).toBe(true);
    expect(v.filter(Boolean).length).toBeLessThan(38);
    expect(dot(v, normal)).toBeCloseTo(1, 10);
    expect(
      plain.stationarity(
        v,
        pull.map((value, j) => value - multiplier * normal[j]),
        slope,
      ),
    ).toBeLessThan(1e-6);
    const cost = 0.02 * eigenvalue * sum(v.map((w) => plain.SHAPES[penalty].value(Math.abs(w))));
    expect(found.objective).toBeCloseTo(cost - dot(pull, v) / 2, 10);
    const trace = [1, 2, 3, 4].map((maxIterations) => fit({ ...settings, lambda: 0.02, maxIterations }).objective);
    trace.slice(1).forEach((value, k) => expect(value).toBeLessThanOrEqual(trace[k] + 1e-10));
  },
);

test.each(['perturbed', 'reweighted'])('under the cap, %s is penalised LDA at lambda times the sharpness', (scheme) => {
  const [ours, lasso] = [
    fit({ lambda: 0.1, sharpness: 1, scheme }),
    fit({ lambda: 0.1, priors: true }, dataset, 'plda'),
  ];
  expect(ours.model.axes).toHaveLength(2);
  expect(distance(vectorsOf(ours), vectorsOf(lasso))).toBeLessThan(1e-6);
  expect(distance(ours.applied.decision, lasso.applied.decision)).toBeLessThan(1e-4);
  expect(ours.notes.join()).toMatch(/acted as a lasso/);
});

test('the units of a variable do not matter', () => {
  const rescaled = datasetOf(transpose(transpose(rows).map((values, j) => scaled(values, 1 + 100 * j))), {
    class: codes,
  });
  expect(
    distance(fit({ lambda: 0.02 }, rescaled).applied.decision, fit({ lambda: 0.02 }).applied.decision),
  ).toBeLessThan(1e-6);
});

test('a variable that is constant within classes is kept, with a warning', () => {
  const perfect = datasetOf(
    rows.map((row, i) => [...row.slice(1), codes[i]]),
    { class: codes },
  );
  const { model, warnings } = fit({ lambda: 0.02, components: 1 }, perfect);
  expect([...model.axes[0].variables]).toEqual([39]);
  expect(warnings.join()).toMatch(/constant within each class.*"v40"/);
});
