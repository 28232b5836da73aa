import { describe, expect, test } from 'vitest';
import { elasticNetStep } from '../../core/methods/classify/scoring/elastic-net-step.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { DenseMatrix } from '../../core/numeric/dense.ts';
import { symmetricEigen } from '../../core/numeric/eigen.ts';
import { scope, vector, vectorOf } from '../../core/numeric/heap.ts';
import { apply, centred, distance, distanceUpToSign, dot, identity, mean, scaled, sum } from '../support/algebra.js';
import { column, dense, fitOn, resultOf, rowsWhere } from '../support/analysis.js';
import { annotation, datasetOf, planted, rowsOf, sharedData } from '../support/data.js';
import * as plain from '../support/discriminant.js';
import { hasShared, referenceCase } from '../support/shared.js';

const { codes, x, dataset } = plain.unequalClasses();
const fit = (params, data = dataset) =>
  fitOn('sos', data, { outcome: 'class', params: { lambda: 8, ridge: 2, tolerance: 1e-9, ...params } });

/** Checks every condition of optimality for the ridge matrix `omega`. */
function expectOptimal({ model, objective, converged }, omega = identity(40)) {
  const fits = plain.regressions(model, x, codes);
  expect([converged, fits.length]).toEqual([true, 2]);
  for (const { b, pull } of fits) {
    const ridge = apply(omega, b);
    expect(b.filter(Boolean).length).toBeGreaterThan(2);
    expect(
      plain.stationarity(
        b,
        pull.map((value, j) => 2 * value - 4 * ridge[j]),
        () => 8,
      ),
    ).toBeLessThan(1e-6);
  }
  expect(plain.scoreViolation(fits, codes)).toBeLessThan(1e-6);
  const values = fits.map(
    ({ b, residual }) => dot(residual, residual) + 2 * dot(b, apply(omega, b)) + 8 * sum(b.map(Math.abs)),
  );
  expect(objective).toBeCloseTo(sum(values), 8);
}

test.each(['active-set', 'apg', 'apg-backtracking', 'pg', 'pg-backtracking', 'admm'])(
  '%s reaches the one optimum',
  (solver) => {
    expectOptimal(fit({ solver }));
    expect(fit({ solver }).objective).toBeCloseTo(fit({}).objective, 8);
  },
);

test('a solver that runs out of iterations says so', () => {
  expect(fit({ solver: 'pg', maxIterations: 3, components: 1 }, planted().dataset).converged).toBe(false);
});

describe.each(['active-set', 'apg', 'admm'])('a structured ridge by %s', (solver) => {
  const covariance = tabulate(40, (i) => tabulate(40, (j) => Math.exp(-Math.abs(i - j) / 3)));
  const inverse = identity(40).map((unit) => plain.solve(covariance, unit));

  test('weights by the variance within classes', () => {
    const variance = (values) =>
      mean(values.map((value, i) => (value - plain.classMeans(values, codes)[codes[i]]) ** 2));
    expectOptimal(
      fit({ solver, structure: 'diagonal' }),
      identity(40).map((unit, j) => scaled(unit, variance(x[j]))),
    );
  });

  test('is the inverse of the Matérn covariance', () => {
    expectOptimal(fit({ solver, structure: 'matern', reach: 3 }), inverse);
  });

  test('keeps the largest eigenpairs of that', () => {
    const truncated = scope(() => {
      const { values, vectors } = symmetricEigen(DenseMatrix.fromColumns(inverse));
      return tabulate(40, (i) =>
        tabulate(40, (j) => sum(tabulate(7, (k) => values[k] * vectors.get(i, k) * vectors.get(j, k)))),
      );
    });
    expectOptimal(fit({ solver, structure: 'matern', reach: 3, rank: 7 }), truncated);
  });
});

test('with no penalty it is classical LDA, with priors or without', () => {
  const tall = plain.unequalClasses(6);
  for (const priors of [false, true]) {
    const { applied } = fit({ lambda: 0, ridge: 0, rule: 'lda', priors }, tall.dataset);
    const expected = plain.classicalLda(tall.x, codes, priors ? [3, 2, 1] : [1, 1, 1], 33);
    expect(distance(applied.probabilities, expected)).toBeLessThan(1e-6);
  }
});

test('the default rule is the nearest centroid of the scores', () => {
  const found = fit({ lambda: 25 });
  const centroids = found.applied.scores.map((scores) => plain.classMeans(scores, codes));
  const nearest = codes.map((_, i) => {
    const gaps = [0, 1, 2].map((c) => sum(found.applied.scores.map((scores, k) => (scores[i] - centroids[k][c]) ** 2)));
    return 'ABC'[gaps.indexOf(Math.min(...gaps))];
  });
  expect(plain.predictedNames(found)).toEqual(nearest);
  expect(found.applied.probabilities).toBeUndefined();
});

test('a count is met for each vector, and contradictions are refused', () => {
  expect(fit({ lambda: null, nonzeros: [7, 3] }).model.axes.map(({ variables }) => variables.length)).toEqual([7, 3]);
  expect(() => fit({ lambda: null, nonzeros: [7, 3, 2] })).toThrow(/one for each of the 2/);
  expect(() => fit({ nonzeros: 3 })).toThrow(/not both/);
  expect(() => fit({ rank: 3 })).toThrow(/matern/);
});

test('the grid starts just under the penalty that empties the model, and a limit is kept', async () => {
  const { tables, metrics } = await resultOf('sos', dataset, { outcome: 'class', validate: false, maxVariables: 4 });
  const emptying = Math.max(...column(tables.tuning, 'lambda')) / 0.8;
  expect([1.001, 0.999].map((share) => fit({ lambda: share * emptying }).model.axes.length > 0)).toEqual([false, true]);
  expect([1, 2, 3, 4]).toContain(metrics.selected);
});

describe.skipIf(!hasShared)('reference cases', () => {
  /** The packages scale columns to unit length on the training rows, and so do these tests. */
  async function atUnitLength(file, outcome) {
    const data = await sharedData(file);
    const rows = rowsOf(data);
    const [train, test] =
      outcome === 'subtype'
        ? [1, 0].map((part) => rowsWhere(rows, (_, i) => Boolean((i + 1) % 3) === Boolean(part)))
        : Object.values(plain.splitOf(data));
    const lengths = rows[0].map((_, j) => Math.hypot(...centred(train.map((i) => rows[i][j]))));
    const shrunk = rows.map((row) => row.map((value, j) => (lengths[j] > 1e-12 ? value / lengths[j] : 0)));
    const table = datasetOf(shrunk, { class: annotation(data, outcome) });
    const run = (params, inspect) =>
      fitOn('sos', table, {
        outcome: 'class',
        inspect,
        scale: 'center',
        train,
        test,
        params: { rule: 'lda', priors: true, tolerance: 1e-10, ...params },
      });
    /** The elastic net for a case's stored class scores. */
    const forScores = (theta, lambda, ridge) =>
      run({ lambda, ridge, components: 1 }, ({ blocks: [{ x: a }], outcome: { values } }) => {
        const [linear, b] = [vector(a.cols), vector(a.cols)];
        a.multiplyTransposed(vectorOf(Array.from(values, (c) => 2 * theta[c])), linear);
        elasticNetStep(a, { solver: 'active-set', tolerance: 1e-11, maxIterations: 1000 })(linear, lambda, ridge, b);
        return [...b];
      }).inspected;
    return { run, forScores, test, p: lengths.length };
  }

  test.each([
    ['sparselda_coffee', 'coffee.csv', 'class', { lambda: 1, ridge: 0.1 }, 1],
    ['accsda_sdaap_coffee', 'coffee.csv', 'class', { lambda: 28 * 0.05, ridge: 28 * 0.01 }, 28],
    ['accsda_sdaap_coffee', 'coffee.csv', 'class', { lambda: 28 * 0.05, ridge: 28 * 0.01, solver: 'apg' }, 28],
    ['accsda_sdaap_breast', 'breast_tcga_mrna.csv', 'subtype', { lambda: 100 * 0.04, ridge: 100 * 0.01 }, 100],
  ])('%s', async (name, file, outcome, params, divisor) => {
    const [expected, { run, p }] = [referenceCase(name), await atUnitLength(file, outcome)];
    const found = run(params);
    expect(found.objective / divisor).toBeCloseTo(sum(expected.objective), 7);
    expected.beta.forEach((beta, k) =>
      expect(distanceUpToSign(dense(found.model.axes[k], p), dense(beta, p))).toBeLessThan(1e-5),
    );
    expect(plain.predictedNames(found)).toEqual(expected.test_prediction);
  });

  // These two start at random, so the objective is matched or beaten.
  test('sparselda_srbct', async () => {
    const [expected, { run, forScores, test, p }] = [
      referenceCase('sparselda_srbct'),
      await atUnitLength('srbct.csv.gz', 'class'),
    ];
    expected.theta.forEach((theta, k) =>
      expect(distance(forScores(theta, 5, 0.1), dense(expected.beta[k], p))).toBeLessThan(1e-6),
    );
    expect(run({ lambda: 5, ridge: 0.1, components: 1 }).objective).toBeLessThan(expected.objective[0] + 1e-6);
    expect(plain.errorsOf(run({ lambda: 5, ridge: 0.1 }), test)).toBeLessThanOrEqual(expected.test_errors);
  });

  test('sparselda_penicillium', async () => {
    const [expected, { run, forScores, test, p }] = [
      referenceCase('sparselda_penicillium'),
      await atUnitLength('penicillium.csv', 'species'),
    ];
    expected.theta.forEach((theta, k) =>
      expect(distance(forScores(theta, expected.implied_l1[k], 1e-6), dense(expected.beta[k], p))).toBeLessThan(1e-6),
    );
    const first = run({ lambda: expected.implied_l1[0], ridge: 1e-6, components: 1 });
    expect(first.objective).toBeLessThan(expected.objective[0] + 1e-6);
    const found = run({ nonzeros: 1, ridge: 1e-6 });
    expect(found.model.axes.map(({ variables }) => variables.length)).toEqual([1, 1]);
    expect(plain.errorsOf(found, test)).toBe(expected.test_errors);
  });
});
