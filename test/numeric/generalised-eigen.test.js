import { describe, expect, test } from 'vitest';
import { DenseMatrix } from '../../core/numeric/dense.ts';
import { penalisedSolve } from '../../core/numeric/generalised-eigen/penalised-solve.ts';
import { metricOf } from '../../core/numeric/generalised-eigen/pencil.ts';
import { scope } from '../../core/numeric/heap.ts';
import { Random } from '../../core/numeric/random.ts';
import * as plain from '../support/algebra.js';
import { noise } from '../support/data.js';
import { rowViolation } from '../support/poi.js';

const random = new Random('generalised');
/** Each column is the last with a little added, as along a spectrum. */
function smooth(n, p) {
  const columns = noise(p, n, random);
  for (let j = 1; j < p; j++) columns[j] = columns[j].map((value, i) => columns[j - 1][i] + 0.01 * value);
  return columns;
}
const ROOTS = {
  tall: noise(12, 40, random),
  wide: noise(60, 8, random),
  spectrum: smooth(10, 50),
  'mixed units': noise(10, 40, random).map((column, j) => plain.scaled(column, 2 ** j / 30)),
};

describe.each(Object.keys(ROOTS))('the inner problem, %s', (name) => {
  const g = ROOTS[name];
  test.each([
    ['row', 1],
    ['row', 3],
    ['entry', 3],
  ])('meets the optimality conditions of the %s penalty with %i columns', (penalty, d) => {
    const target = noise(d, g.length, new Random(name, d));
    for (const lambda of [1.2, 0.3, 0]) {
      const { z, ridge } = scope(() => {
        const [metric, found] = [metricOf(DenseMatrix.fromColumns(g), g.length), new DenseMatrix(g.length, d)];
        expect(penalisedSolve(metric, DenseMatrix.fromColumns(target), penalty, lambda, found)).toBe(true);
        return { z: found.columns().map((column) => [...column]), ridge: metric.ridge };
      });
      const b = plain.crossProduct(g).map((column, j) => column.with(j, column[j] + ridge));
      expect(ridge > 0).toBe(g.length > g[0].length);
      expect(z.flat().some(Boolean)).toBe(true);
      const parts = penalty === 'row' ? [[target, z]] : z.map((column, k) => [[target[k]], [column]]);
      for (const [t, part] of parts) expect(rowViolation(b, t, part, lambda)).toBeLessThan(1e-6);
    }
  });
});

test('a singular matrix gets the lesser of log(p) / rank and half its smallest positive eigenvalue', () => {
  const ridgeOf = (smallest) =>
    scope(
      () =>
        metricOf(
          DenseMatrix.fromColumns([
            [5, 0],
            [0, smallest],
            [0, 0],
            [0, 0],
          ]),
          4,
        ).ridge,
    );
  expect(ridgeOf(3)).toBeCloseTo(Math.log(4) / 2, 12);
  expect(ridgeOf(0.5)).toBeCloseTo(0.125, 12);
});
