import type { ImportOptions } from '../api/dataset.ts';
import { InputError } from '../api/errors.ts';
import {
  IMPORT_SETTINGS,
  type ImportChoice,
  type ImportColumn,
  type ImportGuess,
  type ImportQuestion,
  type ImportReading,
  type ImportSetting,
  settingValues,
} from '../api/import.ts';
import { formatCount, quoted } from '../api/words.ts';
import type { Dataset } from '../data/dataset.ts';
import { MAX_CELLS } from '../data/stored-matrix.ts';

/** What a reader must find in a file. The rest of a dataset has defaults. */
export type Contents = Pick<Dataset, 'format' | 'matrix' | 'sampleNames' | 'variableNames'> &
  Partial<Pick<Dataset, 'kind' | 'sampleSize' | 'sampleAnnotations' | 'variableAnnotations' | 'axis'>> & {
    /** What to tell the user if there are no variables. */
    whyEmpty?: string;
    /** The format writes 0 for a value that was not measured. */
    zerosAreMissing?: boolean;
  };

/** Each sample and variable has a name in memory, so their number is limited apart from the cells. */
export const MAX_NAMES = 5_000_000;

/** A refusal that other options would lift. */
export class Question extends InputError {
  readonly choices: ImportChoice[];

  constructor(message: string, choices: ImportChoice[]) {
    super(message);
    this.choices = choices;
  }
}

/** An option as both the screen and the command line know it: `"Header" (--header no)`. */
export function setting(name: ImportSetting, value?: string): string {
  const { label, flag } = IMPORT_SETTINGS[name];
  const shown = value === undefined ? settingValues(name).join('|') : /^[\w.,-]+$/.test(value) ? value : quoted(value);
  return `"${label}" (${shown && shown.length < 90 ? `${flag} ${shown}` : flag})`;
}

type ListSetting = 'labels' | 'ignore' | 'keep' | 'missing';

/** The reading of one file: what the user said about it, and what was guessed and noticed on the way. */
export class Reading {
  readonly name: string;
  readonly options: ImportOptions;
  readonly notes: string[] = [];
  readonly offers: ImportQuestion[] = [];
  readonly guesses = new Map<ImportSetting, ImportGuess>();
  /** Names among the ignored ones that a reader found and dropped. */
  readonly dropped = new Set<string>();
  preview: ImportReading['preview'] = [];
  columns: ImportColumn[] = [];
  /** In a workbook, places are given by sheet and row. */
  worksheet: string | null = null;
  progress: (fraction: number) => void = () => {};

  constructor(name: string, options: ImportOptions) {
    this.name = name;
    this.options = options;
  }

  note(text: string): void {
    if (!this.notes.includes(text)) this.notes.push(text);
  }

  offer(message: string, ...choices: ImportChoice[]): void {
    this.note(message);
    this.offers.push({ message, choices });
  }

  /** Records the value in force, and returns it. */
  settle<Value extends string | number | null>(name: ImportSetting, value: Value, values = settingValues(name)): Value {
    this.guesses.set(name, { setting: name, value, stated: this.options[name] !== undefined, values });
    return value;
  }

  /** The choice that adds to a list of names or codes. */
  adding(label: string, name: ListSetting, ...items: string[]): ImportChoice {
    return { label, options: { [name]: [...(this.options[name] ?? []), ...items] } };
  }

  /** The columns or rows that the user wants out of the analysis. */
  get setAside(): Set<string> {
    return new Set([...(this.options.labels ?? []), ...(this.options.ignore ?? [])]);
  }

  /** Such as `golub.csv, line 3, column 2 ("class")`. */
  place(line?: number, column?: string): string {
    const [sheet, unit] = this.worksheet === null ? ['', 'line'] : [`sheet ${quoted(this.worksheet)}`, 'row'];
    return [this.name, sheet, line && `${unit} ${line}`, column && `column ${column}`].filter(Boolean).join(', ');
  }

  error(message: string, line?: number, column?: string, choices: ImportChoice[] = []): Question {
    return new Question(`${this.place(line, column)}: ${message}`, choices);
  }

  /** Two readings are possible. `answers` has a label for each value of the setting. */
  ask(
    name: ImportSetting,
    doubt: string,
    answers: [value: string, label: string][],
    line?: number,
    column?: string,
  ): Question {
    const values = answers.map(([value]) => value);
    this.settle(name, null, values);
    const choices = answers.map(([value, label]) => ({ label, options: { [name]: value } }));
    return this.error(`${doubt} Choose with ${setting(name)}.`, line, column, choices);
  }

  checkSize(rows: number, cols: number, cells: number, line?: number): void {
    if (cells <= MAX_CELLS && rows <= MAX_NAMES && cols <= MAX_NAMES) return;
    const limit =
      cells > MAX_CELLS ? `${formatCount(MAX_CELLS)} values` : `${formatCount(MAX_NAMES)} samples or variables`;
    throw this.error(`the limit is ${limit}, and this file holds or claims more. Check it, or import a part.`, line);
  }

  /** A header gave a count, and the file must bear it out. */
  checkCount(found: number, claimed: number, what: string, line: number): void {
    if (found === claimed) return;
    const fix = found < claimed ? 'It may be cut short: copy it again, or correct the header.' : 'Correct the header.';
    throw this.error(
      `the header promises ${formatCount(claimed)} ${what}, but the file has ${formatCount(found)}. ${fix}`,
      line,
    );
  }
}
