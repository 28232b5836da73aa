import { app, BrowserWindow, dialog, ipcMain, Menu, protocol, screen, session, shell } from 'electron';
import { WorkbenchThread } from '../core/app/workbench-thread.ts';
import { loadPages } from '../core/cli/serve/pages.ts';
import { startShell } from './shell.ts';

// Not awaited: Electron becomes ready only once this module has finished loading.
startShell({ app, BrowserWindow, dialog, ipcMain, Menu, protocol, screen, session, shell }, process, () => ({
  workbench: new WorkbenchThread(),
  pages: loadPages(),
})).catch((error: unknown) => {
  dialog.showErrorBox('Loadstone could not start', String(error));
  app.exit(1);
});
