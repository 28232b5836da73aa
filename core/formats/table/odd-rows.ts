// Rows among the data that are not data: comments, footnotes, units, and labels where the samples are columns.
import { counted, listed, quoted } from '../../api/words.ts';
import { CLASS_NAME } from '../names.ts';
import type { Reading } from '../reading.ts';
import { share, spread } from '../tally.ts';
import { type CellReader, isBeyondLimit } from './cells.ts';
import type { Layout } from './layout.ts';
import { filledWidth, type Row } from './table.ts';

/** What HTSeq and STAR add to their counts. */
const COUNTER_TOTAL =
  /^(__(no_feature|ambiguous|too_low_aQual|not_aligned|alignment_not_unique)|N_(unmapped|multimapping|noFeature|ambiguous))$/;

export const UNITS_NAME = /^(|units?|[[(].*[\])]|-)$/i;
const UNIT = /^(|-|[[(].*[\])]|[%°].?|.*\/.*|[kcmµμun]?[gmlLsM]|h|min|years?|ppm|a\.?u\.?)$/;

/** Whether the text above the numbers gives classes, and not units, descriptions or a sample that failed. */
export function holdsClasses(name: string, texts: string[]): boolean {
  if (texts.length < 2 || texts.some(isBeyondLimit)) return false;
  if (CLASS_NAME.test(name)) return true;
  const classes = new Set(texts).size;
  return (
    classes > 1 &&
    classes <= texts.length / 2 &&
    !/^units?$/i.test(name) &&
    share(texts, (text) => UNIT.test(text)) < 0.5
  );
}

/** In a program's output that was edited in a spreadsheet: a row of units, with neither an ID nor a number. */
export const isUnitsRow = (row: Row, id: number, cells: CellReader): boolean =>
  row.text(id) === '' && cells.numbers(row).length === 0;

export class OddRows {
  /** Rows of labels or units, and rows that the user named. */
  readonly labelRows: Row[] = [];
  private readonly footnotes: string[] = [];
  private readonly counters: string[] = [];
  private readonly numeric: number[];
  private readonly named: Set<string>;
  private readonly nameColumn: number;
  private readonly width: number;
  private readonly cells: CellReader;
  private readonly reading: Reading;
  private leading = true;

  constructor({ names, body }: Layout, cells: CellReader, reading: Reading) {
    [this.cells, this.reading, this.width] = [cells, reading, names.length];
    this.numeric = spread([...names.keys()]).filter(
      (j) => j > 0 && body.some((row) => cells.kind(row, j) === 'number'),
    );
    this.named = new Set([...reading.setAside].filter((name) => !names.includes(name)));
    this.nameColumn = Math.max(
      0,
      names.findIndex((name, j) => name !== '' || body.some((row) => row.text(j) !== '')),
    );
  }

  nameOf(row: Row): string {
    return row.text(this.nameColumn);
  }

  /** Whether the row was taken out of the data. */
  take(row: Row): boolean {
    const name = this.nameOf(row);
    if (this.named.has(name) || this.isLabelRow(row, name)) this.labelRows.push(row.copy());
    else if (this.width > 2 && filledWidth(row) === 1 && /\S+ \S+ |: /.test(name)) this.footnotes.push(name);
    else if (COUNTER_TOTAL.test(name) && !this.reading.options.keep?.includes(name)) this.counters.push(name);
    else return (this.leading = false);
    return true;
  }

  private isLabelRow(row: Row, name: string): boolean {
    if (!this.leading && !CLASS_NAME.test(name)) return false;
    const [texts, numbers] = ['text', 'number'].map((kind) =>
      share(this.numeric, (j) => this.cells.kind(row, j) === kind),
    );
    if (texts > 0.5) return true;
    // Units may be few, or mere dashes.
    return numbers === 0 && /^(|units?)$/i.test(name) && this.numeric.some((j) => !/^(|NA)$/.test(row.text(j)));
  }

  report(): void {
    const { footnotes, counters, reading } = this;
    if (footnotes.length > 0)
      reading.note(
        `Skipped ${counted(footnotes.length, 'line')} of text without values: ${listed(footnotes.map(quoted), 2)}.`,
      );
    if (counters.length > 0) reading.note(`Left out the counts of unassigned reads: ${listed(counters)}.`);
  }
}
