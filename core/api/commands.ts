// What the user can ask for by menu or by key. The native menu, the browser's keys and the list of shortcuts share it.

export interface Shortcut {
  /** As Electron names it: a capital letter, or a key such as F2. */
  key: string;
  /** Ctrl or Cmd in the window. A browser keeps most of those for itself, so there it is Alt. */
  modifier: boolean;
  shift: boolean;
}

const alone = (key: string): Shortcut => ({ key, modifier: false, shift: false });
const modified = (key: string): Shortcut => ({ key, modifier: true, shift: false });
const shifted = (key: string): Shortcut => ({ key, modifier: true, shift: true });

export const COMMANDS = {
  newProject: { label: 'New Project…', shortcut: shifted('N') },
  openProject: { label: 'Open Project…', shortcut: shifted('O') },
  saveAs: { label: 'Save As…', shortcut: shifted('S') },
  closeProject: { label: 'Close Project', shortcut: shifted('W') },
  openData: { label: 'Open Data File…', shortcut: modified('O') },
  openFolder: { label: 'Open Data Folder…', shortcut: shifted('D') },
  newAnalysis: { label: 'New Analysis', shortcut: modified('N') },
  export: { label: 'Export…', shortcut: modified('E') },
  changeSettings: { label: 'Change Settings', shortcut: modified('R') },
  rename: { label: 'Rename or Add a Note…', shortcut: alone('F2') },
  remove: { label: 'Delete', shortcut: shifted('Backspace') },
  /** The page takes Ctrl+Z for this outside text fields, which a native shortcut could not tell apart. */
  undoRemove: { label: 'Undo Delete', shortcut: null },
  previous: { label: 'Previous in Project', shortcut: modified('PageUp') },
  next: { label: 'Next in Project', shortcut: modified('PageDown') },
  toggleTheme: { label: 'Switch Light and Dark', shortcut: shifted('L') },
  shortcuts: { label: 'Keyboard Shortcuts', shortcut: alone('F1') },
} as const satisfies Record<string, { label: string; shortcut: Shortcut | null }>;

export type MenuCommand = keyof typeof COMMANDS;

/** The keys to hold, in order, with this name for the modifier. */
export const keysOf = ({ key, modifier, shift }: Shortcut, modifierName: string): string[] => [
  ...(modifier ? [modifierName] : []),
  ...(shift ? ['Shift'] : []),
  key,
];
