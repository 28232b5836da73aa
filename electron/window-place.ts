// The window comes back where it was left, or as near to that as today's screens allow.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { BrowserWindow, Rectangle, Screen } from 'electron';
import { z } from 'zod';
import { userFolders } from '../core/app/folders.ts';

const USUAL = { width: 1360, height: 860 };
const LEAST = { width: 900, height: 560 };

const placeSchema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int().positive(), height: z.int().positive() }),
  maximized: z.boolean(),
});
type Place = z.infer<typeof placeSchema>;

const placeFile = (): string => path.join(userFolders().settings, 'window.json');

function recall(): Place | null {
  try {
    return placeSchema.parse(JSON.parse(readFileSync(placeFile(), 'utf8')));
  } catch {
    return null;
  }
}

const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(value, high));

const overlap = (a: Rectangle, b: Rectangle): number =>
  Math.max(0, Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x)) *
  Math.max(0, Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y));

/** Wholly on the screen that showed most of it. If none did, in the middle of the first. */
function onScreen(wanted: Rectangle | undefined, areas: Rectangle[]): Rectangle {
  const [home] = wanted
    ? areas.filter((area) => overlap(wanted, area) > 0).sort((a, b) => overlap(wanted, b) - overlap(wanted, a))
    : [];
  const area = home ?? areas[0];
  const width = clamp((wanted ?? USUAL).width, LEAST.width, area.width);
  const height = clamp((wanted ?? USUAL).height, LEAST.height, area.height);
  const middle = {
    x: area.x + Math.round((area.width - width) / 2),
    y: area.y + Math.round((area.height - height) / 2),
  };
  const { x, y } = wanted && home ? wanted : middle;
  return {
    x: clamp(x, area.x, area.x + area.width - width),
    y: clamp(y, area.y, area.y + area.height - height),
    width,
    height,
  };
}

/** The size and position to open the window with. */
export function openingPlace(screen: Screen): Rectangle & { minWidth: number; minHeight: number } {
  const areas = [screen.getPrimaryDisplay(), ...screen.getAllDisplays()].map(({ workArea }) => workArea);
  return { ...onScreen(recall()?.bounds, areas), minWidth: LEAST.width, minHeight: LEAST.height };
}

export function keepPlace(window: BrowserWindow): void {
  // Maximising also shows a window, so it waits until there is something to see.
  if (recall()?.maximized) window.once('ready-to-show', () => window.maximize());
  window.on('close', () => {
    const place: Place = { bounds: window.getNormalBounds(), maximized: window.isMaximized() };
    try {
      mkdirSync(path.dirname(placeFile()), { recursive: true });
      writeFileSync(placeFile(), JSON.stringify(place));
    } catch {
      // A forgotten position must not keep the window from closing.
    }
  });
}
