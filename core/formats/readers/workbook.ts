// Excel and OpenDocument workbooks. The library is loaded only when one is opened.
import type { CellObject, WorkSheet } from '@e965/xlsx';
import { listed, quoted } from '../../api/words.ts';
import type { Reading } from '../reading.ts';
import { type DecimalMark, filledWidth, type Row, type Table, tidy } from '../table/table.ts';
import { fileChunks } from '../text/bytes.ts';
import { checkCompoundFile, checkZip, LARGEST_WORKBOOK, tooLarge } from './workbook-guards.ts';

type Library = typeof import('@e965/xlsx');
interface NumberFormats {
  is_date(format: string): boolean;
  format(format: string, value: number, options: { date1904?: boolean }): string;
}

export interface Worksheet {
  name: string;
  hidden: boolean;
  numbers: number;
  table: Table;
}

function containerOf(start: Buffer): 'zip' | 'compound' | null {
  const magic = start.toString('hex', 0, 4);
  return magic === '504b0304' ? 'zip' : magic === 'd0cf11e0' ? 'compound' : null;
}

/** Many instruments write HTML or XML and call it .xls. */
export const isWorkbook = (start: Buffer, name: string): boolean =>
  containerOf(start) !== null ||
  (/\.xls$/i.test(name) && /^\W*<(\?xml|!doctype|html|table)/i.test(start.toString('latin1', 0, 100)));

class SheetRow implements Row {
  readonly line: number;
  readonly count: number;
  readonly values: Float64Array;
  private readonly texts: (string | undefined)[] = [];
  private readonly decimal: DecimalMark;

  constructor(
    line: number,
    cells: (CellObject | undefined)[],
    decimal: DecimalMark,
    show: (cell: CellObject) => string | undefined,
  ) {
    [this.line, this.count, this.decimal] = [line, cells.length, decimal];
    this.values = new Float64Array(cells.length).fill(NaN);
    cells.forEach((cell, j) => {
      if (!cell) return;
      this.texts[j] = show(cell);
      if (this.texts[j] === undefined) this.values[j] = Number(cell.v);
    });
  }

  text(j: number): string {
    if (j >= this.count || Number.isNaN(this.values[j])) return this.texts[j] ?? '';
    return String(this.values[j]).replace('.', this.decimal === 'comma' ? ',' : '.');
  }

  copy(): Row {
    return this;
  }
}

/** The text of a cell, or undefined for a plain number, whose stored value counts and not its rounded display. */
function cellText(cell: CellObject, formats: NumberFormats, date1904?: boolean): string | undefined {
  if (cell.v === undefined || cell.t === 'z') return cell.f ? `=${cell.f}` : '';
  if (cell.t === 'b') return cell.v ? 'TRUE' : 'FALSE';
  if (cell.t === 'e')
    return (
      { 0: '#NULL!', 7: '#DIV/0!', 15: '#VALUE!', 23: '#REF!', 29: '#NAME?', 36: '#NUM!', 42: '#N/A' }[
        Number(cell.v)
      ] ?? '#ERROR!'
    );
  if (typeof cell.v !== 'number' || !Number.isFinite(cell.v)) return tidy(String(cell.v));
  const format = typeof cell.z === 'string' ? cell.z : 'General';
  if (format === 'General') return undefined;
  if (/^00+$/.test(format) && Number.isInteger(cell.v) && cell.v >= 0)
    return String(cell.v).padStart(format.length, '0');
  if (!formats.is_date(format)) return undefined;
  const shown = cell.v < 1 ? 'hh:mm:ss' : Number.isInteger(cell.v) ? 'yyyy-mm-dd' : 'yyyy-mm-dd hh:mm:ss';
  return formats.format(shown, cell.v, { date1904 }) || '#DATE!';
}

function rowsOf(sheet: WorkSheet): (CellObject | undefined)[][] {
  const rows = (sheet['!data'] ?? []) as (CellObject | undefined)[][];
  // A label merged down a column belongs to each of its rows.
  for (const { s: from, e: to } of sheet['!merges'] ?? []) {
    const cell = rows[from.r]?.[from.c];
    if (from.c !== to.c || cell?.t !== 's' || from.r === rows.findIndex(Boolean)) continue;
    for (let r = from.r + 1; r <= Math.min(to.r, rows.length - 1); r++) if (rows[r]) rows[r][from.c] = cell;
  }
  return rows;
}

export async function readWorkbook(file: string, reading: Reading): Promise<Worksheet[]> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of fileChunks(file, reading)) {
    if ((length += chunk.length) > LARGEST_WORKBOOK) throw tooLarge(reading);
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  const container = containerOf(bytes);
  if (container === 'zip') await checkZip(bytes, reading);
  if (container === 'compound') checkCompoundFile(bytes, reading);
  const library: Library = await import('@e965/xlsx');
  if (container !== 'zip') library.set_cptable(await import('@e965/xlsx/dist/cpexcel.full.mjs'));
  let book;
  try {
    // `raw` leaves the text of an HTML table alone.
    book = library.read(bytes, {
      dense: true,
      cellNF: true,
      cellText: false,
      cellHTML: false,
      sheetStubs: true,
      raw: true,
    });
  } catch (error) {
    const locked = /password|encrypt/i.test(String(error));
    throw reading.error(
      locked
        ? 'the workbook has a password. Save a copy without one.'
        : 'this is not a workbook, or it is damaged. Open it in Excel and save it as .xlsx or CSV.',
    );
  }
  const date1904 = book.Workbook?.WBProps?.date1904;
  const show = (cell: CellObject) => cellText(cell, library.SSF as NumberFormats, date1904);
  return book.SheetNames.map((name, k) => {
    // The library leaves out a sheet that it cannot parse.
    if (!book.Sheets[name])
      throw reading.error(`the sheet ${quoted(name)} is damaged. Open the workbook in Excel and save it again.`);
    const rows = rowsOf(book.Sheets[name]);
    let [numbers, width] = [0, 0];
    rows.forEach((row) => {
      width = Math.max(width, row.length);
      row.forEach(
        (cell) => (numbers += Number(cell?.t === 'n' || (cell?.t === 's' && /^[-+\d.,]+$/.test(String(cell.v))))),
      );
    });
    reading.checkSize(rows.length, width, rows.filter(Boolean).length * width);
    const table: Table = {
      format: container === 'zip' ? 'xlsx' : 'xls',
      separator: null,
      async scan(decimal, visit) {
        for (let r = 0; r < rows.length; r++) {
          if (!rows[r]) continue;
          rows[r].length = width;
          const row = new SheetRow(r + 1, rows[r], decimal, show);
          if (filledWidth(row) > 0 && !visit(row)) return;
        }
      },
    };
    return { name, numbers, table, hidden: Boolean(book.Workbook?.Sheets?.[k]?.Hidden) };
  });
}

export function chooseWorksheet(sheets: Worksheet[], reading: Reading): Table {
  const names = sheets.map(({ name }) => name);
  const wanted = reading.options.sheet;
  const withNumbers = sheets.filter(({ numbers, hidden }) => numbers > 3 && !hidden);
  if (wanted === undefined && withNumbers.length > 1) {
    const question = reading.ask(
      'sheet',
      `several sheets hold numbers: ${listed(
        withNumbers.map(({ name }) => quoted(name)),
        12,
      )}.`,
      withNumbers.map(({ name }) => [name, name]),
    );
    reading.settle('sheet', null, names);
    throw question;
  }
  const sheet =
    wanted === undefined
      ? (withNumbers[0] ?? sheets.find(({ numbers }) => numbers > 0) ?? sheets[0])
      : sheets.find(({ name }) => name === wanted);
  reading.settle('sheet', sheet?.name ?? null, names);
  if (!sheet && wanted === undefined)
    throw reading.error('the workbook has no sheets. Check that it was saved in full.');
  if (!sheet)
    throw reading.ask(
      'sheet',
      `there is no sheet ${quoted(wanted ?? '')}, only ${listed(names.map(quoted), 12)}.`,
      names.map((name) => [name, name]),
    );
  reading.worksheet = sheet.name;
  return sheet.table;
}
