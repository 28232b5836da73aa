import type { ImportOptions } from '../../api/dataset.ts';
import { labelNumber } from '../../data/levels.ts';
import type { DecimalMark, Row } from './table.ts';

const MISSING_LABELS = new Set(['', 'NA', 'N/A', 'n/a', 'NaN', 'nan', '#N/A', '<NA>', '#NULL!']);
/** These are missing only among numbers: as labels, "ND" may be a normal diet and "none" a treatment. */
const MISSING_NUMBER = /^(|n\.? ?\/?[ad]\.?|[+-]?nan|#n\/a|#na|#nv|#null!|<na>|null|none|missing|[-–—.?]|--)$/i;

/** What instruments and spreadsheets write in place of a measurement. */
export const LIMIT_WORD =
  /^([<>≤≥]?\s*(l?lo[dq]|uloq|bdl|blq|bql|[lm]?dl|oor\s*[<>]?)|below .*|not detected|undetected|undetermined|trace|[+-]?inf(inity)?|#.+[!?])$/i;
export const isBeyondLimit = (text: string): boolean => LIMIT_WORD.test(text) || /^[<>≤≥]=?\s*[\d.,]+$/.test(text);

export type ThousandsMark = NonNullable<ImportOptions['thousands']>;
const GROUP_MARKS = { comma: ',', point: '.', space: ' \u00a0\u202f\u2009', apostrophe: "'’" };

/** With the minus signs of word processors and the wide digits of East Asian keyboards made plain. */
export const plainDigits = (text: string): string =>
  text.replace(/[\u2010-\u2013\u2212]/g, '-').replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize('NFKC'));

/** How a file spells numbers and missing values. */
export class CellReader {
  readonly decimal: DecimalMark;
  /** Missing codes that are numbers match by value, so that -200 also covers -200.0. */
  readonly numericCodes: number[];
  /** The first number met with a thousands mark, and that mark. */
  grouped: { text: string; mark: ThousandsMark } | null = null;
  private readonly codes: Set<string>;
  private readonly groups: RegExp;

  constructor(decimal: DecimalMark, missing: readonly string[] = [], thousands: readonly ThousandsMark[] = []) {
    this.decimal = decimal;
    this.codes = new Set(missing.map((code) => code.trim()));
    this.numericCodes = [...this.codes]
      .map((code) => labelNumber(plainDigits(code).replace(',', '.')))
      .filter(Number.isFinite);
    const marks = thousands.map((mark) => (mark === 'none' ? '' : GROUP_MARKS[mark])).join('');
    // Groups never start with a zero, so 0,435 cannot be 435.
    this.groups = new RegExp(`^[+-]?[1-9]\\d{0,2}([${marks}])\\d{3}(?:\\1\\d{3})*(?:[${GROUP_MARKS[decimal]}]\\d*)?$`);
  }

  /** The number that a text spells, or NaN. */
  number(text: string): number {
    if (!/^[^a-z]/i.test(text)) return NaN;
    let plain = plainDigits(text);
    const mark = this.groups.exec(plain)?.[1];
    if (mark) {
      plain = plain.replaceAll(mark, '');
      const marks = ['comma', 'point', 'space', 'apostrophe'] as const;
      this.grouped ??= { text, mark: marks.find((name) => GROUP_MARKS[name].includes(mark)) ?? 'none' };
    }
    if (this.decimal === 'point') return labelNumber(plain);
    return plain.includes('.') ? NaN : labelNumber(plain.replace(',', '.'));
  }

  /** The number in a cell, or NaN. */
  value(row: Row, j: number): number {
    return j < row.count && !Number.isNaN(row.values[j]) ? row.values[j] : this.number(row.text(j));
  }

  isMissing(text: string): boolean {
    return text === '' || text === 'NA' || this.codes.has(text) || MISSING_NUMBER.test(text);
  }

  kind(row: Row, j: number): 'number' | 'missing' | 'text' {
    if (j < row.count && !Number.isNaN(row.values[j])) return 'number';
    const text = row.text(j);
    return this.isMissing(text) ? 'missing' : Number.isNaN(this.number(text)) ? 'text' : 'number';
  }

  /** The numbers of a row, without its other cells. */
  numbers(row: Row): number[] {
    const numbers: number[] = [];
    for (let j = 0; j < row.count; j++) {
      const value = this.value(row, j);
      if (!Number.isNaN(value)) numbers.push(value);
    }
    return numbers;
  }

  /** A column of labels, verbatim. If all are numbers, they are given in the spelling that Number() reads. */
  labels(texts: readonly string[]): (string | null)[] {
    const numeric =
      texts.every((text) => this.isMissing(text) || !Number.isNaN(this.number(text))) &&
      texts.some((text) => !this.isMissing(text));
    return texts.map((text) => {
      if (MISSING_LABELS.has(text) || this.codes.has(text)) return null;
      if (!numeric) return text;
      const value = this.number(text);
      if (Number.isNaN(value) || this.numericCodes.includes(value)) return null;
      return labelNumber(text) === value ? text : String(value);
    });
  }
}
