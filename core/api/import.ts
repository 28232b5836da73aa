// How a file was read, as plain data: all that an import screen needs to show each guess and to change it.
import { type DatasetDescription, type ImportOptions, importOptionsSchema } from './dataset.ts';

export type ImportSetting = keyof ImportOptions;

/** Each option's name on the screen and on the command line. Messages name both. */
export const IMPORT_SETTINGS: Record<ImportSetting, { label: string; flag: string; help: string }> = {
  format: { label: 'Format', flag: '--input-format', help: 'the layout of the file' },
  sheet: { label: 'Sheet', flag: '--sheet', help: 'the worksheet of a workbook' },
  encoding: { label: 'Encoding', flag: '--encoding', help: 'the text encoding, such as windows-1251' },
  separator: { label: 'Separator', flag: '--separator', help: 'what stands between cells' },
  skip: { label: 'Lines to skip', flag: '--skip', help: 'the number of lines above the header' },
  header: { label: 'Header', flag: '--header', help: 'whether the first row names the columns' },
  decimal: { label: 'Decimal mark', flag: '--decimal', help: 'the decimal mark' },
  thousands: { label: 'Thousands mark', flag: '--thousands', help: 'the mark between groups of digits' },
  samples: { label: 'Samples are in', flag: '--samples', help: 'whether the samples are rows or columns' },
  ids: { label: 'ID column', flag: '--ids', help: 'the column that names the rows, or none' },
  labels: { label: 'Labels', flag: '--labels', help: 'columns to keep as labels even if they hold numbers' },
  ignore: { label: 'Ignore', flag: '--ignore', help: 'columns or rows that are not analysed' },
  keep: {
    label: 'Analyse',
    flag: '--keep',
    help: 'columns or rows to analyse although they look like labels or totals',
  },
  missing: { label: 'Missing codes', flag: '--missing', help: 'a further code for a missing value' },
  zeros: { label: 'Zeros are', flag: '--zeros', help: 'whether 0 is a value or means not measured' },
  mergeLabels: {
    label: 'Merge labels',
    flag: '--merge-labels',
    help: 'merge labels that differ only in case or spaces',
  },
  kind: { label: 'Table holds', flag: '--kind', help: 'whether a square table holds samples or covariances' },
  diagonal: { label: 'Diagonal', flag: '--diagonal', help: 'whether a triangle includes the diagonal' },
  n: { label: 'Sample size', flag: '--n', help: 'the number of samples behind a correlation matrix' },
  quantity: { label: 'Quantity', flag: '--quantity', help: 'the block of a MaxQuant table, such as "LFQ intensity"' },
};

/** The values of an option that has a fixed list of them, or else none. */
export function settingValues(setting: ImportSetting): string[] {
  const schema = importOptionsSchema.shape[setting].unwrap();
  return 'options' in schema ? [...schema.options] : [];
}

/** An option that bears on this file. To change it, read the file again with `{ ...options, [setting]: value }`. */
export interface ImportGuess {
  setting: ImportSetting;
  /** The value in force. Null if there is none, as for a sample size that was not given. */
  value: string | number | null;
  /** The user gave the value. */
  stated: boolean;
  /** Empty for a number. */
  values: string[];
}

/** One answer. To take it, read the file again with `{ ...options, ...choice.options }`. */
export interface ImportChoice {
  label: string;
  options: ImportOptions;
}

export interface ImportQuestion {
  message: string;
  choices: ImportChoice[];
}

/** "data" is a variable, or a sample where the samples are columns. */
export type ColumnRole = 'id' | 'label' | 'data' | 'ignore';

export interface ImportColumn {
  /** From 0, as in the preview. */
  index: number;
  name: string;
  role: ColumnRole;
  holds: 'numbers' | 'text' | 'both' | 'nothing';
  /** It is analysed, but looks like a label. An offer says so too. */
  flagged: boolean;
}

export interface ImportReading {
  name: string;
  guesses: ImportGuess[];
  /** The top left corner of the file, as it was written. Blank lines are left out. */
  preview: { line: number; kind: 'skipped' | 'header' | 'data'; cells: string[] }[];
  /** The leading columns of a plain table, and every other that is not plain data. */
  columns: ImportColumn[];
  /** Changes that the user may want. Each message is also among the notes. */
  offers: ImportQuestion[];
  notes: string[];
  /** Null if reading stopped before the size was known. */
  description: DatasetDescription | null;
  /** Why there is no dataset: a question, or an error with the ways out that options give, if any. */
  problem: ImportQuestion | null;
}

/** The options that give a column a role. */
export function withRole(options: ImportOptions, column: ImportColumn, role: ColumnRole): ImportOptions {
  const list = (names: string[] | undefined, member: ColumnRole) => [
    ...(names ?? []).filter((name) => name !== column.name),
    ...(role === member ? [column.name] : []),
  ];
  const ids = role === 'id' ? { ids: column.name } : column.role === 'id' && { ids: 'none' };
  const { labels, ignore, keep } = options;
  return {
    ...options,
    ...ids,
    labels: list(labels, 'label'),
    ignore: list(ignore, 'ignore'),
    keep: list(keep, 'data'),
  };
}
