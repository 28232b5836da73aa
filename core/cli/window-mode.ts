// Importing the "electron" package from Node starts a download, so this only looks at its files.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

export interface ElectronInstall {
  /** The script that fetches the runtime. */
  installer: string;
  /** Null until the runtime has been fetched. */
  executable: string | null;
}

export type WindowMode =
  { mode: 'window'; executable: string } | { mode: 'fetch'; installer: string } | { mode: 'browser'; reason: string };

export function findElectron(
  folders = createRequire(import.meta.url).resolve.paths('electron') ?? [],
): ElectronInstall | null {
  const installer = folders.map((each) => path.join(each, 'electron', 'install.js')).find((file) => existsSync(file));
  if (!installer) return null;
  const pointer = path.join(installer, '..', 'path.txt');
  const executable = existsSync(pointer) && path.join(installer, '..', 'dist', readFileSync(pointer, 'utf8').trim());
  return { installer, executable: executable && existsSync(executable) ? executable : null };
}

export function chooseMode(
  options: { browser?: boolean },
  { platform, env }: Pick<NodeJS.Process, 'platform' | 'env'>,
  electron: ElectronInstall | null,
): WindowMode {
  const desktop = platform === 'win32' || platform === 'darwin';
  const display = desktop ? !env.SSH_CONNECTION : Boolean(env.DISPLAY || env.WAYLAND_DISPLAY);
  if (options.browser) return { mode: 'browser', reason: '--browser was given' };
  if (!display) return { mode: 'browser', reason: 'there is no display' };
  if (!electron) return { mode: 'browser', reason: 'Electron is not installed' };
  if (electron.executable) return { mode: 'window', executable: electron.executable };
  if (env.CI) return { mode: 'browser', reason: 'the Electron runtime is missing, and is not fetched when CI is set' };
  return { mode: 'fetch', installer: electron.installer };
}
