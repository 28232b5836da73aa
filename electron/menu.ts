import type { MenuItemConstructorOptions } from 'electron';
import { COMMANDS, keysOf, type MenuCommand } from '../core/api/commands.ts';

export function menuTemplate(platform: string, send: (command: MenuCommand) => void): MenuItemConstructorOptions[] {
  const items = (...commands: MenuCommand[]): MenuItemConstructorOptions[] =>
    commands.map((command) => {
      const { label, shortcut } = COMMANDS[command];
      return {
        label,
        accelerator: shortcut ? keysOf(shortcut, 'CmdOrCtrl').join('+') : undefined,
        click: () => send(command),
      };
    });
  const separator = { type: 'separator' } as const;
  const mac = platform === 'darwin';
  return [
    ...(mac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        ...items('newProject', 'openProject', 'saveAs', 'closeProject'),
        separator,
        ...items('openData', 'openFolder', 'newAnalysis', 'export'),
        separator,
        { role: mac ? 'close' : 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&Analysis',
      submenu: [...items('changeSettings', 'rename'), separator, ...items('remove', 'undoRemove')],
    },
    {
      label: '&View',
      submenu: [
        ...items('previous', 'next'),
        separator,
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        separator,
        ...items('toggleTheme'),
        { role: 'togglefullscreen' },
      ],
    },
    { role: 'windowMenu' },
    { role: 'help', submenu: [...items('shortcuts'), ...(mac ? [] : [{ role: 'about' } as const])] },
  ];
}
