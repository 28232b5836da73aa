import { describe, expect, test } from 'vitest';
import { Cholesky } from '../../core/numeric/cholesky.ts';
import { scope, vector, vectorOf } from '../../core/numeric/heap.ts';
import { Random } from '../../core/numeric/random.ts';
import { logRegression } from '../../core/numeric/reweighted-ridge.ts';
import { rowSpace } from '../../core/numeric/row-space.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import * as plain from '../support/algebra.js';
import { column, resultOf } from '../support/analysis.js';
import { noise, planted } from '../support/data.js';
import { matrixOf } from '../support/properties.js';

const solve = (x, y, penalty, maxIterations = 5000) =>
  scope(() => {
    const [space, b] = [rowSpace(matrixOf(x)), vector(x.length)];
    logRegression(space, space.turn(y), penalty, { tolerance: 1e-9, maxIterations }, b);
    return [...b];
  });

test('with X = I it is the known thresholding rule', () => {
  const b = solve(plain.identity(5), [1, 0.5, 0.21, 0.19, 0.05], { lambda: 0.01, delta: null });
  expect(plain.distance(b, [0.9899, 0.4791, 0.137, 0, 0])).toBeLessThan(1e-3);
});

describe.each([
  [30, 8, null],
  [15, 40, null],
  [15, 40, 1e-3],
])('%i x %i with delta = %s', (n, p, delta) => {
  const random = new Random(n);
  const x = noise(p, n, random).map((values) => plain.scaled(values, 1 / (Math.sqrt(n) + Math.sqrt(p))));
  const y = x[0].map((value, i) => value - 0.6 * x[1][i] + 0.01 * random.normal());
  const penalty = { lambda: 1e-3, delta };
  const deltaAt = (step) => delta ?? Math.max(1.5 ** -step, 1e-6);
  const residualOf = (b) => plain.apply(x, b).map((value, i) => y[i] - value);

  test('the objective never rises, and ends flat', () => {
    const objectives = tabulate(45, (k) => {
      const b = solve(x, y, penalty, k + 1);
      return plain.norm(residualOf(b)) ** 2 + 1e-3 * plain.sum(b.map((value) => Math.log(value ** 2 + deltaAt(k + 1))));
    });
    objectives.slice(1).forEach((each, k) => expect(each).toBeLessThan(objectives[k] + 1e-14));
    const b = solve(x, y, penalty);
    const pulls = b.map((value) => (1e-3 * value) / (value ** 2 + deltaAt(99)));
    expect(plain.distance(plain.applyTransposed(x, residualOf(b)), pulls)).toBeLessThan(1e-7);
    expect(b[0]).toBeGreaterThan(0.8);
  });

  test('it ends where the p x p ridge regressions of the paper do', () => {
    const gram = plain.crossProduct(x);
    let weights = x.map(() => 1);
    const paper = tabulate(150, (k) =>
      scope(() => {
        const b = vectorOf(plain.applyTransposed(x, y));
        new Cholesky(matrixOf(gram.map((values, j) => values.with(j, values[j] + 1e-3 * weights[j])))).solve(b);
        weights = b.map((value) => 1 / (value ** 2 + deltaAt(k + 1)));
        return [...b];
      }),
    );
    expect(plain.distance(solve(x, y, penalty, 1), paper[0])).toBeLessThan(1e-10);
    expect(plain.distance(solve(x, y, penalty), paper.at(-1))).toBeLessThan(1e-7);
  });
});

test('the grid runs from an empty model to a full one, and tuning finds the two that matter', async () => {
  const { tables } = await resultOf('irls-regression', planted({ n: 40, p: 100 }).dataset, {
    outcome: 'y',
    validate: false,
  });
  const selected = column(tables.tuning, 'selected');
  expect(selected.at(-1)).toBeLessThan(1);
  expect(selected[0]).toBeGreaterThan(10);
  const weights = Object.fromEntries(tables.coefficients.rows);
  expect(plain.distance([weights.v1, weights.v2], [2, -1])).toBeLessThan(0.15);
});
