import { expect, test } from 'vitest';
import { NearestDirection } from '../../core/methods/factors/nearest-direction.ts';
import { DenseMatrix } from '../../core/numeric/dense.ts';
import { scope } from '../../core/numeric/heap.ts';
import { Random } from '../../core/numeric/random.ts';
import { indexOfMax } from '../../core/numeric/statistics.ts';
import { dot, norm, scaled } from '../support/algebra.js';
import { noise } from '../support/data.js';

test('as the directions drift, every variable still goes to its nearest', () => {
  const random = new Random('drift');
  const unit = (v) => scaled(v, 1 / norm(v));
  const variables = [...noise(150, 4, random), [0, 0, 0, 0]];
  const [speeds, start] = [noise(30, 4, random), noise(30, 4, random).map(unit)];
  scope(() => {
    const nearest = new NearestDirection(DenseMatrix.fromColumns(variables), start.length);
    for (let round = 0, directions = start; round < 150; round++) {
      directions = directions.map((u, k) => unit(u.map((entry, i) => entry + 0.005 * speeds[k][i])));
      const { groups, loadings } = nearest.assign(DenseMatrix.fromColumns(directions));
      expect([...groups]).toEqual(variables.map((x) => indexOfMax(directions.map((u) => Math.abs(dot(u, x))))));
      const errors = variables.map((x, j) => loadings[j] - dot(directions[groups[j]], x));
      expect(norm(errors)).toBeLessThan(1e-12);
    }
  });
});
