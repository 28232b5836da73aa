// The selected variables one by one: by class, or against a numeric outcome.
import type { ChartDataset } from 'chart.js';
import type { Table } from '../api/result.ts';
import { formatNumber } from '../api/words.ts';
import { control, type Drawing, type Figure, offered, sampleIn } from './figure.ts';
import { groupsOf } from './groups.ts';
import { average, dots, guide, jitter, quartiles, radiusFor } from './marks.ts';
import { axis, BASE, legend, rowAxis, shortened } from './style.ts';
import { faded, type Theme } from './theme.ts';

/** The sample's name and the outcome come before the variables. */
const FIRST = 2;
const OVERVIEW = 'all';
/** The overview has a strip for each class of each variable, and about this many in all. */
const MOST_STRIPS = 24;

interface Plot {
  datasets: ChartDataset<'scatter'>[];
  scales: NonNullable<Drawing['config']['options']>['scales'];
  height: number;
  zoom: Drawing['zoom'];
}

const hasClasses = ({ rows }: Table): boolean => typeof rows[0][1] === 'string';
const valuesOf = ({ rows }: Table, column: number): number[] => rows.map((row) => Number(row[column]));
const hintOf = ({ rows, columns }: Table, i: number, column: number): string =>
  `${rows[i][0]}: ${columns[column]} ${formatNumber(Number(rows[i][column]))}`;

function standardised(values: number[]): number[] {
  const centre = average(values);
  const spread = Math.sqrt(average(values.map((value) => (value - centre) ** 2))) || 1;
  return values.map((value) => (value - centre) / spread);
}

/** The middle half of the values and their median, about height y. */
function boxAt(values: number[], y: number, half: number, colour: string, theme: Theme): ChartDataset<'scatter'>[] {
  const [low, median, high] = quartiles(values);
  const corners = [
    [low, -1],
    [high, -1],
    [high, 1],
    [low, 1],
    [low, -1],
  ].map(([x, side]) => ({ x, y: y + side * half }));
  return [
    guide(corners, faded(colour, 0.5), { borderWidth: 1, fill: 'shape', backgroundColor: faded(colour, 0.12) }),
    guide(
      [-1, 1].map((side) => ({ x: median, y: y + side * half })),
      theme.text,
      { borderWidth: 2, order: -1 },
    ),
  ];
}

export function byClass(table: Table, columns: number[], theme: Theme): Plot {
  const groups = groupsOf(
    table.rows.map((row) => row[1]),
    theme,
  );
  const several = columns.length > 1;
  const values = columns.map((column) => (several ? standardised(valuesOf(table, column)) : valuesOf(table, column)));
  // Several variables have a row each, which their classes share. One has a row for each class.
  const thickness = several ? 0.72 / groups.length : 1;
  const level = (v: number, g: number): number => (several ? v + thickness * (g - (groups.length - 1) / 2) : g);
  const radius = radiusFor(table.rows.length) * (several ? 0.55 : 1);
  const points = groups.map(({ label, colour, members }, g) => ({
    ...dots(colour, g, radius),
    label: shortened(label, 28),
    data: columns.flatMap((column, v) =>
      members.map((i, k) => ({
        x: values[v][i],
        y: level(v, g) + thickness * jitter(k),
        sample: String(table.rows[i][0]),
        hint: hintOf(table, i, column),
      })),
    ),
  }));
  const boxes = groups.flatMap(({ colour, members }, g) =>
    values.flatMap((each, v) =>
      boxAt(
        members.map((i) => each[i]),
        level(v, g),
        (several ? 0.44 : 0.36) * thickness,
        colour,
        theme,
      ),
    ),
  );
  const [labels, across] = several
    ? [columns.map((column) => table.columns[column]), 'Standard deviations from the mean']
    : [groups.map(({ label }) => label), table.columns[columns[0]]];
  const rows = rowAxis(theme, several ? '' : table.columns[1], labels);
  // The lines run between the variables, so that each one's classes read as a set.
  const y = { ...rows, grid: { ...rows.grid, offset: several } };
  return {
    datasets: [...points, ...boxes],
    scales: { x: { ...axis(theme, across), grace: '2%' }, y },
    height: Math.max(320, 90 + (several ? 19 * columns.length : 36) * groups.length),
    zoom: 'x',
  };
}

export function againstOutcome(table: Table, column: number, theme: Theme): Plot {
  const data = table.rows.map((row, i) => ({
    x: Number(row[column]),
    y: Number(row[1]),
    sample: String(row[0]),
    hint: hintOf(table, i, column),
  }));
  const [x, y] = [column, 1].map((each) => ({ ...axis(theme, table.columns[each]), grace: '2%' }));
  return {
    datasets: [{ ...dots(theme.series[0], 0, radiusFor(data.length)), data }],
    scales: { x, y },
    height: 340,
    zoom: 'xy',
  };
}

export const valuesPlot = ({ datasets, scales, height, zoom }: Plot, theme: Theme, keyed: boolean) => ({
  height,
  zoom,
  subjectOf: sampleIn(datasets),
  config: {
    type: 'scatter',
    data: { datasets },
    options: {
      ...BASE,
      scales,
      plugins: {
        legend: legend(theme, keyed),
        tooltip: {
          usePointStyle: true,
          filter: ({ raw }) => 'hint' in (raw as object),
          callbacks: { label: ({ raw }) => ` ${(raw as { hint: string }).hint}` },
        },
      },
    },
  } as Drawing['config'],
});

export const variableValuesFigure: Figure = {
  id: 'variable-values',

  views: ({ tables: { variableValues } }) =>
    variableValues?.rows.length > 0 ? [{ name: 'variable-values', choices: {} }] : [],

  draw({ tables: { variableValues: table, scores } }, theme, choices) {
    const [, outcome, ...names] = table.columns;
    const classes = hasClasses(table) ? new Set(table.rows.map((row) => row[1])).size : 0;
    const together = classes > 0 ? Math.min(names.length, Math.floor(MOST_STRIPS / classes), 8) : 0;
    const options = names.map((label, k) => ({ value: String(FIRST + k), label }));
    if (together > 1) options.unshift({ value: OVERVIEW, label: `The first ${together}` });
    const variable = control('variable', 'Variable', options, choices);
    const overview = variable.value === OVERVIEW;
    const columns = overview ? Array.from({ length: together }, (_, k) => FIRST + k) : [Number(variable.value)];
    const plot = classes > 0 ? byClass(table, columns, theme) : againstOutcome(table, columns[0], theme);
    const subject = overview ? 'Selected variables' : shortened(table.columns[columns[0]], 40);
    return {
      title: classes > 0 ? `${subject} by ${outcome}` : `${outcome} against ${subject}`,
      caption: [
        overview
          ? 'The variables with the largest weights, each centred and scaled.'
          : 'Values after any preparation steps, before scaling.',
        ...(classes > 0 ? ['A box spans the middle half of a class, with a line at its median.'] : []),
        ...(table.rows.length < (scores?.rows.length ?? 0)
          ? [`An even spread of ${table.rows.length} samples is shown.`]
          : []),
        'The selection was made on these samples, so new ones may show a weaker pattern.',
      ].join(' '),
      controls: offered(variable),
      ...valuesPlot(plot, theme, overview),
    };
  },
};
