import type { ChartDataset, Plugin } from 'chart.js';
import type { Table } from '../api/result.ts';
import { formatNumber } from '../api/words.ts';
import { box, widthOf, write } from './canvas.ts';
import { control, type Figure, offered } from './figure.ts';
import { axis, BASE, capitalised, legend } from './style.ts';
import { faded, type Theme } from './theme.ts';

/** The columns are the variable, its segment, its position, its mean, and from here on its loadings. */
const FIRST = 4;
const MOST_VIEWS = 6;
/** Chemists draw these from high to low. */
const FALLING = /ppm|wavenumber/i;

const collator = new Intl.Collator('en', { numeric: true });

/** Lays the segments end to end, with a little room between them. */
function laidOut({ rows }: Table) {
  const placed = rows.filter((row) => typeof row[2] === 'number');
  const named = placed.filter((row) => row[1] !== null);
  const groups = [...Map.groupBy(named.length > 0 ? named : placed, (row) => String(row[1] ?? ''))]
    .sort(([a], [b]) => collator.compare(a, b))
    .map(([name, members]) => {
      members.sort((a, b) => Number(a[2]) - Number(b[2]));
      return { name, members, low: Number(members[0][2]), high: Number(members[members.length - 1][2]) };
    });
  const gap = groups.reduce((sum, { low, high }) => sum + high - low, 0) / 1000 || 1;
  let end = groups[0].low - gap;
  return groups.map(({ name, members, low, high }) => {
    const from = end + gap;
    end = from + high - low;
    return { name, from, to: end, points: members.map((row) => ({ x: from + Number(row[2]) - low, row })) };
  });
}

/** Shades every other segment, and names those whose name has room. */
function shading(segments: ReturnType<typeof laidOut>, theme: Theme): Plugin<'scatter'> {
  return {
    id: 'segments',
    beforeDatasetsDraw({ ctx, chartArea, scales }) {
      let free = -Infinity;
      segments.forEach(({ name, from, to }, k) => {
        const [left, right] = [from, to].map((x) => scales.x.getPixelForValue(x));
        if (k % 2 === 1) box(ctx, left, chartArea.top, right - left, chartArea.height, faded(theme.neutral, 0.14));
        const text = name.replace(/^chr(?=.)/i, '');
        const [middle, half] = [(left + right) / 2, widthOf(ctx, text) / 2];
        if (middle - half < free) return;
        write(ctx, text, middle, chartArea.bottom + 13, { colour: theme.muted, align: 'center' });
        free = middle + half + 3;
      });
    },
  };
}

const componentsOf = ({ columns }: Table) =>
  columns.slice(FIRST).map((label, k) => ({ value: String(FIRST + k), label }));

export const profileFigure: Figure = {
  id: 'profile',

  views: ({ tables: { profile } }) =>
    (profile?.rows.some((row) => typeof row[2] === 'number') ? componentsOf(profile) : [])
      .slice(0, MOST_VIEWS)
      .map(({ value }, k) => ({ name: `profile-${k + 1}`, choices: { column: value } })),

  draw({ tables: { profile } }, theme, choices) {
    const column = control('column', 'Show', componentsOf(profile), choices);
    const [segments, heading] = [laidOut(profile), profile.columns[Number(column.value)]];
    const split = segments.length > 1;
    const series = (j: number) =>
      segments.flatMap(({ points }) => points.map(({ x, row }) => ({ x, y: Number(row[j]), row })));
    const [loadings, trace] = [series(Number(column.value)), { showLine: true, pointRadius: 0, pointStyle: 'line' }];
    const backdrop = !split && profile.rows[0][3] !== null && profile.columns[2] !== 'Column';
    const [above, below] = [theme.series[1], theme.series[0]];
    const side = (colour: string, part: (a: number, b: number) => number): ChartDataset<'scatter'> => ({
      ...trace,
      data: loadings.map((point) => ({ ...point, y: part(point.y, 0) })),
      ...{ stepped: 'middle', fill: 'origin', backgroundColor: colour, borderColor: colour, borderWidth: 0.75 },
      // Only the loadings are outlined, so that a single variable still shows and the zero line stays plain.
      segment: { borderColor: ({ p0, p1 }) => (p0.parsed.y || p1.parsed.y ? colour : faded(colour, 0)) },
    });
    const mean = {
      ...trace,
      label: 'Mean of the samples',
      data: series(3),
      yAxisID: 'mean',
      borderColor: theme.neutral,
      borderWidth: 1.25,
    };
    const across = axis(theme, capitalised(profile.columns[split ? 1 : 2]));
    const range = { min: segments[0].from, max: segments[segments.length - 1].to };
    return {
      title: `Loadings by position: ${heading}`,
      caption: `Where the selected variables lie.${backdrop ? ' The grey line is the mean of the samples, on its own scale.' : ''}`,
      height: 300,
      controls: offered(column),
      subjectOf: (_, index) => ({ variable: String(loadings[index].row[0]) }),
      // The shading of the segments would not follow.
      zoom: split ? undefined : 'x',
      config: {
        type: 'scatter',
        data: { datasets: [side(above, Math.max), side(below, Math.min), ...(backdrop ? [mean] : [])] },
        plugins: split ? [shading(segments, theme)] : [],
        options: {
          ...BASE,
          interaction: { mode: 'nearest', axis: 'x', intersect: false },
          scales: {
            x: split
              ? { ...across, ...range, grid: { display: false }, ticks: { callback: () => ' ' } }
              : {
                  ...across,
                  ...range,
                  reverse: FALLING.test(profile.columns[2]),
                  ticks: { ...across.ticks, includeBounds: false, format: { useGrouping: false } },
                },
            y: { ...axis(theme, `Loading: ${heading}`, true), grace: '3%' },
            mean: { type: 'linear', position: 'right', display: false },
          },
          plugins: {
            legend: legend(theme, backdrop),
            tooltip: {
              displayColors: false,
              filter: ({ datasetIndex }) => datasetIndex === 0,
              callbacks: {
                title: () => '',
                label: ({ dataIndex }) =>
                  `${String(loadings[dataIndex].row[0])}: ${formatNumber(loadings[dataIndex].y)}`,
              },
            },
          },
        },
      },
    };
  },
};
