import { expect, test } from 'vitest';
import { InputError } from '../../core/api/errors.ts';
import { shownTables } from '../../core/figures/display.ts';
import { methodById } from '../../core/methods/registry.ts';
import { Random } from '../../core/numeric/random.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { analyse } from '../../core/validate/analyse.ts';
import { halfSample } from '../../core/validate/stability.ts';
import { sum } from '../support/algebra.js';
import { column, problemOf, resultOf, runOf } from '../support/analysis.js';
import { datasetOf, noise, planted } from '../support/data.js';

const rowOf = (table, name) =>
  Object.fromEntries(table.columns.map((heading, j) => [heading, table.rows.find((row) => row[0] === name)[j]]));

test('planted variables come back with their sign, noise does not, and both stand beside the loadings', async () => {
  const result = await resultOf('l1-logistic', planted({ n: 60, block: 1, shift: 3 }).dataset, {
    outcome: 'class',
    validate: false,
    validation: { stability: 20 },
  });
  const { stability, loadings } = result.tables;
  expect(rowOf(stability, 'v1')).toMatchObject({
    frequency: 1,
    sign: -1,
    'B: negative': 1,
    'B: loading': rowOf(loadings, 'v1').B,
  });
  expect(rowOf(stability, 'v2')).toMatchObject({ frequency: 1, sign: 1, 'sign agreement': 1 });
  // A variable that follows the classes by chance in these samples is stable too, so the noise is judged as a whole.
  expect(sum(column(stability, 'frequency').slice(2)) / 38).toBeLessThan(0.25);
  expect(shownTables(result)[0].columns).toEqual(['variable', 'B', 'frequency', 'sign', 'sign agreement']);
});

test('components are matched when they swap places and signs', async () => {
  // Two patterns of equal strength, each with loadings of both signs.
  const random = new Random('swap');
  const rows = noise(80, 12, random).map((row, i) =>
    row.map((value, j) => 0.3 * value + (j < 4 ? (-1) ** j * (-1) ** (j < 2 ? i : i >> 1) : 0)),
  );
  const { tables } = await resultOf('spc', datasetOf(rows), { params: { nonzeros: 2 }, validation: { stability: 20 } });
  for (const name of ['v1', 'v2', 'v3', 'v4']) {
    const row = rowOf(tables.stability, name);
    const own = ['Component 1', 'Component 2'].find((axis) => row[`${axis}: loading`] !== 0);
    expect(row[`${own}: ${row[`${own}: loading`] > 0 ? 'positive' : 'negative'}`]).toBe(1);
  }
});

test('subsamples that fail are counted and reported', async () => {
  const spc = methodById('spc');
  const fitter = (input, ...rest) => {
    if (input.seed[1] === 'stability' && input.seed[2] < 3) throw new InputError('Too hard.');
    return spc.fitter(input, ...rest);
  };
  const problem = problemOf('spc', planted().dataset, { params: { nonzeros: 40 }, validation: { stability: 10 } });
  const { result } = await analyse(runOf(problem, { ...spc, fitter }));
  expect(result.metrics.stabilityFailures).toBe(3);
  expect(result.warnings.join()).toMatch(/3 of 10 subsamples could not be fitted.*Too hard/);
  expect(new Set(column(result.tables.stability, 'frequency'))).toEqual(new Set([1]));
});

test('a subsample is half of each class, with subjects whole', () => {
  const labels = { class: tabulate(40, (i) => (i < 16 ? 'A' : 'B')), subject: tabulate(40, (i) => i >> 1) };
  const problem = problemOf('plda', datasetOf(planted({ n: 40 }).rows, labels), {
    outcome: 'class',
    subject: 'subject',
  });
  const rows = [...halfSample(problem, new Random(1))];
  expect([rows.filter((row) => row < 16).length, rows.length]).toEqual([8, 20]);
  expect(rows.every((row) => rows.includes(row ^ 1))).toBe(true);
});
