import { copyFileSync } from 'node:fs';
import { afterAll, expect, test, vi } from 'vitest';
import { Workbench } from '../../core/app/workbench.ts';
import { scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
const workbench = new Workbench({ threads: 2, home: scratch.path('home') });
afterAll(() => workbench.close());

const call = (name, args = {}) => workbench.call(name, args);
const ended = ({ id }) =>
  vi.waitUntil(
    async () => {
      const found = await call('analysis', { analysis: id });
      return !['queued', 'running'].includes(found.status) && found;
    },
    { timeout: 60_000, interval: 10 },
  );

test('an analysis of a released project has a slider, whose points can be kept and replayed', async () => {
  const file = scratch.path('old.loadstone');
  copyFileSync(new URL('../released/format-1.loadstone', import.meta.url), file);
  const { project } = await call('openProject', { file: workbench.grant(file).id });
  const idOf = (wanted) => project.analyses.find(({ method, kind }) => method === wanted && kind === 'model').id;
  const analysis = idOf('l1-logistic');
  const before = await call('analysis', { analysis });

  const slider = await call('slider', { analysis });
  expect(slider.stops[slider.saved].value).toBe(before.result.params.cost);
  const point = await call('explore', { analysis, stop: 3 });
  expect(JSON.parse(JSON.stringify([slider, point]))).toEqual([slider, point]);

  const kept = await ended(await call('keep', { analysis, stop: 3 }));
  expect(kept.recipe.origin).toEqual({ kind: 'chosen', analysis });
  expect(kept.name).toMatch(/, chosen at cost /);
  expect(kept.result.tables.loadings).toEqual(point.tables.loadings);
  expect(kept.result.tables.scores).toEqual(point.tables.scores);
  const replayed = await ended(await call('replay', { analysis: kept.id }));
  expect(replayed.fingerprint).toBe(kept.fingerprint);
  expect(replayed.result.warnings.join()).toMatch(/chosen by the user/);
  expect(await call('analysis', { analysis })).toEqual(before);

  const [[name]] = point.tables.loadings.rows;
  expect((await call('variable', { analysis, name })).samples).toEqual(point.tables.scores.rows.map(([each]) => each));
  await expect(call('explore', { analysis, stop: 999 })).rejects.toThrow(/stops, counted from 0/);
  expect(await call('slider', { analysis: idOf('pca') })).toBeNull();
  await expect(call('keep', { analysis: idOf('pca'), stop: 0 })).rejects.toThrow(/no sparsity to set/);

  const cancelled = workbench.handle('explore', { analysis, stop: 5 });
  await call('stopExploring');
  expect((await cancelled).failure.kind).toBe('cancelled');
  expect(await call('explore', { analysis, stop: 3 })).toEqual(point);
});
