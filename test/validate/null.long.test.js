// Simulations in which the truth is known to be nothing. Each has a twin that shows that it could fail.
import { expect, test } from 'vitest';
import { Random } from '../../core/numeric/random.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { dot, mean, transpose } from '../support/algebra.js';
import { resultOf } from '../support/analysis.js';
import { datasetOf, noise, planted } from '../support/data.js';

const alternating = (n) => tabulate(n, (i) => (i % 2 ? 'B' : 'A'));

async function meanOver(count, score) {
  const scores = [];
  for (let k = 0; k < count; k++) scores.push(await score(new Random('null', k)));
  return mean(scores);
}

const accuracy = async (method, rows, labels, options) =>
  (await resultOf(method, datasetOf(rows, labels), { outcome: 'class', ...options })).metrics.balancedAccuracy;

test.each(['l1-logistic', 'plda'])(
  'on pure noise %s scores at chance, unless variables are picked outside the folds',
  async (method) => {
    const labels = { class: alternating(40) };
    const contrast = tabulate(40, (i) => (i % 2 ? 1 : -1));
    const honest = await meanOver(20, (random) => accuracy(method, noise(40, 5000, random), labels));
    const leaky = await meanOver(20, (random) => {
      const ranked = transpose(noise(40, 5000, random)).map((values) => ({
        values,
        gap: Math.abs(dot(values, contrast)),
      }));
      return accuracy(
        method,
        transpose(
          ranked
            .sort((a, b) => b.gap - a.gap)
            .slice(0, 30)
            .map(({ values }) => values),
        ),
        labels,
      );
    });
    expect(Math.abs(honest - 0.5)).toBeLessThan(0.07);
    expect(leaky).toBeGreaterThan(0.8);
  },
);

test('near-copies of subjects with random labels score at chance only if each subject is kept whole', async () => {
  const labels = {
    class: alternating(20).flatMap((label) => [label, label, label]),
    subject: tabulate(60, (i) => `p${Math.floor(i / 3)}`),
  };
  const copies = (random) =>
    noise(20, 300, random).flatMap((row) => tabulate(3, () => row.map((value) => value + 0.1 * random.normal())));
  const kept = await meanOver(20, (random) => accuracy('plda', copies(random), labels, { subject: 'subject' }));
  const split = await meanOver(20, (random) => accuracy('plda', copies(random), labels));
  expect(Math.abs(kept - 0.5)).toBeLessThan(0.07);
  expect(split).toBeGreaterThan(0.9);
});

test('under the null, p <= 0.1 about a tenth of the time at most; on a planted signal it is as small as it can be', async () => {
  const options = { outcome: 'class', folds: 3, grid: { lambda: [0, 0.1, 0.2] }, validation: { permutations: 19 } };
  const pValue = async (data) => (await resultOf('plda', data, options)).metrics.pValue;
  const count = 200;
  const rate = await meanOver(count, async (random) =>
    Number((await pValue(datasetOf(noise(24, 30, random), { class: alternating(24) }))) <= 0.1),
  );
  expect(rate).toBeLessThan(0.1 + 2.5 * Math.sqrt((0.1 * 0.9) / count));
  expect(rate).toBeGreaterThan(0.02);
  expect(await pValue(planted().dataset)).toBe(1 / 20);
});
