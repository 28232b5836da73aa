import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { assetPath } from '../../core/numeric/assets.ts';
import { scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
const node = (args, cwd) =>
  execFileSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, LOADSTONE_HOME: scratch.folder },
  });

// The stand-in has the layout of the Linux runtime. With it, electron-builder downloads nothing.
test.skipIf(process.platform !== 'linux')(
  'the packed files run an analysis and export it, outside the checkout',
  () => {
    mkdirSync(scratch.path('runtime/resources'), { recursive: true });
    scratch.write('runtime/electron', '');
    const settings = [`-c.electronDist=${scratch.path('runtime')}`, `-c.directories.output=${scratch.path('release')}`];
    node([assetPath('node_modules', 'electron-builder', 'cli.js'), '--dir', ...settings], assetPath());

    const [packed] = readdirSync(scratch.path('release')).filter((name) => name.endsWith('unpacked'));
    const app = (...parts) => path.join(scratch.path('release', packed, 'resources', 'app.asar.unpacked'), ...parts);
    for (const file of ['dist/electron/start.js', 'dist/electron/preload.cjs', 'dist/renderer/index.html']) {
      expect(existsSync(app(file)), file).toBe(true);
    }
    expect(readdirSync(app('node_modules')).filter((name) => /^node(-(bin|linux).*)?$/.test(name))).toEqual([]);

    const loadstone = (...args) => node([app('dist/core/cli.js'), ...args], scratch.folder);
    loadstone('run', app('resources/examples/iris.csv'), '--method', 'pca', '--project', 'iris.loadstone');
    loadstone('export', 'iris.loadstone', '--out', 'out', '--format', 'html,png');
    expect(readdirSync(scratch.path('out'))).toEqual(expect.arrayContaining(['report.html', 'samples.png']));
  },
);
