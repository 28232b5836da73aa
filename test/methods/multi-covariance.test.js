import { expect, test } from 'vitest';
import { Random } from '../../core/numeric/random.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { distance, norm, soft, sum } from '../support/algebra.js';
import { column, fitOn, resultOf } from '../support/analysis.js';
import { datasetOf } from '../support/data.js';
import { covarianceOf, gaussianLoss, gaussianRows, matrixOf, square } from '../support/networks.js';

const P = 6;
/** Both conditions link v1 and v2. Only A links v3 and v4, and only B v5 and v6. Their means differ. */
const parts = [
  [240, 2],
  [160, 4],
].map(([n, own], k) => {
  const linked = (i, j) => Math.abs(i - j) === 1 && [0, own].includes(Math.min(i, j));
  const sigma = square(P, (i, j) => (i === j ? 1 : linked(i, j) ? 0.7 : 0));
  return gaussianRows(sigma, n, new Random('conditions', k)).map((row) => row.map((value) => value + 3 * k));
});
const WEIGHTS = [1.2, 0.8];
const dataOf = (names = ['A', 'B']) =>
  datasetOf(parts.flat(), { condition: parts.flatMap((rows, k) => rows.map(() => names[k])) });
const options = { roles: { group: 'condition' }, scale: 'center' };
const fit = (params, data = dataOf()) =>
  fitOn('multi-covariance', data, { ...options, params: { tolerance: 1e-6, ...params } });
const estimates = ({ model }) => model.networks.map((network) => matrixOf(network));

const [lambda, m] = [0.08, 0.4];
const l1 = (x) => sum(x.map(Math.abs));
/** For one entry across the conditions: its penalty, its two thresholds and its linear term, all over lambda. */
function termsOf(penalty, a, x) {
  const [eta, slope] = [(t) => Math.min(1, a * Math.abs(t)), (t) => (a * Math.abs(t) < 1 ? a : 0)];
  const count = sum(x.map(eta));
  const nested = x.map((v) => slope(count) * slope(v));
  return {
    'l0-l10': [
      m * count + (1 - m) * eta(l1(x)),
      () => a,
      0,
      (v) => Math.sign(v) * (m * (a - slope(v)) + (1 - m) * (a - slope(l1(x)))),
    ],
    'l0-l20': [
      m * count + (1 - m) * eta(norm(x)),
      () => m * a,
      (1 - m) * a,
      (v) => m * Math.sign(v) * (a - slope(v)) + ((1 - m) * (a - slope(norm(x))) * v) / (norm(x) || 1),
    ],
    l00: [eta(count), () => a * a, 0, (v, k) => Math.sign(v) * (a * a - nested[k])],
    'l00-reweighted': [eta(count), (k) => nested[k], 0, () => 0],
    'l1-l21': [m * l1(x) + (1 - m) * norm(x), () => m, 1 - m, () => 0],
  }[penalty];
}

test.each([
  ['l0-l10', { sharpness: 2, mixing: m }],
  ['l0-l20', { sharpness: 2, mixing: m }],
  ['l00', { sharpness: 2 }],
  ['l00', { sharpness: 0.9 }],
  ['l00-reweighted', { sharpness: 2 }],
  ['l1-l21', { mixing: m }],
])('%s at %j is a fixed point of the published step', (penalty, params) => {
  for (const solver of ['proximal', 'natural']) {
    const found = fit({ penalty, lambda, solver, ...params });
    const sigmas = estimates(found);
    const losses = sigmas.map((sigma, k) => gaussianLoss(sigma, covarianceOf(parts[k])));
    let objective = sum(losses.map(({ loss }, k) => WEIGHTS[k] * loss));
    const moves = square(P, (i, j) => {
      const x = sigmas.map((sigma) => sigma[j][i]);
      const [value, t1, t2, linear] = termsOf(penalty, params.sharpness, x);
      const r = x.map((v, k) =>
        soft(v - WEIGHTS[k] * losses[k].gradient[j][i] + lambda * linear(v, k), lambda * t1(k)),
      );
      objective += lambda * value;
      return distance(
        x,
        r.map((v) => v * Math.max(0, 1 - (lambda * t2) / (norm(r) || 1))),
      );
    });
    expect(found.converged).toBe(true);
    expect(Math.max(...moves.flat())).toBeLessThan(1e-5);
    expect(found.objective).toBeCloseTo(objective, 8);
    expect(sigmas.every((sigma) => sigma[0][1] > 0.3 && sigma.flat().includes(0))).toBe(true);
  }
});

test('no penalty gives the covariance of each condition about its own mean', () => {
  expect(distance(estimates(fit({ lambda: 0 })), parts.map(covarianceOf))).toBeLessThan(1e-12);
});

test('a mixing weight of 1 fits each condition alone, and so does one condition', () => {
  const alone = (rows, own) =>
    estimates(
      fitOn('sparse-covariance', datasetOf(rows), {
        scale: 'center',
        params: { lambda: own, sharpness: 2, tolerance: 1e-6 },
      }),
    )[0];
  const together = estimates(fit({ lambda, sharpness: 2, mixing: 1 }));
  expect(
    distance(
      together,
      parts.map((rows, k) => alone(rows, lambda / WEIGHTS[k])),
    ),
  ).toBeLessThan(1e-4);
  const single = datasetOf(parts[0], { condition: parts[0].map(() => 'A') });
  expect(distance(estimates(fit({ lambda, sharpness: 2 }, single)), alone(parts[0], lambda))).toBeLessThan(1e-9);
});

test('renaming the conditions only reorders them', () => {
  expect(
    distance(estimates(fit({ lambda }, dataOf(['Z', 'B']))).toReversed(), estimates(fit({ lambda }))),
  ).toBeLessThan(1e-5);
});

test('the nested count at 2 is the summed size at 4, and the length alone gives one pattern of zeros', () => {
  expect(
    distance(estimates(fit({ penalty: 'l00', lambda, sharpness: 2 })), estimates(fit({ lambda, sharpness: 4 }))),
  ).toBeLessThan(1e-9);
  const [a, b] = estimates(fit({ penalty: 'l0-l20', lambda, mixing: 0 })).map((sigma) => sigma.flat().map(Boolean));
  expect(a).toEqual(b);
  expect(a).toContain(false);
});

test('the tables tell shared edges from specific ones', async () => {
  const { tables, metrics } = await resultOf('multi-covariance', dataOf(), {
    ...options,
    params: { lambda: 0.2 },
    validation: { stability: 4 },
  });
  const edges = tabulate(metrics.edges, (e) =>
    ['source', 'target', 'sharing', 'found in'].map((name) => column(tables.edges, name)[e]).join(),
  );
  expect(edges.sort()).toEqual(['v1,v2,shared by all,A + B', 'v3,v4,specific,A', 'v5,v6,specific,B']);
  expect(tables.sharing.rows).toEqual([
    ['A', 240, 2, 1, 0, 1],
    ['B', 160, 2, 1, 0, 1],
  ]);
  expect(column(tables.stability, 'edge').slice(0, 4).sort()).toEqual([
    'v1 – v2 (A)',
    'v1 – v2 (B)',
    'v3 – v4 (A)',
    'v5 – v6 (B)',
  ]);
});

test('settings that would be ignored, and a condition too small, are refused', () => {
  expect(() => fit({ penalty: 'l00', mixing: 0.5 })).toThrow(/no mixing weight/);
  expect(() => fit({ penalty: 'l1-l21', sharpness: 2 })).toThrow(/no sharpness/);
  const lopsided = datasetOf(parts[0], { condition: parts[0].map((_, i) => (i < 2 ? 'rare' : 'usual')) });
  expect(() => fit({ lambda }, lopsided)).toThrow(/"rare" has 2 samples/);
});
