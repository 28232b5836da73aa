// The slower half of what every method in the registry must do: thread counts and awkward tables.
import { afterAll, describe, expect, test } from 'vitest';
import { InputError } from '../../core/api/errors.ts';
import { compute } from '../../core/app/compute.ts';
import { METHODS } from '../../core/methods/registry.ts';
import { Pool } from '../../core/workers/pool.ts';
import { analyseHere, problemOf, resultOf } from '../support/analysis.js';
import { caseFor } from './cases.js';

const pools = [1, 2, 5].map((threads) => new Pool(threads));
afterAll(() => Promise.all(pools.map((pool) => pool.close())));
const unwatched = { signal: new AbortController().signal, progress() {} };

/** Tables that trouble a solver, and the words that a refusal must contain. */
const AWKWARD = {
  'constant columns': [(rows) => rows.map((row) => [0.1, ...row.slice(1, -1), 0]), /constant/],
  'only constant columns': [(rows) => rows.map((row) => row.map(() => 0.1)), /constant/],
  'a column that is constant in some folds': [
    (rows) => rows.map((row, i) => [...row.slice(1), Number(i === 0)]),
    /constant/,
  ],
  'duplicate columns': [(rows) => rows.map((row) => [row[0], ...row.slice(0, -1)]), /identical|duplicate/],
  'only duplicate columns': [(rows) => rows.map((row) => row.map(() => row[0])), /identical|duplicate/],
  'duplicate samples': [(rows) => rows.map((_, i) => rows[i % 2]), /varies|sample/],
  'one variable': [(rows) => rows.map((row) => row.slice(0, 1)), /variable/],
  'one sample': [(rows) => rows.slice(0, 1), /sample/],
  'two samples': [(rows) => rows.slice(0, 2), /sample/],
  'four samples': [(rows) => rows.slice(0, 4), /sample/],
  'missing cells': [
    (rows) => rows.map((row, i) => row.map((value, j) => ((i + 3 * j) % 11 === 5 ? NaN : value))),
    /missing cell.*"s\d+".*"v1"/,
  ],
  'a missing row and column': [
    (rows) => rows.map((row, i) => row.map((value, j) => (i === 2 || j === 3 ? NaN : value))),
    /missing/,
  ],
  'a code of 1e300': [(rows) => rows.map((row, i) => (i === 1 ? [1e300, ...row.slice(1)] : row)), /"v1".*too large/],
};

describe.each(METHODS.map((method) => [method.id, method]))('%s', (id, method) => {
  test('gives the same bits on 1, 2 and 5 threads', async () => {
    const { data, options } = caseFor(method);
    const { result, fitted } = await analyseHere(id, data, options);
    for (const pool of pools)
      expect(await compute(pool, problemOf(id, data, options), unwatched)).toMatchObject({ result, fitted });
  });

  // A result has passed a schema that admits no NaN; any other kind of error fails the test.
  test.each(Object.keys(AWKWARD))('%s: a result, or a message that names the cause', async (name) => {
    const [change, cause] = AWKWARD[name];
    const awkward = caseFor(method, change);
    const outcome = await resultOf(id, awkward.data, awkward.options).catch((error) => error);
    if (outcome instanceof InputError) return expect(outcome.message).toMatch(cause);
    if (outcome instanceof Error) throw outcome;
    expect([...outcome.summary, ...outcome.procedure, ...outcome.warnings].join()).not.toMatch(
      /NaN|undefined|Infinity/,
    );
    if (/constant columns|missing/.test(name)) expect(outcome.warnings.join()).toMatch(/No variation|missing cell/);
  });
});
