// Paints the selection over a finished chart.
import type { BarElement, Chart, PointElement } from 'chart.js';
import { box, line } from '../../core/figures/canvas.ts';
import type { Subject } from '../../core/figures/figure.ts';
import { faded, type Theme } from '../../core/figures/theme.ts';

/** A bar that runs across is a row, and one that stands is a column. */
export type Shape = 'point' | 'row' | 'column' | 'cell';

export interface Mark {
  dataset: number;
  index: number;
  /** In pixels. */
  x: number;
  y: number;
  element: PointElement | BarElement;
  subject: Subject;
}

/** More rings than this would hide the samples. */
const MOST_RINGS = 200;
const VEIL = 0.72;

const unitOf = ({ scales }: Chart, key: 'x' | 'y'): number =>
  Math.abs(scales[key].getPixelForValue(1) - scales[key].getPixelForValue(0));

function rings({ ctx }: Chart, marks: Mark[]): void {
  ctx.beginPath();
  for (const { x, y, element } of marks) {
    const radius = Math.max(2, (element as PointElement).options.radius) + 3;
    ctx.moveTo(x + radius, y);
    ctx.arc(x, y, radius, 0, 2 * Math.PI);
  }
  ctx.stroke();
}

function veilOtherColumns(chart: Chart, cells: Mark[], theme: Theme): void {
  const [{ ctx, chartArea: area }, half] = [chart, unitOf(chart, 'x') / 2];
  const veil = (from: number, to: number): void =>
    box(ctx, Math.round(from), area.top, Math.round(to) - Math.round(from), area.height, faded(theme.background, VEIL));
  let from = area.left;
  for (const x of [...new Set(cells.map((cell) => cell.x))].sort((a, b) => a - b)) {
    veil(from, x - half);
    box(ctx, x - half, area.bottom + 1, Math.max(2, 2 * half), 3, theme.text);
    from = x + half;
  }
  veil(from, area.right);
}

/** The other samples fade, and the variable is outlined. Neither depends on telling colours apart. */
export function highlight(chart: Chart, shape: Shape, samples: Mark[], variable: Mark[], theme: Theme): void {
  const { ctx, chartArea: area } = chart;
  ctx.save();
  if (samples.length > 0 && shape === 'cell') veilOtherColumns(chart, samples, theme);
  else if (samples.length > 0) {
    box(ctx, area.left, area.top, area.width, area.height, faded(theme.background, VEIL));
    for (const { element } of samples) element.draw(ctx, area);
  }
  Object.assign(ctx, { strokeStyle: theme.text, lineWidth: 1.25 });
  // A variable with many points is a line, as in the coefficient path.
  if (shape === 'point' && variable.length > 1)
    line(
      ctx,
      variable.map(({ x, y }) => [x, y]),
      theme.text,
      3,
    );
  else if (shape === 'point') rings(chart, [...(samples.length <= MOST_RINGS ? samples : []), ...variable]);
  else if (variable.length > 0) {
    const [middle, height] = [(variable[0].y + variable[variable.length - 1].y) / 2, unitOf(chart, 'y')];
    ctx.beginPath();
    ctx.roundRect(1, middle - height / 2, area.right, height, 3);
    ctx.stroke();
  }
  ctx.restore();
}
