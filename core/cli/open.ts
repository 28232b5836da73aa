import path from 'node:path';
import { assetPath } from '../numeric/assets.ts';
import { serveCommand } from './serve/index.ts';
import { run } from './setup/runtime.js';
import { chooseMode, findElectron } from './window-mode.ts';

const FETCH_LIMIT_MS = 600_000;
/** A window that fails this soon never opened, as where the system forbids Chromium's sandbox. */
const START_MS = 10_000;
/** The exit status after Ctrl+C. */
const INTERRUPTED = 130;
/** The same, and after SIGHUP and SIGTERM. */
const STOPPED = [129, INTERRUPTED, 143];

/** Runs the window to its end. Returns the reason if there can be none. */
async function openWindow(project: string | undefined, options: { browser?: boolean }): Promise<string | null> {
  let choice = chooseMode(options, process, findElectron());
  if (choice.mode === 'fetch') {
    console.error('Fetching the Electron runtime for the window. This happens once; --browser does without it.');
    const status = await run(process.execPath, [choice.installer], { stdio: 'ignore', timeout: FETCH_LIMIT_MS });
    if (status === INTERRUPTED) return null;
    choice = chooseMode(options, process, findElectron());
  }
  if (choice.mode === 'fetch') return 'the Electron runtime could not be fetched';
  if (choice.mode === 'browser') return choice.reason;

  // Editors built on Electron set this in their terminals, and it would turn the window into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const args = [assetPath(), ...(project === undefined ? [] : [path.resolve(project)])];
  const started = performance.now();
  const status = await run(choice.executable, args, { env }).catch(() => 1);
  if (status === 0 || STOPPED.includes(status)) return null;
  if (performance.now() - started < START_MS) return 'Electron could not start';
  throw new Error(`The window ended with status ${status}.`);
}

export async function openCommand(
  project: string | undefined,
  options: { browser?: boolean; port?: number },
): Promise<void> {
  const reason = await openWindow(project, options);
  if (reason === null) return;
  console.error(`No window opens, since ${reason}. The same interface is served to your browser instead.`);
  await serveCommand(project, options);
}
