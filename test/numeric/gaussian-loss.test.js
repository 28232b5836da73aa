import { expect, test } from 'vitest';
import { DenseMatrix } from '../../core/numeric/dense.ts';
import { GaussianLoss, pack, packedLength, unpack } from '../../core/numeric/gaussian-loss.ts';
import { scope, vector } from '../../core/numeric/heap.ts';
import { Random } from '../../core/numeric/random.ts';
import { crossProduct, distance, sum } from '../support/algebra.js';
import { noise } from '../support/data.js';
import { gaussianLoss, square } from '../support/networks.js';

// The sizes fall on both sides of a strip of 16 and of a word of 64 bits.
test.each([
  [2, 1, 1],
  [16, 3, 0],
  [17, 16, 1],
  [35, 17, 0.1],
  [70, 5, 0.03],
  [67, 4, 0.005],
])('%i variables, %i samples, a share %f of links: the loss and its gradient match the formulas', (p, n, share) => {
  const random = new Random('loss', p);
  const [columns, draws] = [noise(p, n, random), square(p, () => (random.uniform() < share ? random.normal() : 0))];
  const products = crossProduct(columns);
  const c = square(p, (i, j) => products[j][i] + (i === j ? 0.1 + (i % 3) : 0));
  const links = square(p, (i, j) => (i === j ? 0 : draws[Math.max(i, j)][Math.min(i, j)]));
  const sigma = square(p, (i, j) => (i === j ? 1 + sum(links[j].map(Math.abs)) : links[j][i]));
  const expected = gaussianLoss(sigma, c);
  scope(() => {
    const [x, gradient] = [vector(packedLength(p)), vector(packedLength(p))];
    for (const rows of [null, DenseMatrix.fromColumns(columns)]) {
      const loss = new GaussianLoss(DenseMatrix.fromColumns(c), rows);
      pack(DenseMatrix.fromColumns(sigma), x);
      for (const reordered of [false, true]) {
        if (reordered) loss.expect(x);
        expect(loss.evaluate(x)).toBe(true);
        expect(loss.logDeterminant + loss.trace).toBeCloseTo(expected.loss, 9);
        loss.differentiate(1, 1, gradient);
        expect(distance([...unpack(gradient, p).values], expected.gradient.flat())).toBeLessThan(1e-10);
      }
      x[p] = Math.sqrt(x[0] * x[1]) * 1.01;
      expect(loss.evaluate(x)).toBe(false);
    }
  });
});
