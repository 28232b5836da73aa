import { expect, test } from 'vitest';
import { resultOf } from '../support/analysis.js';
import { example } from '../support/data.js';

test('sparse-kmeans follows the leukaemia types with nothing set, and its clusters hold in subsamples', async () => {
  const { converged, metrics } = await resultOf('sparse-kmeans', await example('golub.csv.gz'), {
    validation: { stability: 20 },
  });
  expect(converged).toBe(true);
  expect(metrics.adjustedRand).toBeGreaterThan(0.4);
  expect(metrics.clusterStability).toBeGreaterThan(0.6);
});

test('sparse-hclust gives a sparse tree of the leukaemia samples with nothing set', async () => {
  const { converged, metrics, tables } = await resultOf('sparse-hclust', await example('golub.csv.gz'));
  expect(converged).toBe(true);
  expect(metrics.selected).toBeGreaterThan(1);
  expect(metrics.selected).toBeLessThan(3051);
  expect(tables.tree.rows).toHaveLength(37);
});

test.each([
  ['sparse-kmeans', {}],
  ['sparse-kmeans', { medoids: true, dissimilarity: 'absolute' }],
  ['sparse-hclust', { linkage: 'average' }],
])('%s %o sets one species of iris apart, by its petals', async (id, params) => {
  const { tables } = await resultOf(id, await example('iris.csv'), { params });
  expect(tables.loadings.rows[0][0]).toMatch(/petal.length/i);
  expect(tables.clusterMembers.rows.find(([, species]) => species === 'setosa')).toContain(50);
});
