import type { ChartDataset, Plugin, Scale } from 'chart.js';
import { formatNumber } from '../api/words.ts';
import { line, widthOf, write } from './canvas.ts';
import { columnOptions, control, type Figure, offered } from './figure.ts';
import { axis, BASE, legend, shortened } from './style.ts';
import { faded, seriesColour, seriesMarker, type Theme } from './theme.ts';

interface Point {
  x: number;
  y: number;
  name: string;
}

const LABELS_PER_TABLE = 6;
const REACH = 1.12;
const LINE = 13;
/** Pixels kept free on either side of the circle. */
const NAME_ROOM = 66;
const SIDES = 120;

/** The circles, and the names of these points in a column on either side, each joined to its point. */
function circleLayer(named: (Point & { colour: string })[], theme: Theme): Plugin<'scatter'> {
  return {
    id: 'circle',
    beforeDatasetsDraw({ ctx, scales, chartArea: area }) {
      const pixel = (x: number, y: number): [number, number] => [
        scales.x.getPixelForValue(x),
        scales.y.getPixelForValue(y),
      ];
      for (const radius of [0.5, 1]) {
        const angles = Array.from({ length: SIDES + 1 }, (_, k) => (2 * Math.PI * k) / SIDES);
        const outline = angles.map((angle) => pixel(radius * Math.cos(angle), radius * Math.sin(angle)));
        line(ctx, outline, radius === 1 ? theme.muted : theme.neutral, radius === 1 ? 1 : 0.5);
      }
      for (const side of [-1, 1]) {
        const own = named.filter(({ x }) => (x < 0 ? -1 : 1) === side).sort((a, b) => b.y - a.y);
        // Each name stands level with its point, or as near as those above and below allow.
        const levels = own.map(({ x, y }) => pixel(x, y)[1]);
        for (let k = 1; k < own.length; k++) levels[k] = Math.max(levels[k], levels[k - 1] + LINE);
        for (let k = own.length - 1, floor = area.bottom - LINE / 2; k >= 0; floor = levels[k--] - LINE)
          levels[k] = Math.min(levels[k], floor);
        const [edge] = pixel(1.08 * side, 0);
        const room = side < 0 ? edge - area.left : area.right - edge;
        own.forEach(({ x, y, name, colour }, k) => {
          let most = 24;
          while (most > 4 && widthOf(ctx, shortened(name, most)) > room - 4) most--;
          line(ctx, [pixel(x, y), [edge, levels[k]]], faded(colour, 0.35), 0.75);
          write(ctx, shortened(name, most), edge + 3 * side, levels[k], { colour, align: side < 0 ? 'right' : 'left' });
        });
      }
    },
  };
}

/** Widens the axes until a unit is as long across as it is up, or the circle would be an ellipse. */
const equalUnits: Plugin<'scatter'> = {
  id: 'equal-units',
  afterLayout({ scales, chartArea: { width, height } }) {
    const diameter = Math.min(height, Math.max(width - 2 * NAME_ROOM, width / 2));
    for (const [scale, length] of [
      [scales.x, width],
      [scales.y, height],
    ] as const) {
      scale.max = (REACH * length) / diameter;
      scale.min = -scale.max;
      scale.configure();
    }
  },
};

function correlationAxis(theme: Theme, title: string) {
  const plain = axis(theme, title, true);
  return {
    ...plain,
    min: -REACH,
    max: REACH,
    grid: {
      ...plain.grid,
      color: ({ tick }: { tick?: { value: number } }) => (tick?.value === 0 ? theme.grid : theme.background),
    },
    afterBuildTicks: (scale: Scale) => void (scale.ticks = [-1, -0.5, 0, 0.5, 1].map((value) => ({ value }))),
  };
}

export const correlationCircleFigure: Figure = {
  id: 'correlation-circle',

  views: ({ tables: { variableCorrelations } }) =>
    variableCorrelations?.columns.length > 3 && variableCorrelations.rows.length > 0
      ? [{ name: 'correlation-circle', choices: {} }]
      : [],

  draw({ tables: { variableCorrelations } }, theme, choices) {
    const { columns, rows } = variableCorrelations;
    const options = columnOptions(columns.slice(0, -1));
    const [x, y] = [control('x', 'Across', options, choices), control('y', 'Up', options, choices, '2')];
    const tables = [...Map.groupBy(rows, (row) => String(row.at(-1)))].map(([label, own], k) => ({
      label,
      colour: seriesColour(theme, k),
      points: own.map((row): Point => ({
        name: String(row[0]),
        x: Number(row[Number(x.value)]),
        y: Number(row[Number(y.value)]),
      })),
    }));
    const datasets = tables.map(({ label, colour, points }, k): ChartDataset<'scatter'> => ({
      label: shortened(label, 28),
      data: points,
      ...seriesMarker(k),
      pointRadius: points.length > 100 ? 2.5 : 4.5,
      backgroundColor: faded(colour, 0.7),
      borderColor: colour,
      // Small tables are drawn on top of large ones.
      order: points.length,
    }));
    const each = Math.min(LABELS_PER_TABLE, Math.floor(24 / tables.length));
    const named = tables.flatMap(({ points, colour }) => points.slice(0, each).map((point) => ({ ...point, colour })));
    const title = (column: string): string =>
      `Correlation with ${columns[Number(column)].toLowerCase()}${column === '1' ? '' : ', beyond earlier ones'}`;
    return {
      title: 'Correlation circle',
      caption:
        'Variables near the rim rise together if they lie in one direction, and against each other if opposite. ' +
        'Those with the largest weights are named. From the training samples.',
      height: 400,
      controls: options.length > 2 ? offered(x, y) : [],
      subjectOf: (k, index) => ({ variable: tables[k].points[index].name, table: tables[k].label }),
      config: {
        type: 'scatter',
        data: { datasets },
        plugins: [equalUnits, circleLayer(named, theme)],
        options: {
          ...BASE,
          scales: { x: correlationAxis(theme, title(x.value)), y: correlationAxis(theme, title(y.value)) },
          plugins: {
            legend: legend(theme),
            tooltip: {
              usePointStyle: true,
              callbacks: {
                label({ raw }) {
                  const point = raw as Point;
                  return ` ${point.name}: ${formatNumber(point.x, 2)}, ${formatNumber(point.y, 2)}`;
                },
              },
            },
          },
        },
      },
    };
  },
};
