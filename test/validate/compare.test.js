import { afterAll, expect, test } from 'vitest';
import { compute } from '../../core/app/compute.ts';
import { resolveComparison } from '../../core/validate/compare.ts';
import { pairedDifference } from '../../core/validate/comparison-result.ts';
import { Pool } from '../../core/workers/pool.ts';
import { distance, mean } from '../support/algebra.js';
import { column, recipeOf, resultOf } from '../support/analysis.js';
import { planted } from '../support/data.js';

const pool = new Pool(2);
afterAll(() => pool.close());
const { dataset } = planted({ shift: 1.2 });
const bind = ([method, ...rivals], options) =>
  resolveComparison(recipeOf(method, [1], { rivals, ...options }), [dataset]);
const compare = async (methods, options) =>
  (await compute(pool, bind(methods, options), { signal: new AbortController().signal, progress() {} })).result;

test('each method scores as it would alone, and they are paired fold by fold', async () => {
  const options = { outcome: 'class' };
  const { tables, warnings, fingerprint } = await compare(['plda', 'l1-logistic'], options);
  const [best, other] = await Promise.all(
    column(tables.comparison, 'method').map((method) => resultOf(method, dataset, options)),
  );
  expect(column(tables.comparison, 'balanced accuracy')).toEqual([
    best.metrics.balancedAccuracy,
    other.metrics.balancedAccuracy,
  ]);
  expect(best.metrics.balancedAccuracy).toBeGreaterThanOrEqual(other.metrics.balancedAccuracy);
  const [first, second] = [best, other].map((result) => mean(column(result.tables.folds, 'balanced accuracy')));
  expect(column(tables.pairs, 'difference')[0]).toBeCloseTo(first - second, 12);
  const [a, b] = [best, other].map((result) => new Set(column(result.tables.loadings, 'variable')));
  expect(new Set(column(tables.consensus, 'variable'))).toEqual(a.intersection(b));
  expect(column(tables.pairs, 'overlap')).toEqual([a.intersection(b).size / a.union(b).size]);
  expect(Math.min(...column(tables.comparison, 'seconds'))).toBeGreaterThan(0);
  expect(warnings.join()).toMatch(/best of several scores is optimistic/);
  expect((await compare(['plda', 'l1-logistic'], options)).fingerprint).toBe(fingerprint);
});

test("the corrected interval is scipy's", () => {
  expect(
    distance(pairedDifference([0.1, 0, 0.25, -0.05, 0.15], 1 / 4), [0.09, -0.1323324124, 0.3123324124]),
  ).toBeLessThan(1e-8);
});

test('one method failing does not stop the others', async () => {
  const { tables, warnings } = await compare(['plda', 'l1-logistic'], {
    outcome: 'class',
    maxVariables: 1,
    params: { 'plda.lambda': 0 },
  });
  expect(tables.comparison.rows.map((row) => [row[0], row.at(-1).slice(0, 6)])).toEqual([
    ['l1-logistic', 'done'],
    ['plda', 'failed'],
  ]);
  expect(warnings.join()).toMatch(/plda failed/);
});

test('sparse components are compared by adjusted variance at one count', async () => {
  const { tables, params } = await compare(['spc', 'spca-enet', 'pca'], { params: { nonzeros: 4, components: 1 } });
  expect(tables.comparison.columns[1]).toBe('adjusted variance');
  expect(column(tables.comparison, 'selected')).toEqual([40, 4, 4]);
  expect(params).toMatchObject({ 'spc.nonzeros': 4, 'pca.components': 1 });
  expect(tables.consensus.columns).not.toContain('rank in pca');
});

test.each([
  [['plda', 'pca'], {}, /different questions/],
  [['plda', 'plda'], {}, /named twice/],
  [['plda', 'l1-logistic'], { validate: false }, /validation must stay on/],
  [['plda', 'l1-logistic'], { params: { 'plda.cost': 1 } }, /None of these methods has the parameter "plda.cost"/],
])('%j with %j is refused', (methods, options, message) => {
  expect(() => bind(methods, { outcome: 'class', ...options })).toThrow(message);
});
