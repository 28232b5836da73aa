import type { ImportOptions } from '../api/dataset.ts';
import { InputError } from '../api/errors.ts';
import { formatCount } from '../api/words.ts';
import type { Dataset } from '../data/dataset.ts';
import { MAX_CELLS } from '../data/stored-matrix.ts';

/** What a reader must find in a file. The rest of a dataset has defaults. */
export type Contents = Pick<Dataset, 'format' | 'matrix' | 'sampleNames' | 'variableNames'> &
  Partial<Pick<Dataset, 'kind' | 'sampleSize' | 'sampleAnnotations' | 'variableAnnotations' | 'axis'>>;

/** Each sample and variable has a name in memory, so their number is limited apart from the cells. */
export const MAX_NAMES = 5_000_000;

/** The reading of one file: what the user said about it, and what was noticed on the way. */
export class Reading {
  readonly name: string;
  readonly options: ImportOptions;
  readonly notes: string[] = [];
  progress: (fraction: number) => void = () => {};

  constructor(name: string, options: ImportOptions) {
    this.name = name;
    this.options = options;
  }

  note(text: string): void {
    if (!this.notes.includes(text)) this.notes.push(text);
  }

  /** Such as `golub.csv, line 3, column 2 ("class")`. */
  place(line?: number, column?: string): string {
    return [this.name, line && `line ${line}`, column && `column ${column}`].filter(Boolean).join(', ');
  }

  error(message: string, line?: number, column?: string): InputError {
    return new InputError(`${this.place(line, column)}: ${message}`);
  }

  checkSize(rows: number, cols: number, cells: number, line?: number): void {
    const excess =
      cells > MAX_CELLS
        ? `${formatCount(MAX_CELLS)} values`
        : Math.max(rows, cols) > MAX_NAMES && `${formatCount(MAX_NAMES)} samples or variables`;
    if (!excess) return;
    throw this.error(`the limit is ${excess}, and this file holds or claims more. Check it, or import a part.`, line);
  }
}
