import { mkdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { chooseMode, findElectron } from '../../core/cli/window-mode.ts';
import { scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
const unfetched = { installer: 'install.js', executable: null };
const fetched = { installer: 'install.js', executable: 'electron' };
const screen = { DISPLAY: ':0' };

test.each([
  [{}, 'linux', screen, fetched, /^window$/],
  [{}, 'linux', { WAYLAND_DISPLAY: 'wayland-0', CI: 'true' }, fetched, /^window$/],
  [{}, 'win32', {}, unfetched, /^fetch$/],
  [{}, 'linux', screen, unfetched, /^fetch$/],
  [{ browser: true }, 'darwin', {}, unfetched, /--browser/],
  [{ browser: true }, 'linux', screen, fetched, /--browser/],
  [{}, 'linux', {}, unfetched, /no display/],
  [{}, 'darwin', { SSH_CONNECTION: 'yes' }, fetched, /no display/],
  [{}, 'linux', { ...screen, CI: 'true' }, unfetched, /CI is set/],
  [{}, 'linux', screen, null, /not installed/],
])('%j on %s with %j and %j gives %s', (options, platform, env, electron, expected) => {
  const { mode, reason } = chooseMode(options, { platform, env }, electron);
  expect(reason ?? mode).toMatch(expected);
});

test('the runtime is found by its files alone', () => {
  expect(findElectron([scratch.folder])).toBeNull();
  mkdirSync(scratch.path('electron/dist'), { recursive: true });
  const installer = scratch.write('electron/install.js', '');
  scratch.write('electron/path.txt', 'program');
  expect(findElectron([scratch.folder])).toEqual({ installer, executable: null });
  const executable = scratch.write('electron/dist/program', '');
  expect(findElectron([scratch.folder])).toEqual({ installer, executable });
});
