import type { ChartDataset } from 'chart.js';
import { counted, formatNumber } from '../api/words.ts';
import type { Figure } from './figure.ts';
import { axis, BASE, capitalised, legend, logAxis } from './style.ts';
import { faded, seriesColour, seriesMarker } from './theme.ts';

export const comparisonFigure: Figure = {
  id: 'comparison',

  views: ({ tables: { comparison } }) => (comparison ? [{ name: 'comparison', choices: {} }] : []),

  draw({ tables: { comparison } }, theme) {
    const rows = comparison.rows.filter(([, score]) => score !== null);
    const counts = rows.map((row) => Number(row[4]));
    const datasets = rows.flatMap(([method, score, lower, upper], k): ChartDataset<'scatter'>[] => {
      const [x, colour] = [counts[k], seriesColour(theme, k)];
      const point = {
        label: String(method),
        data: [{ x, y: Number(score) }],
        ...seriesMarker(k),
        pointRadius: 6,
        pointHoverRadius: 8,
      };
      const bar = {
        data: [lower, upper].map((y) => ({ x, y: Number(y) })),
        showLine: true,
        pointRadius: 0,
        pointHitRadius: 0,
        pointHoverRadius: 0,
      };
      return [
        { ...point, backgroundColor: colour, borderColor: colour },
        ...(lower === null ? [] : [{ ...bar, borderColor: faded(colour, 0.5), borderWidth: 2 }]),
      ];
    });
    const [fewest, most] = [Math.min(...counts), Math.max(...counts)];
    const logarithmic = fewest > 0 && most > 8 * fewest;
    const label = comparison.columns[1];
    return {
      title: 'Score against number of variables',
      caption: `Each method's ${label} and the size of its final model.${datasets.length > rows.length ? ' Lines are 95% intervals.' : ''}`,
      height: 380,
      controls: [],
      config: {
        type: 'scatter',
        data: { datasets },
        options: {
          ...BASE,
          scales: {
            x: logarithmic
              ? { ...logAxis(theme, 'Variables selected (log scale)'), min: fewest / 1.5, max: most * 1.5 }
              : { ...axis(theme, 'Variables selected'), beginAtZero: true, grace: '8%' },
            y: {
              ...axis(theme, capitalised(label)),
              suggestedMin: Math.min(...rows.map(([, score]) => 0.98 * Number(score))),
            },
          },
          plugins: {
            legend: legend(theme),
            tooltip: {
              usePointStyle: true,
              callbacks: {
                label: ({ dataset, parsed }) =>
                  ` ${dataset.label}: ${formatNumber(Number(parsed.y), 3)} with ${counted(Number(parsed.x), 'variable')}`,
              },
            },
          },
        },
      },
    };
  },
};
