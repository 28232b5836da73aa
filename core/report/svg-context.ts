// Corrections to what the SVG canvas would write by itself.
import type { SKRSContext2D } from '@napi-rs/canvas';
import { FONT_FAMILY } from '../figures/theme.ts';
import { type Markup, markup } from './markup.ts';

export const rounded = (value: number): number => Number(value.toFixed(2));

/**
 * Takes over the drawing of text, and returns the list that its elements go into. The canvas would write glyphs back
 * as characters, word by word, which loses those that the font lacks or swaps, such as the hyphen in "HLA-DR".
 */
export function captureText(context: SKRSContext2D): Markup[] {
  const elements: Markup[] = [];
  context.fillText = (text, x, y) => {
    const size = Number(/([\d.]+)px/.exec(context.font)?.[1]);
    const anchor = { left: 'start', start: 'start', center: 'middle', right: 'end', end: 'end' }[context.textAlign];
    // Drawing programs ignore dominant-baseline, so the shift to the alphabetic baseline is made here.
    const shifts: Record<string, number> = { top: 0.85, middle: 0.35, bottom: -0.2 };
    const baseline = y + size * (shifts[context.textBaseline] ?? 0);
    const { a, b, c, d, e, f } = context.getTransform();
    const matrix = [a, b, c, d, e, f].map(rounded).join(' ');
    const place = markup`transform="matrix(${matrix})" x="${rounded(x)}" y="${rounded(baseline)}" text-anchor="${anchor}"`;
    // Drawing programs know no colours of eight digits.
    const [, colour = String(context.fillStyle), alpha] = /^(#\w{6})(\w{2})$/.exec(String(context.fillStyle)) ?? [];
    const opacity = alpha && markup` fill-opacity="${rounded(parseInt(alpha, 16) / 255)}"`;
    const weight = /\b(bold|[6-9]00) /.test(context.font) && markup` font-weight="600"`;
    const look = markup`font-family="${FONT_FAMILY}" font-size="${size}"${weight} fill="${colour}"${opacity}`;
    elements.push(markup`<text ${place} ${look}>${text}</text>`);
  };
  return elements;
}

/** The canvas writes a circle as 64 curves. Four are as round, and keep a plot of many samples small. */
export function simplifyCircles(context: SKRSContext2D): void {
  const arc = context.arc.bind(context);
  context.arc = (x, y, r, from, to, anticlockwise) => {
    if (to - from < 2 * Math.PI) return arc(x, y, r, from, to, anticlockwise);
    const k = (4 / 3) * (Math.SQRT2 - 1) * r;
    context.moveTo(x + r, y);
    context.bezierCurveTo(x + r, y + k, x + k, y + r, x, y + r);
    context.bezierCurveTo(x - k, y + r, x - r, y + k, x - r, y);
    context.bezierCurveTo(x - r, y - k, x - k, y - r, x, y - r);
    context.bezierCurveTo(x + k, y - r, x + r, y - k, x + r, y);
  };
}
