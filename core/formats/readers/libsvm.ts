// A label, then index:value pairs. An index that is absent means zero.
import { quoted } from '../../api/words.ts';
import { labelNumber } from '../../data/levels.ts';
import { numbered } from '../names.ts';
import type { Contents } from '../reading.ts';
import { SparseBuilder } from '../sparse.ts';
import { CellReader, plainDigits } from '../table/cells.ts';
import { share } from '../tally.ts';
import { POINT, scanNumber } from '../text/decimal.ts';
import { CR, LF, SPACE, TAB, type TextSource } from '../text/source.ts';

const [COLON, HASH, BACKTICK] = [58, 35, 96];

export function looksLikeLibsvm(opening: string[]): boolean {
  const lines = opening.filter((line) => /^\s*[^#`\s]/.test(line));
  const isPaired = (line: string) => /^\s*[^\s:;"]+\s+(qid:\d+\s+)?\d+:[^\s:,;]+(\s+(\d+:|#)|\s*$)/.test(line);
  // A header above a column of times has no pair, and is more than a label.
  return (
    lines.some(isPaired) &&
    share(lines, (line) => isPaired(line) || /^\s*[+-]?\d+\s*$/.test(line)) > 0.5 &&
    !/^\D+\s\D+$/.test(lines[0])
  );
}

const endsLine = (byte: number) => byte === LF || byte === CR || byte === HASH || byte === BACKTICK;
const endsWord = (byte: number) => byte === SPACE || byte === TAB || endsLine(byte);

function wordEnd(bytes: Buffer, at: number): number {
  while (!endsWord(bytes[at])) at++;
  return at;
}

export async function readLibsvm(source: TextSource): Promise<Contents> {
  const { reading } = source;
  const cells = new CellReader('point', reading.options.missing);
  const builder = new SparseBuilder();
  const labels: string[] = [];
  const lines: number[] = [];
  const pair = new Float64Array(2);
  let [line, lowest, highest] = [0, 1, 0];

  /** Returns the end of the pair. */
  function readPair(bytes: Buffer, start: number, column: number): number {
    const colon = scanNumber(bytes, start, 0, pair, 0);
    const index = pair[0];
    const indexed = bytes[colon] === COLON && Number.isInteger(index) && index >= 0;
    let end = indexed ? scanNumber(bytes, colon + 1, POINT, pair, 1) : start;
    if (!indexed || !endsWord(bytes[end]) || Number.isNaN(pair[1])) {
      end = wordEnd(bytes, start);
      const text = bytes.toString('utf8', start, end);
      if (/^qid:\d+$/.test(text)) return end;
      const value = text.slice(colon + 1 - start);
      pair[1] = cells.number(value);
      if (!indexed || value === '' || (Number.isNaN(pair[1]) && !cells.isMissing(value))) {
        throw reading.error(`${quoted(text)} is not a pair such as 3:0.5. Correct or remove it.`, line, String(column));
      }
    }
    lowest = Math.min(lowest, index);
    highest = Math.max(highest, index);
    reading.checkSize(labels.length, index, builder.entries, line);
    builder.add(labels.length - 1, index, cells.numericCodes.includes(pair[1]) ? NaN : pair[1]);
    return end;
  }

  for await (const bytes of source.blocks()) {
    for (let at = 0; at < bytes.length; at += bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1) {
      line++;
      for (let column = 1; ; column++) {
        while (bytes[at] === SPACE || bytes[at] === TAB) at++;
        if (endsLine(bytes[at])) break;
        if (column > 1) at = readPair(bytes, at, column);
        else {
          const label = plainDigits(bytes.toString('utf8', at, (at = wordEnd(bytes, at))));
          if (label.includes(':'))
            throw reading.error(`${quoted(label)} stands where the label belongs. Add a label.`, line, '1');
          if (/^[+-]?\d/.test(label) && !/^[\d+.,e-]+$/i.test(label)) {
            throw reading.error(`the label ${quoted(label)} is not a number. Correct it.`, line, '1');
          }
          // "+1", "1" and "1.0" are one class.
          labels.push(Number.isNaN(labelNumber(label)) ? label : String(Number(label)));
          lines.push(line);
        }
      }
      while (bytes[at] !== LF && bytes[at] !== CR) at++;
    }
  }
  const cols = highest - lowest + 1;
  const repeated = (i: number, j: number) => reading.error(`index ${j + lowest} is given twice. Remove one.`, lines[i]);
  return {
    format: 'libsvm',
    matrix: builder.build(labels.length, cols, repeated, lowest),
    sampleNames: numbered(labels.length),
    variableNames: Array.from({ length: cols }, (_, j) => String(j + lowest)),
    sampleAnnotations: [{ name: 'label', values: cells.labels(labels) }],
  };
}
