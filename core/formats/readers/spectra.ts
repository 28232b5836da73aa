// Spectra with one file each: a position and a value on every line.
import path from 'node:path';
import { counted, listed, quoted } from '../../api/words.ts';
import { storedDense } from '../../data/stored-matrix.ts';
import { AXIS_NAME } from '../names.ts';
import { type Contents, Reading } from '../reading.ts';
import type { CellReader } from '../table/cells.ts';
import { badCell } from '../table/faults.ts';
import { type OpenTable, openTable, textTable } from '../table/open.ts';
import { filledWidth, isRemark, type Row } from '../table/table.ts';
import { isMonotone, share } from '../tally.ts';
import { TextSource } from '../text/source.ts';

export const SPECTRUM_FILE = /\.(dpt|xy|txt|csv|tsv|dat|asc|prn)(\.gz)?$/i;
/** Two files are on one axis if no position differs by more than this share of the mean step. */
const AXIS_TOLERANCE = 0.01;

interface Spectrum {
  label: string;
  names: string[];
  positions: number[];
  values: number[];
}

const isPoint = (row: Row, cells: CellReader) =>
  filledWidth(row) === 2 && cells.kind(row, 0) === 'number' && cells.kind(row, 1) === 'number';

export function looksLikeSpectrum(head: Row[], cells: CellReader, name: string): boolean {
  const rows = head.filter((row) => !isRemark(row));
  const start = rows.findIndex((row) => isPoint(row, cells));
  const positions = rows.filter((row) => isPoint(row, cells)).map((row) => cells.value(row, 0));
  if (positions.length < Math.max(3, 0.75 * (rows.length - start)) || !isMonotone(positions)) return false;
  if (/\.(dpt|xy)(\.gz)?$/i.test(name)) return true;
  const header = rows.slice(0, start).at(-1);
  if (header && filledWidth(header) === 2) return AXIS_NAME.test(header.text(0));
  return positions.length >= 10 && !positions.every((position, k) => position === k + 1);
}

async function readSpectrum({ table, cells, reading }: OpenTable): Promise<Spectrum> {
  const spectrum: Spectrum = { label: 'Position', names: [], positions: [], values: [] };
  const { names, positions, values } = spectrum;
  let interruption: Row | undefined;
  await table.scan(cells.decimal, (row) => {
    if (isRemark(row)) return true;
    const position = cells.value(row, 0);
    if (Number.isNaN(position)) {
      // Instruments write their settings above or below the points, but never between them.
      if (names.length > 0) interruption ??= row.copy();
      else if (AXIS_NAME.test(row.text(0))) spectrum.label = row.text(0);
      return true;
    }
    if (names.length === 0 && row.count < 2) return true;
    if (interruption)
      throw reading.error(
        `${quoted(interruption.text(0))} is not a position. Correct or remove the line.`,
        interruption.line,
        '1',
      );
    if (row.count < 2 || filledWidth(row) > 2)
      throw reading.error(
        'a line of a spectrum has two cells, a position and a value. Correct or remove it.',
        row.line,
      );
    if (cells.kind(row, 1) === 'text') throw badCell(reading, row.text(1), row.line, '2');
    const value = cells.value(row, 1);
    if (
      positions.length > 1 &&
      !isMonotone([positions[positions.length - 2], positions[positions.length - 1], position])
    ) {
      throw reading.error(
        `the position ${row.text(0)} is out of order. Keep one spectrum in each file.`,
        row.line,
        '1',
      );
    }
    names.push(cells.labels([row.text(0)])[0] ?? row.text(0));
    positions.push(position);
    values.push(cells.numericCodes.includes(value) ? NaN : value);
    reading.checkSize(1, names.length, names.length, row.line);
    return true;
  });
  if (interruption)
    reading.note(`Skipped the text below the spectrum in ${reading.name}, from line ${interruption.line}.`);
  if (names.length < 2) throw reading.error('a spectrum needs lines with a position and a value. Check the file.');
  return spectrum;
}

const stem = (file: string) => path.basename(file).replace(/\.\w+(\.gz)?$/, '');

function contentsOf(axis: Spectrum, spectra: ArrayLike<number>[], sampleNames: string[]): Contents {
  const matrix = storedDense(spectra.length, axis.names.length);
  spectra.forEach((values, i) => {
    for (let j = 0; j < values.length; j++) matrix.values[j * spectra.length + i] = values[j];
  });
  return {
    format: 'spectra',
    matrix,
    sampleNames,
    variableNames: axis.names,
    axis: { label: axis.label, positions: axis.positions },
  };
}

export async function readOneSpectrum(open: OpenTable): Promise<Contents> {
  const spectrum = await readSpectrum(open);
  return contentsOf(spectrum, [spectrum.values], [stem(open.reading.name)]);
}

/** The values in the order of the first file's axis. */
function aligned(spectrum: Spectrum, first: Spectrum, firstName: string, reading: Reading): number[] {
  const { positions } = first;
  const step = (positions[positions.length - 1] - positions[0]) / (positions.length - 1);
  if ((spectrum.positions[1] - spectrum.positions[0]) * step < 0)
    for (const list of [spectrum.positions, spectrum.values]) list.reverse();
  const k = positions.findIndex(
    (position, j) => !(Math.abs(position - spectrum.positions[j]) <= AXIS_TOLERANCE * Math.abs(step)),
  );
  if (k < 0 && spectrum.positions.length === positions.length) return spectrum.values;
  const difference =
    spectrum.positions.length === positions.length
      ? `point ${k + 1} lies at ${spectrum.positions[k]}, but at ${positions[k]}`
      : `there are ${counted(spectrum.positions.length, 'point')}, but ${positions.length}`;
  throw reading.error(
    `${difference} in ${firstName}. Export all spectra on one axis, or take this file out of the folder.`,
  );
}

/** `files` are relative to the folder. Subfolders become the label "folder". */
export async function readSpectraFolder(folder: string, files: string[], reading: Reading): Promise<Contents> {
  const [used, skipped, spectra] = [[] as string[], [] as string[], [] as Float64Array[]];
  let first: Spectrum | undefined;
  for (const [k, file] of files.entries()) {
    const source = new TextSource(path.join(folder, file), new Reading(file, reading.options));
    const open = await openTable(textTable(source, await source.opening()), source.reading);
    const startsWithNumber = share(open.head, (row) => open.cells.kind(row, 0) === 'number');
    if (startsWithNumber < 0.25 || /^readme/i.test(path.basename(file))) {
      skipped.push(file);
      continue;
    }
    const spectrum = await readSpectrum(open);
    if (!first) {
      reading.preview = source.reading.preview;
      for (const [name, guess] of source.reading.guesses) reading.guesses.set(name, guess);
      for (const note of source.reading.notes) reading.note(note);
    }
    first ??= spectrum;
    spectra.push(Float64Array.from(aligned(spectrum, first, used[0], source.reading)));
    used.push(file);
    reading.checkSize(used.length, first.names.length, used.length * first.names.length);
    reading.progress((k + 1) / files.length);
  }
  if (!first)
    throw reading.error(
      'this folder holds neither a 10x matrix (matrix.mtx) nor spectra of two columns. Choose a file in it.',
    );
  if (skipped.length > 0)
    reading.note(`Skipped ${counted(skipped.length, 'file')} without a spectrum: ${listed(skipped.map(quoted), 3)}.`);
  const folders = used.map((file) => path.dirname(file).replaceAll(path.sep, '/'));
  const stems = used.map(stem);
  const names =
    new Set(stems).size === stems.length ? stems : stems.map((name, i) => path.posix.join(folders[i], name));
  const values = folders.map((name) => (name === '.' ? null : name));
  return {
    ...contentsOf(first, spectra, names),
    sampleAnnotations: values.some(Boolean) ? [{ name: 'folder', values }] : [],
  };
}
