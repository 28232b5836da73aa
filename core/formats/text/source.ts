// The one place where a file becomes text: unzipped, decoded and cut at line ends.
import { isUtf8 } from 'node:buffer';
import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { InputError } from '../../api/errors.ts';
import type { Reading } from '../reading.ts';

export const [LF, CR, TAB, SPACE, QUOTE] = [10, 13, 9, 32, 34];
const CHUNK = 1 << 20;
const LONGEST_LINE = 1 << 28;

const READ_FAILURES: Record<string, string> = {
  ENOENT: 'there is no such file. Check its name and folder.',
  ENOTDIR: 'there is no such file. Check its name and folder.',
  EACCES: 'you may not read this file. Check its permissions.',
  EBUSY: 'another program has locked this file. Close it there.',
  EISDIR: 'this is a folder. Choose a file in it.',
};

export function readFailure(reading: Reading, error: unknown): unknown {
  if (error instanceof InputError || !(error instanceof Error) || !('code' in error)) return error;
  const code = String(error.code);
  if (code.startsWith('Z_'))
    return reading.error('the gzip archive is cut short or damaged. Copy or download it again.');
  return reading.error(
    READ_FAILURES[code] ?? `the file cannot be read (${code}). Copy it to this computer and try again.`,
  );
}

/** The bytes of a file, unzipped if need be. */
export async function* fileChunks(file: string, reading: Reading): AsyncGenerator<Buffer> {
  try {
    await using handle = await open(file);
    const { size } = await handle.stat();
    const { buffer: magic } = await handle.read(Buffer.alloc(2), 0, 2, 0);
    const stored = handle.createReadStream({ start: 0, highWaterMark: Math.min(CHUNK, size + 16), autoClose: false });
    const zipped = magic[0] === 0x1f && magic[1] === 0x8b;
    // The loop below meets any error of the pipeline.
    const stream = zipped
      ? pipeline(stored, (await import('node:zlib')).createGunzip({ chunkSize: CHUNK }), () => {})
      : stored;
    try {
      for await (const chunk of stream as AsyncIterable<Buffer>) {
        reading.progress(stored.bytesRead / size);
        yield chunk;
      }
    } finally {
      stored.destroy();
    }
  } catch (error) {
    throw readFailure(reading, error);
  }
}

/** Joins and cuts chunks so that each ends with a whole line end. */
async function* wholeLines(chunks: AsyncIterable<Buffer>, reading: Reading): AsyncGenerator<Buffer> {
  let pending: Buffer[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    if (chunk.includes(0)) throw reading.error('this is not a text file. Save the table as CSV.');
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
    let first = true;
    for await (const block of wholeLines(fileChunks(this.file, this.reading), this.reading)) {
      if (!isUtf8(block)) throw this.reading.error('the text is not UTF-8. Save it as "CSV UTF-8".');
      yield first && block[0] === 0xef && block[1] === 0xbb && block[2] === 0xbf ? block.subarray(3) : block;
      first = false;
    }
  }

  /** The first lines: enough to tell the format and the separator. */
  async opening(): Promise<string> {
    let text = '';
    for await (const block of this.blocks()) {
      text += block.toString().replace(/\r\n?/g, '\n');
      const lines = text.split('\n', 201);
      if (lines.length > 200) return lines.slice(0, 200).join('\n');
      if (lines.length > 6) break;
    }
    if (text.trim() === '') throw this.reading.error('the file is empty. Check that it was saved or copied in full.');
    return text;
  }
}
