import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { InputError } from '../../api/errors.ts';
import type { Reading } from '../reading.ts';

const CHUNK = 1 << 20;

const READ_FAILURES: Record<string, string> = {
  ENOENT: 'there is no such file. Check its name and folder.',
  ENOTDIR: 'there is no such file. Check its name and folder.',
  EACCES: 'you may not read this file. Check its permissions.',
  EBUSY: 'another program has locked this file. Close it there.',
  EISDIR: 'this is a folder. Choose a file in it.',
  ESPIPE: 'this is a pipe, which can be read only once. Save its contents to a file.',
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
    let position = 0;
    async function* stored() {
      // Most scans want only the first lines, so the chunks start small.
      for (let length = 1 << 16; position < size; length = Math.min(CHUNK, 4 * length)) {
        const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(length), 0, length, position);
        if (bytesRead === 0) return;
        position += bytesRead;
        yield buffer.subarray(0, bytesRead);
      }
    }
    const { buffer: magic } = await handle.read(Buffer.alloc(2), 0, 2, 0);
    let chunks: AsyncIterable<Buffer> = stored();
    if (magic[0] === 0x1f && magic[1] === 0x8b) {
      const { createGunzip } = await import('node:zlib');
      // The loop below meets any error of the pipeline.
      chunks = pipeline(chunks, createGunzip({ chunkSize: CHUNK / 4 }), () => {});
    }
    for await (const chunk of chunks) {
      if (position > CHUNK) reading.progress(position / size);
      yield chunk;
    }
  } catch (error) {
    throw readFailure(reading, error);
  }
}

export async function firstChunk(file: string, reading: Reading): Promise<Buffer> {
  for await (const chunk of fileChunks(file, reading)) return chunk;
  return Buffer.alloc(0);
}

const SIGNATURES: [RegExp, string][] = [
  [/^\$FL[23]/, 'an SPSS file. In SPSS or PSPP, save it as CSV or as an Excel workbook'],
  [/^%PDF/, 'a PDF document. Ask for the table as CSV or as an Excel workbook'],
  [/^\x89HDF/, 'an HDF5 file. Export the table as CSV, or use the 10x folder with matrix.mtx'],
  [/^(RD[XA][23]\n|X\n\0\0)/, 'an R data file. In R, save the table with write.csv()'],
  [/^MATLAB \d/, 'a MATLAB file. In MATLAB, save the table with writetable()'],
  [/^SQLite format/, 'a database or a project, not a table. Open it as a project, or export a table from it'],
  [
    /^(BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!|\x28\xb5\x2f\xfd|[^]{257}ustar)/,
    'an archive other than gzip. Unpack it first',
  ],
  [/^\s*<(!doctype html|html|\?xml)/i, 'a web page or XML, not a table. If it is a download, fetch the file itself'],
  [/^\s*(\{\s*"|\[\s*[{[])/, 'JSON, not a table. Save the table as CSV'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer, not the data. Fetch the file itself'],
];

/** Refuses, by name, the kinds of file that are opened by mistake. */
export function refuseForeign(start: Buffer, reading: Reading): void {
  const text = start.toString('latin1', 0, 300);
  const known = SIGNATURES.find(([signature]) => signature.test(text));
  if (known) throw reading.error(`this is ${known[1]}.`);
}
