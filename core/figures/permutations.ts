import type { ChartDataset } from 'chart.js';
import { counted, formatNumber } from '../api/words.ts';
import type { Figure } from './figure.ts';
import { axis, BASE, capitalised, legend } from './style.ts';

const BINS = 24;

export const permutationsFigure: Figure = {
  id: 'permutations',

  views: ({ tables: { permutations, shuffles } }) =>
    (shuffles ?? permutations)?.rows.slice(1).some(([, score]) => score !== null)
      ? [{ name: 'permutations', choices: {} }]
      : [],

  draw({ tables }, theme) {
    const linked = 'shuffles' in tables;
    const permutations = linked ? tables.shuffles : tables.permutations;
    const [observed, ...scores] = permutations.rows.flatMap(([, score]) => (typeof score === 'number' ? score : []));
    const [low, high] = [Math.min, Math.max].map((extreme) => scores.reduce((a, b) => extreme(a, b), observed));
    const width = (high - low || 1) / BINS;
    const counts = new Array<number>(BINS).fill(0);
    for (const score of scores) counts[Math.min(Math.floor((score - low) / width), BINS - 1)]++;
    const outline = counts.flatMap((y, bin) => [bin, bin + 1].map((edge) => ({ x: low + edge * width, y })));
    const line = { showLine: true, pointRadius: 0, pointHoverRadius: 0 };
    const datasets: ChartDataset<'scatter'>[] = [
      {
        ...line,
        label: `Real ${linked ? 'tables' : 'outcome'}: ${formatNumber(observed, 3)}`,
        data: [0, 1.05 * Math.max(...counts)].map((y) => ({ x: observed, y })),
        borderColor: theme.series[1],
        backgroundColor: theme.series[1],
        borderWidth: 3,
        pointStyle: 'line',
      },
      {
        ...line,
        label: linked ? 'Shuffled tables' : 'Shuffled outcomes',
        data: outline,
        fill: 'origin',
        borderWidth: 0,
        backgroundColor: theme.neutral,
        pointStyle: 'rect',
      },
    ];
    const up = axis(theme, 'Permutations');
    return {
      title: 'Permutation test',
      caption: linked
        ? `How far the training correlation stands out at its best setting, in ${counted(scores.length, 'shuffle')} of the tables. A real link stands clear of them.`
        : `The held-out score of the whole procedure on ${counted(scores.length, 'shuffled outcome')}. A real signal stands clear of them.`,
      height: 320,
      controls: [],
      config: {
        type: 'scatter',
        data: { datasets },
        options: {
          ...BASE,
          scales: {
            x: {
              ...axis(theme, capitalised(permutations.columns[1])),
              min: low - width,
              max: high + width,
              ticks: { ...up.ticks, includeBounds: false },
            },
            y: { ...up, min: 0, ticks: { ...up.ticks, precision: 0 } },
          },
          plugins: { legend: legend(theme), tooltip: { enabled: false } },
        },
      },
    };
  },
};
