// Faults of the page and of Chromium's other processes. The project and its analyses live in this one, and outlast them.
import path from 'node:path';
import type { BrowserWindow } from 'electron';
import type { ErrorLog } from '../core/app/error-log.ts';
import type { Page } from '../core/cli/serve/pages.ts';
import type { ElectronApi } from './api.ts';
import { HOME } from './guards.ts';
import type { PageLink } from './page-link.ts';

/** A page that is lost again within this time would probably be lost for ever. */
const SOON_MILLISECONDS = 30_000;

export function logPageErrors({ webContents }: BrowserWindow, pages: Map<string, Page>, log: ErrorLog): void {
  webContents.on('preload-error', (_event, _file, error) => log.error(error, 'preload '));
  webContents.on('console-message', ({ level, message, sourceId, lineNumber }) => {
    if (level !== 'error') return;
    const kind = /^Uncaught (?:\(in promise\) )?((?:Type|Range|Reference|Syntax)Error):/.exec(message)?.[1] ?? 'Error';
    const file = sourceId.slice(HOME.length);
    const place = pages.has(file) ? `\n    at ${path.posix.join('dist/renderer', file)}:${lineNumber}` : '';
    log.event(`page ${kind}${place}`);
  });
}

export function recoverFromCrashes(
  { app, dialog }: ElectronApi,
  window: BrowserWindow,
  link: PageLink,
  log: ErrorLog,
): void {
  let lastLost = -Infinity;

  async function wantsAnotherTry(): Promise<boolean> {
    const { response } = await dialog.showMessageBox(window, {
      type: 'error',
      message: 'The window has stopped working again',
      detail: `Your project is still open, and its analyses go on. The cause is noted in ${log.file}.`,
      ...{ buttons: ['Reload', 'Quit'], defaultId: 0, cancelId: 0, noLink: true },
    });
    return response === 0;
  }

  async function recover(): Promise<void> {
    const again = Date.now() - lastLost < SOON_MILLISECONDS;
    lastLost = Date.now();
    // Chromium is still taking the old page down while it reports the loss.
    await new Promise((resolve) => setImmediate(resolve));
    if (window.isDestroyed()) return;
    if (again && !(await wantsAnotherTry())) app.quit();
    // Quitting asks first if it would stop work, and whoever stays needs a page.
    if (!window.isDestroyed()) window.webContents.reload();
  }

  app.on('child-process-gone', (_event, { type, reason, exitCode }) => {
    if (reason !== 'clean-exit') log.event(`${type} process lost: ${reason}, status ${exitCode}`);
  });
  window.webContents.on('render-process-gone', (_event, { reason, exitCode }) => {
    link.disconnect();
    if (reason === 'clean-exit') return;
    log.event(`page lost: ${reason}, status ${exitCode}`);
    void recover();
  });
}
