// Exports through the built program, as a user's script would.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { figureData } from '../../core/report/figure-data.ts';
import { viewsOf } from '../../core/report/views.ts';
import { Project } from '../../core/store/project.ts';
import { cli } from '../support/cli.js';
import { repositoryFile } from '../support/data.js';
import { scratchFolder } from '../support/files.js';
import { readPdf, readWorkbook, strays } from './readers.js';

const scratch = scratchFolder();
const project = scratch.path('every-method.loadstone');
copyFileSync(repositoryFile('test/released/format-1.loadstone'), project);

function storedAnalyses() {
  using opened = new Project(project);
  return opened.analyses().map(({ id }) => opened.analysis(id));
}

test('one analysis of each kind of figure goes into one PDF, and every analysis into one workbook', async () => {
  const [analyses, seen] = [storedAnalyses(), new Set()];
  const varied = analyses.filter(({ result }) => {
    const before = seen.size;
    for (const { figure } of viewsOf(result)) seen.add(figure);
    return seen.size > before;
  });
  const out = ['--out', scratch.path('all')];
  const ids = varied.map(({ id }) => id).join();
  expect(await cli('export', project, '--analysis', ids, '--format', 'pdf', ...out)).toMatchObject({ status: 0 });
  const { text, pages } = await readPdf(scratch.path('all/report.pdf'));
  for (const { id, result } of varied)
    for (const words of [result.fingerprint, `Figure ${id}.${viewsOf(result).length}.`]) expect(text).toContain(words);
  expect(text).not.toMatch(/undefined|NaN|\[U\+|□/);
  expect(pages.flatMap(strays)).toEqual([]);

  expect(await cli('export', project, '--analysis', 'all', '--format', 'xlsx', ...out)).toMatchObject({ status: 0 });
  const { rows } = readWorkbook(scratch.path('all/tables.xlsx'));
  for (const { id, result } of analyses) {
    expect(rows[`${id} About`].find(([item]) => item === 'Methods')[1]).not.toMatch(/undefined|NaN|null/);
    for (const [name, table] of Object.entries(result.tables))
      expect(JSON.stringify(rows[`${id} ${name}`]), name).toBe(JSON.stringify([table.columns, ...table.rows]));
  }
});

test('the numbers behind a figure hold the points and the bars that it draws', () => {
  // These draw what they compute from their numbers, or place their marks by a layout.
  const derived =
    /^(heat-map|cluster-map|network.*|cross-correlations|confusion|permutations|residuals|variable-values)$/;
  for (const { method, result } of storedAnalyses()) {
    for (const view of viewsOf(result)) {
      const { rows, columns } = figureData(view);
      expect(rows.length > 0 && rows.every(({ length }) => length === columns.length), view.name).toBe(true);
      expect(columns[0], `${view.name} has a table of its own`).not.toBe('series');
      if (derived.test(view.figure)) continue;
      const cells = new Set([0, null, ...rows.flat()]);
      const marks = view.draw().config.data.datasets.filter(({ pointRadius, fill }) => pointRadius !== 0 && !fill);
      const absent = (mark) => (mark?.x === undefined ? !cells.has(mark) : !cells.has(mark.x) && !cells.has(mark.y));
      expect(
        marks.flatMap(({ data }) => data.filter(absent)),
        `${method}: ${view.name}`,
      ).toEqual([]);
    }
  }
});

test('run writes every format, and export takes a size and a decimal comma', async () => {
  const [iris, saved] = [repositoryFile('resources/examples/iris.csv'), scratch.path('iris.loadstone')];
  const formats = ['--format', 'pdf,xlsx,figure-data'];
  const ran = await cli('run', iris, '--method', 'pca', '--project', saved, ...formats, '--out', scratch.path('run'));
  expect(ran.status).toBe(0);
  expect((await readPdf(scratch.path('run/report.pdf'))).text).toContain('“iris.csv” (150 samples, 4 variables)');
  expect(readWorkbook(scratch.path('run/tables.xlsx')).rows['figure-samples']).toHaveLength(151);

  const again = (...flags) => cli('export', saved, '--out', scratch.path('sized'), '--format', 'csv,svg', ...flags);
  expect(await again('--width', '5')).toMatchObject({ status: 2, stderr: expect.stringContaining('from 40 to 1000') });
  expect(await again('--analysis', '1,9')).toMatchObject({ status: 2 });
  const small = await again('--width', '50', '--height', '40', '--decimal-comma');
  expect(small.stderr).toContain('lettering may print under 5 points');
  expect(readFileSync(scratch.path('sized/samples.svg'), 'utf8')).toContain('width="50mm" height="40mm"');
  expect(readFileSync(scratch.path('sized/loadings.csv'), 'utf8')).toMatch(/^variable;.*\npetal_length;0,85667/);
  expect(await again()).toMatchObject({ status: 2, stderr: expect.stringContaining('already holds') });
});

test.each([
  ['while it writes', (name) => name.endsWith('.part')],
  ['while it names the files', (name) => name.endsWith('.bin')],
])('an export that is killed %s leaves no half of a file', async (moment, isTime) => {
  const [folder, size] = [scratch.path(moment), 4_000_000];
  const script = `const { writeFiles } = await import(process.argv[1]);
    const content = new Uint8Array(${size});
    await writeFiles(Array.from({ length: 30 }, (_, k) => ({ stem: 'f' + k, extension: 'bin', content })), process.argv[2], false);
    setInterval(() => {}, 1000);`;
  const source = new URL('../../core/report/files.ts', import.meta.url).href;
  const child = spawn(process.execPath, ['--input-type=module', '-e', script, source, folder]);
  const [ended, names] = [once(child, 'exit'), () => (existsSync(folder) ? readdirSync(folder) : [])];
  while (child.exitCode === null && !names().some((name) => isTime(name) || name.endsWith('.bin')))
    await setImmediate();
  child.kill('SIGKILL');
  await ended;
  expect(names()).not.toEqual([]);
  for (const name of names().filter((each) => !each.startsWith('.')))
    expect(readFileSync(`${folder}/${name}`)).toHaveLength(size);
});
