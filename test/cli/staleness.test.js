import { cpSync, mkdirSync, rmSync, utimesSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { assetPath } from '../../core/numeric/assets.ts';
import { scratchFolder } from '../support/files.js';

const scratch = scratchFolder();

/** Every file has the same size and date, as after some ways of copying. */
function write(file, text = 'one') {
  mkdirSync(path.dirname(scratch.path(file)), { recursive: true });
  utimesSync(scratch.write(file, text), 1e9, 1e9);
}

test('a target is built again exactly when its sources differ or its output is gone', async () => {
  cpSync(assetPath('core/cli/setup'), scratch.path('core/cli/setup'), { recursive: true });
  const folders = ['core/numeric/assembly', 'core/api', 'core/figures', 'electron', 'renderer', 'resources/fonts'];
  const outputs = ['dist/kernels.wasm', 'dist/core/cli.js', 'dist/renderer/index.html'];
  for (const file of ['package-lock.json', ...folders.map((folder) => `${folder}/source`), ...outputs]) write(file);
  const { ALL_TARGETS, markBuilt, sourceHash, staleTargets } = await import(
    pathToFileURL(scratch.path('core/cli/setup/targets.js')).href
  );
  function staleThenBuilt() {
    const stale = staleTargets();
    for (const target of stale) markBuilt(target, sourceHash(target));
    expect([staleTargets(), staleTargets()]).toEqual([[], []]);
    return stale;
  }

  expect(staleThenBuilt()).toEqual(ALL_TARGETS);
  write('core/api/source');
  expect(staleThenBuilt()).toEqual([]);
  write('core/numeric/assembly/source', 'two');
  expect(staleThenBuilt()).toEqual(['kernels', 'core']);
  write('resources/fonts/another');
  expect(staleThenBuilt()).toEqual(['renderer']);
  rmSync(scratch.path('electron/source'));
  expect(staleThenBuilt()).toEqual(['core']);
  rmSync(scratch.path('dist/kernels.wasm'));
  expect(staleTargets()).toEqual(['kernels']);
});
