import { expect, test } from 'vitest';
import { figuresOf } from '../../core/figures/index.ts';
import { LIGHT } from '../../core/figures/theme.ts';
import { toSvg } from '../../core/report/pictures.ts';
import { column, resultOf } from '../support/analysis.js';
import { planted } from '../support/data.js';

const { dataset } = planted({ n: 24, classes: 3, shift: 4 });

test.each([
  ['sparse-kmeans', 'Heat map of the clusters'],
  ['sparse-hclust', 'Dendrogram'],
])('%s: the heat map keeps each cluster together, under named bars', async (id, title) => {
  const result = await resultOf(id, dataset, { params: { clusters: 3, bound: 3.3 } });
  const drawings = new Map(figuresOf(result).map((figure) => [figure.id, figure.draw(result, LIGHT, {})]));
  expect([...drawings.keys()]).toEqual(['cluster-map', 'samples', 'silhouettes', 'cluster-counts', 'loadings']);
  expect(drawings.get('cluster-map').title).toBe(title);
  const clusterOf = new Map(result.tables.clusters.rows);
  const shown = column(result.tables.clusterValues, 'sample').map((sample) => clusterOf.get(sample));
  expect(shown).toEqual(shown.toSorted());
  const svg = String(toSvg(drawings.get('cluster-map'), 'map').text);
  for (const label of ['Cluster 3', 'class:', 'y:']) expect(svg).toContain(`>${label}<`);
  const bars = drawings
    .get('silhouettes')
    .config.data.datasets.flatMap(({ data }) => data.filter((bar) => bar !== null));
  expect(bars.toSorted()).toEqual(column(result.tables.clusters, 'silhouette').toSorted());
});
