import type { Plugin } from 'chart.js';
import { formatCount, formatPercent } from '../api/words.ts';
import { box, write } from './canvas.ts';
import type { Figure } from './figure.ts';
import { BASE, rowAxis } from './style.ts';
import { faded, type Theme } from './theme.ts';

interface Tile {
  /** The predicted class's place, and the observed one's. */
  x: number;
  y: number;
  count: number;
  /** Of the observed class. */
  share: number;
}

const GAP = 3;
/** Beyond this the tiles are too small for their numbers, and the table serves better. */
const MOST_CLASSES = 20;

function tileLayer(tiles: Tile[], classes: number, theme: Theme): Plugin<'scatter'> {
  return {
    id: 'tiles',
    afterDatasetsDraw({ ctx, chartArea, scales }) {
      const [width, height] = [chartArea.width / classes, chartArea.height / classes];
      for (const { x, y, count, share } of tiles) {
        const [across, down] = [scales.x.getPixelForValue(x), scales.y.getPixelForValue(y)];
        const fill = count > 0 ? faded(theme.series[x === y ? 0 : 1], 0.12 + 0.88 * share) : faded(theme.grid, 0.5);
        box(ctx, across - (width - GAP) / 2, down - (height - GAP) / 2, width - GAP, height - GAP, fill);
        const colour = count === 0 ? theme.neutral : share > 0.65 ? theme.background : theme.text;
        const roomy = height >= 44 && count > 0;
        const size = height >= 44 ? 16 : 11;
        write(ctx, formatCount(count), across, roomy ? down - 7 : down, { colour, size, align: 'center' });
        if (roomy)
          write(ctx, formatPercent(share, share < 0.01 ? 1 : 0), across, down + 11, { colour, align: 'center' });
      }
    },
  };
}

export const confusionFigure: Figure = {
  id: 'confusion',

  views: ({ tables: { confusion } }) =>
    confusion?.rows.length <= MOST_CLASSES ? [{ name: 'confusion', choices: {} }] : [],

  draw({ tables: { confusion, folds } }, theme) {
    const classes = confusion.columns.slice(1);
    const tiles = confusion.rows.flatMap((row, y) => {
      const counts = row.slice(1).map(Number);
      const size = counts.reduce((sum, count) => sum + count, 0);
      return counts.map((count, x): Tile => ({ x, y, count, share: count / (size || 1) }));
    });
    const inWords = ({ x, y, count, share }: Tile): string =>
      `${classes[y]} taken for ${classes[x]}: ${formatCount(count)} (${formatPercent(share)})`;
    const repeats = Number(folds?.rows.at(-1)?.[0] ?? 1);
    const classAxis = (title: string) => ({ ...rowAxis(theme, title, classes), grid: { display: false } });
    return {
      title: 'Confusion matrix (held out)',
      caption:
        'What the samples of each class were taken for, with the share of that class. The diagonal is correct.' +
        (repeats > 1 ? ` Each sample counts once in each of the ${repeats} repeats.` : ''),
      height: Math.max(320, 100 + 26 * classes.length),
      controls: [],
      alternative: tiles
        .filter(({ count }) => count > 0)
        .map(inWords)
        .join('. '),
      config: {
        type: 'scatter',
        data: { datasets: [{ data: tiles, pointRadius: 0, pointHoverRadius: 0 }] },
        plugins: [tileLayer(tiles, classes.length, theme)],
        options: {
          ...BASE,
          interaction: { mode: 'nearest', intersect: false },
          scales: { x: { ...classAxis('Predicted'), reverse: false }, y: classAxis('Observed') },
          plugins: {
            legend: { display: false },
            tooltip: {
              displayColors: false,
              callbacks: {
                label: ({ raw }) => inWords(raw as Tile),
              },
            },
          },
        },
      },
    };
  },
};
