import { type Command, InvalidArgumentError, Option } from 'commander';
import { EXPORT_FORMATS, type ExportFormat } from '../api/analysis.ts';
import { DEFAULT_DPI, type ExportOptions, FIGURE_LIMITS, PAPERS } from '../api/export-calls.ts';
import { commaList, wholeNumber } from './flag-values.ts';

export interface OutputFlags extends ExportOptions {
  out?: string;
  format?: ExportFormat[];
  overwrite?: boolean;
}

export interface ExportFlags extends OutputFlags {
  out: string;
  analysis?: number | number[] | 'all';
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

const millimetres =
  ([least, most]: readonly [number, number]) =>
  (text: string): number => {
    const length = Number(/^(\d+(?:\.\d+)?)(?:mm)?$/.exec(text)?.[1]);
    if (length >= least && length <= most) return length;
    throw new InvalidArgumentError(`It must be a length in millimetres, from ${least} to ${most}.`);
  };

export const withOutputFlags = (command: Command): Command =>
  command
    .option('--format <LIST>', `any of ${EXPORT_FORMATS.join(',')} (default: ${DEFAULT_FORMATS.join(',')})`, formats)
    .option('--overwrite', 'replace files of the same name in the folder')
    .option('--width <MM>', 'the width of SVG and PNG figures (default: 183)', millimetres(FIGURE_LIMITS.width))
    .option('--height <MM>', 'their height (default: what suits each)', millimetres(FIGURE_LIMITS.height))
    .option('--dpi <N>', `the resolution of PNG figures (default: ${DEFAULT_DPI})`, wholeNumber(...FIGURE_LIMITS.dpi))
    .option('--decimal-comma', 'write CSV with decimal commas, and semicolons between fields')
    .addOption(new Option('--paper <SIZE>', 'the paper of the PDF (default: a4)').choices(PAPERS));

export const exportSettings = ({ width, height, dpi, decimalComma, paper, overwrite = false }: OutputFlags) => ({
  ...{ width, height, dpi, decimalComma, paper, overwrite },
});

function analyses(text: string): ExportFlags['analysis'] {
  if (text === 'all') return text;
  const ids = commaList(text);
  if (ids.length > 0 && ids.every((id) => /^\d+$/.test(id))) return [...new Set(ids.map(wholeNumber(1, 1e12)))];
  throw new InvalidArgumentError('It must be an id from "loadstone list", several joined by commas, or "all".');
}

export const withExportFlags = (command: Command): Command =>
  withOutputFlags(
    command
      .option('--analysis <ID,...>', 'one or several from "loadstone list", or "all" (default: the latest)', analyses)
      .requiredOption(...OUT_FLAG),
  );
