// A grid of values around zero, with its colour bar. Any figure can draw one.
import type { Chart, ChartDataset, Plugin, Scale } from 'chart.js';
import { formatNumber } from '../api/words.ts';
import { box, line, type Pen, widthOf, write } from './canvas.ts';
import type { Drawing, Subject } from './figure.ts';
import { axis, BASE, legend, shortened } from './style.ts';
import { blend, type Theme } from './theme.ts';

/** A run of neighbouring rows or columns. The runs follow each other from the first on. */
export interface Band {
  label: string;
  size: number;
}

export interface HeatMap {
  rows: string[];
  columns: string[];
  /** Row after row. Null is drawn as a crossed cell. */
  values: (number | null)[][];
  /** The colours run from minus this to plus this. */
  limit: number;
  /** What a value is, and what the columns are. */
  valueTitle: string;
  columnTitle: string;
  /** What a cell stands for. */
  subjectAt(row: number, column: number): Subject;
  /** Named at the right. */
  rowBands?: Band[];
  /** Shown as a strip above the columns, and named in the legend. */
  columnBands?: (Band & { colour: string })[];
  /** Room above and below, in pixels, and what draws there. */
  margins?: { top: number; bottom: number; plugin: Plugin<'scatter'> };
}

const ROW_HEIGHT = 14;
const MOST_COLUMN_LABELS = 40;
/** In pixels: about what the row names and the colour bar take, and what an upright name needs. */
const [SIDE_ROOM, LEAST_LABEL_WIDTH] = [180, 9];
const STRIP = 8;
const BAR_STEPS = 40;

export const divergingColour = (theme: Theme, share: number): string =>
  blend(theme.diverging[1], theme.diverging[share < 0 ? 0 : 2], Math.min(1, Math.abs(share)));

function spans<B extends Band>(bands: B[] = []): (B & { from: number; to: number })[] {
  let to = 0;
  return bands.map((band) => ({ ...band, from: to, to: (to += band.size) }));
}

function cross(pen: Pen, x: number, y: number, colour: string): void {
  for (const rise of [-2, 2])
    line(
      pen,
      [
        [x - 2, y - rise],
        [x + 2, y + rise],
      ],
      colour,
    );
}

function drawColourBar({ ctx, chartArea, width }: Chart, { limit, valueTitle }: HeatMap, theme: Theme): void {
  const [left, top, height] = [width - 58, chartArea.top + 6, Math.min(140, chartArea.height - 12)];
  for (let k = 0; k < BAR_STEPS; k++) {
    const colour = divergingColour(theme, 1 - (2 * (k + 0.5)) / BAR_STEPS);
    box(ctx, left, top + (k * height) / BAR_STEPS, 10, height / BAR_STEPS + 0.5, colour);
  }
  [limit, 0, -limit].forEach((value, k) =>
    write(ctx, formatNumber(value, 2), left + 14, top + (k * height) / 2, { colour: theme.muted }),
  );
  write(ctx, valueTitle, width - 9, top + height / 2, { colour: theme.text, align: 'center', upright: true });
}

function cells(map: HeatMap, theme: Theme): Plugin<'scatter'> {
  return {
    id: 'cells',
    beforeDatasetsDraw(chart) {
      const { ctx, chartArea: area, scales } = chart;
      // Whole pixels, or seams would show between the cells.
      const x = (j: number): number => Math.round(scales.x.getPixelForValue(j - 0.5));
      const y = (i: number): number => Math.round(scales.y.getPixelForValue(i - 0.5));
      map.values.forEach((row, i) =>
        row.forEach((value, j) => {
          if (value === null) cross(ctx, (x(j) + x(j + 1)) / 2, (y(i) + y(i + 1)) / 2, theme.neutral);
          else box(ctx, x(j), y(i), x(j + 1) - x(j), y(i + 1) - y(i), divergingColour(theme, value / map.limit));
        }),
      );
      for (const { from, to, colour } of spans(map.columnBands)) {
        box(ctx, x(from), y(0) - STRIP - 3, x(to) - x(from), STRIP, colour);
        if (from > 0) box(ctx, x(from) - 1, y(0) - STRIP - 4, 2, area.height + STRIP + 5, theme.background);
      }
      for (const { from, to, label } of spans(map.rowBands)) {
        if (from > 0) box(ctx, x(0), y(from) - 1.5, area.width + 1, 3, theme.background);
        line(
          ctx,
          [
            [area.right + 6, y(from) + 3],
            [area.right + 6, y(to) - 3],
          ],
          theme.neutral,
        );
        const fits = widthOf(ctx, label) < y(to) - y(from);
        const look = { colour: theme.text, align: 'center', upright: fits } as const;
        write(
          ctx,
          fits ? label : (label.split(' ').at(-1) ?? '').slice(0, 3),
          area.right + 17,
          (y(from) + y(to)) / 2,
          look,
        );
      }
      drawColourBar(chart as Chart, map, theme);
    },
  };
}

function labelledAxis(theme: Theme, title: string, count: number, labels: string[], rotation: number) {
  const callback = (value: string | number): string => shortened(labels[Number(value)], rotation > 0 ? 14 : 24);
  return {
    ...axis(theme, title),
    ...{ min: -0.5, max: count - 0.5, grid: { display: false, tickLength: 2 } },
    ticks: {
      color: theme.text,
      font: { size: 10 },
      autoSkip: false,
      minRotation: rotation,
      maxRotation: rotation,
      callback,
    },
    afterBuildTicks(scale: Scale) {
      // Names that would overlap are left to the tooltips.
      const crowded = rotation > 0 && (scale.chart.width - SIDE_ROOM) / count < LEAST_LABEL_WIDTH;
      scale.ticks = crowded ? [] : labels.map((_, value) => ({ value }));
    },
  };
}

export function heatMap(map: HeatMap, theme: Theme): Pick<Drawing, 'config' | 'height' | 'subjectOf' | 'grid'> {
  const { rows, columns, values, columnBands = [], rowBands = [], margins } = map;
  const [top, bottom] = [margins?.top ?? 0, margins?.bottom ?? 0];
  const named = columns.length <= MOST_COLUMN_LABELS;
  // Unseen points carry the tooltips, and empty sets the legend.
  const points = {
    data: values.flatMap((row, y) => row.map((_, x) => ({ x, y }))),
    pointRadius: 0,
    pointHoverRadius: 0,
  };
  const keys = columnBands.map(({ label, colour }): ChartDataset<'scatter'> => {
    return { label: shortened(label, 28), data: [], pointStyle: 'rect', backgroundColor: colour, borderColor: colour };
  });
  const longest = named ? Math.max(...columns.map((label) => label.length)) : 0;
  const upright = (longest + 2) * columns.length > 50 && named;
  const labelRoom = upright ? 6 * Math.min(14, longest) : 14;
  return {
    height: Math.max(150, ROW_HEIGHT * rows.length) + 50 + labelRoom + 34 * Math.ceil(keys.length / 6) + top + bottom,
    grid: true,
    subjectOf: (_, index) => map.subjectAt(points.data[index].y, points.data[index].x),
    config: {
      type: 'scatter',
      data: { datasets: [points, ...keys] },
      plugins: [cells(map, theme), ...(margins ? [margins.plugin] : [])],
      options: {
        ...BASE,
        layout: { padding: { top: 6 + top, bottom: 6 + bottom, left: 6, right: rowBands.length > 0 ? 96 : 72 } },
        interaction: { mode: 'nearest', intersect: false },
        scales: {
          x: labelledAxis(theme, map.columnTitle, columns.length, named ? columns : [], upright ? 90 : 0),
          y: { ...labelledAxis(theme, '', rows.length, rows, 0), reverse: true },
          // Keeps the legend clear of the strip.
          room: {
            type: 'linear',
            position: 'top',
            display: keys.length > 0,
            ticks: { display: false },
            grid: { display: false },
            border: { display: false },
            afterFit: (scale) => void (scale.height = STRIP),
          },
        },
        plugins: {
          legend: { ...legend(theme, keys.length > 0), onClick: () => undefined },
          tooltip: {
            displayColors: false,
            callbacks: {
              title: () => '',
              label({ raw }) {
                const { x, y } = raw as { x: number; y: number };
                const value = values[y][x];
                return `${rows[y]}, ${columns[x]}: ${value === null ? 'missing' : formatNumber(value, 3)}`;
              },
            },
          },
        },
      },
    },
  };
}
