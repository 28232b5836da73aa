import type { MenuItemConstructorOptions } from 'electron';
import type { MenuCommand } from '../core/api/bridge.ts';

export function menuTemplate(platform: string, send: (command: MenuCommand) => void): MenuItemConstructorOptions[] {
  const item = (label: string, key: string, command: MenuCommand): MenuItemConstructorOptions => ({
    label,
    accelerator: `CmdOrCtrl+${key}`,
    click: () => send(command),
  });
  const separator = { type: 'separator' } as const;
  const mac = platform === 'darwin';
  return [
    ...(mac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        item('New Project…', 'Shift+N', 'newProject'),
        item('Open Project…', 'Shift+O', 'openProject'),
        item('Close Project', 'Shift+W', 'closeProject'),
        separator,
        item('Open Data File…', 'O', 'openData'),
        item('Open Data Folder…', 'Shift+D', 'openFolder'),
        item('New Analysis', 'N', 'newAnalysis'),
        item('Export…', 'E', 'export'),
        separator,
        { role: mac ? 'close' : 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        separator,
        { role: 'togglefullscreen' },
      ],
    },
    { role: 'windowMenu' },
    ...(mac ? [] : [{ label: '&Help', submenu: [{ role: 'about' } as const] }]),
  ];
}
