import type { Cell, Table } from '../../core/api/result.ts';
import type { ColumnFormat } from '../../core/figures/display.ts';

export interface Sorting {
  column: number;
  descending: boolean;
}

/** Puts gene2 before gene10, whatever the case and accents. A collator is too slow on 50,000 names. */
const keyOf = (cell: Cell): string =>
  String(cell)
    .normalize('NFD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/\d+/g, (digits) => digits.padStart(16, '0'));

/** Empty cells come last, whichever the direction. */
export function sortedRows(rows: Cell[][], sorting: Sorting | null): Cell[][] {
  if (!sorting) return rows;
  const sign = sorting.descending ? -1 : 1;
  const cells = rows.map((row) => row[sorting.column]);
  // Annotations hold numbers as text, and their keys know neither signs nor decimals.
  const numbers = Float64Array.from(cells, Number);
  const keys = numbers.some(Number.isNaN) ? cells.map(keyOf) : [];
  const compare = (a: number, b: number): number => {
    if (cells[a] === null || cells[b] === null) return Number(cells[a] === null) - Number(cells[b] === null);
    const difference = numbers[a] - numbers[b];
    return sign * (Number.isNaN(difference) ? (keys[a] < keys[b] ? -1 : Number(keys[a] > keys[b])) : difference);
  };
  return [...rows.keys()].sort(compare).map((k) => rows[k]);
}

/** The rows that hold the words in one of their text cells. */
export function matchingRows(rows: Cell[][], search: string): Cell[][] {
  const words = search.trim().toLowerCase();
  if (words === '') return rows;
  return rows.filter((row) => row.some((cell) => typeof cell === 'string' && cell.toLowerCase().includes(words)));
}

/** In pixels, judged from the first rows, so that columns stay put while the table scrolls. */
export function columnWidths({ columns, rows }: Table, formats: ColumnFormat[]): number[] {
  const first = rows.slice(0, 200);
  return columns.map((column, j) => {
    const longest = Math.max(column.length + 2, ...first.map((row) => formats[j].format(row[j]).length));
    return Math.min(400, Math.max(88, 28 + 8 * longest));
  });
}
