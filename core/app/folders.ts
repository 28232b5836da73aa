import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { safeFileName } from '../report/files.ts';

export interface Folders {
  settings: string;
  projects: string;
}

function systemSettings(): string {
  const { APPDATA, XDG_CONFIG_HOME } = process.env;
  if (process.platform === 'win32') return APPDATA || path.join(homedir(), 'AppData', 'Roaming');
  if (process.platform === 'darwin') return path.join(homedir(), 'Library', 'Application Support');
  return XDG_CONFIG_HOME || path.join(homedir(), '.config');
}

/** LOADSTONE_HOME moves both, as for a portable install. */
export function userFolders(home = process.env.LOADSTONE_HOME): Folders {
  if (home) return { settings: path.resolve(home), projects: path.resolve(home, 'projects') };
  const documents = path.join(homedir(), 'Documents');
  return {
    settings: path.join(systemSettings(), 'Loadstone'),
    projects: path.join(existsSync(documents) ? documents : homedir(), 'Loadstone'),
  };
}

/** A path in this folder that nothing has yet, as close to the wanted name as is safe. */
export function freePath(folder: string, name: string, extension = ''): string {
  const candidate = (suffix: string): string => path.join(folder, `${safeFileName(name)}${suffix}${extension}`);
  let free = candidate('');
  for (let copy = 2; existsSync(free); copy++) free = candidate(` ${copy}`);
  return free;
}
