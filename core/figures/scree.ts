import { formatNumber, formatPercent } from '../api/words.ts';
import type { Figure, FigureSource } from './figure.ts';
import { axis, BASE } from './style.ts';

/** The tables that help to choose a number of factors. Each has a count, a share, and whether the model uses it. */
const KINDS = [
  {
    table: 'factorCounts',
    title: 'How many factors?',
    caption: 'Look for the count after which the misfit stops falling steeply. The coloured bar is this model.',
    across: 'Factors',
    up: 'Variance left unexplained',
  },
  {
    table: 'scree',
    title: 'How many trends?',
    caption: 'Components that stand above the steady decline are overall trends. The coloured ones were taken out.',
    across: 'Principal component',
    up: 'Share of total variance',
  },
];

const kindsOf = ({ tables }: FigureSource) => KINDS.filter(({ table }) => tables[table]?.rows.length > 1);

export const screeFigure: Figure = {
  id: 'scree',

  views: (source) => (kindsOf(source).length > 0 ? [{ name: 'scree', choices: {} }] : []),

  draw(source, theme) {
    const [{ table, title, caption, across, up }] = kindsOf(source);
    const { rows } = source.tables[table];
    const y = axis(theme, up);
    return {
      title,
      caption,
      height: 320,
      controls: [],
      config: {
        type: 'bar',
        data: {
          labels: rows.map(([count]) => String(count)),
          datasets: [
            {
              data: rows.map(([, share]) => (typeof share === 'number' ? share : null)),
              backgroundColor: rows.map(([, , used]) => (used ? theme.series[0] : theme.neutral)),
              maxBarThickness: 56,
            },
          ],
        },
        options: {
          ...BASE,
          scales: {
            x: { ...axis(theme, across), ticks: { color: theme.muted, maxRotation: 0 }, grid: { display: false } },
            y: { ...y, ticks: { ...y.ticks, callback: (share) => `${formatNumber(100 * Number(share), 3)}%` } },
          },
          plugins: {
            legend: { display: false },
            tooltip: { callbacks: { label: ({ raw }) => ` ${formatPercent(Number(raw), 2)}` } },
          },
        },
      },
    };
  },
};
