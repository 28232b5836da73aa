// How tables and numbers are put before a reader, the same in the window and in a report.
import type { ParamValue, NamedParamSpec } from '../api/params.ts';
import type { Cell, Headline, Result, Table } from '../api/result.ts';
import { namesTables, TABLES, variableKeys } from '../api/tables.ts';
import { formatCount, formatNumber, formatPercent } from '../api/words.ts';

export interface ShownTable extends Table {
  name: string;
  title: string;
  caption: string;
}

/** Adds the other table's columns, up to `end`, to the rows of the same variable. `keys` name those rows. */
function beside(table: Table, keys: string[], other: Table | undefined, end?: number): Table {
  if (!other) return table;
  const last = end ?? (namesTables(other) ? -1 : undefined);
  const byKey = new Map(variableKeys(other).map((key, i) => [key, other.rows[i].slice(1, last)]));
  const columns = other.columns.slice(1, last);
  return {
    columns: [...table.columns, ...columns],
    rows: table.rows.map((row, i) => [...row, ...(byKey.get(keys[i]) ?? columns.map(() => null))]),
  };
}

export const isPrediction = ({ tables }: Pick<Result, 'tables'>): boolean => 'distances' in tables;

const NEW_SCORES = { title: 'Sample scores', caption: 'Each new sample under the saved model.' };

/** The name, the frequency, the sign and its agreement. */
const STABILITY_COLUMNS = 4;

const MOST_COLUMNS = 100;

function narrowed(shown: ShownTable): ShownTable {
  const { columns, rows, caption } = shown;
  if (columns.length <= MOST_COLUMNS) return shown;
  return {
    ...shown,
    caption: `${caption} These are the first ${MOST_COLUMNS} of ${formatCount(columns.length)} columns; the CSV export holds them all.`,
    columns: columns.slice(0, MOST_COLUMNS),
    rows: rows.map((row) => row.slice(0, MOST_COLUMNS)),
  };
}

/** The standard tables in their order, then a method's own. Stability and annotations stand beside the weights. */
export function shownTables(result: Pick<Result, 'tables'>): ShownTable[] {
  const tables = new Map(Object.entries(result.tables));
  const stability = tables.get('stability')?.columns[0] === 'edge' ? undefined : tables.get('stability');
  for (const name of ['loadings', 'coefficients']) {
    const table = tables.get(name);
    if (!table) continue;
    const keys = variableKeys(table);
    tables.set(name, beside(beside(table, keys, stability, STABILITY_COLUMNS), keys, tables.get('variables')));
  }
  if (tables.has('loadings')) tables.delete('variables');
  return [...new Set([...Object.keys(TABLES), ...tables.keys()])].flatMap((name) => {
    const table = tables.get(name);
    const usual = Object.hasOwn(TABLES, name) ? TABLES[name] : { title: name, caption: '' };
    const words = name === 'scores' && isPrediction(result) ? NEW_SCORES : usual;
    return table ? narrowed({ name, ...words, ...table }) : [];
  });
}

export interface ColumnFormat {
  numeric: boolean;
  format(cell: Cell): string;
}

export const formatCell = (cell: Cell): string =>
  typeof cell === 'boolean' ? (cell ? 'yes' : 'no') : String(cell ?? '');

/** The same decimals down a column: four digits of its largest number, or fewer if they show every number whole. */
function decimalsOf(numbers: number[]): number {
  const largest = numbers.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const most = Math.min(6, Math.max(1, 3 - Math.floor(Math.log10(largest))));
  let decimals = 0;
  for (const value of numbers) while (decimals < most && Number(value.toFixed(decimals)) !== value) decimals++;
  return decimals;
}

export function columnFormats({ columns, rows }: Table): ColumnFormat[] {
  return columns.map((_, j) => {
    const numbers = rows.map((row) => row[j]).filter((cell) => typeof cell === 'number');
    const decimals = decimalsOf(numbers);
    // A small weight keeps two digits, and never reads as zero.
    const fixed = (value: number): string => {
      const text = value.toFixed(decimals);
      if (Number(text) === value || Math.abs(value) >= 10 ** (1 - decimals)) return text;
      return Math.abs(value) < 1e-4 ? value.toExponential(1) : value.toPrecision(2);
    };
    return {
      numeric: numbers.length > 0,
      format: (cell) => (typeof cell === 'number' ? fixed(cell) : formatCell(cell)),
    };
  });
}

/** Messages name a setting in words, and then as a flag in brackets, which means nothing in the window. */
export const withoutFlags = (message: string): string =>
  message.replace(/ \(--[a-z-]+(?: (?:"[^"]*"|[^\s()]+))?\)/g, '');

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
