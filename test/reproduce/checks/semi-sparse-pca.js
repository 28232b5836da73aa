import { fitOn } from '../../support/analysis.js';
import { example } from '../../support/data.js';
import { atMost, near, notRun } from '../check.js';

export const source =
  "The data of Eldén and Trendafilov (2019) are not at hand, so the yardstick is an independent implementation on Harman's " +
  '24 tests, with 4 groups. All figures are relative residuals.';

export default async () => {
  const harman = await example('harman74.csv');
  const model = (params) =>
    fitOn('semi-sparse-pca', harman, { params: { clusters: 4, starts: 0, tolerance: 1e-10, ...params } }).model;
  const residual = (params) => Math.sqrt(model(params).unexplained);
  return [
    near('After 2 trends', 0.757422, model({}).afterTrends, 1e-5),
    near('2 trends and the groups', 0.629652, residual({}), 1e-5),
    near("No trends, the paper's start", 0.7488, residual({ components: 0 }), 0.001),
    atMost(
      'No trends, 50 random starts',
      0.7429,
      residual({ components: 0, starts: 50 }),
      0.001,
      'only about one start in 200 gets there',
    ),
    atMost('No trends, 1,000 random starts', 0.7429, residual({ components: 0, starts: 1000, tolerance: 1e-6 }), 0.001),
    notRun('Ovarian cancer spectra', 0.737, 'the data are not at hand'),
    notRun('MLL leukaemia', 0.732, 'the data are not at hand'),
    notRun('Medline', 0.694, 'the data are not at hand'),
    notRun('Tables 1 and 2, added noise', 'tables', 'the data are not at hand'),
  ];
};
