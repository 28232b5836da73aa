import path from 'node:path';
import type { ImportOptions } from '../api/dataset.ts';
import type { Dataset } from '../data/dataset.ts';
import { asCovariance } from './covariance.ts';
import { looksLikeLibsvm, readLibsvm } from './libsvm.ts';
import { distinctNames } from './names.ts';
import { type Contents, Reading } from './reading.ts';
import { checkIgnored, setAside } from './set-aside.ts';
import { joinSheet, readSheet } from './sheets.ts';
import { readTable } from './table/read.ts';
import { delimitedTable } from './text/delimited.ts';
import { guessSeparator } from './text/separator.ts';
import { TextSource } from './text/source.ts';

export interface ImportExtras {
  /** Sheets to join by ID. */
  annotations?: string[];
  /** The file's name, when its path is a temporary one. */
  name?: string;
  progress?: (fraction: number) => void;
}

async function readContents(file: string, reading: Reading, progress?: (fraction: number) => void): Promise<Contents> {
  const source = new TextSource(file, reading);
  const opening = await source.opening();
  if (progress) reading.progress = progress;
  if (looksLikeLibsvm(opening)) return readLibsvm(source);
  return asCovariance(await readTable(delimitedTable(source, guessSeparator(opening)), reading), reading);
}

export async function readDataset(file: string, options: ImportOptions, extras: ImportExtras = {}): Promise<Dataset> {
  const reading = new Reading(extras.name ?? path.basename(file), options);
  const contents = await readContents(file, reading, extras.progress);
  const whole: Dataset = {
    name: reading.name,
    kind: 'samples',
    sampleSize: null,
    sampleAnnotations: [],
    variableAnnotations: [],
    axis: null,
    ...contents,
    sampleNames: distinctNames(contents.sampleNames, 'sample', reading),
    variableNames: distinctNames(contents.variableNames, 'variable', reading),
    notes: reading.notes,
  };
  const dataset = setAside(whole, reading);
  for (const sheetFile of extras.annotations ?? []) {
    const source = new TextSource(sheetFile, new Reading(path.basename(sheetFile), { missing: options.missing }));
    const table = delimitedTable(source, guessSeparator(await source.opening()));
    joinSheet(dataset, await readSheet(table, source.reading), reading);
  }
  checkIgnored(dataset, reading);
  return dataset;
}
