import { Random } from '../../../core/numeric/random.ts';
import { tabulate } from '../../../core/numeric/sequences.ts';
import { mean } from '../../support/algebra.js';
import { fitOn } from '../../support/analysis.js';
import { datasetOf } from '../../support/data.js';
import { conditioned, errorsOf, gaussianRows, matrixOf, square } from '../../support/networks.js';
import { atMost } from '../check.js';

export const source =
  'Le Thi, Phan and Pham Dinh (2021), Table 1, l0-l10: 3 conditions of 150 samples and 100 variables, at fixed ' +
  'settings, means of 2 runs. The true diagonals are not published, so M1 is held to wider bounds than its figures.';

const LINKS = {
  M1: (i, j, random) => (j % 10 === 9 ? (random.uniform() < 0.5 ? -1 : 1) : 0),
  M4: (i, j) => (j === i + 1 ? 0.4 : 0),
};

function meanErrors(model, params) {
  const errors = tabulate(2, (run) => {
    const random = new Random('multi-covariance', model, run);
    const first = conditioned(100, (i, j) =>
      Math.floor(i / 10) === Math.floor(j / 10) ? LINKS[model](i, j, random) : 0,
    );
    const truths = tabulate(3, (k) => square(100, (i, j) => (Math.min(i, j) < 10 * k ? Number(i === j) : first[j][i])));
    const rows = truths.flatMap((truth) => gaussianRows(truth, 150, random));
    const data = datasetOf(rows, { condition: rows.map((_, i) => Math.floor(i / 150)) });
    const fit = fitOn('multi-covariance', data, {
      roles: { group: 'condition' },
      scale: 'center',
      params: { ...params, ridge: 0 },
    });
    return fit.model.networks.map((network, k) => errorsOf(matrixOf(network), truths[k]));
  }).flat();
  return (name) => mean(errors.map((each) => each[name]));
}

export default () => {
  const [hubs, banded] = [
    meanErrors('M1', { lambda: 0.4, sharpness: 1 }),
    meanErrors('M4', { lambda: 0.6, sharpness: 3 }),
  ];
  const within = (name, published, bound) => atMost(`M1: ${name}`, published, hubs(name), bound - published);
  return [
    within('RMSE', 0.0381, 0.055),
    within('KL', 2, 3.3),
    within('FP', 0.0018, 0.02),
    within('FN', 0.0185, 0.03),
    atMost('M4: RMSE', 0.0174, banded('RMSE')),
    atMost('M4: KL', 3.93, banded('KL')),
  ];
};
