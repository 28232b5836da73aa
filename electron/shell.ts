// The life of the one window, from launch to quit.
import { mkdirSync } from 'node:fs';
import path from 'node:path';
import type { App, BrowserWindow } from 'electron';
import type { WorkbenchPort } from '../core/api/calls.ts';
import { ErrorLog } from '../core/app/error-log.ts';
import type { Page } from '../core/cli/serve/pages.ts';
import { assetPath, VERSION } from '../core/numeric/assets.ts';
import type { ElectronApi } from './api.ts';
import { logPageErrors, recoverFromCrashes } from './crashes.ts';
import { guardApp, guardSession, HOME, WEB_PREFERENCES } from './guards.ts';
import { projectIn } from './launch.ts';
import { menuTemplate } from './menu.ts';
import { PageLink } from './page-link.ts';
import { answerRequests } from './requests.ts';
import { keepPlace, openingPlace } from './window-place.ts';
import { askBeforeClosing, showProgress } from './window-work.ts';

/** As in electron-builder.yml. Windows groups the window with its shortcut by it. */
export const APP_ID = 'org.loadstone.workbench';
/** A share that no longer answers must not keep a program with no window alive, since it would block the next launch. */
const CLOSING_MILLISECONDS = 30_000;

/** Chromium's own files go with the settings. The lock on a single instance belongs to their folder. */
function moveProfile(app: App, home: string): void {
  const profile = path.resolve(home, 'window');
  mkdirSync(profile, { recursive: true });
  app.setPath('userData', profile);
}

function closeBeforeQuitting(app: App, workbench: WorkbenchPort): void {
  app.on('window-all-closed', () => app.quit());
  app.on('will-quit', (event) => {
    event.preventDefault();
    const limit = setTimeout(() => app.exit(1), CLOSING_MILLISECONDS);
    void workbench.close().finally(() => {
      clearTimeout(limit);
      app.exit();
    });
  });
}

function bringForward(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.show();
}

export async function startShell(
  electron: ElectronApi,
  { argv, platform }: Pick<NodeJS.Process, 'argv' | 'platform'>,
  load: () => { workbench: WorkbenchPort; pages: Map<string, Page> },
  log = new ErrorLog('window'),
): Promise<void> {
  const { app, BrowserWindow, Menu, session } = electron;
  if (process.env.LOADSTONE_HOME) moveProfile(app, process.env.LOADSTONE_HOME);
  // A second launch hands its project to the first.
  if (!app.requestSingleInstanceLock()) return app.quit();
  guardApp(electron);
  if (platform === 'win32') app.setAppUserModelId(APP_ID);
  const { workbench, pages } = load();
  closeBeforeQuitting(app, workbench);

  // On macOS a file to open can arrive even before the app is ready.
  const link = new PageLink();
  const open = (file: string | undefined) => file && link.send({ type: 'open', file: workbench.grant(file) });
  open(projectIn(argv, process.cwd(), platform));
  app.on('open-file', (event, file) => {
    event.preventDefault();
    open(file);
  });
  app.on('second-instance', (_event, args, folder) => open(projectIn(args, folder, platform)));

  await app.whenReady();
  guardSession(session.defaultSession, pages);
  const icon = assetPath('resources', 'icon.png');
  const window = new BrowserWindow({
    title: 'Loadstone',
    icon,
    ...openingPlace(electron.screen),
    show: false,
    webPreferences: { ...WEB_PREFERENCES, preload: assetPath('dist', 'electron', 'preload.cjs') },
  });
  workbench.subscribe((event) => link.tell(event));
  answerRequests(electron, window, workbench, () => link.connect(window));
  const menu = menuTemplate(platform, (command) => link.send({ type: 'menu', command }));
  Menu.setApplicationMenu(Menu.buildFromTemplate(menu));
  // Linux has no defaults for this panel.
  app.setAboutPanelOptions({ applicationName: 'Loadstone', applicationVersion: VERSION, iconPath: icon });
  keepPlace(window);
  showProgress(window, workbench);
  askBeforeClosing(window, electron.dialog, workbench, (command) => link.send({ type: 'menu', command }));
  logPageErrors(window, pages, log);
  recoverFromCrashes(electron, window, link, log);
  // Windows ends a program at log-off without its quit events.
  window.on('session-end', () => void workbench.close());
  const show = (): void => bringForward(window);
  app.on('second-instance', show).on('open-file', show).on('activate', show);
  window.once('ready-to-show', show);
  try {
    await window.loadURL(HOME);
  } catch (error) {
    // Quitting while the page loads is no failure to start.
    if (!window.isDestroyed()) throw error;
  }
  // Not every display server paints a hidden window, which then never says that it is ready.
  if (!window.isDestroyed() && !window.isVisible()) show();
}
