import { namesTables, variableKeys } from '../api/tables.ts';
import { formatPercent } from '../api/words.ts';
import type { Figure } from './figure.ts';
import { axis, BASE, legend, shortened } from './style.ts';

const MOST_BARS = 20;

export const stabilityFigure: Figure = {
  id: 'stability',

  views: ({ tables: { stability } }) => (stability?.rows.length ? [{ name: 'stability', choices: {} }] : []),

  draw({ tables: { stability, loadings } }, theme) {
    const edges = stability.columns[0] === 'edge';
    const several = namesTables(stability);
    const keys = variableKeys(stability);
    const inModel = new Set(
      edges
        ? keys.filter((_, i) => stability.rows[i][stability.columns.indexOf('in model')])
        : loadings && variableKeys(loadings),
    );
    const bars = stability.rows.slice(0, MOST_BARS);
    const series = (label: string, member: boolean, backgroundColor: string) => ({
      label,
      backgroundColor,
      data: bars.map(([, frequency], i) => (inModel.has(keys[i]) === member ? Number(frequency) : null)),
      maxBarThickness: 18,
      pointStyle: 'rect' as const,
    });
    const across = axis(theme, 'Share of subsamples that selected it');
    return {
      title: 'Stability',
      caption: edges
        ? `The ${bars.length} edges found most often in halves of the samples.`
        : `The ${bars.length} variables selected most often in halves of the samples. Correlated variables take turns, so each may score low.`,
      height: Math.max(180, 100 + 18 * bars.length),
      controls: [],
      subjectOf: edges
        ? undefined
        : (_, index) => ({ variable: String(bars[index][0]), table: several ? String(bars[index].at(-1)) : undefined }),
      config: {
        type: 'bar',
        data: {
          labels: bars.map(
            ([, , sign], i) =>
              `${shortened(keys[i], edges || several ? 44 : 28)} ${sign === 1 ? '(+)' : sign === -1 ? '(−)' : '(±)'}`,
          ),
          datasets: [series('In the final model', true, theme.series[0]), series('Not in it', false, theme.neutral)],
        },
        options: {
          ...BASE,
          indexAxis: 'y',
          scales: {
            x: {
              ...across,
              min: 0,
              max: 1,
              ticks: { ...across.ticks, stepSize: 0.25, callback: (value) => formatPercent(Number(value), 0) },
            },
            y: {
              stacked: true,
              ticks: { color: theme.text, autoSkip: false },
              grid: { display: false },
              border: { display: false },
            },
          },
          plugins: {
            legend: legend(theme),
            tooltip: {
              callbacks: {
                title: ([{ dataIndex }]) => keys[dataIndex],
                label: ({ raw }) => ` ${formatPercent(Number(raw), 0)}`,
              },
            },
          },
        },
      },
    };
  },
};
