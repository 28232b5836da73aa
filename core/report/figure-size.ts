// From a size on paper to the layout of a figure. Lettering has a fixed size in the layout, so this decides how it prints.
import type { ExportOptions } from '../api/export-calls.ts';

export type FigureSize = Pick<ExportOptions, 'width' | 'height' | 'dpi'>;

export const MM_PER_INCH = 25.4;
/** At this density the usual 12-pixel lettering prints at 8.6 points. */
const PIXELS_PER_MM = 100 / MM_PER_INCH;
/** Two columns of a journal. A wider figure is enlarged, lettering and all, as for a slide. */
const FULL_WIDTH = 720;
/** Any narrower, the labels would leave no room for the plot. A narrower figure is reduced. */
const LEAST_WIDTH = 480;
/** Rows of labels touch below this share of a figure's own height. */
const LEAST_HEIGHT_SHARE = 0.8;
const SMALLEST_LETTERING = 10;

export interface Layout {
  /** In CSS pixels. */
  width: number;
  height: number;
  millimetres: [width: number, height: number];
  /** The printed size of the smallest lettering. */
  points: number;
}

export function layoutOf(ownHeight: number, { width = FULL_WIDTH / PIXELS_PER_MM, height }: FigureSize): Layout {
  const across = Math.min(FULL_WIDTH, Math.max(LEAST_WIDTH, width * PIXELS_PER_MM));
  const density = Math.max(across / width, height ? (LEAST_HEIGHT_SHARE * ownHeight) / height : 0);
  const up = height ?? ownHeight / density;
  return {
    width: Math.round(width * density),
    height: Math.round(up * density),
    millimetres: [width, up],
    points: (72 * SMALLEST_LETTERING) / (density * MM_PER_INCH),
  };
}
