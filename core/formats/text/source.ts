// The one place where a file becomes text: unzipped, decoded and cut at line ends.
import { quoted } from '../../api/words.ts';
import type { Reading } from '../reading.ts';
import { fileChunks } from './bytes.ts';
import { recoded, repaired } from './encoding.ts';

export const [LF, CR, TAB, SPACE, QUOTE] = [10, 13, 9, 32, 34];
const LONGEST_LINE = 1 << 28;

function refuseBinary(chunk: Buffer, first: boolean, reading: Reading): void {
  const sample = chunk.subarray(0, first ? 4096 : 0);
  const controls = sample.filter((byte) => byte < TAB || (byte > CR && byte < 26)).length;
  if (controls > sample.length / 50)
    throw reading.error('this is not a text file. Save the table as CSV or as an Excel workbook.');
  const zero = chunk.indexOf(0);
  if (zero < 0) return;
  const before = quoted(chunk.toString('utf8', Math.max(0, zero - 40), zero).replace(/^[^]*[\r\n](?=.)|[\r\n]/g, ''));
  throw reading.error(`a NUL byte follows ${before}, so the file is damaged or not text. Save or copy it again.`);
}

/** Joins and cuts chunks so that each ends with a whole line end. */
async function* wholeLines(chunks: AsyncIterable<Buffer>, reading: Reading): AsyncGenerator<Buffer> {
  let pending: Buffer[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    refuseBinary(chunk, pending.length === 0, reading);
    // A final CR may be half of a CRLF.
    const cut = chunk.lastIndexOf(LF) + 1 || chunk.subarray(0, -1).lastIndexOf(CR) + 1;
    if (cut > 0) {
      yield Buffer.concat([...pending, chunk.subarray(0, cut)]);
      [pending, length] = [[], 0];
    }
    pending.push(chunk.subarray(cut));
    length += chunk.length - cut;
    if (length > LONGEST_LINE) throw reading.error('a line is longer than 256 MB. Check that this is a table.');
  }
  if (length > 0) yield Buffer.concat([...pending, Buffer.of(LF)]);
}

/** A text file that can be read any number of times. */
export class TextSource {
  readonly file: string;
  readonly reading: Reading;

  constructor(file: string, reading: Reading) {
    this.file = file;
    this.reading = reading;
  }

  /** UTF-8 without a byte-order mark, in blocks that end with a line end. */
  async *blocks(): AsyncGenerator<Buffer> {
    const { file, reading } = this;
    let first = true;
    for await (const block of wholeLines(recoded(fileChunks(file, reading), reading), reading)) {
      const marked = first && block[0] === 0xef && block[1] === 0xbb && block[2] === 0xbf;
      yield repaired(marked ? block.subarray(3) : block, reading);
      first = false;
    }
  }

  /** The first lines, up to `most` of them, and fewer if they are long. */
  async opening(most = 200): Promise<string[]> {
    let [lines, length, blank] = [[] as string[], 0, true];
    for await (const block of this.blocks()) {
      const text = block.toString();
      blank &&= !/\S/.test(text);
      lines = lines.concat(text.replace(/(\r\n|\r|\n)$/, '').split(/\r\n|\r|\n/, most - lines.length));
      length += text.length;
      if (!blank && (lines.length >= most || (length > 1 << 19 && lines.length > 3))) break;
    }
    if (blank) throw this.reading.error('the file is empty. Check that it was saved or copied in full.');
    return lines;
  }

  /** Every line that is not blank, trimmed: for lists of names. */
  async lines(): Promise<string[]> {
    const lines: string[] = [];
    for await (const block of this.blocks()) {
      for (const line of block.toString().split(/[\r\n]+/)) if (line.trim() !== '') lines.push(line.trim());
      this.reading.checkSize(lines.length, 1, lines.length);
    }
    return lines;
  }
}
