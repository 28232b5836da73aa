import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { bundleEpoch } from '../../core/numeric/coordinate-newton/bundles.ts';
import { Iterate } from '../../core/numeric/coordinate-newton/iterate.ts';
import { CoordinateNewton } from '../../core/numeric/coordinate-newton/solver.ts';
import { indicesOf, vectorOf } from '../../core/numeric/heap.ts';
import { apply, applyTransposed, sum } from '../support/algebra.js';
import { forAll, matrixOf, size } from '../support/properties.js';

const SLOPES = {
  logistic: (y, m) => -y / (1 + Math.exp(y * m)),
  'squared-hinge': (y, m) => -2 * y * Math.max(0, 1 - y * m),
  squared: (y, m) => 2 * (m - y),
};

/** Correlated, uncentred columns, among them a copy of the first and one of zeros. */
function problemFor(loss, n, p, intercept, { values, columns }) {
  const common = values(n);
  const a = columns(n, p).map((column) => column.map((value, i) => value + common[i] + 0.5));
  a.push(a[0], new Array(n).fill(0));
  const y = values(n).map((value, i) => (i < 2 ? 2 * i - 1 : Math.sign(value + a[0][i] - 0.5)));
  const weights = values(n).map((value) => 0.5 + Math.abs(value));
  return { a, y, weights, problem: { x: matrixOf(a), y: vectorOf(y), loss, rowWeights: vectorOf(weights), intercept } };
}

function worstViolation(solver, { a, y, weights, problem: { loss, intercept } }, lasso, ridge) {
  const w = [...solver.weights];
  const slopes = apply(a, w).map((m, i) => weights[i] * SLOPES[loss](y[i], m + solver.intercept));
  const violations = applyTransposed(a, slopes).map((g, j) =>
    w[j] === 0 ? Math.abs(g) - lasso : Math.abs(g + ridge * w[j] + lasso * Math.sign(w[j])),
  );
  return Math.max(...violations, intercept ? Math.abs(sum(slopes)) : 0);
}

test.each(
  Object.keys(SLOPES).flatMap((loss) => [
    [loss, true],
    [loss, false],
  ]),
)('along a path, the %s loss reaches its optimality conditions (Newton steps: %s)', (loss, accelerate) =>
  forAll(
    [size(40, 8), size(60), fc.boolean(), fc.constantFrom(0, 0.5), fc.constantFrom(null, 1, 7)],
    (n, p, intercept, ridge, bundle, data) => {
      const { a, y, weights, problem } = problemFor(loss, n, p, intercept, data);
      const solver = new CoordinateNewton(problem, {
        tolerance: 1e-7,
        maxIterations: 100_000,
        bundle,
        accelerate,
        random: data.random,
      });
      const emptying = solver.emptyingPenalty();
      for (const share of accelerate ? [1.001, 0.99, 0.3, 0.01, 1e-4] : [1.001, 0.99, 0.3, 0.1]) {
        const lasso = share * emptying;
        expect(solver.solve({ lasso, ridge }).converged).toBe(true);
        expect(solver.support().length > 0).toBe(share < 1);
        expect(worstViolation(solver, { a, y, weights, problem }, lasso, ridge) / lasso).toBeLessThan(1e-6);
      }
    },
    60,
  ),
);

test.each(
  Object.keys(SLOPES).flatMap((loss) => [
    [loss, 'conjugate gradients', 20, 900, 100],
    [loss, 'a Hessian that is kept', 4000, 50, 0],
  ]),
)('the %s loss reaches them with %s', (loss, _, n, p, ridge) =>
  forAll(
    [],
    (data) => {
      const made = problemFor(loss, n, p, true, data);
      const options = { tolerance: 1e-7, maxIterations: 1000, bundle: null, accelerate: true, random: data.random };
      const solver = new CoordinateNewton(made.problem, options);
      for (const lasso of [0.1, 0.03, 0.003, 0.002].map((share) => share * solver.emptyingPenalty())) {
        expect(solver.solve({ lasso, ridge }).converged).toBe(true);
        expect(worstViolation(solver, made, lasso, ridge) / lasso).toBeLessThan(1e-6);
      }
      expect(solver.support().length).toBeGreaterThan(p / 2);
    },
    2,
  ),
);

test('one line search keeps the objective falling, even for a bundle of all the correlated columns', () =>
  forAll(
    [],
    (data) => {
      const iterate = new Iterate(problemFor('logistic', 50, 200, false, data).problem);
      iterate.penalty = { lasso: 2, ridge: 0 };
      const objective = () => iterate.margins.loss() + 2 * sum(iterate.weights.map(Math.abs));
      let trials = 0;
      for (let epoch = 0; epoch < 20; epoch++) {
        const before = objective();
        trials += bundleEpoch(iterate, indicesOf([...iterate.weights.keys()]), 1000).trials;
        expect(objective()).toBeLessThan(before);
      }
      expect(trials).toBeGreaterThan(20);
    },
    5,
  ));
