// The options that all figures share.
import type { LegendItem, Scale, ScriptableScaleContext } from 'chart.js';
import { formatNumber } from '../api/words.ts';
import type { Theme } from './theme.ts';

export const shortened = (text: string, most: number): string =>
  [...text].length > most ? `${[...text].slice(0, most - 1).join('')}…` : text;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const percentTick = (share: string | number): string => `${formatNumber(100 * Number(share), 3)}%`;

export const BASE = { animation: false, maintainAspectRatio: false, locale: 'en-US', layout: { padding: 6 } } as const;

/** With `markZero`, the grid line at zero is drawn stronger. */
export function axis(theme: Theme, title: string, markZero = false) {
  return {
    title: { display: title !== '', text: shortened(title, 60), color: theme.text },
    ticks: { color: theme.muted, maxRotation: 0, maxTicksLimit: 9 },
    border: { display: false },
    grid: {
      tickColor: theme.background,
      color: ({ tick }: ScriptableScaleContext) => (markZero && tick?.value === 0 ? theme.neutral : theme.grid),
    },
  };
}

/** Ticks at round values only: Chart.js's own crowd together and run to many digits. */
export function logAxis(theme: Theme, title: string) {
  const plain = axis(theme, title);
  return {
    ...plain,
    type: 'logarithmic' as const,
    ticks: { ...plain.ticks, callback: (value: string | number) => formatNumber(Number(value), 3) },
    afterBuildTicks(scale: Scale) {
      const [from, to] = [Math.floor(Math.log10(scale.min)), Math.ceil(Math.log10(scale.max))];
      const steps = scale.max / scale.min > 500 ? [1] : [1, 2, 5];
      const values = Array.from({ length: to - from + 1 }, (_, k) => steps.map((step) => Number(`${step}e${from + k}`)))
        .flat()
        .filter((value) => value >= scale.min && value <= scale.max);
      if (values.length >= 2) scale.ticks = values.map((value) => ({ value }));
    },
  };
}

/** A dataset without a label stays out of the legend. */
export function legend(theme: Theme, display = true) {
  return {
    display,
    align: 'end' as const,
    labels: {
      color: theme.text,
      usePointStyle: true,
      boxWidth: 8,
      boxHeight: 8,
      padding: 14,
      filter: (item: LegendItem) => Boolean(item.text),
    },
  };
}

/** One row for each label, the first on top. */
export function rowAxis(theme: Theme, title: string, labels: string[]) {
  const callback = (value: string | number) => shortened(labels[Number(value)], 24);
  return {
    ...axis(theme, title),
    min: -0.5,
    max: labels.length - 0.5,
    reverse: true,
    ticks: { color: theme.text, autoSkip: false, callback },
    afterBuildTicks: (scale: Scale) => void (scale.ticks = labels.map((_, value) => ({ value }))),
  };
}
