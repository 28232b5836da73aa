import type { Cell } from '../api/result.ts';
import { control, type Figure, type FigureSource, offered } from './figure.ts';
import { heatMap } from './heat-map.ts';

const MOST_VIEWS = 6;

/** The rows of each pair of tables. */
const pairsOf = ({ tables: { crossCorrelations } }: FigureSource): Cell[][][] => [
  ...Map.groupBy(crossCorrelations?.rows ?? [], ([, first, , second]) => JSON.stringify([first, second])).values(),
];

export const crossCorrelationsFigure: Figure = {
  id: 'cross-correlations',

  views: (source) =>
    pairsOf(source)
      .slice(0, MOST_VIEWS)
      .map((_, k, all) => ({
        name: all.length > 1 ? `cross-correlations-${k + 1}` : 'cross-correlations',
        choices: { pair: String(k) },
      })),

  draw(source, theme, choices) {
    const pairs = pairsOf(source);
    const options = pairs.map(([[, first, , second]], k) => ({ value: String(k), label: `${first} and ${second}` }));
    const pair = control('pair', 'Tables', options, choices);
    const cells = pairs[Number(pair.value)];
    const [[, first, , second]] = cells;
    const byRow = Map.groupBy(cells, ([name]) => String(name));
    const lines = [...byRow.values()];
    return {
      title: 'Correlations between selected variables',
      caption:
        `The leading variables of ${first} (rows) against those of ${second} (columns). These samples selected them, ` +
        'so expect weaker correlations in new ones.',
      controls: offered(pair),
      ...heatMap(
        {
          rows: [...byRow.keys()],
          columns: lines[0].map(([, , name]) => String(name)),
          values: lines.map((line) => line.map((cell) => Number(cell[4]))),
          subjectAt: (i) => ({ variable: String(lines[i][0][0]), table: String(first) }),
          limit: 1,
          valueTitle: 'Correlation',
          columnTitle: String(second),
          rowBands: [{ label: String(first), size: lines.length }],
        },
        theme,
      ),
    };
  },
};
