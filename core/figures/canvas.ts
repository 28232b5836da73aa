// Drawing straight on the canvas, for what Chart.js has no element for.
import { FONT_FAMILY } from './theme.ts';

export type Pen = CanvasRenderingContext2D;

export const fontOf = (size: number): string => `${size}px ${FONT_FAMILY}`;

interface Lettering {
  colour: string;
  size?: number;
  align?: CanvasTextAlign;
  /** Reads upwards. */
  upright?: boolean;
}

/** Centred on y. */
export function write(
  pen: Pen,
  text: string,
  x: number,
  y: number,
  { colour, size = 11, align = 'left', upright }: Lettering,
): void {
  pen.save();
  pen.translate(x, y);
  if (upright) pen.rotate(-Math.PI / 2);
  Object.assign(pen, { font: fontOf(size), fillStyle: colour, textAlign: align, textBaseline: 'middle' });
  pen.fillText(text, 0, 0);
  pen.restore();
}

export function widthOf(pen: Pen, text: string, size = 11): number {
  pen.save();
  pen.font = fontOf(size);
  const { width } = pen.measureText(text);
  pen.restore();
  return width;
}

export function line(pen: Pen, points: [number, number][], colour: string, width = 1): void {
  pen.save();
  Object.assign(pen, { strokeStyle: colour, lineWidth: width });
  pen.beginPath();
  for (const [x, y] of points) pen.lineTo(x, y);
  pen.stroke();
  pen.restore();
}

export function box(pen: Pen, x: number, y: number, width: number, height: number, colour: string): void {
  pen.fillStyle = colour;
  pen.fillRect(x, y, width, height);
}
