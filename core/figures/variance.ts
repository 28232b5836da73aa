import type { Table } from '../api/result.ts';
import { formatPercent } from '../api/words.ts';
import type { Figure } from './figure.ts';
import { axis, BASE, legend, percentTick } from './style.ts';

const shares = (table: Table, column: string): number[] =>
  table.columns.includes(column) ? table.rows.map((row) => Number(row[table.columns.indexOf(column)])) : [];

export const varianceFigure: Figure = {
  id: 'variance',

  views: ({ tables: { variance } }) =>
    variance && shares(variance, 'adjusted variance').length > 0 ? [{ name: 'variance', choices: {} }] : [],

  draw({ tables: { variance, studies } }, theme) {
    const [own, pca] = [shares(variance, 'adjusted variance'), shares(variance, 'PCA variance')];
    const compared = pca.some((share, k) => Math.abs(share - own[k]) > 1e-6);
    const bars = { maxBarThickness: 56, pointStyle: 'rect' };
    const whole = studies ? 'variance within studies' : 'total variance';
    const [across, up] = [axis(theme, ''), axis(theme, `Share of ${whole}`)];
    return {
      title: 'Variance explained',
      caption: compared
        ? 'Each component is credited only with what earlier ones do not explain. PCA uses every variable.'
        : `The share of the ${whole} that each component explains.`,
      height: 320,
      controls: [],
      config: {
        type: 'bar',
        data: {
          labels: variance.rows.map(([component]) => String(component)),
          datasets: [
            { ...bars, label: 'This model', data: own, backgroundColor: theme.series[0] },
            ...(compared ? [{ ...bars, label: 'PCA', data: pca, backgroundColor: theme.neutral }] : []),
          ],
        },
        options: {
          ...BASE,
          scales: {
            x: { ...across, grid: { display: false } },
            y: { ...up, ticks: { ...up.ticks, callback: percentTick } },
          },
          plugins: {
            legend: legend(theme, compared),
            tooltip: { callbacks: { label: ({ dataset, raw }) => ` ${dataset.label}: ${formatPercent(Number(raw))}` } },
          },
        },
      },
    };
  },
};
