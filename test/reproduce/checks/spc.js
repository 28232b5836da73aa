import { Random } from '../../../core/numeric/random.ts';
import { evenSteps, tabulate } from '../../../core/numeric/sequences.ts';
import { mean } from '../../support/algebra.js';
import { dense, fitOn } from '../../support/analysis.js';
import { datasetOf } from '../../support/data.js';
import { near, notRun } from '../check.js';
import { spikedRow, subspaceDistance } from '../simulate.js';

export const source =
  "Witten's thesis (2010) has no table, so the yardstick is Shen and Huang's closely related method in Table 1 of " +
  'Jung, Ahn and Jeon (2018): Model II, 3 components, 200 variables, best bound on a grid, 100 repeats.';

const truth = tabulate(3, (k) => tabulate(200, (j) => (Math.floor(j / 5) === k ? Math.sqrt(0.2) : 0)));

function bestDistance(orthogonal, repeat) {
  const random = new Random('spc', repeat);
  const data = datasetOf(tabulate(100, () => spikedRow(truth, [15, 12, 9], random)));
  const loadings = (bound) =>
    fitOn('spc', data, { params: { components: 3, bound, orthogonal } }).model.axes.map((axis) => dense(axis, 200));
  return Math.min(...evenSteps(2.1, 4, 10).map((bound) => subspaceDistance(loadings(bound), truth)));
}

export default () => [
  near(
    'Distance to the true subspace, deflated',
    0.105,
    mean(tabulate(100, (repeat) => bestDistance(false, repeat))),
    0.03,
  ),
  near('The same, orthogonal', 0.105, mean(tabulate(100, (repeat) => bestDistance(true, repeat))), 0.03),
  notRun('Figure 3.1, breast cancer', 'a figure', 'the data are not at hand'),
];
