import { expect, test } from 'vitest';
import { familyById, METHODS } from '../../core/methods/registry.ts';
import { tune } from '../../core/validate/tuning.ts';
import { joinPieces } from '../../core/validate/trials.ts';
import { caseFor } from '../methods/cases.js';
import { problemOf, runOf } from '../support/analysis.js';

const cutUp = METHODS.filter(
  ({ family, tuning }) => tuning && tuning.by !== 'permutations' && !familyById(family).assess,
);

async function tunedOn(threads, problem) {
  const run = runOf(problem);
  let trials = 0;
  const execute = (name, args) => ((trials += Number(name === 'trial')), run.execute(name, args));
  return { tuned: await tune({ ...run, execute, threads }, problem.training, [1]), trials };
}

test.each(cutUp.map((method) => [method.id, method]))('%s tunes to the same bits in more tasks', async (id, method) => {
  const { data, options } = caseFor(method, (rows) => rows.map((row) => row.slice(0, 8)));
  const problem = problemOf(id, data, { ...options, folds: 2 });
  const [one, many] = [await tunedOn(1, problem), await tunedOn(5, problem)];
  expect(many.tuned).toEqual(one.tuned);
  if (one.tuned.search) expect(many.trials).toBeGreaterThan(one.trials);
});

test('pieces are dealt back in order, with the reason of the first candidate that had no solution', () => {
  const pieces = [
    { scores: [1, NaN], selected: [5, 0], unconverged: 1, weight: 3, unsolved: 'third' },
    { scores: [NaN], selected: [0], unconverged: 0, weight: 3, unsolved: 'second' },
  ];
  expect(joinPieces(pieces)).toEqual({
    scores: [1, NaN, NaN],
    selected: [5, 0, 0],
    unconverged: 1,
    weight: 3,
    unsolved: 'second',
  });
});
