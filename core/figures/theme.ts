import type { PointStyle } from 'chart.js';

export interface Theme {
  background: string;
  text: string;
  muted: string;
  grid: string;
  /** For classes: the palette of Okabe and Ito (2008), which readers with colour blindness can tell apart. */
  series: string[];
  /** For ordered values, lowest first. Lightness alone carries the order. */
  ramp: string[];
  /** For signed values: the most negative, zero and the most positive. */
  diverging: [string, string, string];
  /** For what is missing, or shown only for comparison. */
  neutral: string;
}

export const LIGHT: Theme = {
  background: '#ffffff',
  text: '#1c2430',
  muted: '#566173',
  grid: '#e9ecf1',
  series: ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#1c2430', '#b0a400'],
  ramp: ['#440154', '#3b528b', '#21918c', '#5ec962', '#d0bb00'],
  diverging: ['#33359b', '#f6f5f4', '#b0122f'],
  neutral: '#a5aebc',
};

export const DARK: Theme = {
  background: '#1b212b',
  text: '#e6eaf0',
  muted: '#a0abbb',
  grid: '#2b3340',
  series: ['#56b4e9', '#f0823c', '#22c296', '#dd92bc', '#f0e442', '#3d86d0', '#e6eaf0', '#e69f00'],
  ramp: ['#8450a8', '#5578c0', '#26a6a0', '#6ed072', '#fde725'],
  diverging: ['#8f9bff', '#262d39', '#ff6b7d'],
  neutral: '#6b7687',
};

export const FONT_FAMILY = 'Inter, "Helvetica Neue", Arial, sans-serif';

/** Shapes repeat what colours say. There are seven against eight colours, so 56 classes get distinct pairs. */
const SHAPES: PointStyle[] = ['circle', 'triangle', 'rect', 'rectRot', 'triangle', 'triangle', 'triangle'];
const TURNS = [0, 0, 0, 0, 180, 90, 270];

export const seriesColour = (theme: Theme, index: number): string => theme.series[index % theme.series.length];
export const seriesMarker = (index: number) => ({
  pointStyle: SHAPES[index % SHAPES.length],
  pointRotation: TURNS[index % SHAPES.length],
});

export const faded = (colour: string, opacity: number): string =>
  colour +
  Math.round(255 * opacity)
    .toString(16)
    .padStart(2, '0');

/** The colour that lies this share of the way from one to another. */
export function blend(from: string, to: string, share: number): string {
  const channels = [1, 3, 5].map((at) => {
    const [a, b] = [from, to].map((colour) => parseInt(colour.slice(at, at + 2), 16));
    return Math.round(a + (b - a) * share)
      .toString(16)
      .padStart(2, '0');
  });
  return `#${channels.join('')}`;
}
