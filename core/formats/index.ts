import path from 'node:path';
import type { ImportOptions } from '../api/dataset.ts';
import { InputError } from '../api/errors.ts';
import { IMPORT_SETTINGS, type ImportQuestion, type ImportReading } from '../api/import.ts';
import type { Annotation, Dataset } from '../data/dataset.ts';
import { describeDataset } from '../data/describe.ts';
import { Companions } from './companions.ts';
import { locate, readFile, readFolder } from './detect.ts';
import { distinctNames } from './names.ts';
import { type Contents, Question, Reading, setting } from './reading.ts';
import { reviewLabels } from './review/labels.ts';
import { applyZeros, suggestMissingCodes } from './review/values.ts';
import { flagLabelLike, warnOfDates } from './review/variables.ts';
import { checkIgnored, setAside } from './set-aside.ts';
import { Attachments } from './sheets/attachments.ts';

export interface ImportExtras {
  /** Sheets to join by ID, and companions such as a CLS file or a vocabulary. */
  annotations?: string[];
  /** The file's name, when its path is a temporary one. */
  name?: string;
  progress?: (fraction: number) => void;
  /** Asked of each ignored column that the file lacks: whether that is no fault. */
  excuse?: (name: string) => boolean;
}

function datasetOf({ whyEmpty: _why, zerosAreMissing: _zeros, ...contents }: Contents, reading: Reading): Dataset {
  const distinctLabels = (annotations: Annotation[] = []) => {
    const names = distinctNames(
      annotations.map(({ name }) => name),
      'label',
      reading,
    );
    return annotations.map(({ values }, k) => ({ name: names[k], values }));
  };
  const variableNames = distinctNames(contents.variableNames, 'variable', reading);
  return {
    name: reading.name,
    kind: 'samples',
    sampleSize: null,
    axis: null,
    ...contents,
    variableNames,
    sampleNames:
      contents.kind === 'covariance' ? variableNames : distinctNames(contents.sampleNames, 'sample', reading),
    sampleAnnotations: distinctLabels(contents.sampleAnnotations),
    variableAnnotations: distinctLabels(contents.variableAnnotations),
    notes: reading.notes,
  };
}

/** The dataset, and why it cannot be used if it has no values. */
async function assemble(
  chosen: string,
  reading: Reading,
  extras: ImportExtras,
): Promise<{ dataset: Dataset; refusal?: InputError }> {
  // A file may be scanned more than once, but the bar must not go back.
  let shown = 0;
  reading.progress = (fraction) => fraction >= shown + 0.005 && extras.progress?.((shown = Math.min(1, fraction)));
  const target = await locate(chosen, reading);
  const file = 'file' in target ? target.file : chosen;
  const companions = new Companions(file, extras.annotations ?? [], reading);
  const attachments = new Attachments(file, companions, reading);
  const contents = await ('file' in target
    ? readFile(file, reading, companions, () => attachments.sheets())
    : readFolder(target.folder, target.spectra, reading, companions));

  const dataset = setAside(datasetOf(contents, reading), reading);
  if (dataset.matrix.rows === 0 || dataset.matrix.cols === 0) {
    const lack = `there are no ${dataset.matrix.rows === 0 ? 'samples' : 'variables'} to analyse. Check the file and ${setting('ignore')}.`;
    return { dataset, refusal: reading.error(contents.whyEmpty ?? lack) };
  }
  await attachments.joinTo(dataset);
  checkIgnored(dataset, reading, extras.excuse);
  if (dataset.kind === 'samples') applyZeros(dataset, contents.zerosAreMissing ?? false, reading);
  const { samples, n, sheet } = reading.options;
  const idle = [samples && 'samples', n && 'n', sheet && 'sheet'] as const;
  for (const name of idle)
    if (name && !reading.guesses.has(name)) reading.note(`${setting(name)} does not apply to this file.`);
  if (reading.columns.length > 0) flagLabelLike(dataset, reading);
  warnOfDates(contents.variableNames, reading);
  suggestMissingCodes(dataset, reading);
  reviewLabels(dataset, reading);
  if (shown < 1) extras.progress?.(1);
  return { dataset };
}

const readingOf = (file: string, options: ImportOptions, extras: ImportExtras) =>
  new Reading(extras.name ?? path.basename(path.resolve(file)), options);

/** Reads a file or a folder. Every refusal is an InputError. */
export async function readDataset(file: string, options: ImportOptions, extras: ImportExtras = {}): Promise<Dataset> {
  const { dataset, refusal } = await assemble(file, readingOf(file, options, extras), extras);
  if (refusal) throw refusal;
  return dataset;
}

/** The same reading with its guesses. Where `readDataset` refuses, this gives no dataset and the reading so far. */
export async function inspectFile(
  file: string,
  options: ImportOptions,
  extras: ImportExtras = {},
): Promise<{ dataset: Dataset | null; reading: ImportReading }> {
  const reading = readingOf(file, options, extras);
  const { dataset, refusal } = await assemble(file, reading, extras).catch((error: unknown) => {
    if (error instanceof InputError) return { dataset: null, refusal: error };
    throw error;
  });
  const problem: ImportQuestion | null = refusal
    ? { message: refusal.message, choices: refusal instanceof Question ? refusal.choices : [] }
    : null;
  const { name, preview, columns, offers, notes } = reading;
  const order = Object.keys(IMPORT_SETTINGS);
  const guesses = [...reading.guesses.values()].sort((a, b) => order.indexOf(a.setting) - order.indexOf(b.setting));
  const description = dataset && describeDataset(dataset);
  return {
    dataset: refusal ? null : dataset,
    reading: { name, guesses, preview, columns, offers, notes, description, problem },
  };
}
