import { DenseMatrix } from '../../../core/numeric/dense.ts';
import { scope } from '../../../core/numeric/heap.ts';
import { agglomerate, cutTree } from '../../../core/numeric/linkage.ts';
import { Random } from '../../../core/numeric/random.ts';
import { tabulate } from '../../../core/numeric/sequences.ts';
import { mean, norm } from '../../support/algebra.js';
import { fitOn } from '../../support/analysis.js';
import { clusteringError, threeClasses } from '../../support/clusters.js';
import { datasetOf } from '../../support/data.js';
import { atMost, holds, notRun } from '../check.js';

export const source =
  "Simulation 1 of Witten's thesis (2010) at shift 1 with 500 variables: the mean clustering error over 20 data " +
  'sets, at bound 6 with complete linkage. The figures are from an independent implementation.';

function errors(repeat) {
  const { rows, classes } = threeClasses(1, 500, new Random('sparse-hclust', repeat));
  const { model } = fitOn('sparse-hclust', datasetOf(rows), { params: { clusters: 3, bound: 6 } });
  const distances = rows.map((a) => rows.map((b) => norm(a.map((value, j) => value - b[j]))));
  const plain = scope(() => cutTree(agglomerate(DenseMatrix.fromColumns(distances), 'complete'), 3));
  return [plain, model.labels].map((labels) => clusteringError(labels, classes));
}

export default () => {
  const runs = tabulate(20, errors);
  const [plain, weighted] = [0, 1].map((k) => mean(runs.map((run) => run[k])));
  return [
    atMost('Sparse tree, cut in three', 0.033, weighted, 0.04),
    holds('Unweighted tree', '0.17, higher', plain, plain > weighted),
    notRun('Breast tumours of Perou and others', '93 genes', 'the data are not at hand'),
  ];
};
