// One fit on several threads.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { afterAll, expect, test, vi } from 'vitest';
import { CancelledError } from '../../core/api/errors.ts';
import { dismiss, newSeat, threadsFor, withCrew } from '../../core/numeric/crew.ts';
import { Random } from '../../core/numeric/random.ts';
import { Pool } from '../../core/workers/pool.ts';
import { fitOn, problemOf } from '../support/analysis.js';
import { datasetOf, noise } from '../support/data.js';
import { sparseProblem } from '../support/sparse-problem.js';

const sparse = sparseProblem(16_001, 4000, 100);
const rows = noise(3001, 200, new Random('crew'));
const dense = datasetOf(rows, { y: rows.map((row) => row.reduce((sum, value, j) => sum + value / (j + 1), 0)) });
/** The same rows listed backwards, so that no column has them in rising order. */
const unordered = { train: [...sparse.sampleNames.keys()].reverse() };

const HELPER = `
  const { workerData: { source, call, seat }, parentPort } = require('node:worker_threads');
  import(source).then(({ assist }) => parentPort.postMessage(assist(call, seat)));`;

/** Runs the work on this thread once all the helpers are there. */
async function helped(helpers, work) {
  const source = new URL('../../core/numeric/crew.ts', import.meta.url).href;
  const hired = [];
  const hire = (call) => {
    while (hired.length < helpers) {
      const seat = newSeat();
      hired.push({ call, seat, worker: new Worker(HELPER, { eval: true, workerData: { source, call, seat } }) });
    }
  };
  const value = await withCrew(hire, () => {
    for (let waits = 0; waits < 3000 && threadsFor(1e9) <= helpers; waits++) Atomics.wait(newSeat(), 0, 0, 10);
    return work();
  });
  for (const { call, seat } of hired) dismiss(call, seat);
  const parts = await Promise.all(hired.map(async ({ worker }) => (await once(worker, 'message'))[0]));
  return { value, parts: parts.reduce((a, b) => a + b) };
}

test.each([
  ['l1-logistic', 1, sparse, { outcome: 'class', params: { cost: 0.5, bundle: 1500 } }],
  ['l1-svm', 3, sparse, { outcome: 'class', params: { cost: 0.1, bundle: 1500 } }],
  ['l1-svm', 1, sparse, { outcome: 'class', params: { cost: 0.05, bundle: 1500 }, ...unordered }],
  ['elastic-net', 2, dense, { outcome: 'y', params: { lambda: 0.001, bundle: 50, solver: 'pcdn' } }],
])('%s has the same bits alone and with %d helpers (case %#)', async (id, helpers, data, options) => {
  const fit = () => {
    const { model, objective, iterations, converged } = fitOn(id, data, options);
    return { model, objective, iterations, converged };
  };
  const [alone, { value, parts }] = [fit(), await helped(helpers, fit)];
  expect(alone.converged).toBe(true);
  expect(alone.model.axes[0].variables.length).toBeGreaterThan(100);
  expect(parts).toBeGreaterThan(0);
  expect(value).toEqual(alone);
});

const pool = new Pool(2);
afterAll(() => pool.close());
const patiently = { timeout: 30_000, interval: 10 };

/** A fit that would take hours, once the pool has lent it the other worker. */
async function endless() {
  const params = { cost: 1e9, solver: 'pcdn', bundle: 4000, tolerance: 1e-300, maxIterations: 1e9 };
  const problem = problemOf('l1-logistic', sparse, { outcome: 'class', params });
  const controller = new AbortController();
  const choice = { candidates: [problem.params], ranking: [0] };
  const ended = pool
    .executor(problem, controller.signal)('final', choice)
    .catch((error) => error);
  await vi.waitFor(() => expect(pool.busy).toBe(2), patiently);
  return { ended, cancel: () => controller.abort() };
}

const allIdle = () => vi.waitFor(() => expect(pool.busy).toBe(0), patiently);

test('a helper makes way for other work, comes back, and is freed by cancelling', async () => {
  const { ended, cancel } = await endless();
  const other = pool.executor(problemOf('elastic-net', dense, { outcome: 'y' }), new AbortController().signal);
  await vi.waitFor(async () => {
    expect((await other('plan', { rows: Int32Array.from(rows.keys()), seed: [1] })).grid.lambda).toHaveLength(30);
    expect(pool.partsShared).toBeGreaterThan(0);
  }, patiently);
  expect(pool.busy).toBe(2);
  cancel();
  expect(await ended).toBeInstanceOf(CancelledError);
  await allIdle();
});

test.each(['owner', 'helper'])("losing the fit's %s ends it, and leaves no worker waiting", async (role) => {
  const { piscina } = pool;
  await vi.waitFor(() => expect(piscina.threads).toHaveLength(2), patiently);
  // The owner is the worker that calls for help.
  const owner = Promise.race(
    piscina.threads.map(
      (worker) => new Promise((found) => worker.on('message', ({ call }) => call && found([worker, call]))),
    ),
  );
  const { ended } = await endless();
  const [caller, { counters }] = await owner;
  // The last counter is of helpers at work. A worker lost before it joins holds no part, and the fit goes on without it.
  await vi.waitFor(() => expect(counters.at(-1)).toBe(1), patiently);
  await piscina.threads.find((worker) => (worker === caller) === (role === 'owner')).terminate();
  expect((await ended).message).toMatch(role === 'owner' ? /exited/ : /helping with the fit was lost/);
  await allIdle();
});
