// Draws the SVG of a figure into a PDF, as vectors and text. It reads only what `toSvg` writes, and fails on anything else.
import type { Markup } from '../markup.ts';
import type { Sheet } from './sheet.ts';

type Attributes = Partial<Record<string, string>>;

const TAG = /<(\/?)(\w+)([^>]*)>([^<]*)/g;
const ENTITIES: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&#39;': "'" };
const ANCHORS: Partial<Record<string, number>> = { middle: 0.5, end: 1 };

const numbers = (text = ''): number[] => (text.match(/-?[\d.]+(e[+-]?\d+)?/gi) ?? []).map(Number);

const attributesOf = (text: string): Attributes =>
  Object.fromEntries(Array.from(text.matchAll(/([\w:-]+)="([^"]*)"/g), ([, name, value]) => [name, value]));

export function sizeOf({ text }: Markup): { width: number; height: number } {
  const [, , width, height] = numbers(/viewBox="([^"]*)"/.exec(text)?.[1]);
  return { width, height };
}

function transform(pdf: PDFKit.PDFDocument, text = ''): void {
  for (const [, kind, values] of text.matchAll(/(\w+)\(([^)]*)\)/g)) {
    const [a, b, c, d, e, f] = numbers(values);
    if (kind === 'matrix') pdf.transform(a, b, c, d, e, f);
    else if (kind === 'translate') pdf.translate(a, b ?? 0);
    else if (kind === 'scale') pdf.scale(a, b ?? a);
    else throw new Error(`A figure uses the transform ${kind}, which the PDF cannot draw.`);
  }
}

/** PDFKit would write a quadratic curve as a cubic one of another shape. */
function tracePath(pdf: PDFKit.PDFDocument, path: string): void {
  let [x, y] = [0, 0];
  for (const [, command, values] of path.matchAll(/([A-DF-Z])([^A-DF-Z]*)/gi)) {
    const [a, b, c, d, e, f] = numbers(values);
    if (command === 'M') pdf.moveTo(a, b);
    else if (command === 'L') pdf.lineTo(a, b);
    else if (command === 'C') pdf.bezierCurveTo(a, b, c, d, e, f);
    else if (command === 'Q')
      pdf.bezierCurveTo((x + 2 * a) / 3, (y + 2 * b) / 3, (c + 2 * a) / 3, (d + 2 * b) / 3, c, d);
    else if (command === 'Z') pdf.closePath();
    else throw new Error(`A figure uses the path command ${command}, which the PDF cannot draw.`);
    [x, y] = [e ?? c ?? a ?? x, f ?? d ?? b ?? y];
  }
}

function trace(pdf: PDFKit.PDFDocument, tag: string, shape: Attributes): void {
  const at = (name: string): number => Number(shape[name] ?? 0);
  if (tag === 'path') tracePath(pdf, shape.d ?? '');
  else if (tag === 'ellipse') pdf.ellipse(at('cx'), at('cy'), at('rx'), at('ry'));
  else if (tag === 'rect' && at('rx') > 0) pdf.roundedRect(at('x'), at('y'), at('width'), at('height'), at('rx'));
  else if (tag === 'rect') pdf.rect(at('x'), at('y'), at('width'), at('height'));
  else throw new Error(`A figure holds the element ${tag}, which the PDF cannot draw.`);
}

/** The canvas writes a fill and a stroke as two shapes. */
function paint(pdf: PDFKit.PDFDocument, tag: string, shape: Attributes): void {
  const { fill = 'black', stroke } = shape;
  const opacity = Number(shape[stroke ? 'stroke-opacity' : 'fill-opacity'] ?? 1);
  if (opacity === 0 || (!stroke && fill === 'none') || shape.d === '') return;
  pdf.save();
  transform(pdf, shape.transform);
  if (stroke) {
    const dashes = numbers(shape['stroke-dasharray']);
    pdf.strokeColor(stroke, opacity).lineWidth(Number(shape['stroke-width'] ?? 1));
    if (shape['stroke-linecap']) pdf.lineCap(shape['stroke-linecap']);
    if (shape['stroke-linejoin']) pdf.lineJoin(shape['stroke-linejoin']);
    if (dashes.length > 0) pdf.addContent(`[${dashes.join(' ')}] 0 d`);
  } else pdf.fillColor(fill, opacity);
  trace(pdf, tag, shape);
  if (stroke) pdf.stroke();
  else pdf.fill(shape['fill-rule'] === 'evenodd' ? 'even-odd' : 'non-zero');
  pdf.restore();
}

function letter(sheet: Sheet, label: Attributes, content: string): void {
  const text = content.replace(/&[#\w]+;/g, (entity) => ENTITIES[entity]);
  const style = { size: Number(label['font-size']), colour: label.fill, bold: label['font-weight'] !== undefined };
  sheet.pdf.save();
  transform(sheet.pdf, label.transform);
  if (label['fill-opacity']) sheet.pdf.fillOpacity(Number(label['fill-opacity']));
  sheet.write(sheet.spell(text, true), Number(label.x), Number(label.y), style, ANCHORS[label['text-anchor'] ?? '']);
  sheet.pdf.restore();
}

export function drawFigure(sheet: Sheet, svg: Markup, x: number, y: number, scale: number): void {
  const { pdf } = sheet;
  const clips = new Map<string, [tag: string, shape: Attributes]>();
  let defining: string | undefined;
  pdf.save().translate(x, y).scale(scale);
  for (const [, closing, tag, rest, content] of svg.text.matchAll(TAG)) {
    const attributes = attributesOf(rest);
    if (tag === 'clipPath') defining = attributes.id;
    else if (tag === 'g' && closing) pdf.restore();
    else if (closing || tag === 'svg' || tag === 'title') continue;
    else if (defining) clips.set(`url(#${defining})`, [tag, attributes]);
    else if (tag === 'text') letter(sheet, attributes, content);
    else if (tag === 'g') {
      const clip = clips.get(attributes['clip-path'] ?? '');
      pdf.save();
      if (clip) trace(pdf, ...clip);
      if (clip) pdf.clip(clip[1]['clip-rule'] === 'evenodd' ? 'even-odd' : 'non-zero');
      if (rest.endsWith('/')) pdf.restore();
    } else paint(pdf, tag, attributes);
  }
  pdf.restore();
}
