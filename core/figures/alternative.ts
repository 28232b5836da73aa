// A drawing in words, for a reader who cannot see it.
import { counted, formatNumber, listed } from '../api/words.ts';
import type { Drawing } from './figure.ts';
import type { Point } from './marks.ts';

const MOST_NAMED = 8;

function span(values: number[]): string {
  const ends = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  return [...new Set(ends.map((end) => formatNumber(end, 3)))].join(' to ');
}

function bars({ labels = [], datasets }: Drawing['config']['data']): string[] {
  return datasets.flatMap(({ label, data }) => {
    const items = data.flatMap((value, k) =>
      typeof value === 'number' && labels[k] !== undefined ? `${String(labels[k])} at ${formatNumber(value, 3)}` : [],
    );
    return items.length > 0 ? `${label ? `${label}: ` : ''}${listed(items, MOST_NAMED)}.` : [];
  });
}

/** The names of the subjects of the first dataset. */
function named(drawing: Drawing, kind: 'sample' | 'variable'): string[] {
  const names = drawing.config.data.datasets[0].data.flatMap((_, k) => drawing.subjectOf?.(0, k)?.[kind] ?? []);
  const distinct = [...new Set(names)];
  return distinct.length > 0 ? [`${counted(distinct.length, kind)}: ${listed(distinct, MOST_NAMED)}.`] : [];
}

export function alternativeText(drawing: Drawing): string {
  if (drawing.alternative) return drawing.alternative;
  const { type, data, options } = drawing.config;
  const [x, y] = [options?.scales?.x, options?.scales?.y].map((scale) => ({
    title: String(scale?.title?.text ?? ''),
    // An axis with a row for each label has places, not values.
    measured: scale?.ticks?.autoSkip !== false && scale?.display !== false,
  }));
  if (type === 'bar') return [`Bar chart of ${(options?.indexAxis === 'y' ? x : y).title}.`, ...bars(data)].join(' ');
  if (!x.measured && drawing.subjectOf)
    return [drawing.grid ? 'Heat map.' : 'Network.', ...named(drawing, 'variable'), ...named(drawing, 'sample')].join(
      ' ',
    );
  const series = data.datasets.flatMap((dataset) => {
    const points = dataset.data as Point[];
    if (points.length === 0 || ('pointHitRadius' in dataset && dataset.pointHitRadius === 0)) return [];
    const across = x.measured ? [`across ${span(points.map((point) => point.x))}`] : [];
    const up = y.measured ? [`up ${span(points.map((point) => point.y))}`] : [];
    return `${dataset.label ? `${dataset.label}: ` : ''}${[counted(points.length, 'point'), ...across, ...up].join(', ')}.`;
  });
  const axes = [x.title && `${x.title} across`, y.title && `${y.title} up`].filter(Boolean);
  return [`Plot${axes.length > 0 ? ` with ${listed(axes)}` : ''}.`, ...series.slice(0, 2 * MOST_NAMED)].join(' ');
}
