// Class weights and covariates, in the three methods on the coordinate Newton solver.
import { describe, expect, test } from 'vitest';
import { sum } from '../support/algebra.js';
import { column, dense, fitOn, resultOf } from '../support/analysis.js';
import { compressed, datasetOf, planted } from '../support/data.js';

const { rows, labels } = planted({ n: 60, p: 20, classes: 3, shift: 1 });
const notes = {
  class: labels.class.map((label) => (label === 'A' ? 'case' : 'control')),
  y: labels.y,
  age: rows.map((row, i) => 50 + 8 * row[0] + (i % 7)),
  batch: rows.map((_, i) => ['north', 'south', 'west', 'east'][i % 4]),
};
const data = datasetOf(rows, notes);
const roles = { covariates: ['age', 'batch', 'v20'] };
const sign = (i) => (notes.class[i] === 'control' ? 1 : -1);

/** Each method's options, and the derivative in row i's margin of its loss, as a multiple of the lasso penalty. */
const METHODS = {
  'l1-logistic': [
    { outcome: 'class', params: { cost: 0.5 } },
    (m, i) => (-0.5 * sign(i)) / (1 + Math.exp(sign(i) * m)),
  ],
  'l1-svm': [{ outcome: 'class', params: { cost: 0.1 } }, (m, i) => -0.2 * sign(i) * Math.max(0, 1 - sign(i) * m)],
  'elastic-net': [{ outcome: 'y', params: { lambda: 0.05 } }, (m, i) => (m - notes.y[i]) / 60 / 0.05],
};

function worstViolation(weights, slopes, unpenalised) {
  const pull = (values) => sum(values.map((value, i) => value * slopes[i]));
  const penalised = weights.map((w, j) => {
    const g = pull(rows.map((row) => row[j]));
    return w === 0 ? Math.abs(g) - 1 : Math.abs(g + Math.sign(w));
  });
  expect(weights.filter(Boolean).length).toBeGreaterThan(1);
  return Math.max(...penalised, ...[rows.map(() => 1), ...unpenalised].map((values) => Math.abs(pull(values))));
}

describe.each(Object.keys(METHODS))('%s', (id) => {
  const [options, slope] = METHODS[id];

  test.each([
    ['pcdn-newton', data],
    ['pcdn', compressed(data)],
  ])('covariates carry no penalty under %s', (solver, table) => {
    const params = { ...options.params, solver };
    const { model, applied } = fitOn(id, table, { ...options, params, roles, scale: 'center' });
    const levels = ['north', 'south', 'west'].map((level) => notes.batch.map((each) => Number(each === level)));
    const unpenalised = [notes.age, ...levels, rows.map((row) => row[19])];
    expect(worstViolation(dense(model.axes[0], 19), Array.from(applied.scores[0], slope), unpenalised)).toBeLessThan(
      1e-5,
    );
  });

  test('the coefficients, in original units, give the scores; covariates do not count as selected', async () => {
    const { tables, metrics, procedure } = await resultOf(id, data, { ...options, roles });
    const valueOf = (name, i) => {
      if (name.startsWith('batch = ')) return Number(name.endsWith(notes.batch[i]));
      return name === '(intercept)' ? 1 : (notes[name]?.[i] ?? rows[i][Number(name.slice(1)) - 1]);
    };
    tables.scores.rows.forEach(([, score], i) =>
      expect(sum(tables.coefficients.rows.map(([name, w]) => w * valueOf(name, i)))).toBeCloseTo(score, 10),
    );
    expect(tables.coefficients.rows).toHaveLength(1 + 5 + metrics.selected);
    expect(column(tables.loadings, 'variable')).not.toContain('v20');
    expect(procedure.join()).toMatch(/"age" \(as a number\), "batch" \(4 levels, against "east"\)/);
  });

  test('new rows bring their own covariates', () => {
    const train = [...rows.keys()].slice(0, 50);
    const scores = (test) => fitOn(id, data, { ...options, roles, train, test }).applied.scores[0];
    expect(scores([57, 3])[1]).toBeCloseTo(fitOn(id, data, { ...options, roles, train }).applied.scores[0][3], 12);
  });

  test.runIf(id !== 'elastic-net')('balanced weights make the classes count equally', () => {
    const params = { ...options.params, classWeights: 'balanced' };
    const { model, applied } = fitOn(id, data, { ...options, params, scale: 'none' });
    const slopes = Array.from(applied.scores[0], (m, i) => slope(m, i) * (sign(i) > 0 ? 60 / 80 : 60 / 40));
    expect(worstViolation(dense(model.axes[0], 20), slopes, [])).toBeLessThan(1e-5);
  });
});

test('balanced weights hold in tuning too: an empty model scores the deviance of a coin', async () => {
  const params = { classWeights: 'balanced' };
  const { tables } = await resultOf('l1-logistic', data, { outcome: 'class', params, grid: { cost: [1e-6, 1] } });
  expect(column(tables.tuning, 'deviance')[0]).toBeCloseTo(2 * Math.log(2), 8);
});

const adjustedFor = (extra, id = 'l1-logistic', params = { cost: 0.5 }) =>
  resultOf(id, datasetOf(rows, { ...notes, extra }), {
    outcome: 'class',
    params,
    roles: { covariates: ['batch', 'extra'] },
  });

test('confounded covariates, and a level with one class, are reported', async () => {
  const site = notes.batch.map((batch) => (batch === 'north' ? 'far' : 'near'));
  expect((await adjustedFor(site)).warnings.join()).toMatch(/Left out "extra = near"/);
  const pure = await adjustedFor(notes.class.map((label, i) => (label === 'case' && i < 20 ? 'early' : 'late')));
  expect([pure.converged, pure.warnings.join()]).toEqual([true, expect.stringMatching(/covariates alone settle/)]);
});

test.each([
  [/is the same for every sample/, rows.map(() => 'x')],
  [/mixes numbers with text such as "old"/, notes.age.with(3, 'old')],
  [/is empty for "s4"/, notes.age.with(3, null)],
  [/60 levels/, rows.map((_, i) => `id${i}`)],
  [/plda cannot adjust.*l1-logistic/, notes.age, 'plda', {}],
  [/once the covariates are allowed for/, notes.class, 'l1-logistic', {}],
  [/once the covariates are allowed for/, notes.class, 'l1-svm', {}],
])('refuses: %s', (message, ...args) => expect(adjustedFor(...args)).rejects.toThrow(message));
