import { describe, expect, test } from 'vitest';
import { studiesFigure } from '../../core/figures/studies.ts';
import { LIGHT } from '../../core/figures/theme.ts';
import { jointComponent, principalStart } from '../../core/methods/components/ispca-solver.ts';
import { prepareStudies, splitStudies } from '../../core/methods/components/ispca-studies.ts';
import { DenseMatrix } from '../../core/numeric/dense.ts';
import { scope } from '../../core/numeric/heap.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import * as plain from '../support/algebra.js';
import { column, dense, fitOn, resultOf } from '../support/analysis.js';
import { centredColumns, covarianceDataset, covarianceOf, loadingsOf, worstDistance } from '../support/components.js';
import { annotation, datasetOf, planted, rowsOf, sharedData } from '../support/data.js';
import { hasShared, referenceCase } from '../support/shared.js';

const P = 30;
const parts = [20, 16, 24].map((n, m) =>
  planted({ n, p: P, block: 3, shift: 3, seed: m + 1 }).rows.map((row) => row.map((value) => value + 10 * m)),
);
const stacked = (tables) => datasetOf(tables.flat(), { study: tables.flatMap((rows, m) => rows.map(() => 'ABC'[m])) });
const [dataset, roles] = [stacked(parts), { group: 'study' }];
const byStudy = (params, data = dataset, options = { roles }) =>
  fitOn('ispca', data, {
    ...options,
    params: { components: 1, tolerance: 1e-10, maxIterations: 1e5, ...params },
  }).model.studies.map(({ axes }) => dense(axes[0], [data].flat()[0].matrix.cols));

function solve(settings) {
  return scope(() => {
    const studies = parts.map((rows) => ({ x: DenseMatrix.fromColumns(centredColumns(rows)), samples: rows.length }));
    const defaults = { lambda: 0.5, fusion: 0.01, penalty: 'composite', tolerance: 1e-12, maxIterations: 5000 };
    return jointComponent(studies, principalStart(studies), { ...defaults, ...settings });
  });
}
const mcp = (size, lambda, a) => (size < a * lambda ? lambda * size - size ** 2 / (2 * a) : (a * lambda ** 2) / 2);
const B = (3 * 6 * 0.5 ** 2) / 2;
const inner = (row) => plain.sum(row.map((value) => mcp(Math.abs(value), 0.5, 6)));

test("with no penalty gives each study's own first component, and with no fusion the contrasts agree", () => {
  const own = parts.map((rows) => loadingsOf('pca', datasetOf(rows))[0]);
  expect(worstDistance(byStudy({ lambda: 0, fusion: 0 }), own)).toBeLessThan(1e-8);
  const [none, ...others] = ['none', 'sign', 'magnitude'].map((contrast) =>
    byStudy({ lambda: 0.5, fusion: 0, contrast }),
  );
  for (const other of others) expect(plain.distance(other, none)).toBeLessThan(1e-12);
});

test("the magnitude form never raises the paper's objective, and reports it", () => {
  const fits = tabulate(10, (k) => solve({ contrast: 'magnitude', maxIterations: k + 1 }));
  const objectives = fits.map(({ u, v }) => {
    const losses = parts.map(
      (rows, m) =>
        plain.sum(
          centredColumns(rows).flatMap((each, j) =>
            each.map((value, i) => (value - v[m][i] * u[m][j]) ** 2 - value ** 2),
          ),
        ) /
        (2 * rows.length),
    );
    const penalties = plain
      .transpose(u)
      .map(([a, b, c]) => mcp(inner([a, b, c]), 1, B) + 0.005 * ((a - b) ** 2 + (a - c) ** 2 + (b - c) ** 2));
    return plain.sum([...losses, ...penalties]);
  });
  objectives.slice(1).forEach((objective, k) => expect(objective).toBeLessThan(objectives[k] + 1e-12));
  expect(
    plain.distance(
      fits.map(({ change }) => change),
      objectives,
    ),
  ).toBeLessThan(1e-10);
});

test.each(['magnitude', 'sign'])("the %s form ends at a fixed point of the paper's update", (contrast) => {
  const { u, v, converged } = solve({ contrast });
  const factor = (value) => (contrast === 'sign' ? 1 / Math.sqrt(value ** 2 + 0.5) : 1);
  const updated = parts.map((rows, m) =>
    plain.transpose(u).map((row, j) => {
      const [n, c] = [rows.length, factor(row[m])];
      const w = Math.max(0, 1 - inner(row) / B) * Math.max(0, 0.5 - Math.abs(row[m]) / 6);
      const z =
        plain.dot(centredColumns(rows)[j], v[m]) / n +
        0.01 * c * plain.sum(row.map((value, l) => (l === m ? 0 : factor(value) * value)));
      return (n * plain.soft(z, w)) / (1 + 0.01 * n * 2 * c * c);
    }),
  );
  expect([converged, u[0].includes(0), u[0].some(Boolean)]).toEqual([true, true, true]);
  expect(plain.distance(updated, u)).toBeLessThan(1e-9);
});

test('identical studies, or a strong fusion of sizes, give one set of loadings', () => {
  const [first, second] = byStudy({ lambda: 0.4, fusion: 0.01 }, stacked([parts[0], parts[0]]));
  expect(plain.distance(first, second)).toBeLessThan(1e-8);
  const gap = (fusion) =>
    plain.distance(...byStudy({ lambda: 0.4, fusion, contrast: 'magnitude', tolerance: 1e-6 }).slice(0, 2));
  expect(gap(3)).toBeLessThan(gap(0) / 50);
});

test('covariance matrices give the loadings of their samples, and need their sizes', async () => {
  const matrices = parts.map((rows) => ({
    ...covarianceDataset(covarianceOf(rows, rows.length - 1)),
    sampleSize: rows.length,
  }));
  const params = { lambda: 0.4, fusion: 0.01, components: 1, tolerance: 1e-10 };
  const { tables } = await resultOf('ispca', matrices, { params });
  const expected = byStudy(params);
  expect(tables.studyLoadings.columns.slice(2)).toEqual(['test 1', 'test 2', 'test 3']);
  for (const [name, , ...loadings] of tables.studyLoadings.rows)
    expect(
      plain.distance(
        loadings,
        expected.map((each) => each[name.slice(1) - 1]),
      ),
    ).toBeLessThan(1e-7);
  expect((await resultOf('ispca', matrices)).metrics.selected).toBeGreaterThan(0);
  await expect(resultOf('ispca', matrices.with(1, { ...matrices[1], sampleSize: null }))).rejects.toThrow(
    /number of samples/,
  );
  await expect(resultOf('ispca', [dataset, dataset], { roles })).rejects.toThrow(/one table/);
});

test('scores and variance are within studies, and the planted variables come back in refits', async () => {
  const params = { nonzeros: 6, fusion: 0.01, components: 1 };
  const { tables, metrics } = await resultOf('ispca', dataset, {
    roles,
    params: { ...params, tolerance: 1e-10, resamples: 20 },
  });
  const scores = byStudy(params)
    .map((v, m) => plain.apply(centredColumns(parts[m]), v))
    .flat();
  const within = parts.flatMap(centredColumns).flat();
  expect(plain.distance(column(tables.scores, 'Component 1'), scores)).toBeLessThan(1e-8);
  expect(metrics.adjustedVariance).toBeCloseTo(plain.dot(scores, scores) / plain.dot(within, within), 8);
  expect(column(tables.occurrence, 'variable').sort()).toEqual(tabulate(6, (j) => `v${j + 1}`));
  expect(metrics.medianOccurrence).toBeGreaterThan(0.8);
  const { datasets } = studiesFigure.draw({ tables }, LIGHT, {}).config.data;
  expect(datasets.map(({ label, data }) => [label, data.length])).toEqual([
    ['A', 6],
    ['B', 6],
    ['C', 6],
  ]);
});

test('refuses to score a sample from a study that it never saw', () => {
  const options = { roles, params: { lambda: 0.4 }, train: tabulate(36, (i) => i), test: [40] };
  expect(() => fitOn('ispca', dataset, options)).toThrow(/no samples from "C"/);
});

describe.skipIf(!hasShared)('reference cases', () => {
  test.each([
    ['hetero', { lambda: 0.15, penalty: 'composite', contrast: 'sign' }],
    ['homo', { lambda: 0.7, penalty: 'group', contrast: 'magnitude' }],
  ])('isfun_ispca_%s_stemcells', async (name, params) => {
    const all = await sharedData('stemcells.csv');
    const data = datasetOf(
      rowsOf(all).map((row) => row.slice(0, 100)),
      { study: annotation(all, 'study') },
    );
    const expected = referenceCase(`isfun_ispca_${name}_stemcells`).loadings.map((each) => dense(each, 100));
    const settings = { ...params, fusion: 0.005, tolerance: 1e-10, maxIterations: 5000 };
    const inspect = ({ blocks }) => {
      const { studies } = prepareStudies(splitStudies(blocks), 'unit');
      // The package draws the signs of its start at random, so its own is not known, and in these cases some studies end
      // opposed to the others. So its answer must be a fixed point of our solver, while ours has them agree.
      const columns = studies.map(({ x }) => x.columns());
      const v = columns.map((x, m) => plain.unit(plain.apply(x, expected[m])));
      const u = columns.map((x, m) => plain.scaled(expected[m], plain.norm(plain.apply(x, expected[m]))));
      return [{ u, v }, principalStart(studies)].map((start) => jointComponent(studies, start, settings));
    };
    const [theirs, ours] = fitOn('ispca', data, { roles, params: { lambda: 1 }, inspect }).inspected;
    expect(plain.distance(theirs.u.map(plain.unit), expected)).toBeLessThan(1e-4);
    expect(Math.min(...plain.crossProduct(ours.u).flat())).toBeGreaterThan(0);
    // Under the group penalty, opposed signs cancel weak variables, which leaves a sparser and lower local minimum.
    if (name === 'hetero') expect(ours.change).toBeLessThan(theirs.change);
  });
});
