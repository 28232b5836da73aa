// How tables and numbers are put before a reader, the same in the window and in a report.
import type { ParamValue, NamedParamSpec } from '../api/params.ts';
import type { Cell, Headline, Result, Table } from '../api/result.ts';
import { TABLES } from '../api/tables.ts';
import { formatCount, formatNumber, formatPercent } from '../api/words.ts';

export interface ShownTable extends Table {
  name: string;
  title: string;
  caption: string;
}

function annotated(loadings: Table, variables: Table): Table {
  const byName = new Map(variables.rows.map(([name, ...annotations]) => [name, annotations]));
  const columns = variables.columns.slice(1);
  return {
    columns: [...loadings.columns, ...columns],
    rows: loadings.rows.map((row) => [...row, ...(byName.get(row[0]) ?? columns.map(() => null))]),
  };
}

/** The standard tables in their order, then a method's own. Annotations stand beside the variables they describe. */
export function shownTables(result: Pick<Result, 'tables'>): ShownTable[] {
  const tables = new Map(Object.entries(result.tables));
  const [loadings, variables] = [tables.get('loadings'), tables.get('variables')];
  if (loadings && variables) tables.set('loadings', annotated(loadings, variables)).delete('variables');
  return [...new Set([...Object.keys(TABLES), ...tables.keys()])].flatMap((name) => {
    const table = tables.get(name);
    const words = Object.hasOwn(TABLES, name) ? TABLES[name] : { title: name, caption: '' };
    return table ? { name, ...words, ...table } : [];
  });
}

export const numericColumns = ({ columns, rows }: Table): boolean[] =>
  columns.map((_, j) => rows.some((row) => typeof row[j] === 'number'));

export function formatCell(cell: Cell): string {
  if (typeof cell === 'boolean') return cell ? 'yes' : 'no';
  if (typeof cell !== 'number') return cell ?? '';
  if (Number.isInteger(cell)) return String(cell);
  if (Math.abs(cell) < 1e-4) return cell.toExponential(2);
  return Math.abs(cell) < 1000 ? cell.toPrecision(4) : cell.toFixed(1);
}

export function formatHeadline({ value, format }: Headline): string {
  if (format === 'percent') return formatPercent(value);
  return format === 'count'
    ? formatCount(value)
    : Math.abs(value) < 100
      ? value.toPrecision(3)
      : formatCount(Math.round(value));
}

/** The values finally used, under the labels that the form gives them. */
export function shownParams(params: Result['params'], specs: NamedParamSpec[] = []): [string, string][] {
  return Object.entries(params).flatMap(([name, value]): [string, string][] => {
    const spec = specs.find((each) => each.name === name);
    const choice = spec?.type === 'choice' ? spec.choices.find((each) => each.value === value) : undefined;
    const label = spec && spec.label.toLowerCase() !== name ? `${spec.label} (${name})` : (spec?.label ?? name);
    return value === null ? [] : [[label, choice?.label ?? formatParam(value)]];
  });
}

function formatParam(value: ParamValue): string {
  if (Array.isArray(value)) return value.map(formatParam).join(', ');
  return typeof value === 'number' ? formatNumber(value, 6) : formatCell(value);
}
