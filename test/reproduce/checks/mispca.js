import { Random } from '../../../core/numeric/random.ts';
import { evenSteps, tabulate } from '../../../core/numeric/sequences.ts';
import { mean } from '../../support/algebra.js';
import { loadingsOf } from '../../support/components.js';
import { datasetOf } from '../../support/data.js';
import { atMost, near, notRun } from '../check.js';
import { orthonormal, subspaceDistance } from '../simulate.js';

export const source =
  'The simulation of Park and Zhao (2019): 1,000 samples, 2,000 variables of which 30 carry 10 components; 5 draws. ' +
  'The paper shows only bar charts, so the figures are those of an independent implementation. The loss is the sine ' +
  'of the largest angle to the true subspace. PCA, with zeros in the holes, is run on the first draw.';

const DROPOUTS = {
  g1: (x) => Math.exp(-1.5 * x * x),
  g3: () => 0.3,
  g5: (x) => Math.exp(-2 * Math.abs(x)),
  g7: (x) => (Math.abs(x) < 0.2 ? 1 : 0.3),
};
const MODELS = [
  [16, (random) => random.uniform(), [0.056, 0.137, 0.061, 0.135], 0.04],
  [15, (random, i) => (i + 1) ** 1.5 * random.normal(), [0.173, 0.196, 0.192, 0.21], 0.07],
];

function losses(model, entry, draw) {
  const random = new Random('mispca', model, draw);
  const block = orthonormal(tabulate(10, () => tabulate(30, (i) => entry(random, i))));
  const truth = block.map((column) => tabulate(2000, (j) => column[j] ?? 0));
  const rows = tabulate(1000, () => {
    const scores = evenSteps(30, 10, 10).map((variance) => Math.sqrt(variance) * random.normal());
    return tabulate(
      2000,
      (j) => random.normal() + (j < 30 ? scores.reduce((sum, score, k) => sum + score * block[k][j], 0) : 0),
    );
  });
  const data = datasetOf(rows);
  const whole = data.matrix.values.slice();
  return Object.values(DROPOUTS).map((dropout) => {
    whole.forEach((x, at) => (data.matrix.values[at] = random.uniform() < dropout(x) ? 0 : x));
    const loss = (id, params) => subspaceDistance(loadingsOf(id, data, { components: 10, ...params }), truth);
    return { own: loss('mispca', { zerosMissing: true }), pca: draw === 0 ? loss('pca') : null };
  });
}

export default () => [
  ...MODELS.flatMap(([model, entry, figures, tolerance]) => {
    const draws = tabulate(5, (draw) => losses(model, entry, draw));
    return Object.keys(DROPOUTS).flatMap((name, k) => [
      near(`Model (${model}), dropout ${name}`, figures[k], mean(draws.map((draw) => draw[k].own)), tolerance),
      atMost(`The same, as a share of the loss of PCA`, 0.7, draws[0][k].own / draws[0][k].pca),
    ]);
  }),
  notRun('Tables 6 and 7, Treutlein cells, adjusted Rand index', 0.78, 'the data are not at hand'),
];
