import { describe, expect, test } from 'vitest';
import { Random } from '../../core/numeric/random.ts';
import { distance, dot, mean, norm, sum, transpose, unitL1ByBisection } from '../support/algebra.js';
import { analyseHere, column, dense, fitOn, predictHere, problemOf, resultOf } from '../support/analysis.js';
import { APART, clusteringError, separations } from '../support/clusters.js';
import { datasetOf, noise, planted, sharedData } from '../support/data.js';
import { hasShared, referenceCase } from '../support/shared.js';

const ID = 'sparse-kmeans';
const { rows, labels, dataset } = planted({ n: 30, p: 60, classes: 3, shift: 3 });
const weak = planted({ n: 24, p: 80, classes: 3, shift: 1 });
const fit = (params, data = dataset) => fitOn(ID, data, { params: { clusters: 3, bound: 3, ...params } });
const bestWeights = (a, bound) =>
  unitL1ByBisection(
    a.map((value) => Math.max(value, 0)),
    bound,
  );

test.each([
  [{}, 'squared'],
  [{ bound: 7 }, 'squared'],
  [{ medoids: true }, 'squared'],
  [{ medoids: true, dissimilarity: 'absolute' }, 'absolute'],
])('%o: the weights are the best for the partition, whose samples are nearest their own centre', (params, kind) => {
  const { model, objective, applied } = fit(params);
  const [weights, a] = [dense(model.axes[0], 60), separations(rows, model.labels, APART[kind])];
  expect(distance(weights, bestWeights(a, params.bound ?? 3))).toBeLessThan(1e-8);
  expect(norm(weights)).toBeCloseTo(1, 12);
  expect(objective).toBeCloseTo(dot(weights, a), 8);
  expect(transpose(applied.decision).map((row) => row.indexOf(Math.max(...row)))).toEqual([...model.labels]);
  expect(clusteringError(model.labels, labels.class)).toBe(0);
});

test('no move of one sample improves the partition, and no round lowers the objective', () => {
  const { model, objective } = fit({ bound: 5 }, weak.dataset);
  const weights = dense(model.axes[0], 80);
  for (let i = 0; i < 24; i++) {
    for (const step of [1, 2]) {
      const moved = model.labels.with(i, (model.labels[i] + step) % 3);
      expect(dot(weights, separations(weak.rows, moved))).toBeLessThan(objective);
    }
  }
  const noisy = datasetOf(noise(40, 60, new Random('rounds')));
  const path = [1, 2, 3, 4, 100].map((maxIterations) => fit({ maxIterations, starts: 1 }, noisy));
  expect([path[0].converged, path.at(-1).converged]).toEqual([false, true]);
  expect(path.map((each) => each.objective)).toEqual(path.map((each) => each.objective).sort((a, b) => a - b));
});

test('the published weights for medoids score each variable from the medoids alone', () => {
  const { model, objective } = fit({ medoids: true, weighting: 'medoids' });
  const weights = dense(model.axes[0], 60);
  const apart = (i, m) => sum(weights.map((weight, j) => weight * (rows[i][j] - rows[m][j]) ** 2));
  const overall = Math.min(...rows.map((_, m) => sum(rows.map((_, i) => apart(i, m)))));
  expect(objective).toBeCloseTo(overall - sum(rows.map((_, i) => apart(i, model.medoids[model.labels[i]]))), 8);
});

test('with nothing set it finds the three classes, and the units change neither the weights nor the gap', async () => {
  const scaled = datasetOf(
    rows.map((row) => row.map((value) => 1000 * value)),
    labels,
  );
  const [result, other] = await Promise.all(
    [dataset, scaled].map((data) => resultOf(ID, data, { params: { shuffles: 3 } })),
  );
  expect(result.params.clusters).toBe(3);
  expect(clusteringError(column(result.tables.clusters, 'cluster'), labels.class)).toBe(0);
  expect(result.tables.agreement.rows.map((row) => row.slice(0, 3))).toEqual([
    ['class', 1, 0],
    ['y', null, null],
  ]);
  expect(
    column(result.tables.loadings, 'variable')
      .slice(0, 12)
      .every((name) => Number(name.slice(1)) <= 12),
  ).toBe(true);
  expect(distance(...[result, other].map(({ tables }) => column(tables.tuning, 'gap statistic')))).toBeLessThan(1e-9);
  expect(distance(...[result, other].map(({ tables }) => column(tables.loadings, 'Clustering')))).toBeLessThan(1e-9);
  const [name, first] = result.tables.centres.rows[0];
  expect(first).toBeCloseTo(mean(rows.filter((_, i) => i % 3 === 0).map((row) => row[name.slice(1) - 1])), 10);
});

test.each([2, 3, 4, 5])('the silhouettes find %i planted classes, each with variables of its own', async (classes) => {
  const { dataset: data } = planted({ n: 15 * classes, p: 300, classes, block: 20 });
  expect((await resultOf(ID, data, { params: { bound: 8 } })).params.clusters).toBe(classes);
});

test('new samples get their cluster', async () => {
  const options = { params: { clusters: 3, bound: 3 } };
  const { fitted } = await analyseHere(ID, dataset, options);
  const fresh = planted({ n: 12, p: 60, classes: 3, shift: 3, seed: 2 });
  const { tables, metrics } = await predictHere(problemOf(ID, dataset, options), fitted, fresh.dataset);
  expect(column(tables.clusters, 'cluster')).toEqual(fresh.rows.map((_, i) => `Cluster ${1 + (i % 3)}`));
  expect(metrics.adjustedRand).toBe(1);
});

test('real clusters are stable in subsamples, and those of noise are not', async () => {
  const options = { params: { clusters: 3, bound: 3 }, validation: { stability: 20 } };
  const real = await resultOf(ID, dataset, options);
  expect(real.metrics.stableClusters).toBe(3);
  expect(mean(column(real.tables.clusters, 'stability'))).toBeGreaterThan(0.9);
  expect(new Set(column(real.tables.stability, 'sign'))).toEqual(new Set([1]));
  const chance = await resultOf(ID, datasetOf(noise(30, 60, new Random('unstable'))), options);
  expect(chance.metrics.stableClusters).toBe(0);
  expect(chance.warnings.join()).toMatch(/did not hold together/);
});

test('the gap statistic warns of noise, and not of classes', async () => {
  const options = { params: { clusters: 3, shuffles: 10 }, grid: { bound: [2, 4] } };
  const tables = [datasetOf(noise(30, 60, new Random('no gap'))), dataset];
  const results = await Promise.all(tables.map((data) => resultOf(ID, data, options)));
  expect(results.map(({ warnings }) => /no more structure/.test(warnings.join()))).toEqual([true, false]);
});

test.each([
  [{ dissimilarity: 'absolute' }, /switch medoids on/],
  [{ weighting: 'medoids' }, /only if medoids/],
  [{ clusters: 30 }, /30 clusters need more than 30 samples/],
])('%o is refused', (params, message) => expect(() => fit(params)).toThrow(message));

describe.skipIf(!hasShared)('sparcl', () => {
  test.each([
    ['golub', 2],
    ['srbct', 4],
  ])('%s', async (name, clusters) => {
    const [data, expected] = [await sharedData(`${name}.csv.gz`), referenceCase(`sparcl_kmeans_${name}`)];
    // Its bisection ends a little off the bound of 8.
    const { model, objective } = fit({ clusters, bound: expected.l1_norm_w, starts: 200 }, data);
    expect(objective).toBeCloseTo(expected.objective, 6);
    expect(clusteringError(model.labels, expected.cluster)).toBe(0);
    expect(distance(...[model.axes[0], expected.w].map((w) => dense(w, data.matrix.cols)))).toBeLessThan(1e-8);
  });
});
