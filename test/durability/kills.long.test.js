import { existsSync, readdirSync, readFileSync, watch } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { Random } from '../../core/numeric/random.ts';
import { Project } from '../../core/store/project.ts';
import { exampleFile } from '../support/data.js';
import { scratchFolder } from '../support/files.js';
import { faultsIn, tableCsv, query, serve, startProgram, until } from './served.js';

const KILLS = 50;
const scratch = scratchFolder();
const home = scratch.path('home');
const file = scratch.path('thesis.loadstone');
const FORMATS = ['csv', 'svg', 'json'];
const RUN = ['plda', 1, { outcome: 'class', validation: { permutations: 6 } }];
/** Quick to fit, with a large result to save. */
const SAVE = ['pca', 1, { params: { components: 10 } }];

/** Resolves when a write begins. */
function nextWrite() {
  const { promise, resolve } = Promise.withResolvers();
  const watcher = watch(scratch.folder, () => existsSync(`${file}-journal`) && resolve()).unref();
  return promise.finally(() => watcher.close());
}

async function measured(work) {
  const started = performance.now();
  return { value: await work(), milliseconds: performance.now() - started };
}

test(`${KILLS} kills in import, run, save and export lose nothing that was reported saved`, async () => {
  const random = new Random(2026);
  const table = (seed) => scratch.write('table.csv', tableCsv(100, 2000, seed));
  const reported = { datasets: [], analyses: [] };
  const expected = {};
  let app = await serve(file, home);
  onTestFinished(() => app.stop());
  const importing = async (id) => reported.datasets.push(await app.call('importData', { file: id }));
  const exporting = () => app.call('exportAnalysis', { analysis: 2, formats: FORMATS });
  const finishing = async (id) => {
    const analysis = await app.settled(id);
    reported.analyses.push(analysis);
    expect(analysis.fingerprint).toBe((expected[analysis.method] ??= analysis.fingerprint));
    expect(analysis.status).toBe('done');
  };

  // One round in peace gives the right answers, and how long each phase lasts on this machine.
  reported.datasets.push(await app.call('openExample', { example: 'golub' }));
  const firstTable = await app.upload(table(0));
  const peace = {
    import: await measured(() => importing(firstTable)),
    run: await measured(async () => finishing(await app.submit(...RUN))),
    save: await measured(async () => finishing(await app.submit(...SAVE))),
    export: await measured(exporting),
  };
  const moment = (phase) => sleep(random.uniform() * peace[phase].milliseconds);
  const inWrite = () => nextWrite().then(() => sleep(random.uniform() * 4));
  /** Only the kill may cut work short. A wrong answer before it still fails the test. */
  const cutShort = (work) => work.catch((error) => error instanceof TypeError || Promise.reject(error));
  let pending;
  const PHASES = {
    async import(round) {
      const id = await app.upload(table(round + 1));
      const due = round % 8 === 0 ? inWrite() : moment('import');
      pending = cutShort(importing(id));
      await Promise.race([due, pending]);
    },
    async run() {
      pending = cutShort(finishing(await app.submit(...RUN)));
      await moment('run');
    },
    async save() {
      const id = await app.submit(...SAVE);
      await until(async () => (await app.summary()).analyses.at(-1).status !== 'queued', 1);
      const due = inWrite();
      pending = cutShort(finishing(id));
      await Promise.race([due, pending]);
    },
    async export() {
      pending = cutShort(exporting());
      await moment('export');
    },
  };

  let inTransaction = 0;
  for (let round = 0; round < KILLS; round++) {
    await Object.values(PHASES)[round % 4](round);
    await app.stop('SIGKILL');
    await pending;
    if (existsSync(`${file}-journal`)) inTransaction++;

    app = await serve(file, home);
    const { datasets, analyses } = await app.summary();
    expect(faultsIn(file)).toEqual([]);
    expect(datasets).toEqual(expect.arrayContaining(reported.datasets));
    expect(analyses).toEqual(expect.arrayContaining(reported.analyses));
    expect(analyses.filter(({ status }) => status !== 'done' && status !== 'interrupted')).toEqual([]);
  }

  const interrupted = (await app.summary()).analyses.filter(({ status }) => status === 'interrupted');
  console.log(`${inTransaction} kills fell within a transaction, and ${interrupted.length} interrupted an analysis.`);
  expect(inTransaction).toBeGreaterThan(0);
  expect(interrupted.length).toBeGreaterThan(0);
  for (const { id } of interrupted) await finishing((await app.call('resume', { analysis: id })).id);
  await app.stop();

  // Reading checks each dataset against its checksum, and each result against its fingerprint.
  using project = new Project(file);
  for (const { id } of project.summary().datasets) project.dataset(id);
  for (const { id, method } of project.analyses())
    expect(project.analysis(id).result.fingerprint).toBe(expected[method]);

  const whole = peace.export.value.path;
  const visible = (folder) => readdirSync(folder).filter((name) => !name.startsWith('.'));
  for (const folder of visible(scratch.folder).filter((name) => name.startsWith(path.basename(whole))))
    for (const name of visible(scratch.path(folder)))
      expect(readFileSync(scratch.path(folder, name)).equals(readFileSync(path.join(whole, name))), name).toBe(true);
});

test('a killed run resumes from its finished tasks, to the fingerprint of a run in one go', async () => {
  const project = scratch.path('resumed.loadstone');
  const flags = ['--method', 'plda', '--outcome', 'class', '--permutations', '150', '--json'];
  const run = ['run', exampleFile('golub.csv.gz'), ...flags];
  const first = startProgram([...run, '--threads', '1', '--project', project], home);
  await until(() => existsSync(project) && query(project, 'SELECT count(*) FROM tasks')[0] > 2, 50);
  await first.stop('SIGKILL');
  const json = async (...args) => JSON.parse((await startProgram(args, home).ended).stdout);
  expect(await json('list', project, '--json')).toMatchObject([{ status: 'interrupted' }]);

  const [saved] = query(project, 'SELECT count(*) FROM tasks');
  query(project, "UPDATE tasks SET value = '[0.999]' WHERE rowid = (SELECT max(rowid) FROM tasks) RETURNING 1");
  const resumed = await json('resume', project, '--json');
  expect(resumed.procedure.at(-1)).toContain(`resumed from ${saved - 1} saved tasks`);
  expect(resumed.fingerprint).toBe((await json(...run)).fingerprint);
  expect(query(project, 'SELECT count(*) FROM tasks')).toEqual([0]);
});
