// A sheet describes the samples or the variables of a dataset. All of its cells are kept as text.
import path from 'node:path';
import type { ImportOptions } from '../../api/dataset.ts';
import { InputError } from '../../api/errors.ts';
import { ID_NAME, VARIABLE_ID_NAME } from '../names.ts';
import { looksLikeGeo, readGeoHeader } from '../readers/geo.ts';
import { isWorkbook, readWorkbook } from '../readers/workbook.ts';
import { Question, Reading } from '../reading.ts';
import type { CellReader } from '../table/cells.ts';
import { lacksCorner, preambleLength } from '../table/layout.ts';
import { type OpenTable, openTable, textTable } from '../table/open.ts';
import { cellsOf, filledWidth, isRemark } from '../table/table.ts';
import { firstChunk, refuseForeign } from '../text/bytes.ts';
import { TextSource } from '../text/source.ts';

export interface Sheet {
  reading: Reading;
  columns: { name: string; texts: string[] }[];
  lines: number[];
  cells: CellReader;
}

async function sheetOf(open: OpenTable): Promise<Sheet> {
  const { table, head, cells, reading } = open;
  if (looksLikeGeo(head)) {
    const { sampleNames, annotations, line } = await readGeoHeader(open);
    const labels = annotations.map(({ name, values }) => ({ name, texts: values.map((value) => value ?? '') }));
    return {
      reading,
      cells,
      columns: [{ name: 'sample', texts: sampleNames }, ...labels],
      lines: sampleNames.map(() => line),
    };
  }
  const [header, ...body] = head.slice(preambleLength(head, cells));
  const names = lacksCorner(header, body) ? ['', ...cellsOf(header)] : cellsOf(header);
  const sheet: Sheet = { reading, cells, columns: names.map((name) => ({ name, texts: [] })), lines: [] };
  await table.scan(cells.decimal, (row) => {
    if (row.line <= header.line || (isRemark(row) && row.count !== names.length)) return true;
    if (filledWidth(row) > names.length) {
      throw reading.error(
        'there are more cells than headers. Put quotes round any cell that holds the separator.',
        row.line,
      );
    }
    sheet.columns.forEach(({ texts }, j) => texts.push(row.text(j)));
    // A string takes about five times the memory of a number.
    reading.checkSize(sheet.lines.push(row.line), names.length, 5 * sheet.lines.length * names.length, row.line);
    return true;
  });
  if (sheet.lines.length === 0) throw reading.error('the sheet has no rows. Check that it was saved in full.');
  return sheet;
}

async function readWith(file: string, options: ImportOptions, taken: string | null): Promise<Sheet[]> {
  const reading = new Reading(path.basename(file), options);
  const start = await firstChunk(file, reading);
  if (!isWorkbook(start, file)) {
    refuseForeign(start, reading);
    const source = new TextSource(file, reading);
    return [await sheetOf(await openTable(textTable(source, await source.opening()), reading))];
  }
  const sheets: Sheet[] = [];
  let failure: InputError = reading.error(
    'the workbook has no other sheet to join. Add one with the IDs and the labels.',
  );
  for (const { name, table } of await readWorkbook(file, reading)) {
    const part = Object.assign(new Reading(reading.name, options), { worksheet: name });
    try {
      if (name !== taken) sheets.push(await sheetOf(await openTable(table, part)));
    } catch (error) {
      if (!(error instanceof InputError) || (error instanceof Question && error.choices.length > 0)) throw error;
      failure = error;
    }
  }
  if (sheets.length === 0) throw failure;
  return sheets;
}

/** The tables in a file that could be a sheet: one, or each worksheet but the one `taken` for the data. */
export async function readSheets(
  file: string,
  { missing, decimal, encoding }: ImportOptions,
  taken: string | null,
): Promise<Sheet[]> {
  try {
    return await readWith(file, { missing }, taken);
  } catch (error) {
    // A sheet may be saved otherwise than the data, so the user's settings only answer its questions.
    if (!(error instanceof Question) || error.choices.length === 0 || !(decimal || encoding)) throw error;
    return readWith(file, { missing, decimal, encoding }, taken);
  }
}

/** The column of a sheet that holds the most of these names. */
export function bestKey(sheet: Sheet, names: readonly string[]): { key: number; matches: number } {
  const wanted = new Set(names);
  const counts = sheet.columns.map(({ name, texts }, j) => {
    const found = new Set(texts.filter((text) => wanted.has(text)));
    // Doses or batches of 1, 2 and 3 are not the IDs of samples 1, 2 and 3.
    const isKey =
      ID_NAME.test(name) || VARIABLE_ID_NAME.test(name) || (j === 0 && new Set(texts).size === texts.length);
    return isKey || [...found].some((text) => !/^\d+$/.test(text)) ? found.size : 0;
  });
  const matches = counts.reduce((a, b) => Math.max(a, b), 0);
  return { key: counts.indexOf(matches), matches };
}
