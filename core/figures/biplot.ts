import type { Chart, ChartConfiguration, Plugin } from 'chart.js';
import { formatCount } from '../api/words.ts';
import { box, line, widthOf, write } from './canvas.ts';
import { type Figure, offered } from './figure.ts';
import { naming } from './loadings.ts';
import { colouring, samplesFigure } from './samples.ts';
import { shortened } from './style.ts';
import { faded, type Theme } from './theme.ts';

interface Arrow {
  label: string;
  x: number;
  y: number;
}

interface Spot {
  x: number;
  y: number;
  width: number;
}

const PER_AXIS = 5;
const LINE = 15;
/** Labels keep off the samples unless there are more than this. */
const MOST_AVOIDED = 300;

const overlap = (a: Spot, b: Spot): boolean =>
  Math.abs(a.x - b.x) < (a.width + b.width) / 2 + 4 && Math.abs(a.y - b.y) < LINE;

/** The nearest free place for a label, preferring to go on in the arrow's direction. */
function placeLabel(
  tip: Spot,
  width: number,
  heading: number,
  taken: Spot[],
  samples: Spot[],
  area: Chart['chartArea'],
): Spot {
  const spots = [8, 20, 35, 50, 70, 95].flatMap((distance) =>
    [0, 1, -1, 2, -2, 3, -3].map((turn) => {
      const [cos, sin] = [Math.cos(heading + (turn * Math.PI) / 4), Math.sin(heading + (turn * Math.PI) / 4)];
      const side = Math.abs(cos) < 0.3 ? 0 : Math.sign(cos);
      return { x: tip.x + distance * cos + (side * width) / 2, y: tip.y + (distance + 4) * sin, width };
    }),
  );
  const inside = ({ x, y }: Spot): boolean =>
    x - width / 2 > area.left && x + width / 2 < area.right && y - LINE / 2 > area.top && y + LINE / 2 < area.bottom;
  const free = spots.filter((spot) => inside(spot) && !taken.some((other) => overlap(spot, other)));
  return free.slice(0, 12).find((spot) => !samples.some((other) => overlap(spot, other))) ?? free.at(0) ?? spots[0];
}

/** Both directions have one scale in pixels, so that the angle of an arrow is that of its loadings. */
function arrowLayer(arrows: Arrow[], points: { x: number; y: number }[], theme: Theme): Plugin<'scatter'> {
  return {
    id: 'arrows',
    afterDatasetsDraw({ ctx, chartArea: area, scales }) {
      const [x0, y0] = [scales.x.getPixelForValue(0), scales.y.getPixelForValue(0)];
      const room = ({ x, y }: Arrow): number =>
        Math.min(
          (x > 0 ? area.right - x0 : x0 - area.left) / Math.abs(x),
          (y > 0 ? y0 - area.top : area.bottom - y0) / Math.abs(y),
        );
      const unit = 0.85 * Math.min(...arrows.map(room));
      const tips = arrows.map(({ x, y }) => ({ x: x0 + unit * x, y: y0 - unit * y, width: 0 }));
      const headings = arrows.map(({ x, y }) => Math.atan2(-y, x));
      const taken = tips.flatMap((tip) =>
        Array.from({ length: 30 }, (_, k) => ({
          x: tip.x + ((x0 - tip.x) * k) / 30,
          y: tip.y + ((y0 - tip.y) * k) / 30,
          width: 0,
        })),
      );
      const samples = points.map(({ x, y }) => ({
        x: scales.x.getPixelForValue(x),
        y: scales.y.getPixelForValue(y),
        width: 4,
      }));
      const spots = tips.map((tip, k) => {
        const spot = placeLabel(tip, widthOf(ctx, arrows[k].label) + 4, headings[k], taken, samples, area);
        const barb = (turn: number): [number, number] => [
          tip.x - 7 * Math.cos(headings[k] + turn),
          tip.y - 7 * Math.sin(headings[k] + turn),
        ];
        const edge = Math.max(spot.x - spot.width / 2, Math.min(tip.x, spot.x + spot.width / 2));
        if (Math.hypot(edge - tip.x, spot.y - tip.y) > LINE)
          line(
            ctx,
            [
              [tip.x, tip.y],
              [edge, spot.y],
            ],
            theme.neutral,
            0.75,
          );
        line(
          ctx,
          [
            [x0, y0],
            [tip.x, tip.y],
          ],
          theme.text,
        );
        line(ctx, [barb(0.4), [tip.x, tip.y], barb(-0.4)], theme.text);
        taken.push(spot);
        return spot;
      });
      spots.forEach(({ x, y, width }, k) => {
        box(ctx, x - width / 2, y - LINE / 2 + 1, width, LINE - 2, faded(theme.background, 0.85));
        write(ctx, arrows[k].label, x, y, { colour: theme.text, align: 'center' });
      });
    },
  };
}

export const biplotFigure: Figure = {
  id: 'biplot',

  views: ({ tables: { scores, loadings, variance, predictions } }) =>
    variance &&
    !predictions &&
    loadings?.rows.length > 0 &&
    scores?.columns.length > 2 &&
    scores.columns.length === loadings.columns.length
      ? [{ name: 'biplot', choices: {} }]
      : [],

  draw(source, theme, choices) {
    const { config, controls, subjectOf } = samplesFigure.draw(source, theme, choices);
    const [across, up] = ['x', 'y'].map((key) => Number(controls.find((each) => each.name === key)?.value));
    const { label, labelOf } = naming(source, choices);
    const { name } = colouring(source, source.tables.scores, theme, choices);
    const { rows } = source.tables.loadings;
    const leading = (column: number) =>
      rows
        .filter((row) => row[column])
        .sort((a, b) => Math.abs(Number(b[column])) - Math.abs(Number(a[column])))
        .slice(0, PER_AXIS);
    const arrows = [...new Set([...leading(across), ...leading(up)])].map((row) => ({
      label: shortened(labelOf(String(row[0])), 20),
      x: Number(row[across]),
      y: Number(row[up]),
    }));
    const plot = config as ChartConfiguration<'scatter'>;
    // The axes reach well to both sides, or skewed scores would leave the arrows no room on one side.
    const points = plot.data.datasets.flatMap(({ data }) => data as { x: number; y: number }[]);
    for (const key of ['x', 'y'] as const) {
      const reach = points.reduce((most, point) => Math.max(most, Math.abs(point[key])), 0);
      Object.assign(plot.options?.scales?.[key] ?? {}, { suggestedMin: -0.6 * reach, suggestedMax: 0.6 * reach });
    }
    for (const dataset of plot.data.datasets) {
      Object.assign(dataset, { backgroundColor: faded(String(dataset.borderColor), 0.45), borderWidth: 0 });
    }
    return {
      title: 'Biplot',
      caption:
        `Arrows are the loadings of the ${arrows.length} leading variables of ${formatCount(rows.length)}, on a scale of ` +
        'their own. Samples that lie the way an arrow points tend to be high in that variable.' +
        (name && ` Colour and shape show ${name}.`),
      height: 440,
      controls: offered(...controls, label),
      subjectOf,
      config: { ...plot, plugins: [arrowLayer(arrows, points.length <= MOST_AVOIDED ? points : [], theme)] },
    };
  },
};
