import { labelNumber } from '../../data/levels.ts';
import type { DecimalMark, Row } from './table.ts';

const MISSING_LABELS = new Set(['', 'NA', 'N/A', 'n/a', 'NaN', 'nan', '#N/A', '<NA>']);
/** These are missing only among numbers: as labels, "ND" may be a normal diet and "none" a treatment. */
const MISSING_NUMBER = /^(|n\.?\/?[ad]\.?|[+-]?nan|#n\/a|#na|#nv|<na>|null|none|missing|[-–—.?]|--)$/i;

/** How a file spells numbers and missing values. */
export class CellReader {
  readonly decimal: DecimalMark;
  private readonly codes: Set<string>;
  /** Missing codes that are numbers match by value, so that -200 also covers -200.0. */
  readonly numericCodes: number[];

  constructor(decimal: DecimalMark, missing: readonly string[] = []) {
    this.decimal = decimal;
    this.codes = new Set(missing.map((code) => code.trim()));
    this.numericCodes = [...this.codes].map((code) => labelNumber(code.replace(',', '.'))).filter(Number.isFinite);
  }

  /** The number that a text spells, or NaN. */
  number(text: string): number {
    if (this.decimal === 'point') return labelNumber(text);
    return text.includes('.') ? NaN : labelNumber(text.replace(',', '.'));
  }

  isMissing(text: string): boolean {
    return text === '' || text === 'NA' || this.codes.has(text) || MISSING_NUMBER.test(text);
  }

  kind(row: Row, j: number): 'number' | 'missing' | 'text' {
    if (j < row.count && !Number.isNaN(row.values[j])) return 'number';
    const text = row.text(j);
    return this.isMissing(text) ? 'missing' : Number.isNaN(this.number(text)) ? 'text' : 'number';
  }

  /** A column of labels, verbatim. If all are numbers, they are given in the spelling that Number() reads. */
  labels(texts: readonly string[]): (string | null)[] {
    const numeric =
      texts.every((text) => this.isMissing(text) || !Number.isNaN(this.number(text))) &&
      texts.some((text) => !this.isMissing(text));
    return texts.map((text) => {
      const value = this.number(text);
      if (MISSING_LABELS.has(text) || this.codes.has(text) || this.numericCodes.includes(value)) return null;
      if (!numeric) return text;
      return Number.isNaN(value) ? null : labelNumber(text) === value ? text : String(value);
    });
  }
}
