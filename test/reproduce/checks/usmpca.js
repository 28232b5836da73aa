import { SparseMatrixPca } from '../../../core/methods/components/sparse-matrix-pca.ts';
import { DenseMatrix } from '../../../core/numeric/dense.ts';
import { distance } from '../../support/algebra.js';
import { fitOn, resultOf } from '../../support/analysis.js';
import { sharedData } from '../../support/data.js';
import { hasShared } from '../../support/shared.js';
import { atMost, near, notRun } from '../check.js';

export const source =
  'Adachi and Trendafilov (2014), Table 1: pitprops, 6 components, in percent on their own measure.';

const PRINTED = [
  { topdiam: 0.89, length: 0.91, ringtop: 0.37, ringbut: 0.67, bowmax: 0.61, bowdist: 0.8, whorls: 0.75 },
  { moist: 0.96, testsg: 0.94 },
  { ovensg: 0.81, ringtop: 0.79, ringbut: 0.62 },
  { whorls: 0.44, clear: -0.98 },
  { bowmax: 0.51, knots: -0.92 },
  { diaknot: -0.96 },
];

export default async () => {
  if (!hasShared) return [notRun('Pitprops', '', 'the data are not at hand')];
  const pitprops = await sharedData('pitprops.csv');
  const totals = async (params) =>
    (await resultOf('usmpca', pitprops, { params: { components: 6, ...params } })).tables.explained.rows.at(-1);
  const printed = PRINTED.map((loadings) => pitprops.variableNames.map((name) => loadings[name] ?? 0));
  const { inspected } = fitOn('pca', pitprops, {
    inspect({ blocks: [{ x }] }) {
      const problem = new SparseMatrixPca(x, 1, 6);
      const found = problem.solve(DenseMatrix.fromColumns(printed), 17, { tolerance: 1e-7, maxIterations: 5000 });
      return { ...found, moved: distance(problem.loadingsOf(found).values, printed) };
    },
  });
  return [
    near('Explained with 39 loadings', 86.7, 100 * (await totals({ totalNonzeros: 39 }))[2], 0.2),
    near('Explained with 17 loadings', 80.2, 100 * (await totals({ totalNonzeros: 17 }))[2], 0.2),
    near('Fewest loadings that explain 80%', 17, (await totals({ benchmark: 0.8 }))[1], 0),
    near('Explained when started from the printed table', 80.2, 100 * inspected.explained, 0.1),
    atMost('Largest move of a printed loading', 0, inspected.moved, 0.01),
    notRun('Yeast cell cycle: loadings that explain 70%', 538, 'the data are not at hand'),
  ];
};
