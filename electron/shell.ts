// The life of the one window, from launch to quit.
import path from 'node:path';
import { EVENT_CHANNEL, isProjectFile, type ShellEvent } from '../core/api/bridge.ts';
import type { WorkbenchPort } from '../core/api/calls.ts';
import type { Page } from '../core/cli/serve/pages.ts';
import { assetPath } from '../core/numeric/assets.ts';
import type { ElectronApi } from './api.ts';
import { guardContents, guardSession, HOME, SCHEME, WEB_PREFERENCES } from './guards.ts';
import { menuTemplate } from './menu.ts';
import { answerRequests } from './requests.ts';
import { keepPlace, openingPlace } from './window-place.ts';
import { askBeforeClosing, showProgress } from './window-work.ts';

export async function startShell(
  electron: ElectronApi,
  { argv, platform }: Pick<NodeJS.Process, 'argv' | 'platform'>,
  load: () => { workbench: WorkbenchPort; pages: Map<string, Page> },
): Promise<void> {
  const { app, BrowserWindow, Menu, protocol, session } = electron;
  // A second launch hands its project to the first.
  if (!app.requestSingleInstanceLock()) return app.quit();
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  app.enableSandbox();
  const { workbench, pages } = load();

  // Files to open can arrive before the page listens; on macOS even before the app is ready.
  const waiting: ShellEvent[] = [];
  let send = (event: ShellEvent): void => void waiting.push(event);
  const open = (file: string | undefined, folder = '.') =>
    file && send({ type: 'open', file: workbench.grant(path.resolve(folder, file)) });
  open(argv.findLast(isProjectFile));
  app.on('open-file', (event, file) => {
    event.preventDefault();
    open(file);
  });
  app.on('second-instance', (_event, args, folder) => open(args.findLast(isProjectFile), folder));
  app.on('web-contents-created', (_event, contents) => guardContents(contents));
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void workbench.close().finally(() => app.exit());
  });

  await app.whenReady();
  guardSession(session.defaultSession, pages);
  const window = new BrowserWindow({
    title: 'Loadstone',
    icon: assetPath('resources', 'icon.png'),
    ...openingPlace(electron.screen),
    show: false,
    webPreferences: { ...WEB_PREFERENCES, preload: assetPath('dist', 'electron', 'preload.cjs') },
  });
  const deliver = (event: ShellEvent): void => {
    if (!window.isDestroyed()) window.webContents.send(EVENT_CHANNEL, event);
  };
  workbench.subscribe(deliver);
  answerRequests(electron, window, workbench, () => {
    send = deliver;
    waiting.splice(0).forEach(deliver);
  });
  Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(platform, (command) => send({ type: 'menu', command }))));
  keepPlace(window);
  showProgress(window, workbench);
  askBeforeClosing(window, electron.dialog, workbench, (command) => send({ type: 'menu', command }));
  app.on('second-instance', () => window.isDestroyed() || window.show());
  window.once('ready-to-show', () => window.show());
  await window.loadURL(HOME);
}
