// All the tables as one XLSX workbook. Importing this loads its library.
import writeXlsxFile, { type Cell as SheetCell, type Sheet } from 'write-excel-file/node';
import type { Cell, Table } from '../api/result.ts';
import { counted, formatCount } from '../api/words.ts';

export interface WorkbookTable extends Table {
  /** For its sheet. */
  name: string;
  title: string;
  caption: string;
}

/** Excel's. */
export const LIMITS = { rows: 1_048_576, columns: 16_384, characters: 32_767, name: 31 };
/** The library builds a whole workbook in memory, at about 300 bytes a cell. */
const MOST_CELLS = 4_000_000;

/** The first so many UTF-16 units, which is how Excel counts, without half a character at the end. */
const cut = (text: string, length: number): string => text.slice(0, length).replace(/\p{Cs}$/u, '');

function sheetNamer(): (wanted: string) => string {
  // Excel keeps this name for itself.
  const taken = new Set(['history']);
  return (wanted) => {
    const plain = wanted.replace(/[\p{C}[\]:*?/\\]/gu, '_').replace(/_(?=x[\da-f]{4}_)/gi, '-');
    for (let copy = 1; ; copy++) {
      const ending = copy > 1 ? ` (${copy})` : '';
      const name = (cut(plain, LIMITS.name - ending.length).replace(/^['\s]+|['\s]+$/g, '') || 'table') + ending;
      if (taken.size < taken.add(name.toLowerCase()).size) return name;
    }
  };
}

const coded = (unit: string): string => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;

/** The format writes a character that XML lacks as _x0001_, so text that already looks like that is escaped too. */
function escaped(text: string): string {
  // The library looks each text up in a plain object, where one such as "constructor" would corrupt the workbook.
  if (text in Object.prototype) return coded(text) + text.slice(1);
  return text.replace(/_(?=x[\da-fA-F]{4}_)|[^\P{Cc}\t\n]|[\ufdd0-\ufdef\ufffd-\uffff]/gu, coded);
}

/** A table past Excel's limits goes on over further sheets, each with the headings and the names. */
function partsOf({ columns, rows }: Table, limits: typeof LIMITS): (Table & { range: string })[] {
  const starts = (count: number, step: number) =>
    Array.from({ length: Math.ceil(count / step) || 1 }, (_, k) => k * step);
  const [down, across] = [limits.rows - 1, limits.columns - 1];
  return starts(rows.length, down).flatMap((i, _, { length: tiers }) =>
    starts(columns.length - 1, across).map((j, _, { length: panels }) => {
      const part = <T>(row: T[]): T[] => (panels > 1 ? [row[0], ...row.slice(j + 1, j + 1 + across)] : row);
      const own = { columns: part(columns), rows: rows.slice(i, i + down).map(part) };
      const ranges = [
        tiers > 1 && `rows ${formatCount(i + 1)} to ${formatCount(i + own.rows.length)}`,
        panels > 1 && `columns ${formatCount(j + 2)} to ${formatCount(j + own.columns.length)}`,
      ];
      return { ...own, range: ranges.filter(Boolean).join(', ') };
    }),
  );
}

function widthsOf({ columns, rows }: Table): { width: number }[] {
  const length = (cell: Cell): number => (typeof cell === 'string' ? cell.length : 11);
  const sample = [columns, ...rows.slice(0, 200)];
  return columns.map((_, j) => ({ width: 3 + Math.min(70, Math.max(...sample.map((row) => length(row[j])))) }));
}

/** The first sheet lists the others. Text is always stored as text, so nothing in it can be a formula. */
export function toXlsx(tables: WorkbookTable[], notices: Set<string>, limits = LIMITS): Promise<Buffer> {
  const nameOf = sheetNamer();
  function textOf(text: string): string {
    if (text.length <= limits.characters) return escaped(text);
    notices.add(
      `Excel holds ${formatCount(limits.characters)} characters in a cell, so longer text is cut short in the workbook. The CSV files have it whole.`,
    );
    return escaped(`${cut(text, limits.characters - 1)}…`);
  }
  const cellOf = (cell: Cell): SheetCell => (typeof cell === 'string' ? textOf(cell) : cell);
  const sheetOf = (sheet: string, table: Table): Sheet<Buffer> => {
    const head = table.columns.map((heading, j): SheetCell => {
      const align = typeof table.rows[0]?.[j] === 'number' ? 'right' : 'left';
      return { value: textOf(heading), type: String, fontWeight: 'bold', align };
    });
    const data = [head, ...table.rows.map((row) => row.map(cellOf))];
    return { sheet, data, columns: widthsOf(table), stickyRowsCount: 1, stickyColumnsCount: 1 };
  };

  const cellsOf = ({ rows, columns }: Table): number => rows.length * columns.length;
  let room = MOST_CELLS;
  const kept = new Set(
    tables.toSorted((a, b) => cellsOf(a) - cellsOf(b)).filter((table) => (room -= cellsOf(table)) >= 0),
  );
  const [first, contents] = [nameOf('Contents'), [] as Cell[][]];
  const sheets = tables.flatMap((table) => {
    const { name, title, caption } = table;
    if (!kept.has(table)) {
      const reason = `With ${counted(cellsOf(table), 'cell')}, the table ${name} is too large for the workbook. Export it as CSV.`;
      notices.add(reason);
      contents.push([null, title, table.rows.length, reason]);
      return [];
    }
    return partsOf(table, limits).map((part) => {
      const sheet = nameOf(name);
      contents.push([sheet, part.range ? `${title}: ${part.range}` : title, part.rows.length, caption]);
      return sheetOf(sheet, part);
    });
  });
  const list = sheetOf(first, { columns: ['sheet', 'table', 'rows', 'description'], rows: contents });
  return writeXlsxFile([list, ...sheets]).toBuffer();
}
