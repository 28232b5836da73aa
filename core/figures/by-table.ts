// Figures for a result of several tables, made from those for one.
import type { Table } from '../api/result.ts';
import { namesTables } from '../api/tables.ts';
import { control, type Figure, type FigureSource, offered } from './figure.ts';

/** The input tables in their own order, which the list of selected variables does not keep. */
export function tableNames({ tables: { links, loadings } }: FigureSource): string[] {
  if (!loadings || !namesTables(loadings)) return [];
  const ordered = links?.rows.flatMap(([, first, second]) => [first, second]) ?? [];
  return [...new Set([...ordered, ...loadings.rows.map((row) => row.at(-1))].map(String))];
}

function partFor(source: FigureSource, name: string): FigureSource {
  const own = ({ columns, rows }: Table): Table => ({
    columns: columns.slice(0, -1),
    rows: rows.filter((row) => row.at(-1) === name).map((row) => row.slice(0, -1)),
  });
  const { loadings, variables } = source.tables;
  return {
    ...source,
    tables: { ...source.tables, loadings: own(loadings), ...(variables && { variables: own(variables) }) },
  };
}

/** A figure of the selected variables, drawn for one table at a time. */
export const byTable = (figure: Figure): Figure => ({
  id: figure.id,

  views(source) {
    const names = tableNames(source);
    if (names.length === 0) return figure.views(source);
    return names.flatMap((table, k) =>
      figure
        .views(partFor(source, table))
        .map(({ name, choices }) => ({ name: `${name}-table-${k + 1}`, choices: { ...choices, table } })),
    );
  },

  draw(source, theme, choices) {
    const options = tableNames(source).map((name) => ({ value: name, label: name }));
    if (options.length === 0) return figure.draw(source, theme, choices);
    const table = control('table', 'Table', options, choices);
    const drawing = figure.draw(partFor(source, table.value), theme, choices);
    return {
      ...drawing,
      title: `${drawing.title} in ${table.value}`,
      controls: offered(table, ...drawing.controls),
      subjectOf: (dataset, index) => ({ ...drawing.subjectOf?.(dataset, index), table: table.value }),
    };
  },
});
