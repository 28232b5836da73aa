import { app, BrowserWindow, dialog, ipcMain, Menu, protocol, screen, session, shell } from 'electron';
import { logErrors } from '../core/app/error-log.ts';
import { WorkbenchThread } from '../core/app/workbench-thread.ts';
import { loadPages } from '../core/cli/serve/pages.ts';
import { portableHome } from './launch.ts';
import { startShell } from './shell.ts';

process.env.LOADSTONE_HOME ||= portableHome(process.env) ?? '';
const log = logErrors('window');
// Electron, unlike Node, only warns of these.
process.on('unhandledRejection', (error) => log.error(error, 'uncaught '));

const electron = { app, BrowserWindow, dialog, ipcMain, Menu, protocol, screen, session, shell };
const load = () => ({ pages: loadPages(), workbench: new WorkbenchThread() });
// Not awaited: Electron becomes ready only once this module has finished loading.
startShell(electron, process, load, log).catch((error: unknown) => {
  log.error(error);
  dialog.showErrorBox('Loadstone could not start', String(error));
  app.exit(1);
});
