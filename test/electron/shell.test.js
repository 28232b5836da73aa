import { readFileSync } from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { unwrap } from '../../core/api/errors.ts';
import { Workbench } from '../../core/app/workbench.ts';
import { loadPages } from '../../core/cli/serve/pages.ts';
import { assetPath } from '../../core/numeric/assets.ts';
import { startShell } from '../../electron/shell.ts';
import { scratchFolder } from '../support/files.js';
import { standIn } from './stand-in.ts';

const scratch = scratchFolder();
process.env.LOADSTONE_HOME = scratch.path('home');
const iris = assetPath('resources', 'examples', 'iris.csv');
const dropped = new File([], 'iris.csv');

let workbench;
afterEach(() => workbench?.close());

/** The real Workbench and the built preload script, on either side of the stand-in. */
async function launch(argv = [], beforeReady = () => {}, options = {}) {
  const world = standIn(options);
  workbench = new Workbench();
  const started = startShell(world.electron, { argv, platform: process.platform }, () => ({
    workbench,
    pages: loadPages(),
  }));
  beforeReady(world.electron.app);
  await started;
  const script = readFileSync(world.seen.window.webPreferences.preload, 'utf8');
  const page = world.preload(script, new Map([[dropped, iris]]));
  const events = [];
  page.loadstone.listen((event) => events.push(event));
  const call = async (name, args = {}) => unwrap(await page.loadstone.call(name, args));
  return { ...world, page, bridge: page.loadstone, events, call };
}

test('a whole analysis crosses the bridge, from the dialogs to the export', async () => {
  const { seen, bridge, events, call } = await launch();
  expect(unwrap(await bridge.choose('data'))).toBeNull();
  seen.chosen = scratch.path('study');
  const { project } = await call('createProject', { file: unwrap(await bridge.choose('newProject')).id });
  expect(project.path).toBe(scratch.path('study.loadstone'));

  seen.chosen = iris;
  const dataset = await call('importData', { file: unwrap(await bridge.choose('data')).id });
  const { id } = await call('submit', { recipe: { data: [{ dataset: dataset.id }], method: 'pca' } });
  const statuses = () => events.flatMap(({ state }) => state?.project.analyses[0]?.status ?? []);
  await vi.waitFor(() => expect(statuses()).toContain('done'), 60_000);
  expect((await call('analysis', { analysis: id })).result.tables.scores.rows).toHaveLength(150);

  seen.chosen = scratch.folder;
  const folder = unwrap(await bridge.choose('folder')).id;
  const exported = await call('exportAnalysis', { analysis: id, formats: ['csv'], folder });
  unwrap(await bridge.reveal(exported.folder.id));
  expect(seen.revealed.map(path.dirname)).toEqual([scratch.folder]);
});

test('the page gets a narrow bridge, and reaches only files that the user chose', async () => {
  const { page, bridge, seen } = await launch();
  expect(Object.keys(page)).toEqual(['loadstone']);
  expect(Object.keys(bridge).sort()).toEqual(['adopt', 'call', 'choose', 'chooseData', 'listen', 'reveal']);
  expect(unwrap(await bridge.adopt(dropped)).name).toBe('iris.csv');
  expect((await bridge.adopt(new File([], iris))).ok).toBe(false);
  expect((await bridge.call('importData', { file: iris })).ok).toBe(false);
  expect((await bridge.reveal(iris)).ok).toBe(false);
  expect((await bridge.choose('anything')).ok).toBe(false);
  expect(seen.revealed).toEqual([]);
});

test('a request from any other window, frame or page is refused', async () => {
  const { invoke } = await launch();
  expect((await invoke({}, 'call', 'state', {})).ok).toBe(true);
  const frames = [null, { url: 'loadstone://app/', parent: {} }, { url: 'about:blank', parent: null }];
  for (const from of [{ sender: {} }, ...frames.map((senderFrame) => ({ senderFrame }))]) {
    for (const channel of ['call', 'choose', 'chooseData', 'grant', 'reveal', 'ready'])
      await expect(invoke(from, channel, 'state', {})).rejects.toThrow('Only the Loadstone window');
  }
});

test('the window is sandboxed, stays on its page, and has no network and no permission', async () => {
  const { electron, seen, contents } = await launch();
  expect(seen.window.webPreferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
  expect(seen).toMatchObject({ sandbox: true, spellChecker: false, webRtc: 'disable_non_proxied_udp' });
  expect(Object.keys(seen.switches)).toEqual(['host-resolver-rules', 'no-proxy-server']);
  expect(seen.openWindow({ url: 'about:blank' })).toEqual({ action: 'deny' });
  const preventDefault = vi.fn();
  for (const name of ['will-navigate', 'will-frame-navigate', 'will-attach-webview'])
    contents.emit(name, { preventDefault });
  electron.session.defaultSession.emit('will-download', { preventDefault });
  expect(preventDefault).toHaveBeenCalledTimes(4);

  const cancelled = (url) => new Promise((resolve) => seen.filter({ url }, ({ cancel }) => resolve(cancel)));
  expect(await cancelled('loadstone://app/assets/index.js')).toBe(false);
  expect(await cancelled('https://example.invalid/')).toBe(true);
  expect(await cancelled(`file://${iris}`)).toBe(true);
  expect(await new Promise((resolve) => seen.requestPermission(contents, 'media', resolve))).toBe(false);
  expect(seen.checkPermission(contents, 'media')).toBe(false);

  const home = await seen.serve({ url: 'loadstone://app/' });
  expect(home.headers.get('Content-Security-Policy')).toContain("default-src 'none'; script-src 'self';");
  expect(await home.text()).toContain('<title>Loadstone</title>');
  expect((await seen.serve({ url: 'loadstone://app/../kernels.wasm' })).status).toBe(404);
});

test('files from the system and menu commands reach the page, even those sent before it listened', async () => {
  const early = (app) => app.emit('open-file', { preventDefault() {} }, scratch.path('b.loadstone'));
  const { electron, seen, events } = await launch(['electron', '.', scratch.path('a.loadstone')], early);
  electron.app.emit('second-instance', {}, ['electron', '--flag', 'c.loadstone'], scratch.folder);
  seen.menu[0].submenu.find(({ label }) => label === 'New Analysis').click();
  expect(events.map(({ file, command }) => command ?? workbench.pathOf(file.id))).toEqual([
    ...['a', 'b', 'c'].map((name) => scratch.path(`${name}.loadstone`)),
    'newAnalysis',
  ]);
});

test('quitting waits for the project to close', async () => {
  const { electron, seen } = await launch();
  const close = vi.spyOn(workbench, 'close');
  electron.app.emit('window-all-closed');
  expect([close.mock.calls.length, seen.exited]).toEqual([1, false]);
  await vi.waitFor(() => expect(seen.exited).toBe(true), 10_000);
});

test('a quit that cannot close the project ends all the same, and log-off closes it too', async () => {
  const { electron, seen, desktop } = await launch();
  const close = vi.spyOn(workbench, 'close').mockReturnValue(new Promise(() => {}));
  desktop.window.emit('session-end');
  expect(close).toHaveBeenCalledOnce();
  vi.useFakeTimers();
  electron.app.quit();
  electron.app.quit();
  expect(seen.exited).toBe(false);
  vi.advanceTimersByTime(30_000);
  vi.useRealTimers();
  close.mockRestore();
  expect(seen.exited).toBe(true);
});

test('the Dock, a file and a second launch each bring the window back', async () => {
  const { electron, seen } = await launch();
  expect(seen.shown).toBe('shown');
  const preventDefault = () => {};
  for (const event of [
    ['activate'],
    ['open-file', { preventDefault }, iris],
    ['second-instance', {}, [], scratch.folder],
  ]) {
    seen.shown = 'minimized';
    electron.app.emit(...event);
    expect(seen.shown, event[0]).toBe('shown');
  }
});

test('a crashed page is loaded again with the project open, and gets what it missed; a second crash asks', async () => {
  const { electron, seen, contents, desktop, events, call, invoke } = await launch();
  await call('createProject', { name: 'Patient17' });
  const crash = () => contents.emit('render-process-gone', {}, { reason: 'oom', exitCode: 5 });
  crash();
  events.length = 0;
  electron.app.emit('second-instance', {}, ['next.loadstone'], scratch.folder);
  await vi.waitFor(() => expect(seen.reloads).toBe(1));
  expect([events, desktop.state.asked]).toEqual([[], []]);
  await invoke({}, 'ready');
  expect(events.map(({ file }) => file.name)).toEqual(['next.loadstone']);
  expect((await call('state')).project.name).toBe('Patient17');

  desktop.state.answer = 'Quit';
  crash();
  await vi.waitFor(() => expect(seen.exited).toBe(true), 10_000);
  expect(desktop.state.asked).toHaveLength(1);
  expect(readFileSync(scratch.path('home/errors.log'), 'utf8')).toContain('window: page lost: oom, status 5');
});

test('an error in the page is logged by its class and place alone', async () => {
  const { contents } = await launch();
  const script = [...loadPages().keys()].find((name) => name.endsWith('.js'));
  const message = "Uncaught TypeError: Cannot read properties of undefined (reading 'Patient17')";
  contents.emit('console-message', { level: 'error', message, sourceId: `loadstone://app/${script}`, lineNumber: 7 });
  contents.emit('console-message', { level: 'error', message: 'Patient17', sourceId: 'loadstone://app/Patient17' });
  const log = readFileSync(scratch.path('home/errors.log'), 'utf8');
  expect(log).toContain(`window: page TypeError\n    at dist/renderer/${script}:7\n`);
  expect(log).not.toContain('Patient17');
});

test('the sandbox is not forced where the system has ruled it out', async () => {
  const { seen } = await launch([], undefined, { switches: { 'no-sandbox': '' } });
  expect([seen.sandbox, seen.window.webPreferences.contextIsolation]).toEqual([false, true]);
});

test('a second launch opens no window', async () => {
  const { electron, seen } = standIn({ firstInstance: false });
  await startShell(electron, { argv: [], platform: 'linux' }, () => expect.unreachable());
  expect([seen.exited, seen.window]).toEqual([true, undefined]);
});
