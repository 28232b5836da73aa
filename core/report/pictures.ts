// Draws figures to files. Importing this loads the native canvas.
import { crc32 } from 'node:zlib';
import { type Canvas, createCanvas, GlobalFonts, type SvgCanvas, SvgExportFlag } from '@napi-rs/canvas';
import type { ChartConfiguration, Plugin } from 'chart.js';
import { InputError } from '../api/errors.ts';
import { DEFAULT_DPI } from '../api/export-calls.ts';
import { formatCount } from '../api/words.ts';
import { Chart } from '../figures/chart.ts';
import type { Drawing } from '../figures/figure.ts';
import { LIGHT } from '../figures/theme.ts';
import { type FigureSize, layoutOf, MM_PER_INCH } from './figure-size.ts';
import { FONT_FILES } from './look.ts';
import { Markup, markup } from './markup.ts';
import { captureText, rounded, simplifyCircles } from './svg-context.ts';

/** 600 MB while it is drawn. */
const MOST_PIXELS = 150e6;

// With the bold file under the same name, the canvas would set everything in it.
GlobalFonts.registerFromPath(FONT_FILES.regular, 'Inter');

/** Contextual forms would turn "->" in a name into an arrow. */
const FEATURES = '"calt" 0';

function paint<T>(canvas: Canvas | SvgCanvas, { config }: Drawing, plugins: Plugin[], read: () => T): T {
  const paper = {
    id: 'paper',
    beforeDraw({ ctx, width, height }: Chart) {
      ctx.fillStyle = LIGHT.background;
      ctx.fillRect(0, 0, width, height);
    },
  };
  canvas.getContext('2d').fontFeatureSettings = FEATURES;
  const options = { ...config.options, responsive: false, devicePixelRatio: 1 };
  // Chart.js asks for the DOM's canvas, but uses only what this one has too.
  const surface = canvas as unknown as HTMLCanvasElement;
  const chart = new Chart(surface, {
    ...config,
    options,
    plugins: [...plugins, paper, ...(config.plugins ?? [])],
  } as ChartConfiguration);
  try {
    return read();
  } finally {
    chart.destroy();
  }
}

/** Adds the pHYs chunk, which tells a word processor or a publisher how large to print. It follows the header. */
function withResolution(png: Buffer, dpi: number): Buffer {
  const [chunk, afterHeader] = [Buffer.alloc(21), 33];
  chunk.writeUInt32BE(9);
  chunk.write('pHYs', 4);
  for (const at of [8, 12]) chunk.writeUInt32BE(Math.round((1000 * dpi) / MM_PER_INCH), at);
  chunk[16] = 1; // Per metre.
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17);
  return Buffer.concat([png.subarray(0, afterHeader), chunk, png.subarray(afterHeader)]);
}

/** `lettering` collects the text that was drawn. */
export function toPng(drawing: Drawing, size: FigureSize = {}, lettering: string[] = []): Uint8Array {
  const { dpi = DEFAULT_DPI } = size;
  const layout = layoutOf(drawing.height, size);
  const [width, height] = layout.millimetres.map((length) => Math.round((length * dpi) / MM_PER_INCH));
  if (width * height > MOST_PIXELS) {
    throw new InputError(
      `At ${dpi} dpi, "${drawing.title}" would be ${formatCount(width)} by ${formatCount(height)} pixels, which is too ` +
        'large. Choose a smaller size or resolution, or SVG, which is sharp at any size.',
    );
  }
  const canvas = createCanvas(layout.width, layout.height);
  const context = canvas.getContext('2d');
  const fillText = context.fillText.bind(context);
  context.fillText = (text, ...place) => {
    lettering.push(String(text));
    fillText(text, ...place);
  };
  // Chart.js rounds the size that it gives the canvas, which could leave the picture a pixel off.
  const exact: Plugin = {
    id: 'exact',
    beforeRender() {
      Object.assign(canvas, { width, height });
      context.fontFeatureSettings = FEATURES;
      context.setTransform(width / layout.width, 0, 0, height / layout.height, 0, 0);
    },
  };
  return paint(canvas, drawing, [exact], () => withResolution(canvas.toBuffer('image/png'), dpi));
}

/** `name` keeps the ids of this figure apart from those of others on the same page. */
export function toSvg(drawing: Drawing, name: string, size: FigureSize = {}): Markup {
  const { width, height, millimetres } = layoutOf(drawing.height, size);
  const canvas = createCanvas(width, height, SvgExportFlag.NoPrettyXML);
  const text = captureText(canvas.getContext('2d'));
  simplifyCircles(canvas.getContext('2d'));
  const ids: string[] = [];
  const shapes = paint(canvas, drawing, [], () => canvas.getContent().toString())
    .replace(/^.*?<svg[^>]*>|<\/svg>\s*$/gs, '')
    .replace(/\d+\.\d{3,}(?![\de])/g, (digits) => String(rounded(Number(digits))))
    .replace(/cl_\w+/g, (id) => `${name}-${ids.includes(id) ? ids.indexOf(id) : ids.push(id) - 1}`);
  const [across, up] = (size.width ?? size.height) ? millimetres.map((each) => `${rounded(each)}mm`) : [width, height];
  const frame = markup`width="${across}" height="${up}" viewBox="0 0 ${width} ${height}"`;
  const content = markup`<title>${drawing.title}</title>${new Markup(shapes)}${text}`;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" role="img" ${frame}>${content}</svg>`;
}
