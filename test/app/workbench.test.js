import { existsSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { Workbench } from '../../core/app/workbench.ts';
import { recipeOf } from '../support/analysis.js';
import { scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
const opened = [];
afterEach(() => Promise.all(opened.splice(0).map((workbench) => workbench.close())));

function start(home) {
  const workbench = new Workbench({ threads: 2, home: scratch.path(home) });
  const events = [];
  workbench.subscribe((event) => events.push(event));
  opened.push(workbench);
  const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 10 });
  const ended = (analysis) =>
    until(async () => {
      const found = await workbench.call('analysis', { analysis });
      return !['queued', 'running'].includes(found.status) && found;
    });
  const submit = async (method, options) =>
    (await workbench.call('submit', { recipe: recipeOf(method, [1], options) })).id;
  return { workbench, events, until, ended, submit };
}

/** Its tolerance cannot be met, so only ending its workers can stop it. */
const ENDLESS = {
  params: { tolerance: 1e-300, maxIterations: 1e12, nonnegative: true },
  grid: { bound: [5, 9, 17, 23] },
};

test('work is saved as it goes, and is all there after a restart', async () => {
  const first = start('restart');
  const dataset = await first.workbench.call('openExample', { example: 'golub' });
  expect(dataset.headline).toBe('38 samples x 3,051 variables; class: ALL 27, AML 11');
  const done = await first.ended(await first.submit('l1-logistic', { outcome: 'class' }));
  const progress = first.events.filter(({ type }) => type === 'progress').map((event) => event.progress);
  expect(progress.map(({ fraction }) => fraction)).toEqual(
    progress.map(({ fraction }) => fraction).sort((a, b) => a - b),
  );
  expect(progress.some(({ busy, tuning, secondsLeft }) => busy === 2 && tuning && secondsLeft > 0)).toBe(true);

  const { workbench } = start('restart');
  const { recent } = await workbench.call('state', {});
  expect(recent.map(({ name }) => name)).toEqual(['Leukaemia']);
  const { project } = await workbench.call('openProject', { file: recent[0].file.id });
  expect(project.datasets).toEqual([dataset]);
  expect(await workbench.call('analysis', { analysis: done.id })).toEqual(done);
  const exports = [];
  for (let k = 0; k < 2; k++)
    exports.push(await workbench.call('exportAnalysis', { analysis: done.id, formats: ['csv'] }));
  expect(exports[1].path).not.toBe(exports[0].path);
  expect(exports[1].files.map(({ id }) => existsSync(workbench.pathOf(id)))).toEqual(
    Object.keys(done.result.tables).map(() => true),
  );
});

test('cancelling stops work that would never end, and the next analysis is as if nothing had happened', async () => {
  const { workbench, events, until, ended, submit } = start('cancel');
  await workbench.call('openExample', { example: 'golub' });
  const before = await ended(await submit('plda', { outcome: 'class' }));
  const [endless, waiting, next] = [
    await submit('spc', ENDLESS),
    await submit('pca'),
    await submit('plda', { outcome: 'class' }),
  ];
  await until(() => events.filter((event) => event.analysis === endless && event.progress.busy === 2).length > 3);
  await workbench.call('cancel', { analysis: waiting });
  await workbench.call('cancel', { analysis: endless });
  expect([(await ended(endless)).status, (await ended(waiting)).status]).toEqual(['cancelled', 'cancelled']);
  expect((await ended(next)).fingerprint).toBe(before.fingerprint);
});

test('a failure names its cause and spares the next analysis', async () => {
  const { workbench, ended, submit } = start('failure');
  const file = workbench.grant(scratch.write('holes.csv', 'id,a,b\ns1,1,2\ns2,,5\ns3,4,1\n')).id;
  await workbench.call('importData', { file });
  const [failed, fine] = [await submit('pca'), await submit('pca', { steps: [{ id: 'impute-median' }] })];
  expect(await ended(failed)).toMatchObject({
    status: 'failed',
    error: expect.stringMatching(/sample "s2", variable "a"/),
  });
  expect((await ended(fine)).status).toBe('done');
});

test('a bad file or project leaves the open project as it was', async () => {
  const { workbench } = start('bad');
  await workbench.call('openExample', { example: 'iris' });
  const before = await workbench.call('state', {});
  const file = workbench.grant(scratch.write('nothing.csv', '')).id;
  await expect(workbench.call('importData', { file })).rejects.toThrow(/empty/);
  await expect(workbench.call('openProject', { file })).rejects.toThrow(/not a Loadstone project/);
  expect(await workbench.call('state', {})).toEqual(before);
});

test.each([
  ['constructor', {}],
  ['submit', { recipe: { method: 'pca', data: [] } }],
  ['importData', { file: 'resources/examples/iris.csv' }],
  ['analysis', { analysis: 1 }],
])('the call %s with %j is refused as bad input', async (name, args) => {
  expect(await start('refusals').workbench.handle(name, args)).toMatchObject({ ok: false, failure: { kind: 'input' } });
});

test('every example opens', async () => {
  const { workbench } = start('examples');
  for (const { id, title, outcome } of (await workbench.call('catalogue', {})).examples) {
    const { name, annotations } = await workbench.call('openExample', { example: id });
    expect(name).toBe(title);
    if (outcome) expect(annotations.map((each) => each.name)).toContain(outcome);
  }
});
