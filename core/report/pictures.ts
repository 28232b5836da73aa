// Draws figures to files. Importing this loads the native canvas.
import { type Canvas, createCanvas, GlobalFonts, type SvgCanvas, SvgExportFlag } from '@napi-rs/canvas';
import type { ChartConfiguration } from 'chart.js';
import { Chart } from '../figures/chart.ts';
import type { Drawing } from '../figures/figure.ts';
import { LIGHT } from '../figures/theme.ts';
import { assetPath } from '../numeric/assets.ts';
import { Markup, markup } from './markup.ts';
import { captureText, rounded, simplifyCircles } from './svg-context.ts';

const WIDTH = 720;
/** 2,160 pixels across: a two-column figure at 300 dots per inch. */
const PNG_SCALE = 3;

GlobalFonts.registerFromPath(assetPath('resources', 'fonts', 'Inter-Regular.ttf'), 'Inter');

function paint<T>(canvas: Canvas | SvgCanvas, { config }: Drawing, devicePixelRatio: number, read: () => T): T {
  const paper = {
    id: 'paper',
    beforeDraw({ ctx, width, height }: Chart) {
      ctx.fillStyle = LIGHT.background;
      ctx.fillRect(0, 0, width, height);
    },
  };
  const options = { ...config.options, responsive: false, devicePixelRatio };
  // Chart.js asks for the DOM's canvas, but uses only what this one has too.
  const surface = canvas as unknown as HTMLCanvasElement;
  const chart = new Chart(surface, {
    ...config,
    options,
    plugins: [paper, ...(config.plugins ?? [])],
  } as ChartConfiguration);
  try {
    return read();
  } finally {
    chart.destroy();
  }
}

export function toPng(drawing: Drawing): Uint8Array {
  const canvas = createCanvas(WIDTH, drawing.height);
  return paint(canvas, drawing, PNG_SCALE, () => canvas.toBuffer('image/png'));
}

/** `name` keeps the ids of this figure apart from those of others on the same page. */
export function toSvg(drawing: Drawing, name: string): Markup {
  const canvas = createCanvas(WIDTH, drawing.height, SvgExportFlag.NoPrettyXML);
  const text = captureText(canvas.getContext('2d'));
  simplifyCircles(canvas.getContext('2d'));
  const ids: string[] = [];
  const shapes = paint(canvas, drawing, 1, () => canvas.getContent().toString())
    .replace(/^.*?<svg[^>]*>|<\/svg>\s*$/gs, '')
    .replace(/\d+\.\d{3,}(?![\de])/g, (digits) => String(rounded(Number(digits))))
    .replace(/cl_\w+/g, (id) => `${name}-${ids.includes(id) ? ids.indexOf(id) : ids.push(id) - 1}`);
  const size = markup`width="${WIDTH}" height="${drawing.height}" viewBox="0 0 ${WIDTH} ${drawing.height}"`;
  const content = markup`<title>${drawing.title}</title>${new Markup(shapes)}${text}`;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" role="img" ${size}>${content}</svg>`;
}
