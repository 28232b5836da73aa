import { expect, test } from 'vitest';
import { recipeFromFlags } from '../../core/cli/recipe.ts';
import { cli, cliJson } from '../support/cli.js';
import { toCsv } from '../support/data.js';
import { scratchFolder } from '../support/files.js';
import { linkedTables } from '../support/linked.js';

const scratch = scratchFolder();
const labels = (u) => ({ time: u.map((value) => Math.exp(-value)), died: u.map((_, i) => Number(i % 4 > 0)) });
const [first, second] = linkedTables({ labels });
const files = [
  scratch.write('a.csv', toCsv(first)),
  scratch.write('b.csv', toCsv({ ...second, sampleAnnotations: [] })),
];
const run = ['run', ...files, '--method', 'scca', '--threads', '1', '--permutations', '19'];

test('--table sets the preparation of one file', () => {
  const flags = {
    prep: ['impute-median'],
    scale: 'unit',
    table: ['2:prep=snv', '2:prep=sqrt', '1:scale=pareto'],
  };
  const { data } = recipeFromFlags(['scca'], 2, flags);
  expect(data.map(({ steps, scale }) => [steps.map(({ id }) => id), scale])).toEqual([
    [['impute-median'], 'pareto'],
    [['snv', 'sqrt'], 'unit'],
  ]);
  for (const [text, message] of [
    ['3:scale=unit', /file 3 of 2/],
    ['scale=unit', /N:FLAG=VALUE/],
    ['1:scale=big', /one of none/],
  ])
    expect(() => recipeFromFlags(['scca'], 2, { table: [text] })).toThrow(message);
});

test('two files are linked under a censored time, with columns that only one has', async () => {
  const { summary, procedure, metrics } = await cliJson(
    ...run,
    ...['--ignore', 'y', '--table', '2:ignore=v11,v12', '--outcome', 'time', '--event', 'died'],
    ...['--set', 'nonzeros=3,2', '--set', 'components=1', '--set', 'screenShare=0.5'],
  );
  expect(summary[0]).toMatch(/3 of 20 variables in "a.csv" and 2 of 10 variables in "b.csv"/);
  expect(procedure.join()).toMatch(/Cox score/);
  expect(metrics.correlation).toBeGreaterThan(0.5);
});

test('a column that no file has cannot be ignored', async () => {
  const { status, stderr } = await cli(...run, '--ignore', 'y,doze');
  expect([status, stderr]).toEqual([2, expect.stringMatching(/None of the files has a column "doze"/)]);
});
