import { COMMANDS, type MenuCommand } from '../../core/api/commands.ts';
import { host } from '../host/index.ts';
import { obey } from '../state/commands.ts';

/** In the window, the native menu holds the shortcuts. */
const native = host.output.kind === 'dialogs';
const mac = navigator.userAgent.includes('Macintosh');

export const CONTROL = mac ? '⌘' : 'Ctrl';
export const MODIFIER = native ? CONTROL : mac ? '⌥' : 'Alt';

export const isTyping = (target: EventTarget | null): boolean =>
  target instanceof Element && target.matches('textarea, input:not([type=checkbox], [type=radio], [type=range])');

function commandOf(event: KeyboardEvent): MenuCommand | undefined {
  const [control, typing] = [event.ctrlKey || event.metaKey, isTyping(event.target)];
  // With Option held, a Mac gives another character, so only the key's place can tell the letter.
  const pressed = /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : event.code.replace(/^Key/, '');
  if (control) return pressed === 'Z' && !event.shiftKey && !event.altKey && !typing ? 'undoRemove' : undefined;
  if (native || (typing && event.altKey && (mac || pressed === 'Backspace'))) return undefined;
  return (Object.keys(COMMANDS) as MenuCommand[]).find((command) => {
    const { shortcut } = COMMANDS[command];
    return shortcut?.key === pressed && shortcut.modifier === event.altKey && shortcut.shift === event.shiftKey;
  });
}

export function onShortcut(event: KeyboardEvent): void {
  const command = commandOf(event);
  if (!command || event.defaultPrevented) return;
  event.preventDefault();
  if (!event.repeat) obey(command);
}
