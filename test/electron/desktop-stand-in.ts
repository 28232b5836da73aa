// The desktop around the stand-in's window: its screens, its taskbar and its message boxes.
import { EventEmitter } from 'node:events';
import type * as Electron from 'electron';

export function desktopStandIn() {
  const state = {
    /** The work area of each screen, the primary first. */
    screens: [{ x: 0, y: 0, width: 1920, height: 1040 }],
    bounds: { x: 0, y: 0, width: 0, height: 0 },
    maximized: false,
    destroyed: false,
    progress: [] as number[],
    asked: [] as Electron.MessageBoxOptions[],
    /** The button that the user will press. Any other text stands for Escape. */
    answer: '',
  };
  const events = new EventEmitter();
  const displays = () => state.screens.map((workArea) => ({ workArea }) as Electron.Display);
  const screen: Partial<Electron.Screen> = { getAllDisplays: displays, getPrimaryDisplay: () => displays()[0] };

  function open(options: Electron.BrowserWindowConstructorOptions, members: Partial<Electron.BrowserWindow>) {
    const { x = 0, y = 0, width = 800, height = 600 } = options;
    state.bounds = { x, y, width, height };
    const own: Partial<Electron.BrowserWindow> = {
      getNormalBounds: () => state.bounds,
      isMaximized: () => state.maximized,
      maximize: () => void (state.maximized = true),
      setProgressBar: (fraction) => void state.progress.push(fraction),
      isDestroyed: () => state.destroyed,
      destroy: () => void (state.destroyed = true),
      close() {
        let prevented = false;
        events.emit('close', { preventDefault: () => (prevented = true) });
        state.destroyed ||= !prevented;
      },
    };
    return Object.assign(events, members, own) as Electron.BrowserWindow;
  }

  const showMessageBox: Electron.Dialog['showMessageBox'] = async (...args: unknown[]) => {
    const options = args.at(-1) as Electron.MessageBoxOptions;
    state.asked.push(options);
    const pressed = options.buttons?.indexOf(state.answer) ?? -1;
    return { response: pressed < 0 ? (options.cancelId ?? 0) : pressed, checkboxChecked: false };
  };

  return { state, window: events as Electron.BrowserWindow, screen: screen as Electron.Screen, open, showMessageBox };
}
