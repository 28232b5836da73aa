import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { fusedThreshold } from '../../core/numeric/fused.ts';
import { scope, vector, vectorOf } from '../../core/numeric/heap.ts';
import { proximalGradient } from '../../core/numeric/proximal-gradient.ts';
import { countThreshold, softThreshold, unitL1 } from '../../core/numeric/threshold.ts';
import {
  apply,
  applyTransposed,
  distance,
  dot,
  mean,
  norm,
  scaled,
  sum,
  unitL1ByBisection,
} from '../support/algebra.js';
import { forAll, size } from '../support/properties.js';

const after = (values, change) =>
  scope(() => {
    const x = vectorOf(values);
    change(x);
    return [...x];
  });

test('the L1-ball step agrees with bisection, whatever the scale or the guess', () =>
  forAll(
    [size(90, 2), fc.constantFrom(1e-9, 1, 1e9), fc.constantFrom(0, 0.3, 5)],
    (p, factor, guess, { values, random }) => {
      const [a, bound] = [values(p), 1.01 + random.uniform() * Math.sqrt(p)];
      expect(
        distance(
          after(scaled(a, factor), (x) => unitL1(x, bound, x, guess * factor)),
          unitL1ByBisection(a, bound),
        ),
      ).toBeLessThan(1e-10);
    },
    300,
  ));

test('the L1-ball step at its edges: a bound of 1, ties, near ties and zero', () => {
  expect(after([1, -3, 2], (x) => unitL1(x, 1))).toEqual([0, -1, 0]);
  expect(after([3, -3, 3, 3, 1], (x) => unitL1(x, 1.6))).toEqual([0.4, -0.4, 0.4, 0.4, 0]);
  expect(after([0, 0], (x) => unitL1(x, 1.2))).toEqual([0, 0]);
  const u = after([3, 3 + 1e-9, 3 + 2e-9, 3 + 3e-9, 1], (x) => unitL1(x, 1.5));
  expect(distance([norm(u), sum(u)], [1, 1.5])).toBeLessThan(1e-5);
});

test('the threshold for a count is the next largest magnitude, and keeps ties together', () => {
  forAll([size(60), size(60)], (p, count, { values }) => {
    const a = values(p);
    expect(countThreshold(vectorOf(a), count)).toBe(a.map(Math.abs).sort((x, y) => y - x)[count] ?? 0);
  });
  expect(scope(() => countThreshold(vectorOf([2, -5, 5, 1]), 1))).toBe(2);
});

test('the fused operator gives a known answer, segment means in the limit, and never crosses a break', () => {
  expect(
    distance(
      after([1, 2, 6, 5, -1, 0], (x) => fusedThreshold(x, 0.5, 1, [0, 6])),
      [1.5, 1.5, 4, 4, 0, 0],
    ),
  ).toBeLessThan(1e-12);
  expect(
    distance(
      after([1, 2, 6, 5, -1, 9], (x) => fusedThreshold(x, 0, 1e3, [0, 3, 5, 6])),
      [3, 3, 3, 2, 2, 9],
    ),
  ).toBeLessThan(1e-10);
});

test('total-variation denoising meets its optimality conditions', () =>
  forAll(
    [size(80, 2), fc.constantFrom(0.01, 0.3, 2, 50), fc.boolean()],
    (p, t, rounded, { values }) => {
      const y = rounded ? values(p).map(Math.round) : values(p);
      const x = after(y, (each) => fusedThreshold(each, 0, t, [0, p]));
      expect(mean(x)).toBeCloseTo(mean(y), 10);
      // The running sum of residuals stays within t, and touches it at each jump.
      for (let j = 0, running = 0; j + 1 < p; j++) {
        running += y[j] - x[j];
        expect(Math.abs(running)).toBeLessThan(t + 1e-10);
        if (Math.abs(x[j] - x[j + 1]) > 1e-9) expect(running).toBeCloseTo(t * Math.sign(x[j] - x[j + 1]), 9);
      }
    },
    300,
  ));

test('proximal gradient reaches the optimality conditions of a lasso', () =>
  forAll(
    [size(12, 2)],
    (p, { columns, values }) => {
      const [a, y, lambda] = [columns(20, p), values(20), 1.5];
      const gradientAt = (w) =>
        applyTransposed(
          a,
          apply(a, w).map((value, i) => value - y[i]),
        );
      const problem = {
        gradient: (w, out) => out.set(gradientAt(w)),
        lipschitz: sum(a.map((column) => dot(column, column))),
        proximal: (w, step) => softThreshold(w, step * lambda),
      };
      const w = vector(p);
      expect(proximalGradient(problem, w, { tolerance: 1e-12, maxIterations: 5000 }).converged).toBe(true);
      gradientAt(w).forEach((g, j) =>
        expect(w[j] === 0 ? Math.abs(g) - lambda : Math.abs(g + lambda * Math.sign(w[j]))).toBeLessThan(1e-8),
      );
    },
    20,
  ));
