import { expect, test } from 'vitest';
import { compute } from '../../core/app/compute.ts';
import { tasksAtOnce } from '../../core/workers/budget.ts';
import { Pool } from '../../core/workers/pool.ts';
import { problemOf, resultOf } from '../support/analysis.js';
import { planted } from '../support/data.js';

const GB = 2 ** 30;
const { dataset } = planted();
const options = { outcome: 'class' };

test('a table of 800 MB gets the workers that each have room for two copies', () => {
  const problem = problemOf('plda', dataset, options);
  expect(tasksAtOnce(problem, 8 * GB)).toBeGreaterThan(64);
  const values = { length: 1e8, byteLength: 8e8 };
  problem.tables[0].dataset = { matrix: { storage: 'dense', rows: 1000, cols: 100_000, values } };
  expect([1, 8, 32].map((size) => tasksAtOnce(problem, size * GB))).toEqual([1, 4, 19]);
});

test('short of memory, the pool runs one task at a time, to the same result', async () => {
  await using pool = new Pool(2, 0);
  let most = 0;
  const run = pool.run.bind(pool);
  pool.run = (...args) => {
    const pending = run(...args);
    most = Math.max(most, pool.busy);
    return pending;
  };
  const watcher = { signal: new AbortController().signal, progress() {} };
  const { result } = await compute(pool, problemOf('plda', dataset, options), watcher);
  expect(most).toBe(1);
  expect(result.fingerprint).toBe((await resultOf('plda', dataset, options)).fingerprint);
});
