import { describe, expect, test } from 'vitest';
import { scope } from '../../core/numeric/heap.ts';
import { Random } from '../../core/numeric/random.ts';
import { evenSteps } from '../../core/numeric/sequences.ts';
import { thinSvd } from '../../core/numeric/svd.ts';
import * as plain from '../support/algebra.js';
import { column, dense, fitOn, resultOf } from '../support/analysis.js';
import { covarianceDataset, covarianceOf, loadingsOf, worstDistance } from '../support/components.js';
import { datasetOf, planted, rowsOf, sharedData } from '../support/data.js';
import { threeFactorCovariance, threeFactorRows } from '../support/factor-model.js';
import { matrixOf } from '../support/properties.js';
import { hasShared, referenceCase } from '../support/shared.js';

const { rows, dataset } = planted({ p: 10, classes: 3, block: 3, shift: 3 });
const setting = { lambda: 0.05, fusion: 0.01, tau: 0.2 };
const exact = covarianceDataset(threeFactorCovariance([4, 4, 2]));
const averages = [
  [0, 0, 0, 0, 1, 1, 1, 1, 1, 1],
  [1, 1, 1, 1, 0, 0, 0, 0, 0, 0],
].map(plain.unit);

describe.each(['proximal', 'lagrangian'])('%s solver', (solver) => {
  test('without penalties it is PCA', () => {
    const params = { solver, lambda: 0, fusion: 0, tau: 0.2 };
    expect(worstDistance(loadingsOf('fgspca', dataset, params), loadingsOf('pca', dataset, {}))).toBeLessThan(1e-4);
  });

  test('finds the plain averages of the three-factor model', () => {
    expect(worstDistance(loadingsOf('fgspca', exact, { ...setting, solver, start: 'pca' }), averages)).toBeLessThan(
      1e-3,
    );
  });

  test('the objective never rises', () => {
    const params = { ...setting, solver, start: 'pca', tolerance: 1e-12 };
    const objectives = [1, 2, 3, 5, 9].map(
      (maxIterations) => fitOn('fgspca', dataset, { params: { ...params, maxIterations } }).objective,
    );
    objectives.slice(1).forEach((each, k) => expect(each).toBeLessThan(objectives[k] + 1e-7));
    expect(objectives[4]).toBeLessThan(objectives[0]);
  });

  test('nonnegative leaves no negative loading', () => {
    const [free, held] = [false, true].map((nonnegative) =>
      loadingsOf('fgspca', dataset, { ...setting, solver, nonnegative }),
    );
    expect(Math.min(...free.flat())).toBeLessThan(-0.1);
    expect(Math.min(...held.flat())).toBe(0);
    for (const v of held) expect(plain.norm(v)).toBeCloseTo(1, 12);
  });
});

test('without fusion and with a long reach it is the elastic net', () => {
  const common = { tolerance: 1e-13, maxIterations: 5000 };
  const params = { ...common, lambda: 30, fusion: 0, tau: 100, start: 'pca' };
  const own = loadingsOf('fgspca', dataset, params, { scale: 'unit' });
  const baseline = loadingsOf(
    'spca-enet',
    dataset,
    { ...common, tolerance: 1e-8, lambda: (0.3 * 29) / 30 },
    { scale: 'unit' },
  );
  expect(baseline.flat()).toContain(0);
  expect(worstDistance(own, baseline)).toBeLessThan(1e-4);
});

test('follows a change in the order of the variables, and takes their matrix for the samples', () => {
  const own = loadingsOf('fgspca', dataset, setting);
  const reversed = loadingsOf('fgspca', datasetOf(rows.map((row) => row.toReversed())), setting);
  expect(
    worstDistance(
      own,
      reversed.map((v) => v.toReversed()),
    ),
  ).toBeLessThan(1e-6);
  expect(worstDistance(own, loadingsOf('fgspca', covarianceDataset(covarianceOf(rows)), setting))).toBeLessThan(1e-6);
});

test('BIC is that of the reconstruction, and picks the averages from samples', async () => {
  const samples = threeFactorRows([4, 4, 2], 50, new Random(1));
  const x = plain.transpose(samples).map(plain.centred);
  const { model } = fitOn('fgspca', datasetOf(samples), {
    params: { components: 1, lambda: 0, fusion: 0, tau: 1, ridge: 0 },
  });
  const scores = plain.apply(x, dense(model.axes[0], 10));
  const residual = plain.dot(x.flat(), x.flat()) - plain.dot(scores, scores);
  expect(model.bic).toBeCloseTo(50 * Math.log(residual / 50) + 10 * Math.log(50), 6);

  const { tables, tuning } = await resultOf('fgspca', datasetOf(samples));
  expect(tuning).toMatchObject({ by: 'criterion', parameters: ['lambda', 'fusion', 'tau'] });
  expect(column(tables.groupCounts, 'groups')).toEqual([1, 1]);
  expect(tables.variableGroups.rows).toHaveLength(plain.sum(column(tables.groupCounts, 'nonzeros')));
});

test('a matrix without its number of samples gets an untuned default, and refuses a grid', async () => {
  expect((await resultOf('fgspca', exact)).summary.join()).toMatch(/Not tuned/);
  await expect(resultOf('fgspca', exact, { grid: { tau: [0.1, 0.2] } })).rejects.toThrow(/number of samples.*--n/);
});

test('searches for a count', async () => {
  const { tables, procedure } = await resultOf('fgspca', dataset, { params: { nonzeros: [5, 3] } });
  expect(column(tables.groupCounts, 'nonzeros')).toEqual([5, 3]);
  expect(procedure.join()).toMatch(/ended at lambda/);
});

test.skipIf(!hasShared)("pitprops: at least the fit of the authors' package, at its setting", async () => {
  // Its loss is a mean over 13 rows, halved.
  const params = { components: 6, lambda: 0.026, fusion: 0.026, ridge: 2.6, tau: 0.05 };
  const pitprops = await sharedData('pitprops.csv');
  const [gram, theirs] = [rowsOf(pitprops), referenceCase('fgspca_pitprops').loadings.map((v) => dense(v, 13))];
  const objective = (lengths) => {
    const b = theirs.map((v, k) => plain.scaled(v, lengths[k]));
    const product = plain.product(gram, b);
    const capped = b.flatMap((v) =>
      v.flatMap((value, l) => [0, ...v.slice(0, l)].map((other) => Math.min(Math.abs(value - other) / 0.05, 1))),
    );
    const nuclear = scope(() => plain.sum(thinSvd(matrixOf(product)).values));
    return (
      13 -
      2 * nuclear +
      plain.dot(b.flat(), product.flat()) +
      2.6 * plain.dot(b.flat(), b.flat()) +
      0.026 * plain.sum(capped)
    );
  };
  // It reports loadings at unit length, so each gets the length that suits it best.
  let lengths = theirs.map(() => 0.5);
  for (const k of [...theirs.keys(), ...theirs.keys()]) {
    const tried = evenSteps(0.1, 0.8, 36).map((length) => lengths.with(k, length));
    const objectives = tried.map(objective);
    lengths = tried[objectives.indexOf(Math.min(...objectives))];
  }
  expect(fitOn('fgspca', pitprops, { params }).objective).toBeLessThan(objective(lengths));
});
