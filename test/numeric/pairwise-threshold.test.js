import { expect, test } from 'vitest';
import { PairwiseThreshold } from '../../core/numeric/grouping/penalty.ts';
import { Random } from '../../core/numeric/random.ts';
import { range, tabulate } from '../../core/numeric/sequences.ts';
import { mean } from '../../core/numeric/statistics.ts';
import { soft } from '../../core/numeric/threshold.ts';
import { distance } from '../support/algebra.js';

/** By the max-min formula of isotonic regression. */
function expected(z, lasso, fusion) {
  const sorted = z.toSorted((a, b) => a - b);
  const shifted = sorted.map((value, i) => value - fusion * (2 * i + 1 - z.length));
  const least = (from, i) => Math.min(...tabulate(z.length - i, (more) => mean(shifted.slice(from, i + more + 1))));
  return z
    .map((value) => sorted.indexOf(value))
    .map((i) => soft(Math.max(...tabulate(i + 1, (from) => least(from, i))), lasso));
}

test('passing over the entries that must become zero changes nothing', () => {
  const random = new Random('pairs');
  for (let trial = 0; trial < 400; trial++) {
    const [p, drift] = [1 + random.integer(12), trial % 3 === 0 ? random.normal() : 0];
    const z = tabulate(p, () => drift + random.normal() ** 3);
    const [lasso, fusion] = [trial % 7 === 0 ? 0 : random.uniform(), (3 * random.uniform() ** 2) / p];
    const [found, order] = [Float64Array.from(z), random.shuffle(range(p))];
    const groups = new PairwiseThreshold(p).apply(found, order, lasso, fusion);
    expect(distance([...found], expected(z, lasso, fusion))).toBeLessThan(1e-12);
    expect(order.toSorted()).toEqual(range(p));
    expect(order.every((j, i) => i === 0 || found[order[i - 1]] <= found[j])).toBe(true);
    expect(groups).toBe(new Set(found.filter(Boolean)).size);
  }
});
