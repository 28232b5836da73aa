import { predictedClasses } from '../../../core/methods/classify/decisions.ts';
import { Random } from '../../../core/numeric/random.ts';
import { tabulate } from '../../../core/numeric/sequences.ts';
import { centred, crossProduct, dot, mean, sum } from '../../support/algebra.js';
import { dense } from '../../support/analysis.js';
import { datasetOf } from '../../support/data.js';
import { near, notRun } from '../check.js';
import { tunedOnHalf, VARIANTS } from '../poi.js';
import { autoregressive, subspaceDistance } from '../simulate.js';

export const source =
  'Jung, Ahn and Jeon (2018), section 4.2: 3 classes, 200 variables, 30 samples a class to fit and to tune, 3,000 to ' +
  "test; 50 repeats. Tuning is by the paper's sum of eigenvalues, except where it says by error, as Loadstone tunes.";

const P = 200;
const V = [
  [2, 1, 2, 1, 2],
  [1, -1, 1, -1, 1],
  [0, 1, -1, 1, 0],
];
const TRUTH = [1, 2].map((k) => tabulate(P, (j) => (V[k][j] ?? 0) - (V[0][j] ?? 0)));

function equicorrelated(random) {
  const common = random.normal();
  return tabulate(P, () => Math.SQRT1_2 * (common + random.normal()));
}

/** The correlation at a lag, a draw of noise, and the published distance and errors. */
const MODELS = {
  I: [(lag) => Number(lag === 0), (random) => autoregressive(P, 0, P, random), 0.313, 7.27, 7.46],
  II: [(lag) => (lag === 0 ? 1 : 0.5), equicorrelated, 0.57, 8.72, 30.5],
  III: [(lag) => 0.5 ** lag, (random) => autoregressive(P, 0.5, P, random), 0.437, 12.41, 17.1],
};

const ERRATIC =
  'lower than published; the entry penalty is erratic here, and an independent implementation reached 26.4 (standard error 2)';

/** tr(W^-1 B) of one or two scores. */
function eigenvalueSum({ scores }) {
  if (scores.length === 0) return 0;
  const all = scores.map(centred);
  const means = all.map((score) => tabulate(3, (c) => mean(score.filter((_, i) => i % 3 === c))));
  const w = crossProduct(all.map((score, k) => score.map((value, i) => value - means[k][i % 3])));
  const b = crossProduct(means);
  if (scores.length === 1) return b[0][0] / w[0][0];
  return (b[0][0] * w[1][1] + b[1][1] * w[0][0] - 2 * b[0][1] * w[0][1]) / (w[0][0] * w[1][1] - w[0][1] ** 2);
}

const accuracy = ({ decision }) => mean(predictedClasses(decision).map((k, i) => Number(k === i % 3)));

function testError({ axes, centroids, whitening, centres }, rows) {
  const targets = centroids.map((centroid) => whitening.map((weights) => dot(weights, centroid)));
  const wrong = rows.filter((row, i) => {
    const scores = axes.map(({ variables, weights }) =>
      variables.reduce((score, j, s) => score + weights[s] * (row[j] - centres[j]), 0),
    );
    const places = whitening.map((weights) => weights.reduce((place, weight, k) => place + weight * scores[k], 0));
    const distances = targets.map((target) =>
      target.reduce((squares, place, k) => squares + (place - places[k]) ** 2, 0),
    );
    return distances.indexOf(Math.min(...distances)) !== i % 3;
  });
  return (100 * wrong.length) / rows.length;
}

function checks([name, [correlation, draw, distance, rowError, entryError]]) {
  const random = new Random('poi-lda', name);
  const means = V.map((v) => tabulate(P, (j) => sum(v.map((entry, l) => entry * correlation(Math.abs(j - l))))));
  const sample = (n) => tabulate(n, (i) => draw(random).map((value, j) => value + means[i % 3][j]));
  const test = sample(9000);
  const runs = tabulate(50, () => {
    const data = datasetOf(sample(180), { class: tabulate(180, (i) => 'ABC'[i % 3]) });
    const tuned = (variant, ...scores) =>
      tunedOnHalf('poi-lda', data, { outcome: 'class', params: VARIANTS[variant] }, scores);
    const models = [...tuned('FastPOI-C', eigenvalueSum, accuracy), ...tuned('FastPOI-L', eigenvalueSum)];
    const axes = models[0].axes.map((axis) => dense(axis, P));
    return [axes.length < 2 ? 1 : subspaceDistance(axes, TRUTH), ...models.map((model) => testError(model, test))];
  });
  const reached = (k) => mean(runs.map((run) => run[k]));
  return [
    near(`Model ${name}, FastPOI-C, distance`, distance, reached(0), 0.06),
    near(`Model ${name}, FastPOI-C, test error (%)`, rowError, reached(1), 1.5),
    near(`Model ${name}, FastPOI-C tuned by error, test error (%)`, rowError, reached(2), 1.5),
    near(
      `Model ${name}, FastPOI-L, test error (%)`,
      entryError,
      reached(3),
      1.5,
      name === 'II' && reached(3) < entryError && ERRATIC,
    ),
  ];
}

export default () => [
  ...Object.entries(MODELS).flatMap(checks),
  notRun('Table S10, breast tumours, test error (%)', 16.64, 'the data are not at hand'),
];
