// The expected values are those of R 4.2.2: hclust, and pam and silhouette from the package cluster.
import { expect, test } from 'vitest';
import { DenseMatrix } from '../../core/numeric/dense.ts';
import { indicesOf, vector, vectorOf } from '../../core/numeric/heap.ts';
import { agglomerate, cutTree, leafOrder } from '../../core/numeric/linkage.ts';
import { partitionAroundMedoids } from '../../core/numeric/medoids.ts';
import { pairDifferences, pairNorms, sumOverPairs } from '../../core/numeric/pairs.ts';
import { agreement, silhouettes } from '../../core/numeric/partitions.ts';
import { range, tabulate } from '../../core/numeric/sequences.ts';
import { centred, distance, dot, mean, norm, sum } from '../support/algebra.js';
import { APART, clusteringError, pairsOf } from '../support/clusters.js';

const cell = (i, j) => Math.sin(i * j + j * j) + (i % 3 === j % 3);
const columnsOf = (n) => tabulate(5, (j) => centred(tabulate(n, (i) => cell(i + 1, j + 1))));
const manhattan = () =>
  pairDifferences(DenseMatrix.fromColumns(columnsOf(24)), indicesOf(range(5)), vector(5).fill(1), 'absolute');

test.each([
  ['squared', 7],
  ['absolute', 8],
])('sums of %s differences over the pairs of %i rows', (difference, n) => {
  const [columns, pairs, weights] = [columnsOf(n), pairsOf(n), [0.5, 2, 1, 3, 0.25]];
  const table = columns.map((values) => pairs.map(([i, m]) => APART[difference](values[i], values[m])));
  const [x, all, sums] = [DenseMatrix.fromColumns(columns), indicesOf(range(5)), vector(5)];
  const found = pairDifferences(x, all, vectorOf(weights), difference);
  const expected = pairs.map((_, k) => sum(table.map((values, j) => weights[j] * values[k])));
  sumOverPairs(x, all, found, difference, sums);
  expect(
    distance(
      pairs.map(([i, m]) => found.get(m, i)),
      expected,
    ),
  ).toBeLessThan(1e-12);
  expect(
    distance(
      sums,
      table.map((values) => dot(values, expected)),
    ),
  ).toBeLessThan(1e-9);
  expect(distance(pairNorms(x, difference), table.map(norm))).toBeLessThan(1e-10);
});

test('medoids and silhouettes', () => {
  const { labels, medoids } = partitionAroundMedoids(manhattan(), 4);
  expect(medoids).toEqual([6, 1, 8, 9]);
  expect(labels.map((k) => k + 1).join('')).toBe('123324123424124432134432');
  const { widths, neighbours } = silhouettes(manhattan(), labels);
  const expected = [0.327114039724, 0.48361492515, 0.241887019143, 0.273856030636];
  expect(distance([...widths.slice(0, 3), mean(widths)], expected)).toBeLessThan(1e-11);
  expect(neighbours.slice(0, 3)).toEqual([3, 2, 3]);
});

test.each([
  ['complete', 89.211962882, 10.7220846843, '123324123424124434134332'],
  ['average', 71.2601979567, 6.4280662759, '123324123424124434134432'],
  ['single', 54.6498540953, 3.1855996895, '123324123324123332132332'],
])('%s linkage', (linkage, heights, top, cut) => {
  const tree = agglomerate(manhattan(), linkage);
  expect(sum(tree.map(({ height }) => height))).toBeCloseTo(heights, 9);
  expect(tree.at(-1)).toMatchObject({ height: expect.closeTo(top, 9), size: 24 });
  const labels = cutTree(tree, 4);
  expect(clusteringError(labels, cut)).toBe(0);
  expect(leafOrder(tree).map((leaf) => labels[leaf])).toEqual([...labels].sort());
});

test('agreement, by counting pairs', () => {
  const [classes, clusters] = ['0011112222', '0101122222'].map((text) => Int32Array.from(text, Number));
  // Of 45 pairs, 13 share a class, 14 a cluster and 7 both.
  const chance = (13 * 14) / 45;
  expect(agreement(classes, clusters)).toEqual({ adjustedRand: (7 - chance) / (13.5 - chance), error: 13 / 45 });
  expect(
    agreement(
      classes,
      classes.map((k) => (k + 1) % 3),
    ),
  ).toEqual({ adjustedRand: 1, error: 0 });
});
