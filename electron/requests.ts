import path from 'node:path';
import type { BrowserWindow, IpcMainInvokeEvent } from 'electron';
import { z } from 'zod';
import { DATA_KINDS, PURPOSES, type Requests } from '../core/api/bridge.ts';
import type { WorkbenchPort } from '../core/api/calls.ts';
import { InputError, toReply } from '../core/api/errors.ts';
import type { ElectronApi } from './api.ts';
import { chooseData, choosePath } from './dialogs.ts';
import { HOME } from './guards.ts';

/** The arguments come from the page, so each handler checks its own. */
type Handlers = { [Name in keyof Requests]: (...args: unknown[]) => Promise<ReturnType<Requests[Name]>> };

export function answerRequests(
  { ipcMain, dialog, shell }: ElectronApi,
  window: BrowserWindow,
  workbench: WorkbenchPort,
  onReady: () => void,
): void {
  const handlers: Handlers = {
    call: (name, args) => workbench.handle(name, args),
    choose: (purpose) =>
      toReply(async () => {
        const chosen = await choosePath(dialog, window, z.enum(PURPOSES).parse(purpose), workbench.projectsFolder);
        return chosen === null ? null : workbench.grant(chosen);
      }),
    chooseData: (kind) =>
      toReply(async () =>
        (await chooseData(dialog, window, z.enum(DATA_KINDS).parse(kind))).map((file) => workbench.grant(file)),
      ),
    grant: (file) =>
      toReply(() => {
        if (typeof file === 'string' && path.isAbsolute(file)) return workbench.grant(file);
        throw new InputError('That is not a file on this computer. Save it first, then drop it here.');
      }),
    reveal: (id) =>
      toReply(() => {
        shell.showItemInFolder(workbench.pathOf(z.string().parse(id)));
        return null;
      }),
    ready: () =>
      toReply(() => {
        onReady();
        return null;
      }),
  };

  const isOurs = ({ sender, senderFrame }: IpcMainInvokeEvent): boolean =>
    sender === window.webContents && senderFrame?.parent === null && senderFrame.url === HOME;
  for (const [channel, handler] of Object.entries(handlers)) {
    ipcMain.handle(channel, (event, ...args: unknown[]) => {
      if (!isOurs(event)) throw new Error('Only the Loadstone window may ask this.');
      return handler(...args);
    });
  }
}
