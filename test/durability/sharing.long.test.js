import { copyFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { tabulate } from '../../core/numeric/sequences.ts';
import { Project } from '../../core/store/project.ts';
import { exampleFile } from '../support/data.js';
import { scratchFolder } from '../support/files.js';
import { faultsIn, serve, startProgram } from './served.js';

const scratch = scratchFolder();
const home = scratch.path('home');
const runInto = (file) =>
  startProgram(['run', exampleFile('iris.csv'), '--method', 'pca', '--project', file], home).ended;

test('two windows and the command line write to one project at once, and a copy made when idle is whole', async () => {
  const file = scratch.path('common.loadstone');
  await using first = await serve(file, home);
  await using second = await serve(file, home);
  const inWindow = async (app) => {
    const { id } = await app.call('openExample', { example: 'golub' });
    const done = [];
    for (let k = 0; k < 8; k++) {
      const analysis = (await app.run('pca', id)).id;
      done.push(await app.call('editAnalysis', { analysis, note: `note ${k}` }));
    }
    return done;
  };
  const [mine, theirs, ...commands] = await Promise.all([
    inWindow(first),
    inWindow(second),
    ...tabulate(4, () => runInto(file)),
  ]);
  expect(commands.map(({ status }) => status)).toEqual([0, 0, 0, 0]);

  copyFileSync(file, scratch.path('copy.loadstone'));
  expect(readdirSync(scratch.folder).filter((name) => name.startsWith('common'))).toEqual(['common.loadstone']);
  expect(faultsIn(scratch.path('copy.loadstone'))).toEqual([]);
  using copy = new Project(scratch.path('copy.loadstone'));
  expect(copy.analyses()).toHaveLength(20);
  expect(copy.analyses()).toEqual(expect.arrayContaining([...mine, ...theirs]));
  expect(copy.summary().datasets).toHaveLength(2);
  for (const { id } of copy.analyses()) expect(copy.analysis(id).status).toBe('done');
});

test('a window hears of what the command line adds, and cannot take over what another window runs', async () => {
  const file = scratch.path('watched.loadstone');
  await using first = await serve(file, home);
  await using second = await serve(file, home);
  const events = (await fetch(`${first.address}events`)).body.pipeThrough(new TextDecoderStream());
  await runInto(file);
  for await (const text of events) if (text.includes('"status":"done"')) break;

  const analysis = await first.submit('plda', 1, { outcome: 'species', validation: { permutations: 100_000 } });
  await expect(second.call('resume', { analysis })).rejects.toThrow(/Only one that has stopped short/);
  await first.stop();
  expect((await second.summary()).analyses.map(({ status }) => status)).toEqual(['done', 'interrupted']);
});

test('runs that create the same project at once all end up in it', async () => {
  const file = scratch.path('raced.loadstone');
  await Promise.all(tabulate(6, () => runInto(file)));
  using project = new Project(file);
  expect(project.analyses().map(({ status }) => status)).toEqual(tabulate(6, () => 'done'));
});
