import { expect, test } from 'vitest';
import { Random } from '../../core/numeric/random.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { centred, cosine, mean } from '../support/algebra.js';

const N = 40_000;
const draws = (random, draw) => tabulate(N, () => draw(random));
/** Four standard errors of a mean of N values with this standard deviation. */
const margin = (sd) => (4 * sd) / Math.sqrt(N);

test('a seed fixes its stream, and neighbouring seeds give unrelated ones', () => {
  const stream = (...seed) => draws(new Random(...seed), (random) => random.uniform());
  expect(stream(1, 'fold', 2)).toEqual(stream(1, 'fold', 2));
  for (const other of [
    [1, 'fold', 3],
    [2, 'fold', 2],
    [1, 'fold2'],
  ]) {
    expect(cosine(centred(stream(1, 'fold', 2)), centred(stream(...other)))).toBeLessThan(margin(1));
  }
  expect(Math.abs(mean(tabulate(N, (seed) => new Random(seed).uniform())) - 0.5)).toBeLessThan(
    margin(Math.sqrt(1 / 12)),
  );
});

test('normal draws have the first four moments of the normal distribution', () => {
  const z = draws(new Random(1), (random) => random.normal());
  for (const [power, expected, variance] of [
    [1, 0, 1],
    [2, 1, 2],
    [3, 0, 15],
    [4, 3, 96],
  ]) {
    expect(Math.abs(mean(z.map((value) => value ** power)) - expected)).toBeLessThan(margin(Math.sqrt(variance)));
  }
});

test('a shuffle gives every order equally often', () => {
  const orders = Map.groupBy(
    draws(new Random(1), (random) => random.shuffle([1, 2, 3]).join()),
    String,
  );
  expect(orders.size).toBe(6);
  for (const same of orders.values()) expect(Math.abs(same.length / N - 1 / 6)).toBeLessThan(margin(Math.sqrt(5) / 6));
});
