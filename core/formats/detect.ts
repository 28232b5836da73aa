// Tells the format from the contents of a file, whatever its extension, and hands it to its reader.
import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import type { FileFormat } from '../api/dataset.ts';
import { listed, quoted } from '../api/words.ts';
import { Companions } from './companions.ts';
import { looksLikeBagOfWords, readBagOfWords } from './readers/bag-of-words.ts';
import { looksLikeFeatureCounts, readFeatureCounts } from './readers/featurecounts.ts';
import { looksLikeGct, readGct } from './readers/gct.ts';
import { looksLikeGeo, readGeo } from './readers/geo.ts';
import { looksLikeLibsvm, readLibsvm } from './readers/libsvm.ts';
import { looksLikeMatrixMarket, MATRIX_FILE, readMatrixMarket, TENX_LIST } from './readers/matrix-market.ts';
import { looksLikeMaxQuant, readMaxQuant } from './readers/maxquant.ts';
import { readPlainTable } from './readers/plain-table.ts';
import { looksLikeSpectrum, readOneSpectrum, readSpectraFolder, SPECTRUM_FILE } from './readers/spectra.ts';
import { looksLikeTriangle, readTriangle } from './readers/triangle.ts';
import { chooseWorksheet, isWorkbook, readWorkbook } from './readers/workbook.ts';
import { type Contents, type Reading, setting } from './reading.ts';
import { looksLikeCls } from './sheets/cls.ts';
import type { Sheet } from './sheets/sheet.ts';
import { reportThousands } from './table/number-style.ts';
import { type OpenTable, openTable, PREVIEW, textTable } from './table/open.ts';
import type { Table } from './table/table.ts';
import { firstChunk, readFailure, refuseForeign } from './text/bytes.ts';
import { TextSource } from './text/source.ts';

interface LineFormat {
  id: FileFormat;
  fits(opening: string[]): boolean;
  read(source: TextSource, opening: string[], companions: Companions): Promise<Contents>;
}

interface TableFormat {
  id: FileFormat;
  fits(open: OpenTable): boolean;
  read(open: OpenTable): Promise<Contents>;
}

const LINE_FORMATS: LineFormat[] = [
  { id: 'matrix-market', fits: looksLikeMatrixMarket, read: readMatrixMarket },
  { id: 'bag-of-words', fits: looksLikeBagOfWords, read: readBagOfWords },
  { id: 'libsvm', fits: looksLikeLibsvm, read: readLibsvm },
];

/** These are read from cells, so they also open after a spreadsheet has saved them again. */
const TABLE_FORMATS: TableFormat[] = [
  { id: 'geo', fits: ({ head }) => looksLikeGeo(head), read: readGeo },
  { id: 'gct', fits: ({ head }) => looksLikeGct(head), read: readGct },
  { id: 'maxquant', fits: ({ head }) => looksLikeMaxQuant(head), read: readMaxQuant },
  { id: 'featurecounts', fits: ({ head }) => looksLikeFeatureCounts(head), read: readFeatureCounts },
  { id: 'triangle', fits: ({ head, cells }) => looksLikeTriangle(head, cells), read: readTriangle },
  {
    id: 'spectra',
    fits: ({ head, cells, reading }) => looksLikeSpectrum(head, cells, reading.name),
    read: readOneSpectrum,
  },
];

/** The added sheets, which can show which way round a table is. */
type SheetSource = () => Promise<Sheet[]>;

async function readCells(table: Table, reading: Reading, sheets: SheetSource): Promise<Contents> {
  const stated = reading.options.format;
  reading.settle('format', stated ?? 'table');
  const open = await openTable(table, reading);
  const format = TABLE_FORMATS.find(({ id, fits }) => (stated ? id === stated : fits(open)));
  if (format) reading.settle('format', format.id);
  const contents = await (format ? format.read(open) : readPlainTable(open, await sheets()));
  reportThousands(open.cells, reading);
  return contents;
}

export async function readFile(
  file: string,
  reading: Reading,
  companions: Companions,
  sheets: SheetSource,
): Promise<Contents> {
  const stated = reading.options.format;
  const start = await firstChunk(file, reading);
  if (isWorkbook(start, reading.name)) {
    if (LINE_FORMATS.some(({ id }) => id === stated))
      throw reading.error(`a workbook cannot be read as ${stated}. Change ${setting('format')}.`);
    return readCells(chooseWorksheet(await readWorkbook(file, reading), reading), reading, sheets);
  }
  refuseForeign(start, reading);
  if (!stated && looksLikeCls(start, reading.name))
    throw reading.error('a CLS file holds only classes. Open the GCT file that goes with it.');
  const source = new TextSource(file, reading);
  const opening = await source.opening(200 + (reading.options.skip ?? 0));
  const format = LINE_FORMATS.find(({ id, fits }) => (stated ? id === stated : fits(opening)));
  if (!format) return readCells(textTable(source, opening), reading, sheets);
  reading.settle('format', format.id);
  reading.preview = opening
    .slice(0, PREVIEW.rows)
    .map((text, k) => ({ line: k + 1, kind: 'data' as const, cells: text.trim().split(/\s+/, PREVIEW.columns) }))
    .filter(({ cells }) => cells[0] !== '');
  return format.read(source, opening, companions);
}

/** The files of a folder and of the folders in it, in natural order. */
async function filesIn(folder: string, depth: number): Promise<string[]> {
  const files: string[] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    if (/^(\.|__MACOSX)/.test(entry.name)) continue;
    if (!entry.isDirectory()) files.push(entry.name);
    else if (depth > 0)
      for (const file of await filesIn(path.join(folder, entry.name), depth - 1))
        files.push(path.join(entry.name, file));
  }
  const key = (name: string) => name.replace(/\d+/g, (digits) => digits.padStart(20, '0')) + name;
  return files.sort((a, b) => (key(a) < key(b) ? -1 : 1));
}

export type Target = { file: string } | { folder: string; spectra: string[] };

/** What a path stands for. A 10x folder, or any file in it, stands for its matrix. */
export async function locate(chosen: string, reading: Reading): Promise<Target> {
  try {
    const info = await stat(chosen);
    if (!info.isDirectory()) {
      if (!info.isFile()) throw reading.error('this is a pipe or a device, not a file. Save its contents to a file.');
      const prefix = TENX_LIST.exec(path.basename(chosen))?.[1];
      const matrix = prefix !== undefined && new Companions(chosen, [], reading).beside([`${prefix}matrix.mtx`]);
      return { file: matrix || chosen };
    }
    const files = await filesIn(chosen, 1);
    // A matrix may lie there both zipped and unzipped.
    const matrices = files.filter((file) => MATRIX_FILE.test(file) && !files.includes(`${file}.gz`));
    if (matrices.length > 1)
      throw reading.error(`this folder holds several matrices: ${listed(matrices.map(quoted))}. Choose one of them.`);
    if (matrices.length === 1) return { file: path.join(chosen, matrices[0]) };
    return { folder: chosen, spectra: files.filter((file) => SPECTRUM_FILE.test(file)) };
  } catch (error) {
    throw readFailure(reading, error);
  }
}

export function readFolder(
  folder: string,
  spectra: string[],
  reading: Reading,
  { added }: Companions,
): Promise<Contents> {
  reading.settle('format', 'spectra', ['spectra']);
  const sheets = added.map((file) => path.resolve(file));
  return readSpectraFolder(
    folder,
    spectra.filter((file) => !sheets.includes(path.resolve(folder, file))),
    reading,
  );
}
