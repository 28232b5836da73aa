import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Project } from '../../core/store/project.ts';
import { exampleFile, repositoryFile } from '../support/data.js';
import { scratchFolder } from '../support/files.js';
import { SEEDS, STILLBORN } from './saboteur.js';
import { faultsIn, query, serve, startProgram, until } from './served.js';

const scratch = scratchFolder();
const home = scratch.path('home');
const PLDA = ['plda', 1, { outcome: 'class' }];
const SLOW = ['plda', 1, { outcome: 'class', validation: { permutations: 30 } }];

const works = ([command, ...args]) => spawnSync(command, [...args, 'true']).status === 0;
/** Root ignores file permissions unless it gives up that power. */
const AS_A_USER = process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override,-dac_read_search'] : [];
/** A real disk of 3 MB at this folder, which only that process sees. */
const smallDisk = (folder) => [
  'unshare',
  '-rm',
  'sh',
  '-c',
  'mount -t tmpfs -o size=3m none "$0" && exec "$@"',
  folder,
];

function projectIn(name) {
  mkdirSync(scratch.path(name));
  return scratch.path(name, `${name}.loadstone`);
}

async function withOneAnalysis(file, options) {
  const app = await serve(file, home, options);
  onTestFinished(() => app.stop());
  await app.call('openExample', { example: 'golub' });
  return { app, first: await app.run(...PLDA) };
}

/** Saves the project elsewhere, and checks that file from outside. */
async function expectSaveAs(app, analyses) {
  const { project } = await app.call('saveAs');
  expect(project.unsaved).toBeNull();
  expect(faultsIn(project.path)).toEqual([]);
  using saved = new Project(project.path);
  expect(saved.analyses()).toEqual(analyses);
  for (const { id, fingerprint } of analyses) expect(saved.analysis(id).result.fingerprint).toBe(fingerprint);
  expect(saved.dataset(1).variableNames).toHaveLength(3051);
}

test('a worker that crashes, runs out of memory or cannot start fails its own analysis only', async () => {
  const nodeFlags = ['--max-old-space-size=200', '--import', new URL('saboteur.js', import.meta.url).href];
  const { app, first } = await withOneAnalysis(projectIn('workers'), { nodeFlags });
  const seeded = (seed) => app.submit('plda', 1, { outcome: 'class', seed });
  const queued = [await seeded(SEEDS.exit), await seeded(1), await seeded(SEEDS.memory), await seeded(1)];
  expect(await Promise.all(queued.map(app.settled))).toMatchObject([
    { status: 'failed', error: expect.stringMatching(/fault in Loadstone stopped this analysis/) },
    { status: 'done', fingerprint: first.fingerprint },
    { status: 'failed', error: expect.stringMatching(/ran out of memory/) },
    { status: 'done', fingerprint: first.fingerprint },
  ]);

  writeFileSync(path.join(home, STILLBORN), '');
  // Each of these ends a worker that was already running, until none is left.
  await until(async () => /could not be started/.test((await app.settled(await seeded(SEEDS.exit))).error));
  rmSync(path.join(home, STILLBORN));
  expect((await app.run(...PLDA)).fingerprint).toBe(first.fingerprint);
});

test('a folder that vanishes during a run loses nothing', async () => {
  const file = projectIn('vanishing');
  const { app, first } = await withOneAnalysis(file);
  const id = await app.submit(...SLOW);
  rmSync(path.dirname(file), { recursive: true });
  const second = await app.settled(id);
  expect(second.status).toBe('done');
  expect((await app.summary()).unsaved).toMatch(
    /was moved or deleted while it was open\. Your work is held in memory\.$/,
  );
  await expectSaveAs(app, [first, second]);
});

test('a project that is deleted while the app is idle is rescued unasked', async () => {
  const file = projectIn('idle');
  const { app, first } = await withOneAnalysis(file);
  rmSync(file);
  await until(async () => (await app.summary()).unsaved);
  await expectSaveAs(app, [first]);
});

test('when the file can no longer even be read, the running analysis and its data are still kept', async () => {
  const file = projectIn('unreadable');
  const { app } = await withOneAnalysis(file);
  const id = await app.submit(...SLOW);
  await until(() => query(file, `SELECT status FROM analyses WHERE id = ${id}`)[0] === 'running');
  truncateSync(file, 1000);
  const project = await until(() =>
    app.summary().then(
      (now) => now.unsaved && now,
      () => false,
    ),
  );
  expect(project.unsaved).toMatch(/held in memory\. Earlier analyses could not be read/);
  await expectSaveAs(app, [await app.settled(id)]);
});

test.runIf(AS_A_USER.length === 0 || works(AS_A_USER))(
  'a read-only project can be worked in, and is left as it was',
  async () => {
    const file = projectIn('read-only');
    const { app: author, first } = await withOneAnalysis(file);
    await author.stop();
    chmodSync(file, 0o444);
    const before = readFileSync(file);
    await using app = await serve(file, home, { wrapper: AS_A_USER });
    expect((await app.summary()).unsaved).toBeNull();
    const second = await app.run(...PLDA);
    expect((await app.summary()).unsaved).toMatch(/it is read-only\. Your work is held in memory/);
    await expectSaveAs(app, [first, second]);

    const run = ['run', exampleFile('iris.csv'), '--method', 'pca', '--project', file];
    expect(await startProgram(run, home, { wrapper: AS_A_USER }).ended).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/read-only\. Copy it to a folder of your own/),
    });
    expect(readFileSync(file).equals(before)).toBe(true);

    // An older format is then upgraded in memory alone.
    const old = projectIn('old');
    copyFileSync(repositoryFile('test/released/format-1.loadstone'), old);
    chmodSync(old, 0o444);
    const { stdout } = await startProgram(['list', old, '--json'], home, { wrapper: AS_A_USER }).ended;
    expect(JSON.parse(stdout)).toHaveLength(45);
    expect(readdirSync(path.dirname(old))).toEqual(['old.loadstone']);
  },
);

const hasSmallDisk = works(smallDisk(scratch.folder));
if (!hasSmallDisk) console.warn('The tests of a full disk are skipped: this system cannot mount a small one.');
/** Its result and model take more than the small disk has left. */
const LARGE = { components: 30 };

test.runIf(hasSmallDisk)('a full disk keeps the result in memory', async () => {
  const file = projectIn('full');
  const { app, first } = await withOneAnalysis(file, { wrapper: smallDisk(path.dirname(file)) });
  expect((await app.summary()).unsaved).toBeNull();
  const second = await app.run('pca', 1, { params: LARGE });
  expect((await app.summary()).unsaved).toMatch(/the disk is full\. Your work is held in memory\.$/);
  await expectSaveAs(app, [first, second]);
});

test.runIf(hasSmallDisk)(
  'on a full disk the command line prints its result, and saves the project elsewhere',
  async () => {
    const file = projectIn('brimming');
    const flags = ['--method', 'pca', '--set', `components=${LARGE.components}`, '--project', file, '--json'];
    const wrapper = smallDisk(path.dirname(file));
    const { status, stdout, stderr } = await startProgram(['run', exampleFile('golub.csv.gz'), ...flags], home, {
      wrapper,
    }).ended;
    expect(status).toBe(2);
    using rescued = new Project(/the disk is full.*It was saved in (.*) instead/.exec(stderr)[1]);
    expect(rescued.analysis(1).result.fingerprint).toBe(JSON.parse(stdout).fingerprint);
  },
);
