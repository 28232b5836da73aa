// Electron's runtime is not always to be had. This stands in for it, and tsc checks each member against its types.
import { EventEmitter } from 'node:events';
import { realpathSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import type * as Electron from 'electron';
import type { Bridge } from '../../core/api/bridge.ts';
import type { ElectronApi } from '../../electron/api.ts';
import { desktopStandIn } from './desktop-stand-in.ts';

/** Using a member that is not given throws, as there is nothing to call. */
const some = <T>(members: Partial<T>): T => members as T;
const emitting = <T>(members: Partial<T>): T => Object.assign(new EventEmitter(), members) as T;

type Handler<Method extends (...args: never[]) => unknown> = NonNullable<Parameters<Method>[0]>;

/** What the shell did, and what the dialogs will answer. */
interface Seen {
  chosen: string | null;
  revealed: string[];
  menu: Electron.MenuItemConstructorOptions[];
  exited: boolean;
  spellChecker: boolean;
  sandbox: boolean;
  switches: Record<string, string | undefined>;
  paths: Record<string, string>;
  shown: 'hidden' | 'shown' | 'minimized';
  reloads: number;
  appId?: string;
  webRtc?: string;
  window?: Electron.BrowserWindowConstructorOptions;
  serve?: Parameters<Electron.Protocol['handle']>[1];
  filter?: (details: Electron.OnBeforeRequestListenerDetails, done: (r: Electron.CallbackResponse) => void) => void;
  requestPermission?: Handler<Electron.Session['setPermissionRequestHandler']>;
  checkPermission?: Handler<Electron.Session['setPermissionCheckHandler']>;
  openWindow?: Handler<Electron.WebContents['setWindowOpenHandler']>;
}

export function standIn({ firstInstance = true, switches = {} } = {}) {
  const seen: Seen = {
    ...{ chosen: null, revealed: [], menu: [], exited: false, spellChecker: true, sandbox: false },
    ...{ switches: { ...switches }, paths: {}, shown: 'hidden', reloads: 0 },
  };
  const desktop = desktopStandIn();
  const handlers = new Map<string, Parameters<Electron.IpcMain['handle']>[1]>();
  const frame = { url: 'about:blank', parent: null };
  let ready = false;
  const needReady = (wanted: boolean) => {
    if (ready !== wanted) throw new Error(`Electron allows this only ${wanted ? 'after' : 'before'} it is ready.`);
  };

  /** Every message is cloned both ways, as between real processes. */
  async function invoke(from: Partial<Electron.IpcMainInvokeEvent>, channel: string, ...args: unknown[]) {
    const handler = handlers.get(channel);
    if (!handler) throw new Error(`No handler registered for '${channel}'`);
    const event = some<Electron.IpcMainInvokeEvent>({
      sender: contents,
      senderFrame: some<Electron.WebFrameMain>(frame),
      ...from,
    });
    return structuredClone<unknown>(await handler(event, ...structuredClone(args)));
  }
  const ipcRenderer = emitting<Electron.IpcRenderer>({ invoke: (channel, ...args) => invoke({}, channel, ...args) });
  const contents = emitting<Electron.WebContents>({
    send: (channel, ...args) => void ipcRenderer.emit(channel, {}, ...structuredClone(args)),
    reload: () => void seen.reloads++,
    setWebRTCIPHandlingPolicy: (policy) => void (seen.webRtc = policy),
    setWindowOpenHandler: (handler) => void (seen.openWindow = handler),
  });

  const app: Electron.App = emitting<Electron.App>({
    requestSingleInstanceLock: () => firstInstance,
    enableSandbox() {
      needReady(false);
      seen.sandbox = true;
    },
    commandLine: some<Electron.CommandLine>({
      hasSwitch: (name) => name in seen.switches,
      appendSwitch(name, value) {
        needReady(false);
        seen.switches[name] = value;
      },
    }),
    setPath(name, folder) {
      needReady(false);
      seen.paths[name] = realpathSync(folder);
    },
    setAppUserModelId: (id) => void (seen.appId = id),
    setAboutPanelOptions: () => undefined,
    async whenReady() {
      await new Promise((resolve) => setImmediate(resolve));
      ready = true;
      app.emit('session-created', electron.session.defaultSession);
    },
    exit: () => void (seen.exited = true),
    quit() {
      let prevented = false;
      app.emit('will-quit', { preventDefault: () => (prevented = true) });
      if (!prevented) app.exit();
    },
  });

  function BrowserWindow(options: Electron.BrowserWindowConstructorOptions): Electron.BrowserWindow {
    needReady(true);
    seen.window = options;
    app.emit('web-contents-created', {}, contents);
    return desktop.open(options, {
      webContents: contents,
      isDestroyed: () => false,
      isVisible: () => seen.shown === 'shown',
      isMinimized: () => seen.shown === 'minimized',
      restore: () => void (seen.shown = 'shown'),
      show: () => void (seen.shown === 'hidden' && (seen.shown = 'shown')),
      loadURL: async (url) => void (frame.url = url),
    });
  }

  const electron: ElectronApi = {
    app,
    BrowserWindow: BrowserWindow as unknown as typeof Electron.BrowserWindow,
    screen: desktop.screen,
    ipcMain: some<Electron.IpcMain>({ handle: (channel, handler) => void handlers.set(channel, handler) }),
    protocol: some<Electron.Protocol>({ registerSchemesAsPrivileged: () => needReady(false) }),
    shell: some<Electron.Shell>({ showItemInFolder: (file) => void seen.revealed.push(file) }),
    dialog: some<Electron.Dialog>({
      showOpenDialog: async () => ({ canceled: !seen.chosen, filePaths: seen.chosen ? [seen.chosen] : [] }),
      showMessageBox: desktop.showMessageBox,
      showSaveDialog: async () => ({ canceled: !seen.chosen, filePath: seen.chosen ?? '' }),
    }),
    Menu: some<typeof Electron.Menu>({
      buildFromTemplate(template) {
        seen.menu = template as Electron.MenuItemConstructorOptions[];
        return some<Electron.Menu>({});
      },
      setApplicationMenu: () => needReady(true),
    }),
    session: some<ElectronApi['session']>({
      defaultSession: emitting<Electron.Session>({
        protocol: some<Electron.Protocol>({ handle: (_scheme, handler) => void (seen.serve = handler) }),
        webRequest: some<Electron.WebRequest>({
          onBeforeRequest: (listener) => void (seen.filter = listener as Seen['filter']),
        }),
        setPermissionRequestHandler: (handler) => void (seen.requestPermission = handler ?? undefined),
        setPermissionCheckHandler: (handler) => void (seen.checkPermission = handler ?? undefined),
        setSpellCheckerEnabled: (enabled) => void (seen.spellChecker = enabled),
        setSpellCheckerLanguages: () => undefined,
      }),
    }),
  };

  /** Runs a preload script as the sandbox does: as CommonJS, with no module but this one. */
  function preload(script: string, pathsOnDisk: Map<File, string>): Record<string, Bridge> {
    const page: Record<string, Bridge> = {};
    const contextBridge = some<Electron.ContextBridge>({ exposeInMainWorld: (key, api) => void (page[key] = api) });
    const webUtils = some<Electron.WebUtils>({ getPathForFile: (file) => pathsOnDisk.get(file) ?? '' });
    runInNewContext(script, {
      require(name: string) {
        if (name !== 'electron') throw new Error(`module not found: ${name}`);
        return { contextBridge, ipcRenderer, webUtils };
      },
    });
    return page;
  }

  return { electron, seen, contents, invoke, preload, desktop };
}
