// The discriminant and DCA methods with nothing set, on real data and at both ends of the range of widths.
import { describe, expect, test } from 'vitest';
import { column, fitOn, resultOf } from '../support/analysis.js';
import { annotation, planted, sharedData } from '../support/data.js';
import { errorsOf, excluding } from '../support/discriminant.js';
import { hasShared } from '../support/shared.js';

const SPARSE = ['sos', 'szvd', 'sos-l0', 'dca-fisher', 'dca-sos', 'dca-group-sos'];
const CLASSIFIERS = [...SPARSE, 'latent-loglinear'];

const loaded = new Map();
const load = (file) => loaded.get(file) ?? loaded.set(file, sharedData(file)).get(file);

/** The file, its outcome, the most errors accepted as a share, and the methods that must refuse it. */
const REAL = [
  ['srbct.csv.gz', 'class', 0.15, []],
  ['penicillium.csv', 'species', 0.15, []],
  ['coffee.csv', 'class', 0.1, []],
  ['breast_tcga_mrna.csv', 'subtype', 0.2, []],
  ['reuters_acq_train.libsvm.gz', 'label', 0.08, ['szvd', 'sos-l0']],
  ['a9a_train.libsvm.gz', 'label', 0.23, ['szvd']],
];

describe.skipIf(!hasShared).each(REAL)('%s', (file, outcome, most, refusing) => {
  // One held-out quarter stands in for nested validation, and the two large tables are tuned in two folds.
  test.each(CLASSIFIERS)('%s', async (id) => {
    const data = await load(file);
    const rows = [...annotation(data, outcome).keys()];
    const [train, heldOut] = [true, false].map((part) => rows.filter((i) => (i % 4 !== 1) === part));
    const running = resultOf(id, data, {
      outcome,
      exclude: excluding(data, heldOut),
      validate: false,
      folds: rows.length > 1000 ? 2 : undefined,
    });
    if (refusing.includes(id)) return expect(running).rejects.toThrow(/samples.* use (dca-)?sos/i);
    const { params, converged, metrics } = await running;
    expect([converged, metrics.selected > 0]).toEqual([true, true]);
    const errors = errorsOf(fitOn(id, data, { outcome, params, train, test: heldOut }), heldOut);
    expect(errors / heldOut.length).toBeLessThanOrEqual(most);
  });
});

// A quarter of golub is ten samples, too few to judge by, so it gets the whole nested validation.
test.skipIf(!hasShared).each(CLASSIFIERS)('%s on golub is clearly better than guessing', async (id) => {
  const { converged, metrics } = await resultOf(id, await load('golub.csv.gz'), { outcome: 'class' });
  expect(converged).toBe(true);
  expect(metrics.balancedAccuracyLower).toBeGreaterThan(0.5);
});

test.skipIf(!hasShared).each([
  ['gasoline.csv', 'octane', 0.95],
  ['boston.csv', 'medv', 0.68],
])('dca-group-regression on %s', async (file, outcome, least) => {
  const { converged, metrics } = await resultOf('dca-group-regression', await load(file), { outcome });
  expect(converged).toBe(true);
  expect(metrics.q2).toBeGreaterThan(least);
});

describe.each([100, 50_000])('among %d variables', (p) => {
  const { dataset } = planted({ n: 24, p, shift: 4, block: 5 });
  test.each(SPARSE)('the grid of %s runs from short lists to long, and finds the signal', async (id) => {
    const { tables } = await resultOf(id, dataset, { outcome: 'class', validate: false, folds: 2 });
    const sizes = column(tables.tuning, 'selected').filter((size) => size > 0);
    expect(Math.max(...sizes)).toBeGreaterThan(2 * Math.min(...sizes));
    expect(Number(tables.loadings.rows[0][0].slice(1))).toBeLessThanOrEqual(10);
  });
});
