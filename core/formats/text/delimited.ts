// Splits lines into cells and reads their numbers in the same pass. A tokeniser that made a string of each cell
// would take several times as long.
import { type DecimalMark, filledWidth, type Row, type Table, tidy } from '../table/table.ts';
import { COMMA, POINT, scanNumber } from './decimal.ts';
import { CR, LF, QUOTE, SPACE, TAB, type TextSource } from './source.ts';

export const SEPARATORS = { tab: TAB, semicolon: 59, comma: COMMA, bar: 124, blanks: SPACE };
export type Separator = keyof typeof SEPARATORS;

const LONGEST_QUOTED_CELL = 1 << 22;

class TextRow implements Row {
  line = 0;
  count = 0;
  values = new Float64Array(64);
  /** The start and the end of each cell in `bytes`. The start of a quoted cell is stored as its complement. */
  spans = new Int32Array(128);
  bytes: Buffer = Buffer.alloc(0);

  text(j: number): string {
    if (j >= this.count) return '';
    const [start, end] = [this.spans[2 * j], this.spans[2 * j + 1]];
    if (start === end) return '';
    if (start >= 0) return tidy(this.bytes.toString('utf8', start, end));
    return tidy(this.bytes.toString('utf8', ~start, end).replaceAll('""', '"').replace(/\r\n?/g, '\n'));
  }

  copy(): Row {
    const [values, spans] = [this.values.slice(0, this.count), this.spans.slice(0, 2 * this.count)];
    return Object.assign(new TextRow(), this, { values, spans });
  }

  grow(): void {
    const { values, spans } = this;
    this.values = new Float64Array(2 * values.length);
    this.spans = new Int32Array(2 * spans.length);
    this.values.set(values);
    this.spans.set(spans);
  }
}

class Tokeniser {
  readonly row = new TextRow();
  /** The line on which the next row starts. */
  line = 1;
  private readonly source: TextSource;
  private readonly separator: number;
  private readonly mark: number;
  private linesInCells = 0;

  constructor(source: TextSource, separator: Separator, decimal: DecimalMark) {
    this.source = source;
    this.separator = SEPARATORS[separator];
    // Between commas a decimal comma is quoted, and is left to the reader of text cells.
    this.mark = decimal === 'point' ? POINT : separator === 'comma' ? 0 : COMMA;
  }

  /** Fills `row` from `start`. Returns where the next row starts, or -1 if a quoted cell runs past the block. */
  next(bytes: Buffer, start: number): number {
    const { row, separator, mark } = this;
    const blanks = separator === SPACE;
    let { values, spans } = row;
    let count = 0;
    let at = start;
    this.linesInCells = 0;
    for (;;) {
      if (blanks) {
        while (bytes[at] === SPACE || bytes[at] === TAB) at++;
        if (bytes[at] === LF || bytes[at] === CR) break;
      }
      if (count === values.length) {
        this.source.reading.checkSize(1, count, count, this.line);
        row.grow();
        ({ values, spans } = row);
      }
      const from = at;
      at = scanNumber(bytes, from, mark, values, count);
      const after = bytes[at];
      if (after === separator || after === LF || after === CR) {
        spans[2 * count] = from;
        spans[2 * count + 1] = at;
      } else if ((at = this.otherCell(bytes, from, count)) < 0) return -1;
      count++;
      if (bytes[at] === LF || bytes[at] === CR) break;
      at++;
    }
    row.bytes = bytes;
    row.count = count;
    row.line = this.line;
    this.line += 1 + this.linesInCells;
    return bytes[at] === CR && bytes[at + 1] === LF ? at + 2 : at + 1;
  }

  private endsCell(byte: number): boolean {
    return byte === this.separator || byte === LF || byte === CR || (byte === TAB && this.separator === SPACE);
  }

  /** A cell that is text, quoted or padded. Returns its end. */
  private otherCell(bytes: Buffer, from: number, j: number): number {
    while (bytes[from] === SPACE) from++;
    if (bytes[from] === QUOTE) {
      let [close, lines] = [from + 1, 0];
      for (; bytes[close] !== QUOTE || bytes[close + 1] === QUOTE; close += bytes[close] === QUOTE ? 2 : 1) {
        if (close >= bytes.length) return -1;
        if (bytes[close] === LF || (bytes[close] === CR && bytes[close + 1] !== LF)) lines++;
      }
      let end = close + 1;
      while (bytes[end] === SPACE && this.separator !== SPACE) end++;
      if (this.endsCell(bytes[end])) {
        this.linesInCells += lines;
        this.store(bytes, j, from + 1, close, true);
        return end;
      }
      // Text goes on after the closing quote, so the quotes belong to the text.
    }
    let end = from;
    while (!this.endsCell(bytes[end])) end++;
    let last = end;
    while (last > from && bytes[last - 1] === SPACE) last--;
    this.store(bytes, j, from, last, false);
    return end;
  }

  private store(bytes: Buffer, j: number, start: number, end: number, quoted: boolean): void {
    const { values, spans } = this.row;
    if (scanNumber(bytes, start, this.mark, values, j) !== end) values[j] = NaN;
    spans[2 * j] = quoted ? ~start : start;
    spans[2 * j + 1] = end;
  }
}

export function delimitedTable(source: TextSource, separator: Separator): Table {
  return {
    format: separator === 'tab' ? 'tsv' : separator === 'blanks' ? 'text' : 'csv',
    separator,
    async scan(decimal, visit) {
      const tokeniser = new Tokeniser(source, separator, decimal);
      let unfinished: Buffer | null = null;
      for await (const block of source.blocks()) {
        const bytes: Buffer = unfinished ? Buffer.concat([unfinished, block]) : block;
        unfinished = null;
        for (let at = 0; at < bytes.length && !unfinished;) {
          const next = tokeniser.next(bytes, at);
          if (next < 0) unfinished = bytes.subarray(at);
          else if (filledWidth(tokeniser.row) > 0 && visit(tokeniser.row) === false) return;
          at = next;
        }
        if (unfinished && unfinished.length - unfinished.lastIndexOf(QUOTE) > LONGEST_QUOTED_CELL) break;
      }
      if (!unfinished) return;
      throw source.reading.error('a quote (") opens a cell and never closes. Close it or remove it.', tokeniser.line);
    },
  };
}
