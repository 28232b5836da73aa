// The edges table, as the figures of a network read it.
import type { Table } from '../api/result.ts';
import type { FigureSource } from './figure.ts';

export interface Link {
  source: string;
  target: string;
  /** The strongest of its correlations. */
  correlation: number;
  /** One for each condition, if there are several. */
  byCondition: number[];
}

export interface EdgeList {
  /** "partial correlation" or "marginal correlation". */
  kind: string;
  conditions: string[];
  /** Strongest first. */
  links: Link[];
}

const PREFIX = 'correlation: ';

export const hasEdges = ({ tables }: FigureSource): boolean => tables.edges?.rows.length > 0;

export const conditionsOf = ({ columns }: Table): string[] =>
  columns.flatMap((heading) => (heading.startsWith(PREFIX) ? heading.slice(PREFIX.length) : []));

export function edgeList(table: Table): EdgeList {
  const conditions = conditionsOf(table);
  const places = conditions.map((name) => table.columns.indexOf(PREFIX + name));
  const links = table.rows.map((row) => ({
    source: String(row[0]),
    target: String(row[1]),
    correlation: Number(row[3]),
    byCondition: places.map((place) => Number(row[place])),
  }));
  return { kind: String(table.rows[0][2]), conditions, links };
}

/** The leading links, as far as they join no more than this many variables, and those variables as they come. */
export function leadingLinks(links: Link[], mostVariables: number): { links: Link[]; names: string[] } {
  const names = new Set<string>();
  const end = links.findIndex(({ source, target }) => {
    if (names.size + Number(!names.has(source)) + Number(!names.has(target)) > mostVariables) return true;
    names.add(source).add(target);
    return false;
  });
  return { links: end < 0 ? links : links.slice(0, end), names: [...names] };
}

export const meaningOf = (kind: string): string =>
  kind.startsWith('partial')
    ? 'a partial correlation, given all the other variables'
    : 'a marginal correlation, direct or not';

/** The name to show for a variable: its annotation in this column of the `variables` table, if it has one. */
export function namer({ tables: { variables } }: FigureSource, column: string): (name: string) => string {
  const annotations = new Map(variables?.rows.map((row) => [row[0], row[Number(column)]]));
  return (name) => String(annotations.get(name) ?? name);
}
