import { expect, test } from 'vitest';
import { varimaxRun } from '../../core/methods/factors/sparsest-search.ts';
import { SparsestFactors } from '../../core/methods/factors/sparsest.ts';
import { symmetricEigen } from '../../core/numeric/eigen.ts';
import { scope } from '../../core/numeric/heap.ts';
import { Random } from '../../core/numeric/random.ts';
import { rowSpace } from '../../core/numeric/row-space.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import * as plain from '../support/algebra.js';
import { column, dense, fitOn, resultOf } from '../support/analysis.js';
import { centredColumns, covarianceDataset, covarianceOf } from '../support/components.js';
import { datasetOf, example, noise } from '../support/data.js';
import { factorModel, normalRows } from '../support/factor-model.js';
import { columnsOf, matrixOf } from '../support/properties.js';

const truth = factorModel(3);
const rows = normalRows(truth.covariance, 150, new Random(1));
const params = { components: 3, starts: 5 };
const solverOf = (maxIterations) =>
  new SparsestFactors(rowSpace(matrixOf(centredColumns(rows)), 150 ** -0.5).root, { tolerance: 1e-12, maxIterations });

/** Of a symmetric matrix, over its `rank` largest eigenvalues. */
function power(matrix, exponent, rank) {
  const { values, vectors } = symmetricEigen(matrixOf(matrix));
  const kept = columnsOf(vectors).slice(0, rank);
  return plain.product(
    kept.map((v, k) => plain.scaled(v, values[k] ** exponent)),
    plain.transpose(kept),
  );
}

test('recovers an exact model', () => {
  const { model, objective } = fitOn('ssfa', covarianceDataset(truth.covariance), {
    params: { ...params, starts: 1, tolerance: 1e-13 },
  });
  expect(objective).toBeLessThan(1e-9);
  expect(
    plain.distance(
      model.axes.map((axis) => dense(axis, 15)),
      truth.loadings,
    ),
  ).toBeLessThan(1e-4);
  expect(plain.distance(model.uniqueVariances, truth.unique)).toBeLessThan(1e-4);
  expect(plain.distance(model.correlations, truth.correlations)).toBeLessThan(1e-4);
});

test('a round of the fast form is a round of the printed one', () =>
  scope(() => {
    const solver = solverOf(1);
    const groups = truth.unique.map((_, j) => truth.loadings.findIndex((each) => each[j]));
    const start = solver.startFrom(
      groups,
      groups.map((k, j) => 0.6 * Math.sign(truth.loadings[k][j])),
      3,
    );
    const loadings = tabulate(3, (k) => groups.map((group, j) => (group === k ? start.loadings[j] : 0)));
    const b = [...loadings, ...plain.identity(15).map((unit, j) => plain.scaled(unit, start.unique[j]))];
    const inverse = plain.product(power(plain.crossProduct(plain.transpose(b)), -1, 15), b);
    const t = plain.product(inverse, power(plain.crossProduct(b, plain.product(covarianceOf(rows), b)), 0.5, 15));
    const triangle = plain
      .crossProduct(t.slice(0, 3), loadings)
      .map((r, k) => plain.unit(r.map((v, i) => (i <= k ? v : 0))));
    const run = solver.run(start);
    expect(
      plain.distance(
        run.unique,
        groups.map((_, j) => t[3 + j][j]),
      ),
    ).toBeLessThan(1e-10);
    expect(plain.distance(run.structure, plain.product(t.slice(0, 3), triangle))).toBeLessThan(1e-10);
  }));

test('the misfit never rises', () => {
  const misfits = tabulate(20, (k) => scope(() => varimaxRun(solverOf(k + 1), 3).misfit));
  expect(misfits).toEqual(misfits.toSorted((a, b) => b - a));
  expect(misfits[0]).toBeLessThan(1);
  expect(misfits.at(-1)).toBeLessThan(misfits[0]);
});

test.each(['polished', 'plain'])('%s search: one factor for each variable, from samples or their matrix', (search) => {
  const [own, fromMatrix] = [datasetOf(rows), covarianceDataset(covarianceOf(rows))].map((data) =>
    fitOn('ssfa', data, { params: { ...params, search } }),
  );
  const [loadings, others] = [own, fromMatrix].map(({ model }) => model.axes.map((axis) => dense(axis, 15)));
  expect(plain.transpose(loadings).map((row) => row.filter(Boolean).length)).toEqual(new Array(15).fill(1));
  expect(plain.distance(loadings, others)).toBeLessThan(1e-9);
  expect(own.objective).toBeCloseTo(
    1 - (plain.dot(loadings.flat(), loadings.flat()) + plain.sum(own.model.uniqueVariances)) / 15,
    10,
  );
  expect(scope(() => symmetricEigen(matrixOf(own.model.correlations)).values[2])).toBeGreaterThan(0);
  // A variable's covariance with the scores of its factor is its loading.
  const z = centredColumns(rows).map((values) => plain.scaled(plain.unit(values), 149 ** -0.5));
  const covariances = own.applied.scores.map((scores, k) =>
    z.map((values, j) => (loadings[k][j] ? plain.dot(values, scores) : 0)),
  );
  expect(plain.distance(covariances, loadings)).toBeLessThan(1e-9);
});

test("the thorough search fits no worse than the paper's, and finds the verbal tests of Harman's battery", async () => {
  const harman = await example('harman74.csv');
  const [thorough, paper] = await Promise.all(
    ['polished', 'plain'].map((search) => resultOf('ssfa', harman, { params: { components: 4, starts: 5, search } })),
  );
  expect(thorough.metrics.objective).toBeLessThanOrEqual(paper.metrics.objective);
  const groups = Map.groupBy(thorough.tables.variableGroups.rows, ([, group]) => group);
  expect([...groups.values()].map((members) => members.map(([name]) => name).sort())).toContainEqual(
    harman.variableNames.slice(4, 9).sort(),
  );
  expect(thorough.metrics.adjustedVariance).toBeLessThan(thorough.metrics.pcaVariance);
  expect(column(thorough.tables.factorCounts, 'unexplained')[3]).toBe(thorough.metrics.objective);
});

test('with more variables than samples it finds the groups, and says what the unique variances are', async () => {
  const random = new Random(2);
  const wide = noise(40, 3, random).map((f) => tabulate(90, (j) => 0.8 * f[j % 3] + 0.6 * random.normal()));
  const { model, warnings } = fitOn('ssfa', datasetOf(wide), { params });
  for (const { variables } of model.axes) expect(new Set(variables.map((j) => j % 3)).size).toBe(1);
  expect(plain.mean(model.uniqueVariances)).toBeCloseTo(0.36, 1);
  expect(warnings.join()).toMatch(/too few samples/);
});

test('refuses a table that is too large, with the limit', async () => {
  await expect(resultOf('ssfa', datasetOf(noise(400, 400, new Random(3))))).rejects.toThrow(
    /at most 331 variables.*most-variable:331/,
  );
});
