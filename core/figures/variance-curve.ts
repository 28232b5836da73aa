import type { ChartDataset } from 'chart.js';
import { counted, formatNumber, formatPercent } from '../api/words.ts';
import type { Figure } from './figure.ts';
import { axis, BASE, legend, logAxis, percentTick } from './style.ts';
import { faded } from './theme.ts';

interface Point {
  x: number;
  y: number;
  selected: number;
}

export const varianceCurveFigure: Figure = {
  id: 'variance-curve',

  views: ({ tables: { varianceCurve } }) =>
    varianceCurve?.rows.length > 1 ? [{ name: 'variance-curve', choices: {} }] : [],

  draw(
    {
      tables: {
        varianceCurve: { rows },
      },
    },
    theme,
  ) {
    const points = rows.map(([x, selected, y]): Point => ({ x: Number(x), y: Number(y), selected: Number(selected) }));
    const [first, last, principal] = [points[0].x, points[points.length - 1].x, Number(rows[0][3])];
    const logarithmic = last > 30 && first > 0;
    const [min, max] = logarithmic ? [first / 1.25, last * 1.25] : [0, Math.ceil(last + 0.25)];
    const [colour, title] = [theme.series[0], 'Variables per component'];
    const datasets: ChartDataset<'scatter'>[] = [
      {
        label: 'Refitted',
        data: points,
        showLine: true,
        ...{ borderColor: colour, backgroundColor: colour, borderWidth: 2, pointRadius: 3 },
      },
      {
        label: 'This model',
        data: points.filter((_, k) => rows[k][4] === true),
        ...{ borderColor: theme.text, backgroundColor: faded(theme.text, 0), borderWidth: 2 },
        ...{ pointRadius: 7, pointHoverRadius: 7 },
      },
      {
        label: `PCA with every variable (${formatPercent(principal)})`,
        data: [min, max].map((x) => ({ x, y: principal })),
        showLine: true,
        ...{ borderColor: theme.muted, borderWidth: 1.5, borderDash: [5, 4] },
        ...{ pointStyle: 'line', pointRadius: 0, pointHoverRadius: 0 },
      },
    ];
    const [across, up] = [axis(theme, title), axis(theme, 'Adjusted variance')];
    return {
      title: 'Variance against number of variables',
      caption:
        'The same method, fitted again with shorter and longer lists. Where the curve flattens, more variables add little.',
      height: 320,
      controls: [],
      config: {
        type: 'scatter',
        data: { datasets },
        options: {
          ...BASE,
          interaction: { mode: 'nearest', axis: 'x', intersect: false },
          scales: {
            x: logarithmic
              ? { ...logAxis(theme, `${title} (log scale)`), min, max }
              : { ...across, min, max, ticks: { ...across.ticks, precision: 0, includeBounds: false } },
            y: {
              ...up,
              min: 0,
              suggestedMax: Math.min(1, 1.03 * principal),
              ticks: { ...up.ticks, callback: percentTick },
            },
          },
          plugins: {
            legend: legend(theme),
            tooltip: {
              displayColors: false,
              filter: ({ datasetIndex }) => datasetIndex === 0,
              callbacks: {
                title: () => '',
                label({ raw }) {
                  const { x, y, selected } = raw as Point;
                  return `${formatPercent(y)} with ${formatNumber(x)} per component, ${counted(selected, 'variable')} in all`;
                },
              },
            },
          },
        },
      },
    };
  },
};
