import type { ChartDataset } from 'chart.js';
import { formatPercent } from '../api/words.ts';
import type { Figure } from './figure.ts';
import { classColours } from './groups.ts';
import { DASHED, guide } from './marks.ts';
import { axis, BASE, legend, percentTick, shortened } from './style.ts';
import { faded } from './theme.ts';

export const rocFigure: Figure = {
  id: 'roc',

  views: ({ tables: { roc } }) => (roc?.columns.length > 1 ? [{ name: 'roc', choices: {} }] : []),

  draw({ tables: { roc, folds, confusion } }, theme) {
    const names = roc.columns.slice(1);
    const classes = confusion?.columns.slice(1) ?? names;
    const [colourOf, binary] = [classColours(classes, theme), classes.length === 2];
    const curves = names.map((name, k): ChartDataset<'scatter'> => {
      const colour = colourOf(name);
      return {
        label: shortened(name, 28),
        data: [{ x: 0, y: 0 }, ...roc.rows.map((row) => ({ x: Number(row[0]), y: Number(row[k + 1]) }))],
        showLine: true,
        borderColor: colour,
        borderWidth: 2.5,
        backgroundColor: binary ? faded(colour, 0.08) : colour,
        fill: binary,
        pointRadius: 0,
        clip: false,
      };
    });
    const chance = guide(
      [0, 1].map((share) => ({ x: share, y: share })),
      theme.neutral,
      DASHED,
    );
    const shares = (title: string) => {
      const plain = axis(theme, title);
      return { ...plain, min: 0, max: 1, ticks: { ...plain.ticks, stepSize: 0.2, callback: percentTick } };
    };
    return {
      title: 'ROC curve (held out)',
      caption: [
        binary
          ? `The share of ${names[0]} samples that is found as the threshold falls, against the share of the others taken for them.`
          : 'Each class against the rest: the share that is found as the threshold falls, against the share of the others taken for it.',
        ...(folds?.rows.length > 1
          ? ["The folds' own curves are averaged, since their scores are not on one scale."]
          : []),
        'Guessing follows the dashed line.',
      ].join(' '),
      height: 380,
      controls: [],
      config: {
        type: 'scatter',
        data: { datasets: [...curves, chance] },
        options: {
          ...BASE,
          interaction: { mode: 'nearest', intersect: false },
          scales: { x: shares('False positives (1 − specificity)'), y: shares('Sensitivity') },
          plugins: {
            legend: legend(theme, !binary),
            tooltip: {
              filter: ({ dataset }) => dataset.label !== undefined,
              callbacks: {
                label: ({ dataset, parsed: { x, y } }) =>
                  ` ${dataset.label}: sensitivity ${formatPercent(y ?? 0, 0)}, specificity ${formatPercent(1 - (x ?? 0), 0)}`,
              },
            },
          },
        },
      },
    };
  },
};
