// Built as CommonJS, which a sandboxed preload script must be.
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { type Bridge, EVENT_CHANNEL, type Requests, type ShellEvent } from '../core/api/bridge.ts';

const ask = <Name extends keyof Requests>(name: Name, ...args: Parameters<Requests[Name]>) =>
  ipcRenderer.invoke(name, ...args) as Promise<ReturnType<Requests[Name]>>;

const bridge: Bridge = {
  call: (name, args) => ask('call', name, args),
  choose: (purpose) => ask('choose', purpose),
  chooseData: (kind) => ask('chooseData', kind),
  // The page cannot make up a path: a File that it built itself has none.
  adopt: (file) => ask('grant', webUtils.getPathForFile(file)),
  reveal: (id) => ask('reveal', id),
  listen(listener) {
    ipcRenderer.on(EVENT_CHANNEL, (_event, message: ShellEvent) => listener(message));
    void ask('ready');
  },
};

contextBridge.exposeInMainWorld('loadstone', bridge);
