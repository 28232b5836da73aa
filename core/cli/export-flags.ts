import { type Command, InvalidArgumentError } from 'commander';
import { EXPORT_FORMATS, type ExportFormat } from '../api/analysis.ts';
import { commaList, wholeNumber } from './flag-values.ts';

export interface OutputFlags {
  out?: string;
  format?: ExportFormat[];
  overwrite?: boolean;
}

export interface ExportFlags extends OutputFlags {
  out: string;
  analysis?: number;
}

export const DEFAULT_FORMATS: ExportFormat[] = ['csv', 'html'];

function formats(text: string, earlier: ExportFormat[] = []): ExportFormat[] {
  const named = commaList(text).map((name) => EXPORT_FORMATS.find((format) => format === name));
  if (named.length > 0 && named.every((format) => format !== undefined)) return [...earlier, ...named];
  throw new InvalidArgumentError(`The formats are ${EXPORT_FORMATS.join(', ')}.`);
}

export const OUT_FLAG = ['--out <DIR>', 'the folder for the tables and the report'] as const;
export const ANALYSIS_FLAG = [
  '--analysis <ID>',
  'see "loadstone list" (default: the latest)',
  wholeNumber(1, 1e12),
] as const;

export function withOutputFlags(command: Command): Command {
  return command
    .option('--format <LIST>', `any of ${EXPORT_FORMATS.join(',')} (default: ${DEFAULT_FORMATS.join(',')})`, formats)
    .option('--overwrite', 'replace files of the same name in the folder');
}

export const withExportFlags = (command: Command): Command =>
  withOutputFlags(command.option(...ANALYSIS_FLAG).requiredOption(...OUT_FLAG));
