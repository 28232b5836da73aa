import { existsSync } from 'node:fs';
import { afterAll, expect, test, vi } from 'vitest';
import { unwrap } from '../../core/api/errors.ts';
import { WorkbenchThread } from '../../core/app/workbench-thread.ts';
import { recipeOf } from '../support/analysis.js';
import { exampleFile } from '../support/data.js';
import { scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
const workbench = new WorkbenchThread({ threads: 1, home: scratch.folder });
afterAll(() => workbench.close());
const call = async (name, args = {}) => unwrap(await workbench.handle(name, args));
const statuses = async () => (await call('state')).project.analyses.map(({ status }) => status).join(' ');
const reach = (wanted) => vi.waitUntil(async () => (await statuses()) === wanted, { timeout: 60_000, interval: 10 });
const submit = (validation) => call('submit', { recipe: recipeOf('plda', [1], { outcome: 'species', validation }) });

test('a project is looked after across the threads, and opens again if its thread is lost', async () => {
  const iris = workbench.grant(exampleFile('iris.csv')).id;
  await call('importData', { file: iris });
  await submit({ permutations: 5000 });
  await submit({ enabled: false });
  await call('cancel', { analysis: 2 });
  await call('resume', { analysis: 2 });
  await call('remove', { analysis: 1 });
  await reach('done');
  await call('undoRemove', { analysis: 1 });
  expect(await statuses()).toBe('cancelled done');
  await expect(call('resume', { analysis: 2 })).rejects.toThrow(/Analysis 2 is done/);
  const edited = await call('editAnalysis', { analysis: 2, name: ' Final ', note: '=1+1' });
  expect(edited).toMatchObject({ name: 'Final', note: '=1+1' });
  await expect(call('editAnalysis', { analysis: 2, name: ' ' })).rejects.toThrow(/not valid at editAnalysis.name/);

  const { project, recent } = await call('saveAs', { name: 'Copy' });
  expect(workbench.pathOf(recent[0].file.id)).toBe(project.path);
  expect(existsSync(project.path)).toBe(true);
  await expect(call('saveAs', { file: recent[1].file.id })).rejects.toThrow(/already exists/);

  await workbench.worker.terminate();
  expect((await call('state')).project).toEqual(project);
  expect((await call('importData', { file: iris })).id).toBe(1);
});
