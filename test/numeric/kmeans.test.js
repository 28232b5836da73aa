import { expect, test } from 'vitest';
import { DenseMatrix } from '../../core/numeric/dense.ts';
import { scope } from '../../core/numeric/heap.ts';
import { kMeans, refineClusters } from '../../core/numeric/kmeans.ts';
import { Random } from '../../core/numeric/random.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { centred, dot, sum, transpose } from '../support/algebra.js';
import { noise, rowsOf, sharedData } from '../support/data.js';
import { hasShared } from '../support/shared.js';

const cluster = (points, clusters, restarts) =>
  scope(() => kMeans(DenseMatrix.fromColumns(points), clusters, restarts, new Random(1)));

const withinSquares = (points, labels) =>
  sum(
    [...Map.groupBy(points, (_, i) => labels[i]).values()].flatMap((members) =>
      transpose(members)
        .map(centred)
        .map((v) => dot(v, v)),
    ),
  );

test('no single move improves the result, even far from the origin', () => {
  const points = noise(40, 5, new Random('points')).map((point) => point.map((value) => value + 1e7));
  const { labels, withinSquares: reported } = cluster(points, 4, 1);
  expect([...new Set(labels)]).toEqual([0, 1, 2, 3]);
  expect(reported).toBeCloseTo(withinSquares(points, labels), 5);
  for (let i = 0; i < 40; i++)
    for (let k = 0; k < 4; k++) expect(withinSquares(points, labels.with(i, k))).toBeGreaterThan(reported - 1e-5);
});

test('restarts reach the best of all splits', () => {
  const points = noise(10, 3, new Random('few'));
  const best = Math.min(
    ...tabulate(512, (bits) =>
      withinSquares(
        points,
        tabulate(10, (i) => (bits >> i) & 1),
      ),
    ),
  );
  expect(cluster(points, 2, 30).withinSquares).toBeCloseTo(best, 10);
});

test("Hartigan's moves leave a split at which Lloyd's passes stop, and fill an empty cluster", () => {
  const refined = (labels) =>
    scope(() => refineClusters(DenseMatrix.fromColumns([[0], [2], [3.5]]), Int32Array.from(labels), 2).labels);
  expect([...refined([0, 0, 1])]).toEqual([0, 1, 1]);
  expect([...refined([0, 0, 0])]).toEqual([0, 1, 1]);
});

test('identical points are never split', () => {
  expect([...cluster([[0.1], [5], [0.1], [5]], 3, 5).labels]).toEqual([0, 1, 0, 1]);
  expect([...cluster([[0.1], [0.1], [0.1]], 2, 5).labels]).toEqual([0, 0, 0]);
});

test.skipIf(!hasShared)('reaches the known optimum for three clusters of irises', async () => {
  expect(cluster(rowsOf(await sharedData('iris.csv')), 3, 30).withinSquares).toBeCloseTo(78.8514, 3);
});

test('inner products give the same clusters as the points, from one start or from an empty cluster', () => {
  for (const [count, dimensions, clusters] of [
    [41, 60, 5],
    [90, 2, 7],
    [3, 4, 3],
  ]) {
    const columns = transpose(transpose(noise(count, dimensions, new Random('gram'))).map(centred));
    scope(() => {
      const points = DenseMatrix.fromColumns(columns);
      const runs = tabulate(5, (seed) => (given) => kMeans(given, clusters, 1, new Random(seed)));
      for (const run of [...runs, (given) => refineClusters(given, new Int32Array(count), clusters)]) {
        const found = run({ gram: points.crossProduct() });
        expect(found.labels).toEqual(run(points).labels);
        expect(found.withinSquares).toBeCloseTo(withinSquares(columns, found.labels), 8);
      }
    });
  }
});
