import { Random } from '../../../core/numeric/random.ts';
import { tabulate } from '../../../core/numeric/sequences.ts';
import { dot, mean, sum } from '../../support/algebra.js';
import { dense } from '../../support/analysis.js';
import { datasetOf, noise } from '../../support/data.js';
import { near } from '../check.js';
import { tunedOnHalf, VARIANTS } from '../poi.js';
import { orthonormal, spikedRow, subspaceDistance } from '../simulate.js';

export const source =
  'Jung, Ahn and Jeon (2018), Table 2: the sine of the largest angle to the true subspace, with 3 components, 200 ' +
  'variables and 100 samples each to fit and to tune; 60 repeats. The spikes have variances 15, 12 and 9, which the ' +
  'text gives as their square roots; only so do its tables come out.';

const TRUTHS = {
  I: (random) => orthonormal(noise(3, 10, random)).map((column) => tabulate(200, (j) => column[j] ?? 0)),
  II: () => tabulate(3, (k) => tabulate(200, (j) => (Math.floor(j / 5) === k ? Math.sqrt(0.2) : 0))),
};
const PUBLISHED = { I: [0.202, 0.162, 0.204, 0.165], II: [0.111, 0.163, 0.159, 0.162] };

const captured = ({ scores }) => sum(scores.map((score) => dot(score, score)));

function distances(model, repeat) {
  const random = new Random('poi-pca', model, repeat);
  const truth = TRUTHS[model](random);
  const data = datasetOf(tabulate(200, () => spikedRow(truth, [15, 12, 9], random)));
  return Object.values(VARIANTS).map((variant) => {
    const [{ axes }] = tunedOnHalf('poi-pca', data, { params: { ...variant, components: 3 } }, [captured]);
    return axes.length < 3
      ? 1
      : subspaceDistance(
          axes.map((axis) => dense(axis, 200)),
          truth,
        );
  });
}

export default () =>
  Object.entries(PUBLISHED).flatMap(([model, published]) => {
    const runs = tabulate(60, (repeat) => distances(model, repeat));
    return Object.keys(VARIANTS).map((name, k) =>
      near(`Model ${model}, ${name}`, published[k], mean(runs.map((run) => run[k])), 0.025),
    );
  });
