// The points and lines that scatter plots share.
import type { ChartDataset } from 'chart.js';
import { faded, seriesMarker } from './theme.ts';

export interface Point {
  x: number;
  y: number;
}

export const radiusFor = (samples: number): number => (samples > 2000 ? 1.5 : samples > 300 ? 3 : 4.5);

/** The look of the samples of group g. */
export const dots = (colour: string, g: number, radius: number) => ({
  ...seriesMarker(g),
  pointRadius: seriesMarker(g).pointStyle === 'circle' ? radius : 1.2 * radius,
  pointHoverRadius: radius + 3,
  backgroundColor: faded(colour, 0.75),
  borderColor: colour,
});

/** A line that the pointer and the legend pass over. */
export const guide = (
  data: Point[],
  colour: string,
  look: Partial<ChartDataset<'scatter'>> = {},
): ChartDataset<'scatter'> => ({
  data,
  showLine: true,
  borderColor: colour,
  borderWidth: 1.5,
  pointRadius: 0,
  pointHoverRadius: 0,
  pointHitRadius: 0,
  order: 1,
  ...look,
});

export const DASHED = { borderDash: [5, 4] };

/** Multiples of the golden ratio spread evenly, and are the same at every drawing. */
export const jitter = (index: number): number => 0.56 * (((0.5 + index * 0.618034) % 1) - 0.5);

export const average = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The 95% point of chi-squared with two degrees of freedom. */
const CHI_SQUARED = -2 * Math.log(0.05);

/** The outline that holds 95% of a normal distribution with the points' mean and covariance. None for under four. */
export function ellipse(points: Point[]): Point[] {
  const { length } = points;
  if (length < 4) return [];
  const [x, y] = [average(points.map((p) => p.x)), average(points.map((p) => p.y))];
  const covariance = (product: (p: Point) => number): number => (average(points.map(product)) * length) / (length - 1);
  const across = Math.sqrt(covariance((p) => (p.x - x) ** 2));
  const along = across > 0 ? covariance((p) => (p.x - x) * (p.y - y)) / across : 0;
  const up = Math.sqrt(Math.max(covariance((p) => (p.y - y) ** 2) - along ** 2, 0));
  return Array.from({ length: 73 }, (_, k) => {
    const [c, s] = [Math.cos, Math.sin].map((wave) => Math.sqrt(CHI_SQUARED) * wave((k * Math.PI) / 36));
    return { x: x + across * c, y: y + along * c + up * s };
  });
}

/** The lower quartile, the median and the upper quartile, by R's default rule. */
export function quartiles(values: number[]): number[] {
  const sorted = values.toSorted((a, b) => a - b);
  return [0.25, 0.5, 0.75].map((share) => {
    const place = share * (sorted.length - 1);
    const below = sorted[Math.floor(place)];
    return below + (place % 1) * (sorted[Math.ceil(place)] - below);
  });
}
