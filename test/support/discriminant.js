// What the tests of the discriminant methods share. All of it is plain loops.
import { predictedClasses } from '../../core/methods/classify/decisions.ts';
import { Random } from '../../core/numeric/random.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { apply, applyTransposed, centred, dot, mean, norm, scaled, transpose } from './algebra.js';
import { dense, rowsWhere } from './analysis.js';
import { annotation, datasetOf, noise } from './data.js';

/** The columns, centred and divided by their standard deviation. */
export const standardised = (rows) =>
  transpose(rows)
    .map(centred)
    .map((column) => scaled(column, Math.sqrt(rows.length - 1) / (norm(column) || Infinity)));

/** Three classes of 18, 12 and 6 samples, with a drift that all the variables share. */
export function unequalClasses(p = 40) {
  const random = new Random('unequal classes');
  const codes = tabulate(36, (i) => [0, 0, 0, 1, 1, 2][i % 6]);
  const rows = noise(36, p, random).map((row, i) => {
    const drift = 0.5 * random.normal();
    return row.map((value, j) => value + drift + 2 * (Math.floor(j / 2) === codes[i]));
  });
  return { codes, rows, x: standardised(rows), dataset: datasetOf(rows, { class: codes.map((k) => 'ABC'[k]) }) };
}

export const classMeans = (values, codes) =>
  tabulate(Math.max(...codes) + 1, (k) => mean(Array.from(values).filter((_, i) => codes[i] === k)));

/** For each axis of a scoring model: its weights, its response Y theta, and X' times its residual. */
export function regressions({ axes, classScores }, x, codes) {
  return axes.map((axis, k) => {
    const [b, response] = [dense(axis, x.length), Array.from(codes, (c) => classScores[k][c])];
    const fitted = apply(x, b);
    const residual = response.map((value, i) => value - fitted[i]);
    return { b, response, fitted, residual, pull: applyTransposed(x, residual) };
  });
}

/** How far the scores are from being orthonormal, of mean zero, and each the best for its own fit. */
export function scoreViolation(fits, codes) {
  const basis = [codes.map(() => 1)];
  return Math.max(
    ...fits.flatMap(({ response, fitted }) => {
      const means = classMeans(fitted, codes);
      let best = codes.map((c) => means[c]);
      for (const q of basis) best = best.map((value, i, all) => value - (q[i] * dot(q, all)) / codes.length);
      best = scaled(best, Math.sqrt(codes.length) / norm(best));
      basis.push(response);
      return best.map((value, i) => Math.abs(value - response[i]));
    }),
  );
}

/** The worst failure of pull_j = slope(|b_j|) sign(b_j), or of |pull_j| <= slope(0) where b_j is zero. */
export const stationarity = (b, pull, slope) =>
  Math.max(
    ...b.map((value, j) =>
      value === 0 ? Math.abs(pull[j]) - slope(0) : Math.abs(pull[j] - Math.sign(value) * slope(Math.abs(value))),
    ),
  );

/** The surrogates at sharpness 5, written out again. */
export const SHAPES = {
  capped: { value: (t) => Math.min(1, 5 * t), slope: (t) => (t < 0.2 ? 5 : 0) },
  exponential: { value: (t) => 1 - Math.exp(-5 * t), slope: (t) => 5 * Math.exp(-5 * t) },
  l1: { value: (t) => 5 * t, slope: () => 5 },
};
export const VARIANTS = ['capped', 'exponential'].flatMap((penalty) =>
  ['perturbed', 'reweighted'].map((scheme) => [penalty, scheme]),
);

/** By Gauss-Jordan elimination, for a positive definite matrix. */
export function solve(a, b) {
  const rows = a.map((row, i) => [...row, b[i]]);
  rows.forEach((_, k) => {
    const pivot = (rows[k] = scaled(rows[k], 1 / rows[k][k]));
    rows.forEach((row, i) => i !== k && (rows[i] = row.map((value, j) => value - row[k] * pivot[j])));
  });
  return rows.map((row) => row.at(-1));
}

/** Classical LDA's class probabilities for the training rows, with the pooled covariance over `divisor`. */
export function classicalLda(x, codes, priors, divisor) {
  const means = x.map((column) => classMeans(column, codes));
  const residuals = x.map((column, j) => column.map((value, i) => value - means[j][codes[i]]));
  const covariance = residuals.map((a) => residuals.map((b) => dot(a, b) / divisor));
  const odds = transpose(means).map((centre, k) => {
    const w = solve(covariance, centre);
    return apply(x, w).map((score) => priors[k] * Math.exp(score - dot(w, centre) / 2));
  });
  return odds.map((each) => each.map((value, i) => value / odds.reduce((all, other) => all + other[i], 0)));
}

/** The rows that a shared data set marks for training and for testing. */
export function splitOf(dataset) {
  const [train, test] = ['train', 'test'].map((part) =>
    rowsWhere(annotation(dataset, 'split'), (value) => value === part),
  );
  return { train, test };
}

export const excluding = (dataset, rows) =>
  rows.map((row) => ({ sample: dataset.sampleNames[row], reason: 'test set' }));

export const errorsOf = ({ applied, problem }, test) =>
  rowsWhere(predictedClasses(applied.decision), (k, i) => k !== problem.outcome.values[test[i]]).length;

export const predictedNames = ({ applied, problem }) =>
  Array.from(predictedClasses(applied.decision), (k) => problem.outcome.classes[k]);
