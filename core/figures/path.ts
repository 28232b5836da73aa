import type { ChartDataset } from 'chart.js';
import type { Table } from '../api/result.ts';
import { formatNumber } from '../api/words.ts';
import { control, type Figure, offered } from './figure.ts';
import { guide } from './marks.ts';
import { axis, BASE, legend, logAxis, shortened } from './style.ts';
import { faded } from './theme.ts';

const axesOf = ({ rows }: Table): string[] => [...new Set(rows.map((row) => String(row[1])))];

export const pathFigure: Figure = {
  id: 'path',

  views: ({ tables: { path } }) => (path?.rows.length > 0 ? [{ name: 'path', choices: {} }] : []),

  draw({ tables: { path }, tuning }, theme, choices) {
    const shown = control(
      'axis',
      'Show',
      axesOf(path).map((value) => ({ value, label: value })),
      choices,
    );
    const headings = path.columns.slice(2).map((heading) => heading.split(' = '));
    const [[parameter], values] = [headings[0], headings.map(([, value]) => Number(value))];
    const rows = path.rows.filter((row) => row[1] === shown.value);
    const datasets = rows.map(([name, , ...weights], k): ChartDataset<'scatter'> => {
      const data = weights.map((weight, at) => ({ x: values[at], y: Number(weight), name: String(name) }));
      const colour = theme.series.at(k);
      if (!colour) return guide(data, faded(theme.neutral, 0.7), { borderWidth: 1, pointHitRadius: 4 });
      // Where few values were fitted, points show which they were.
      const pointRadius = data.map((_, at) => (at === data.length - 1 ? 3.5 : data.length < 12 ? 2 : 0));
      const look = { borderColor: colour, backgroundColor: colour, borderWidth: 2, pointRadius, clip: false } as const;
      return { ...look, label: shortened(String(name), 18), data, showLine: true };
    });
    const [first, last] = [values[0], values[values.length - 1]];
    const logarithmic = tuning?.logScale === true && Math.min(first, last) > 0;
    // A little room past the last fit keeps its points clear of the legend.
    const end = logarithmic ? last * (last / first) ** 0.04 : last + 0.04 * (last - first);
    const span = { min: Math.min(first, end), max: Math.max(first, end), reverse: first > last };
    const across = logarithmic ? logAxis(theme, `${parameter} (log scale)`) : axis(theme, parameter);
    const key = legend(theme);
    return {
      title: shown.options.length > 1 ? `Coefficient path: ${shown.value}` : 'Coefficient path',
      caption:
        `How the leading weights change, from the simplest model on the left to the chosen one (${parameter} ` +
        `${formatNumber(last)}) on the right. Variables that enter early carry the clearest signal.`,
      height: 340,
      controls: offered(shown),
      subjectOf: (dataset) => ({ variable: String(rows[dataset][0]) }),
      config: {
        type: 'scatter',
        data: { datasets },
        options: {
          ...BASE,
          interaction: { mode: 'nearest', intersect: false },
          scales: { x: { ...across, ...span }, y: axis(theme, 'Weight', true) },
          plugins: {
            legend: {
              ...key,
              position: 'right',
              maxWidth: 200,
              align: 'center',
              labels: { ...key.labels, padding: 12 },
            },
            tooltip: {
              callbacks: {
                label({ raw }) {
                  const { x, y, name } = raw as { x: number; y: number; name: string };
                  return ` ${name}: ${formatNumber(y)} at ${parameter} ${formatNumber(x)}`;
                },
              },
            },
          },
        },
      },
    };
  },
};
