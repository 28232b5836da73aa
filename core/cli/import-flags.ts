import { type Command, Option } from 'commander';
import type { ImportOptions } from '../api/dataset.ts';
import type { ReadRequest } from '../workers/jobs.ts';
import { commaList, repeated, wholeNumber } from './flag-values.ts';

export interface ImportFlags extends Omit<ImportOptions, 'labels'> {
  outcome?: string;
  positive?: string;
  subject?: string;
  annotations?: string[];
}

export function withImportFlags(command: Command): Command {
  return command
    .optionsGroup('Import:')
    .option('--outcome <COL>', 'the column to predict')
    .option('--positive <CLASS>', 'which of two classes is the positive one (default: the second)')
    .option('--subject <COL>', 'rows with the same value here stay in one fold')
    .option('--ignore <COL,...>', 'columns that are not analysed', commaList)
    .addOption(new Option('--samples <WAY>', 'where the samples are').choices(['rows', 'columns']))
    .option('--sheet <NAME>', 'the worksheet of a workbook')
    .option('--annotations <FILE>', 'a sheet on samples or variables, joined by ID; may be repeated', repeated)
    .option('--missing <CODE>', 'a further code for a missing value; may be repeated', repeated)
    .addOption(new Option('--decimal <MARK>', 'the decimal mark').choices(['point', 'comma']))
    .option('--n <N>', 'the number of samples behind a correlation matrix', wholeNumber(2, 1e12))
    .optionsGroup('Options:');
}

export function readRequest(file: string, flags: ImportFlags): ReadRequest {
  const { outcome, subject, annotations = [], samples, ignore, missing, decimal, sheet, n } = flags;
  const labels = [outcome, subject].filter((column) => column !== undefined);
  return { file, annotations, options: { labels, samples, ignore, missing, decimal, sheet, n } };
}
