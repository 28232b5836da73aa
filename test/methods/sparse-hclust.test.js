import { expect, test } from 'vitest';
import { Random } from '../../core/numeric/random.ts';
import { apply, applyTransposed, distance, dot, norm, transpose, unit, unitL1ByBisection } from '../support/algebra.js';
import { analyseHere, column, dense, fitOn, predictHere, problemOf, resultOf } from '../support/analysis.js';
import { APART, clusteringError, pairsOf } from '../support/clusters.js';
import { datasetOf, noise, sharedData } from '../support/data.js';
import { hasShared, referenceCase } from '../support/shared.js';

const ID = 'sparse-hclust';
const [N, P] = [20, 50];
// A strong split on the first five variables, and a weaker one across it on the next five.
const rows = noise(N, P, new Random('two splits')).map((row, i) =>
  row.map((value, j) => value + (j < 5 ? 6 * (i % 2) : j < 10 ? 4 * (i < N / 2) : 0)),
);
const [strong, across] = [rows.map((_, i) => i % 2), rows.map((_, i) => i < N / 2)];
const dataset = datasetOf(rows, { strong, across });
const pairs = pairsOf(N);

/** The algorithm as printed, on the whole table of pairs against variables. */
function byDefinition(kind, bound, earlier, rounds) {
  const table = transpose(rows).map((values) => pairs.map(([i, m]) => APART[kind](values[i], values[m])));
  const left = (weights) =>
    earlier.reduce((u, other) => u.map((value, k) => value - dot(u, other) * other[k]), apply(table, weights));
  let weights = new Array(P).fill(1);
  for (let round = 0; round < rounds; round++)
    weights = unitL1ByBisection(
      applyTransposed(table, left(weights)).map((a) => Math.max(a, 0)),
      bound,
    );
  return { weights, u: unit(left(weights)), objective: norm(left(weights)) };
}

test.each(['squared', 'absolute'])('%s differences: each round is that of the definition, and gains', (kind) => {
  const objectives = [1, 2, 3, 5].map((maxIterations) => {
    const params = { bound: 3, dissimilarity: kind, maxIterations, tolerance: 1e-15 };
    const [{ model, objective }, expected] = [fitOn(ID, dataset, { params }), byDefinition(kind, 3, [], maxIterations)];
    expect(distance(dense(model.axes[0], P), expected.weights)).toBeLessThan(1e-8);
    expect(objective).toBeCloseTo(expected.objective, 6);
    return objective;
  });
  expect(objectives).toEqual(objectives.toSorted((a, b) => a - b));
});

test('the complementary clustering finds the second split, in a dissimilarity orthogonal to the first', async () => {
  const settings = { bound: 2.2, tolerance: 1e-12 };
  const [first, second] = await Promise.all(
    [0, 1].map((complementary) => analyseHere(ID, dataset, { params: { ...settings, complementary } })),
  );
  expect(clusteringError(first.fitted.model.labels, strong)).toBe(0);
  expect(clusteringError(second.fitted.model.labels, across)).toBe(0);
  const one = byDefinition('squared', 2.2, [], 30);
  const two = byDefinition('squared', 2.2, [one.u], 30);
  expect(distance(dense(second.fitted.model.axes[0], P), two.weights)).toBeLessThan(1e-7);
  const shown = ({ result }) => pairs.map(([i, m]) => Math.SQRT2 * result.tables.dissimilarity.rows[i][m + 1]);
  expect(distance(shown(first), one.u)).toBeLessThan(1e-7);
  expect(
    distance(
      shown(second),
      two.u.map((value) => value - Math.min(...two.u)),
    ),
  ).toBeLessThan(1e-7);
});

test('the linkage changes the tree and not the weights', async () => {
  const results = await Promise.all(
    ['single', 'average', 'complete'].map((linkage) => resultOf(ID, dataset, { params: { bound: 3, linkage } })),
  );
  const [single, average, complete] = results.map(({ tables }) => column(tables.tree, 'height').at(-1));
  expect(single).toBeLessThan(average);
  expect(average).toBeLessThan(complete);
  expect(results[0].tables.loadings).toEqual(results[2].tables.loadings);
});

test('a prediction says that a tree gives no cluster', async () => {
  const options = { params: { bound: 3 } };
  const { fitted } = await analyseHere(ID, dataset, options);
  const { tables, warnings } = await predictHere(problemOf(ID, dataset, options), fitted, dataset);
  expect(tables.clusters).toBeUndefined();
  expect(warnings.join()).toMatch(/no rule for placing new samples/);
});

test.skipIf(!hasShared)('sparcl on golub', async () => {
  const [golub, expected] = [await sharedData('golub.csv.gz'), referenceCase('sparcl_hier_golub')];
  const { result, fitted } = await analyseHere(ID, golub, { params: { clusters: 2, bound: expected.l1_norm_w } });
  expect(result.metrics.objective / expected.objective).toBeCloseTo(1, 6);
  expect(distance(...[fitted.model.axes[0], expected.w].map((w) => dense(w, 3051)))).toBeLessThan(1e-4);
  expect(result.tables.tree.rows.map((row) => row.slice(1, 3))).toEqual(expected.merge);
  expect(distance(column(result.tables.tree, 'height'), expected.height)).toBeLessThan(1e-5);
  expect(clusteringError(fitted.model.labels, expected.cut_in_2)).toBe(0);
});
