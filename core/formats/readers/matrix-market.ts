// Matrix Market, alone or as part of a 10x folder with its barcodes and features.
import path from 'node:path';
import { counted, formatCount, listed } from '../../api/words.ts';
import type { Companions } from '../companions.ts';
import { numbered } from '../names.ts';
import type { Contents } from '../reading.ts';
import { tally } from '../tally.ts';
import { delimitedTable } from '../text/delimited.ts';
import type { TextSource } from '../text/source.ts';
import { readEntries } from './entries.ts';

export const MATRIX_FILE = /^(.*?)(matrix)?\.mtx(\.gz)?$/i;
export const TENX_LIST = /^(.*)(barcodes|features|genes)\.tsv(\.gz)?$/i;

export const looksLikeMatrixMarket = (opening: string[]): boolean => /^\s*%%MatrixMarket/i.test(opening[0]);

export async function readMatrixMarket(
  source: TextSource,
  opening: string[],
  companions: Companions,
): Promise<Contents> {
  const { reading } = source;
  const banner = /^%%MatrixMarket\s+matrix\s+coordinate\s+(real|integer|pattern)\s+(general|symmetric)$/i.exec(
    opening[0].trim(),
  );
  if (!banner)
    throw reading.error(
      'only "%%MatrixMarket matrix coordinate" files of real, integer or pattern entries are read. Save it so, or as CSV.',
      1,
    );
  const line = opening.findIndex((text) => /^\s*[^%\s]/.test(text)) + 1;
  const sizes = /^(\d+)\s+(\d+)\s+(\d+)$/
    .exec(opening[line - 1]?.trim() ?? '')
    ?.slice(1)
    .map(Number);
  const symmetric = /symmetric/i.test(banner[2]);
  if (!sizes || (symmetric && sizes[0] !== sizes[1]))
    throw reading.error('the numbers of rows, columns and entries belong here. Correct the line.', line || 2);
  const [rows, cols, entries] = sizes;
  reading.checkSize(rows, cols, entries, line);

  const prefix = MATRIX_FILE.exec(path.basename(source.file))?.[1] ?? '';
  const list = (...kinds: string[]) =>
    companions.lines(
      new RegExp(`(${kinds.join('|')})\\.tsv(\\.gz)?$`, 'i'),
      kinds.map((kind) => `${prefix}${kind}.tsv`),
    );
  const [barcodes, features] = [await list('barcodes'), await list('features', 'genes')];
  let { samples } = reading.options;
  if (!samples && !barcodes && !features) {
    const doubt = `no barcodes.tsv and features.tsv were found beside the matrix or among the annotations, so its samples could be the ${counted(rows, 'row')} or the ${counted(cols, 'column')}.`;
    throw reading.ask('samples', doubt, [
      ['rows', `${formatCount(rows)} samples, in rows`],
      ['columns', `${formatCount(cols)} samples, in columns (10x)`],
    ]);
  }
  samples ??=
    rows !== cols && (barcodes ? barcodes.lines.length === rows : features?.lines.length === cols) ? 'rows' : 'columns';
  const sampleIndex = reading.settle('samples', samples) === 'rows' ? 0 : 1;
  for (const [names, size, what] of [
    [barcodes, sizes[sampleIndex], 'sample'],
    [features, sizes[1 - sampleIndex], 'variable'],
  ] as const) {
    if (!names && (barcodes || features))
      reading.note(`No list of ${what} names was found beside the matrix, so the ${what}s are numbered.`);
    if (!names || names.lines.length === size) continue;
    throw reading.error(
      `the matrix has ${counted(size, what)}, but ${names.name} has ${counted(names.lines.length, 'line')}. Use the files of one run.`,
      line,
    );
  }
  const plan = { line, entries, sampleIndex, symmetric, pattern: /pattern/i.test(banner[1]) } as const;
  const matrix = await readEntries(delimitedTable(source, 'blanks'), { ...plan, sizes: [rows, cols] }, reading);

  const fields = features?.lines.map((text) => text.split('\t').map((field) => field.trim()));
  const variableAnnotations = ['id', '', 'type']
    .map((name, k) => ({ name, values: fields?.map((field) => field[k] || null) ?? [] }))
    .filter(({ name, values }) => name !== '' && values.some(Boolean) && fields?.[0][1]);
  const types = [...tally(fields?.map((field) => field[2]) ?? [])];
  if (types.length > 1)
    reading.note(
      `The variables are of several types: ${listed(types.map(([type, count]) => `${type} ${formatCount(count)}`))}.`,
    );
  return {
    format: barcodes && features ? '10x' : 'matrix-market',
    matrix,
    sampleNames: barcodes?.lines.map((text) => text.split('\t')[0]) ?? numbered(matrix.rows),
    variableNames: fields?.map((field) => field[1] || field[0]) ?? numbered(matrix.cols),
    variableAnnotations,
  };
}
