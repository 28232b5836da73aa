import { type Reading, setting } from '../reading.ts';
import { delimitedTable } from '../text/delimited.ts';
import { guessSeparator } from '../text/separator.ts';
import type { TextSource } from '../text/source.ts';
import type { CellReader } from './cells.ts';
import { guessNumberStyle } from './number-style.ts';
import { cellsOf, headOf, type Row, type Table, withoutFirstLines } from './table.ts';

export const PREVIEW = { rows: 25, columns: 30 };

/** A table whose separator and number style are settled. */
export interface OpenTable {
  table: Table;
  /** Its first rows; at least one. */
  head: Row[];
  cells: CellReader;
  reading: Reading;
}

export function textTable(source: TextSource, opening: string[]): Table {
  const { separator, skip = 0 } = source.reading.options;
  return delimitedTable(source, source.reading.settle('separator', separator ?? guessSeparator(opening.slice(skip))));
}

export async function openTable(whole: Table, reading: Reading): Promise<OpenTable> {
  const { skip = 0 } = reading.options;
  const top = await headOf(whole, 'point');
  reading.preview = top.slice(0, PREVIEW.rows).map((row) => ({
    line: row.line,
    kind: row.line <= skip ? 'skipped' : 'data',
    cells: cellsOf(row, Math.min(row.count, PREVIEW.columns)).map((cell) => cell.slice(0, 200)),
  }));
  const table = skip > 0 ? withoutFirstLines(whole, skip) : whole;
  const cells = await guessNumberStyle(table, reading);
  const head = skip === 0 && cells.decimal === 'point' ? top : await headOf(table, cells.decimal);
  if (head.length > 0) return { table, head, cells, reading };
  throw reading.error(
    `there are no rows of data. Check ${skip > 0 ? setting('skip') : 'that the file was saved in full'}.`,
  );
}
