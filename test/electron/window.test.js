// The window's place, its menu, its taskbar progress and its question before closing, over the stand-in.
import { mkdirSync, rmSync } from 'node:fs';
import { beforeEach, expect, test, vi } from 'vitest';
import { COMMANDS } from '../../core/api/commands.ts';
import { startShell } from '../../electron/shell.ts';
import { scratchFolder } from '../support/files.js';
import { standIn } from './stand-in.ts';

const scratch = scratchFolder();
process.env.LOADSTONE_HOME = scratch.path('home');
beforeEach(() => rmSync(scratch.path('home'), { recursive: true, force: true }));

const LAPTOP = { x: 0, y: 25, width: 1440, height: 875 };
const MONITOR = { x: -2560, y: 0, width: 2560, height: 1440 };

/** The shell around a Workbench that only tells what the test has it tell. */
async function launch({ screens = [LAPTOP], platform = 'linux' } = {}) {
  const { electron, desktop, seen, contents, invoke } = standIn();
  desktop.state.screens = screens;
  const listeners = [];
  const workbench = { subscribe: (listener) => listeners.push(listener), close: async () => {} };
  await startShell(electron, { argv: [], platform }, () => ({ workbench, pages: new Map() }));
  desktop.window.emit('ready-to-show');
  await invoke({}, 'ready');
  const sent = vi.spyOn(contents, 'send');
  const emit = (event) => listeners.forEach((listener) => listener(event));
  return {
    ...desktop,
    seen,
    commands: () => sent.mock.calls.flatMap(([, { command }]) => command ?? []),
    project: (statuses, unsaved = null) =>
      emit({
        type: 'state',
        state: { project: { unsaved, analyses: statuses.map((status, id) => ({ id, status })) } },
      }),
    advance: (analysis, fraction) => emit({ type: 'progress', analysis, progress: { fraction } }),
  };
}

async function leaveAt(bounds, maximized = false) {
  const { state, window } = await launch({ screens: [LAPTOP, MONITOR] });
  Object.assign(state, { bounds, maximized });
  window.close();
}

test('the first window is in the middle of the primary screen, and no larger than it', async () => {
  expect((await launch()).state.bounds).toEqual({ x: 40, y: 33, width: 1360, height: 860 });
  const small = { x: 0, y: 0, width: 1280, height: 680 };
  expect((await launch({ screens: [small] })).state.bounds).toEqual(small);
});

test('the window comes back where it was, and maximised if it was', async () => {
  const bounds = { x: -2000, y: 100, width: 1500, height: 1000 };
  await leaveAt(bounds, true);
  expect((await launch({ screens: [LAPTOP, MONITOR] })).state).toMatchObject({ bounds, maximized: true });
});

test('a window whose monitor is gone, or that hung over an edge, comes back on screen', async () => {
  await leaveAt({ x: -2000, y: 100, width: 1000, height: 1200 });
  expect((await launch()).state.bounds).toEqual({ x: 220, y: 25, width: 1000, height: 875 });
  await leaveAt({ x: 1400, y: -300, width: 1000, height: 600 });
  expect((await launch()).state.bounds).toEqual({ x: 440, y: 25, width: 1000, height: 600 });
});

test('a place that cannot be read or written stops nothing', async () => {
  mkdirSync(scratch.path('home', 'window.json'), { recursive: true });
  const { state, window } = await launch();
  window.close();
  expect(state).toMatchObject({ bounds: { width: 1360 }, destroyed: true });
});

test('the taskbar shows one bar for the whole queue, and none when it is empty', async () => {
  const { state, project, advance } = await launch();
  project(['done', 'running', 'queued']);
  advance(1, 0.5);
  project(['done', 'done', 'running']);
  advance(2, 0.5);
  project(['done', 'done', 'cancelled']);
  advance(2, 0.6);
  expect(state.progress).toEqual([0, 0.25, 0.5, 0.75, -1]);
});

test('closing asks only while an analysis runs, and Escape keeps the window', async () => {
  const { state, window, project } = await launch();
  project(['running']);
  window.close();
  window.close();
  await new Promise(setImmediate);
  expect(state).toMatchObject({ destroyed: false, asked: [{ message: 'An analysis is still running' }] });
  state.answer = 'Stop it and leave';
  window.close();
  await vi.waitFor(() => expect(state.destroyed).toBe(true));

  const idle = await launch();
  idle.project(['done', 'failed']);
  idle.window.close();
  expect(idle.state).toMatchObject({ destroyed: true, asked: [] });
});

test('closing with work that no file holds offers Save As first', async () => {
  const { state, window, project, commands } = await launch();
  project(['done'], 'The disk is full.');
  state.answer = 'Save As…';
  window.close();
  await vi.waitFor(() => expect(commands()).toEqual(['saveAs']));
  const [{ buttons, defaultId, detail }] = state.asked;
  expect([state.destroyed, buttons[defaultId]]).toEqual([false, 'Save As…']);
  expect(detail).toContain('The disk is full.');
  project(['done']);
  window.close();
  expect(state.destroyed).toBe(true);
});

test.each(['linux', 'darwin'])('on %s the menu sends every command, and no two share a shortcut', async (platform) => {
  const { seen, commands } = await launch({ platform });
  const items = seen.menu.flatMap(({ submenu = [] }) => submenu).filter(({ click }) => click);
  items.forEach(({ click }) => click());
  expect(commands().sort()).toEqual(Object.keys(COMMANDS).sort());
  const shortcuts = items.flatMap(({ accelerator }) => accelerator ?? []);
  expect(shortcuts).toContain('CmdOrCtrl+Shift+S');
  expect(new Set(shortcuts).size).toBe(shortcuts.length);
});
