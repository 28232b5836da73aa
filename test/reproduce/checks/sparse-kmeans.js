import { DenseMatrix } from '../../../core/numeric/dense.ts';
import { scope } from '../../../core/numeric/heap.ts';
import { kMeans } from '../../../core/numeric/kmeans.ts';
import { Random } from '../../../core/numeric/random.ts';
import { tabulate } from '../../../core/numeric/sequences.ts';
import { mean } from '../../support/algebra.js';
import { column, fitOn, resultOf } from '../../support/analysis.js';
import { clusteringError, threeClasses } from '../../support/clusters.js';
import { datasetOf } from '../../support/data.js';
import { atMost, holds, notRun } from '../check.js';

export const source =
  "Witten's thesis (2010), Simulation 1: the mean clustering error over 20 data sets, with the bound tuned against " +
  '10 shuffles in the second row and 4 in the others. The figure for medoids is from an independent implementation.';

const REPEATS = 20;
/** The shift, the variables, the shuffles, and the published errors of ordinary and sparse k-means. */
const ROWS = [
  [0.7, 50, 4, 0.023, 0.081],
  [0.7, 500, 10, 0.16, 0.078],
  [0.8, 1000, 4, 0.198, 0.037],
  [1, 1000, 4, 0.05, 0.002],
];

async function errors(shift, p, shuffles, repeat) {
  const random = new Random('sparse-kmeans', shift, p, repeat);
  const { rows, classes } = threeClasses(shift, p, random);
  const { tables } = await resultOf('sparse-kmeans', datasetOf(rows), { params: { clusters: 3, shuffles } });
  const { labels } = scope(() => kMeans(DenseMatrix.fromColumns(rows), 3, 20, random));
  return [labels, column(tables.clusters, 'cluster')].map((found) => clusteringError(found, classes));
}

function medoidError(repeat) {
  const { rows, classes } = threeClasses(1, 500, new Random('medoids', repeat));
  const { model } = fitOn('sparse-kmeans', datasetOf(rows), { params: { clusters: 3, bound: 6, medoids: true } });
  return clusteringError(model.labels, classes);
}

export default async () => {
  const checks = [];
  for (const [shift, p, shuffles, ordinary, sparse] of ROWS) {
    const runs = await Promise.all(tabulate(REPEATS, (repeat) => errors(shift, p, shuffles, repeat)));
    const [plain, weighted] = [0, 1].map((k) => mean(runs.map((run) => run[k])));
    checks.push(atMost(`Shift ${shift}, ${p} variables`, sparse, weighted, 0.04));
    if (p >= 500) checks.push(holds('Ordinary k-means there', `${ordinary}, higher`, plain, plain > weighted));
  }
  return [
    ...checks,
    atMost('Medoids: shift 1, 500 variables, bound 6', 0.04, mean(tabulate(REPEATS, medoidError)), 0.04),
    notRun('HapMap populations', 'a figure', 'the data are not at hand'),
  ];
};
