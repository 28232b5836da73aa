import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { column } from '../support/analysis.js';
import { cli, cliJson } from '../support/cli.js';
import { planted, toCsv } from '../support/data.js';
import { scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
const [first, second] = [1, 2].map((seed) => scratch.write(`cohort${seed}.csv`, toCsv(planted({ seed }).dataset)));
const project = scratch.path('trust.loadstone');
const common = ['--outcome', 'class', '--labels', 'y', '--project', project];

test('run, compare, predict, replay and export work together on one project', async () => {
  const run = await cliJson('run', first, '--method', 'plda', ...common, '--permutations', '19', '--stability', '5');
  expect(run.metrics.pValue).toBe(0.05);
  expect(run.tables.stability.columns.slice(0, 3)).toEqual(['variable', 'frequency', 'sign']);
  const compared = await cliJson(
    'compare',
    first,
    '--methods',
    'plda,l1-logistic',
    '--set',
    'l1-logistic.ridge=1',
    ...common,
  );
  expect(compared.tables.comparison.rows.find(([method]) => method === 'plda')[1]).toBe(run.metrics.balancedAccuracy);
  expect(await cliJson('list', project)).toMatchObject([
    { method: 'plda' },
    { method: 'compare', kind: 'comparison', status: 'done' },
  ]);

  const predicted = await cliJson('predict', project, second, '--out', scratch.path('predicted'));
  expect(predicted).toMatchObject({ method: 'plda', analysis: 1 });
  expect(predicted.tables.predictions.columns.slice(0, 2)).toEqual(['sample', 'predicted']);
  expect(
    column(predicted.tables.predictions, 'predicted').filter((label, i) => label === 'AB'[i % 2]).length,
  ).toBeGreaterThan(26);
  expect(await cli('predict', project, second, '--analysis', '2')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/comparison/),
  });

  expect(await cliJson('replay', project)).toMatchObject({ matches: true, fingerprint: compared.fingerprint });
  expect(await cliJson('replay', project, '--analysis', '1', '--threads', '1')).toMatchObject({
    matches: true,
    fingerprint: run.fingerprint,
  });
  const elsewhere = await cliJson('replay', project, '--analysis', '1', '--data', second);
  expect(elsewhere.fingerprint).not.toBe(run.fingerprint);
  expect(column(elsewhere.tables.loadings, 'variable')).not.toContain('y');

  await cli('export', project, '--analysis', '1', '--out', scratch.path('model'), '--format', 'json');
  expect(JSON.parse(readFileSync(scratch.path('model', 'model.json'), 'utf8'))).toMatchObject({
    method: 'plda',
    fingerprint: run.fingerprint,
  });
});
