// The numbers behind each figure, as one table: the rows and columns that it is drawn from, with their names in full.
import type { Cell, Table } from '../api/result.ts';
import type { Drawing } from '../figures/figure.ts';
import type { View } from './views.ts';

interface Shown {
  tables: Record<string, Table>;
  /** The value of a control. A figure has none where there is nothing to choose. */
  value(control: string): string | undefined;
  label(control: string): string | undefined;
}

const withColumns = ({ columns, rows }: Table, kept: number[]): Table => ({
  columns: kept.map((j) => columns[j]),
  rows: rows.map((row) => kept.map((j) => row[j])),
});

const withRows = ({ columns, rows }: Table, keep: (row: Cell[]) => boolean): Table => ({
  columns,
  rows: rows.filter(keep),
});

/** The first `leading` columns and those that the controls pick, or all if nothing is picked. */
function picked(table: Table, leading: number, ...values: (string | undefined)[]): Table {
  const places = values.map(Number).filter(Number.isInteger);
  return places.length > 0 ? withColumns(table, [...new Set([...Array(leading).keys(), ...places])]) : table;
}

/** Adds the other table's columns to the rows of the same name. */
function joined(table: Table, other: Table | undefined): Table {
  if (!other) return table;
  const byName = new Map(other.rows.map(([name, ...cells]) => [name, cells]));
  const columns = other.columns.slice(1);
  return {
    columns: [...table.columns, ...columns],
    rows: table.rows.map((row) => [...row, ...(byName.get(row[0]) ?? columns.map(() => null))]),
  };
}

/** Two tables of the same components, one under the other. */
const stacked = (samples: Table, variables: Table): Table => ({
  columns: ['name', 'kind', ...samples.columns.slice(1)],
  rows: [
    ...samples.rows.map(([name, ...cells]) => [name, 'sample', ...cells]),
    ...variables.rows.map(([name, ...cells]) => [
      name,
      'variable',
      ...samples.columns.slice(1).map((_, j) => cells[j] ?? null),
    ]),
  ],
});

function loadings({ tables: { loadings: all }, value }: Shown): Table {
  const [table, column] = [value('table'), Number(value('column') ?? 1)];
  const own = withRows(all, (row) => Boolean(row[column]) && (table === undefined || row.at(-1) === table));
  own.rows.sort((a, b) => Math.abs(Number(b[column])) - Math.abs(Number(a[column])));
  return withColumns(own, [0, column]);
}

function scores({ tables, value }: Shown): Table {
  const basis =
    value('basis') ?? ['heldOutAxes', 'heldOutScores'].find((name) => tables[name]?.rows.length) ?? 'scores';
  return picked(tables[basis], 1, value('x'), value('y'));
}

function crossCorrelations({ tables: { crossCorrelations: all }, label }: Shown): Table {
  const pair = label('pair');
  return withRows(all, ([, first, , second]) => pair === undefined || pair === `${first} and ${second}`);
}

const predictions = ({ tables, value }: Shown): Table =>
  joined(tables.predictions, tables.samples && picked(tables.samples, 1, value('colour') ?? '0'));

const rowsOf = (table: Table, part: string | undefined): Table =>
  withRows(table, (row) => part === undefined || row[1] === part);

const BEHIND: Record<string, (shown: Shown) => Table | undefined> = {
  loadings,
  predicted: predictions,
  residuals: predictions,
  samples: (shown) => joined(scores(shown), shown.tables.samples),
  biplot: ({ tables, value }) =>
    stacked(
      joined(picked(tables.scores, 1, value('x'), value('y')), tables.samples),
      picked(tables.loadings, 1, value('x'), value('y')),
    ),
  'cross-correlations': crossCorrelations,
  'cluster-map': ({ tables }) => joined(joined(tables.clusterValues, picked(tables.clusters, 1, '1')), tables.samples),
  'heat-map': ({ tables }) => joined(tables.selectedValues, tables.samples),
  'variable-values': ({ tables, value }) => picked(tables.variableValues, 2, value('variable')),
  profile: ({ tables, value }) => picked(tables.profile, 4, value('column')),
  path: ({ tables, value }) => rowsOf(tables.path, value('axis')),
  studies: ({ tables, value }) => rowsOf(tables.studyLoadings, value('component')),
  scree: ({ tables }) => (tables.factorCounts?.rows.length > 1 ? tables.factorCounts : tables.scree),
  permutations: ({ tables }) => tables.shuffles ?? tables.permutations,
};

/** The figures that draw one table as it is. */
const TABLE_OF: Record<string, string> = {
  'cluster-counts': 'clusterCounts',
  'correlation-circle': 'variableCorrelations',
  'network-matrix': 'edges',
  'variable-groups': 'variableGroups',
  'variance-curve': 'varianceCurve',
  network: 'edges',
  silhouettes: 'clusters',
};

/** For a figure that is not listed above. */
const plotted = ({ config: { data } }: Drawing): Table => ({
  columns: ['series', 'x', 'y'],
  rows: data.datasets.flatMap(({ label, data: points }, k) =>
    points.map((point, i): Cell[] => {
      const [x, y] =
        point && typeof point === 'object' && 'x' in point ? [point.x, point.y] : [data.labels?.[i], point];
      return [label || k + 1, typeof x === 'number' ? x : String(x), typeof y === 'number' ? y : null];
    }),
  ),
});

export function figureData(view: View): Table {
  const { figure, source } = view;
  const drawing = view.draw();
  const control = (name: string) => drawing.controls.find((each) => each.name === name);
  const shown: Shown = {
    tables: source.tables,
    value: (name) => control(name)?.value,
    label: (name) => control(name)?.options.find(({ value }) => value === control(name)?.value)?.label,
  };
  return BEHIND[figure]?.(shown) ?? source.tables[TABLE_OF[figure] ?? figure] ?? plotted(drawing);
}
