// What a launch says: which project to open, and where settings belong.
import { accessSync, constants, mkdirSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { isProjectFile } from '../core/api/bridge.ts';

/** The whole path of the project that the arguments name. Chromium adds switches of its own, in any place. */
export function projectIn(argv: string[], folder: string, platform: string): string | undefined {
  const named = argv.findLast((each) => !each.startsWith('--') && isProjectFile(each));
  if (named === undefined) return undefined;
  const windows = platform === 'win32';
  if (!named.startsWith('file://')) return (windows ? path.win32 : path.posix).resolve(folder, named);
  // A Linux file manager may pass an address, and one on another computer has no path here.
  try {
    return fileURLToPath(named, { windows });
  } catch {
    return undefined;
  }
}

/** The portable Windows program keeps its settings and projects beside itself, if it may write there. */
export function portableHome({ PORTABLE_EXECUTABLE_DIR: beside }: NodeJS.ProcessEnv): string | undefined {
  if (!beside) return undefined;
  const home = path.join(beside, 'Loadstone data');
  try {
    mkdirSync(home, { recursive: true });
    accessSync(home, constants.W_OK);
    return home;
  } catch {
    return undefined;
  }
}
