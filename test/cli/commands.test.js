import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { resultOf } from '../support/analysis.js';
import { cli, cliJson, startCli } from '../support/cli.js';
import { example, exampleFile, repositoryFile } from '../support/data.js';
import { scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
const [golub, iris] = ['golub.csv.gz', 'iris.csv'].map(exampleFile);

test('methods lists each method with its parameters', async () => {
  const methods = await cliJson('methods');
  expect(methods.map(({ id }) => id)).toEqual(expect.arrayContaining(['pca', 'spc', 'plda', 'l1-logistic']));
  expect(methods[0]).toMatchObject({
    id: 'pca',
    family: 'components',
    title: expect.any(String),
    params: [{ name: 'components' }],
  });
  expect((await cli('methods')).stdout).toMatch(/What tells my groups apart\?[^]*cost: a number, above 0 \(tuned/);
});

test('inspect says how a file is read', async () => {
  const expected = {
    format: 'csv',
    samples: 150,
    variables: 4,
    missing: 0,
    sum: expect.closeTo(2078.7, 9),
    annotations: ['species'],
    notes: [],
  };
  expect(await cliJson('inspect', iris)).toMatchObject(expected);
  expect((await cli('inspect', golub)).stdout).toMatch(/^38 samples x 3,051 variables; class: ALL 27, AML 11\n/);
});

test('run saves and exports, and list and export find it again', async () => {
  const [project, out, again] = [scratch.path('golub.loadstone'), scratch.path('results'), scratch.path('again')];
  const command = ['run', golub, '--method', 'l1-logistic', '--outcome', 'class', '--project', project, '--out', out];
  const result = await cliJson(...command);
  expect(result).toMatchObject({
    method: 'l1-logistic',
    converged: true,
    seconds: { read: expect.any(Number), analyse: expect.any(Number) },
  });
  expect(result.metrics.balancedAccuracy).toBeGreaterThan(0.8);
  // Zyxin and cystatin C are among the markers that Golub and others report.
  expect(result.tables.loadings.rows.map(([name]) => name)).toEqual(expect.arrayContaining(['X95735_at', 'M27891_at']));
  expect(readFileSync(scratch.path('results', 'loadings.csv'), 'utf8')).toContain(
    result.tables.loadings.rows[0].join(','),
  );

  expect(await cli(...command)).toMatchObject({ status: 2, stderr: expect.stringMatching(/--overwrite/) });
  expect(await cliJson('list', project)).toMatchObject([
    { id: 1, method: 'l1-logistic', status: 'done', fingerprint: result.fingerprint },
  ]);
  expect((await cli('export', project, '--out', again)).status).toBe(0);
  expect(readdirSync(again)).toEqual(readdirSync(out));
  expect(readFileSync(scratch.path('again', 'report.html'), 'utf8')).toContain(result.fingerprint);
});

test('flags reach the recipe', async () => {
  const flags =
    '--outcome species --ignore sepal_width --set priors=true --grid lambda=0,0.2 --scale pareto --prep impute-median --folds 3 --repeats 2 --rule one-se --seed 9 --threads 1';
  const expected = await resultOf('plda', await example('iris.csv'), {
    ...{
      outcome: 'species',
      ignore: ['sepal_width'],
      params: { priors: true },
      grid: { lambda: [0, 0.2] },
      scale: 'pareto',
    },
    ...{ steps: [{ id: 'impute-median' }], validation: { folds: 3, repeats: 2, rule: 'one-se' }, seed: 9 },
  });
  expect(await cliJson('run', iris, '--method', 'plda', ...flags.split(' '))).toMatchObject({
    fingerprint: expected.fingerprint,
    procedure: expected.procedure,
  });
});

test("a LIBSVM file needs no outcome, and reaches LIBLINEAR's optimum", async () => {
  const flags = '--method l1-logistic --set cost=0.1 --set intercept=false --no-validate'.split(' ');
  const { metrics } = await cliJson('run', repositoryFile('test/fixtures/heart_scale.libsvm'), ...flags);
  expect(metrics).toMatchObject({ objective: expect.closeTo(14.01655, 5), selected: 7 });
});

test.each([
  [['run', iris, '--method', 'plda', '--outcome', 'colour'], /no column "colour".*"species"/],
  [['run', iris, '--method', 'spc', '--set', 'nonzeros=many'], /nonzeros must be a whole number/],
  [['run', iris, '--method', 'pca', '--folds', '1'], /whole number from 2/],
  [['run', iris], /--method/],
  [['run', scratch.path('absent.csv'), '--method', 'pca'], /absent\.csv/],
  [['inspect', scratch.write('cell.csv', 'id,a,b\ns1,1,2\ns2,3,4\ns3,oops,6\ns4,7,8\n')], /line 4.*"a".*"oops"/i],
  [['list', iris], /not a Loadstone project/],
  [['list', scratch.path('absent.loadstone')], /does not exist/],
  [['rnu'], /unknown command/],
])('bad input ends with status 2 and one message: %j', async (args, message) => {
  const { status, stdout, stderr } = await cli(...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr.trim()).not.toContain('\n');
});

test('a refused run leaves no project behind', async () => {
  await cli('run', iris, '--method', 'plda', '--outcome', 'colour', '--project', scratch.path('none.loadstone'));
  expect(existsSync(scratch.path('none.loadstone'))).toBe(false);
});

test.skipIf(process.platform === 'win32').each([
  ['SIGINT', 'cancelled'],
  ['SIGKILL', 'interrupted'],
])('after %s the project shows the analysis as %s', async (signal, status) => {
  const project = scratch.path(`${signal}.loadstone`);
  const { child, printed, ended } = startCli([
    'run',
    golub,
    '--method',
    'plda',
    '--outcome',
    'class',
    '--repeats',
    '1000',
    '--project',
    project,
  ]);
  await vi.waitUntil(() => printed.stderr.includes('cores busy'), { timeout: 60_000 });
  child.kill(signal);
  await ended;
  expect(await cliJson('list', project)).toMatchObject([{ status }]);
});
