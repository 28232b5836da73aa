// Packs the app around a stand-in with the layout of the Linux runtime, so that nothing is downloaded.
import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { read as readWorkbook } from '@e965/xlsx';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { describeExamples } from '../../core/app/examples.ts';
import { findElectron } from '../../core/cli/window-mode.ts';
import { assetPath } from '../../core/numeric/assets.ts';
import { cliJson } from '../support/cli.js';
import { scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
const env = {
  ...process.env,
  LOADSTONE_HOME: scratch.path('home'),
  NETWORK_ATTEMPTS: scratch.path('attempts'),
  NODE_OPTIONS: `--require ${JSON.stringify(assetPath('test/support/offline.cjs'))}`,
  npm_config_update_notifier: 'false',
};
const node = (args, options = {}) =>
  execFileSync(process.execPath, args, {
    cwd: scratch.folder,
    encoding: 'utf8',
    env,
    timeout: 600_000,
    maxBuffer: 2 ** 28,
    ...options,
  });

/** As in Electron's binary: a marker, the wire's version and length, and then a character for each fuse. */
const FUSE_WIRE = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09';
const DEFAULT_FUSES = '101100011';

const packed = (...parts) =>
  scratch.path('release', process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`, ...parts);
const app = (...parts) => packed('resources', 'app.asar.unpacked', ...parts);
const foldersIn = (folder) =>
  readdirSync(folder).flatMap((name) =>
    name.startsWith('@') ? readdirSync(path.join(folder, name)).map((each) => `${name}/${each}`) : name,
  );

describe.skipIf(process.platform !== 'linux')('the packed app', () => {
  beforeAll(() => {
    mkdirSync(scratch.path('runtime/resources'), { recursive: true });
    scratch.write('runtime/electron', FUSE_WIRE + DEFAULT_FUSES);
    const settings = [`-c.electronDist=${scratch.path('runtime')}`, `-c.directories.output=${scratch.path('release')}`];
    node([assetPath('electron/dist.ts'), '--dir', ...settings]);
  }, 600_000);

  test('has its fuses set', () => {
    const names = [
      'run as Node',
      'cookies',
      'NODE_OPTIONS',
      '--inspect',
      'integrity',
      'only the archive',
      'snapshot',
      'file:',
      'traps',
    ];
    const wire = readFileSync(packed('loadstone'), 'latin1').slice(FUSE_WIRE.length);
    expect(names.filter((_, k) => wire[k] === '1')).toEqual(['integrity', 'only the archive', 'traps']);
  });

  test('holds only the packages that cannot be bundled, and no updater or cache', () => {
    const shipped = foldersIn(app('node_modules'));
    expect(shipped).toEqual(expect.arrayContaining(['@napi-rs/canvas', 'better-sqlite3', 'pdfkit', 'piscina']));
    expect(shipped.filter((name) => /^(node|zod|chart\.js|@e965|electron)\b/.test(name))).toEqual([]);
    expect(readdirSync(packed('resources')).sort()).toEqual(['app.asar', 'app.asar.unpacked']);
    expect(readdirSync(app('dist')).filter((name) => name.startsWith('.'))).toEqual([]);
    expect(readFileSync(app('dist/electron/start.js'), 'utf8')).not.toMatch(/autoUpdater|crashReporter/);
  });

  test('has a notice for every package beside it or bundled in it, for the font and for the examples', () => {
    const notices = readFileSync(packed('THIRD-PARTY-LICENCES.txt'), 'utf8');
    // The bundler names each file that it takes in, in a comment.
    const bundled = readdirSync(app('dist/core')).flatMap((file) =>
      [...readFileSync(app('dist/core', file), 'utf8').matchAll(/^\/\/ .*node_modules\/((?:@[^/]+\/)?[^/]+)/gm)].map(
        ([, name]) => name,
      ),
    );
    expect(bundled).toContain('zod');
    for (const name of new Set([...foldersIn(app('node_modules')), ...bundled, 'svelte', 'assemblyscript']))
      expect(notices.includes(`=\n${name} `), name).toBe(true);
    const examples = readdirSync(app('resources/examples')).filter((name) => name !== 'README.md');
    for (const text of ['SIL OPEN FONT LICENSE', 'GNU LESSER GENERAL', ...examples])
      expect(notices.includes(text), text).toBe(true);
    expect(notices).not.toMatch(/=\n(vitest|eslint|typescript) /);
  });

  test('opens every example, analyses one, saves it and exports it in every format, with no network', async () => {
    const session = JSON.parse(node([assetPath('test/electron/packed-session.js'), app(), scratch.folder]));
    expect(session.page).toContain('<title>Loadstone</title>');
    expect(Object.keys(session.examples)).toEqual(describeExamples().map(({ id }) => id));
    const golub = assetPath('resources/examples/golub.csv.gz');
    const { metrics } = await cliJson('run', golub, '--method', 'l1-logistic', '--outcome', 'class');
    expect(session.result.metrics).toEqual(metrics);
    const saved = JSON.parse(node([app('dist/core/cli.js'), 'list', session.project, '--json']));
    expect(saved).toMatchObject([{ status: 'done', fingerprint: session.result.fingerprint }]);

    const file = (ending) =>
      readFileSync(
        path.join(
          session.exported,
          readdirSync(session.exported).find((name) => name.endsWith(ending)),
        ),
        'latin1',
      );
    expect(file('.png').slice(1, 4)).toBe('PNG');
    expect(file('.svg')).toMatch(/font-family="Inter/);
    expect(file('report.pdf')).toMatch(/^%PDF-[^]*\/FontName \/\w+\+Inter/);
    expect(readWorkbook(file('.xlsx'), { type: 'binary' }).SheetNames.length).toBeGreaterThan(2);
    expect(file('.html')).toContain(session.result.fingerprint.slice(0, 12));
    expect(existsSync(env.NETWORK_ATTEMPTS)).toBe(false);
    expect(existsSync(scratch.path('home/errors.log'))).toBe(false);
  });

  test('gets a menu entry, an icon and the project type from the deb and the AppImage', () => {
    // electron-builder stops at this hook, before it needs the tools that it would download.
    const script = `
      const { readFileSync } = require('node:fs');
      const [prepackaged, output] = process.argv.slice(1), seen = {};
      const effectiveOptionComputed = (found) => Object.assign(seen, Array.isArray(found)
        ? { deb: readFileSync(found[1], 'utf8'), files: found[0].join(' ') } : { appImage: found.desktop });
      require('electron-builder').build({ linux: [], prepackaged, config: { directories: { output } }, publish: 'never', effectiveOptionComputed })
        .then(() => console.log(JSON.stringify(seen)));`;
    const printed = node(['-e', script, packed(), scratch.path('installers')], { cwd: assetPath() });
    const { deb, appImage, files } = JSON.parse(printed.trim().split('\n').at(-1));
    expect(deb).toContain('Exec=/opt/Loadstone/loadstone %U\n');
    expect(appImage).toContain('Exec=AppRun %U\n');
    for (const entry of [deb, appImage]) expect(entry).toContain('MimeType=application/x-loadstone;');
    for (const target of ['hicolor/scalable/apps/loadstone.svg', 'mime/packages/loadstone.xml'])
      expect(files).toContain(target);
  });
});

test('the watch on the network sees a request, even from a worker', async () => {
  const [attempts, server] = [scratch.path('seen'), createServer()];
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  const worker = scratch.write('request.mjs', `fetch('http://127.0.0.1:${server.address().port}/').catch(() => {});`);
  node(['-e', 'new worker_threads.Worker(process.argv[1])', worker], { env: { ...env, NETWORK_ATTEMPTS: attempts } });
  expect(readFileSync(attempts, 'utf8')).toBe('connect\n');
});

test.skipIf(findElectron()?.executable).each([
  ['electron/dist.ts', /^Nothing was packed/],
  ['test/electron/need-window.js', /^No test ran in the real window/],
])('without the runtime, %s says so and fetches nothing', (script, message) => {
  const { status, stderr } = spawnSync(process.execPath, [assetPath(script)], { env, encoding: 'utf8' });
  expect([status, stderr, existsSync(env.NETWORK_ATTEMPTS)]).toEqual([1, expect.stringMatching(message), false]);
});
