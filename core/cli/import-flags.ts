import { type Command, Option } from 'commander';
import type { ImportOptions } from '../api/dataset.ts';
import { IMPORT_SETTINGS, type ImportSetting, settingValues } from '../api/import.ts';
import type { ReadRequest } from '../workers/jobs.ts';
import { commaList, repeated, wholeNumber } from './flag-values.ts';

export interface ImportFlags extends Omit<ImportOptions, 'format'> {
  /** The option `format`. Plain --format chooses what is exported. */
  inputFormat?: ImportOptions['format'];
  outcome?: string;
  positive?: string;
  subject?: string;
  annotations?: string[];
}

const SETTINGS = Object.keys(IMPORT_SETTINGS) as ImportSetting[];

/** The settings that take more than a word: what the help calls the value, and its parser. */
const PARSERS: Partial<Record<ImportSetting, [string, (text: string, earlier?: string[]) => unknown]>> = {
  labels: ['COL,...', commaList],
  ignore: ['COL,...', commaList],
  keep: ['COL,...', commaList],
  missing: ['CODE', repeated],
  skip: ['N', wholeNumber(0, 1e6)],
  n: ['N', wholeNumber(2, 1e12)],
};

function flagOf(setting: ImportSetting): Option {
  const { flag, help } = IMPORT_SETTINGS[setting];
  const values = settingValues(setting);
  if (values.length > 0) return new Option(`${flag} <CHOICE>`, help).choices(values);
  const [value, parser] = PARSERS[setting] ?? ['NAME', String];
  return new Option(`${flag} <${value}>`, parser === repeated ? `${help}; may be repeated` : help).argParser<unknown>(
    (text, earlier) => parser(text, earlier as string[] | undefined),
  );
}

export function withImportFlags(command: Command): Command {
  command
    .optionsGroup('Import:')
    .option('--outcome <COL>', 'the column to predict')
    .option('--positive <CLASS>', 'which of two classes is the positive one (default: the second)')
    .option('--subject <COL>', 'rows with the same value here stay in one fold')
    .option('--annotations <FILE>', 'a sheet on samples or variables, joined by ID; may be repeated', repeated);
  for (const setting of SETTINGS) command.addOption(flagOf(setting));
  return command.optionsGroup('Options:');
}

export function readRequest(file: string, flags: ImportFlags): ReadRequest {
  const { outcome, subject, annotations = [] } = flags;
  const labels = [outcome, subject, ...(flags.labels ?? [])].filter((column) => column !== undefined);
  const given: ImportOptions = { ...flags, labels, format: flags.inputFormat };
  const options = Object.fromEntries(
    SETTINGS.filter((name) => given[name] !== undefined).map((name) => [name, given[name]]),
  );
  return { file, annotations, options };
}
