import { isUtf8 } from 'node:buffer';
import { quoted } from '../../api/words.ts';
import { type Reading, setting } from '../reading.ts';

const CODE_PAGES = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  macintosh: 'Mac Roman',
  gbk: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
};
export const ENCODINGS = ['utf-8', 'utf-16le', 'utf-16be', ...Object.keys(CODE_PAGES)];

/** The encoding that a file's first bytes show, if they show one. */
function markedEncoding(start: Buffer): string | undefined {
  if (start[0] === 0xff && start[1] === 0xfe) return 'utf-16le';
  if (start[0] === 0xfe && start[1] === 0xff) return 'utf-16be';
  // Without a mark, UTF-16 gives itself away: every other byte of digits and separators is zero.
  const sample = start.subarray(0, 512);
  const [even, odd] = [0, 1].map((side) => sample.filter((byte, k) => k % 2 === side && byte === 0).length);
  if (Math.max(even, odd) < 0.4 * sample.length || Math.min(even, odd) > 0 || sample.length < 4) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decoderFor(encoding: string, reading: Reading): TextDecoder {
  try {
    return new TextDecoder(
      encoding
        .replace(/^cp932$/i, 'shift_jis')
        .replace(/^cp949$/i, 'euc-kr')
        .replace(/^cp936$/i, 'gbk'),
    );
  } catch {
    throw reading.error(
      `${quoted(encoding)} is not an encoding. For ${setting('encoding')}, use ${ENCODINGS.join(', ')}.`,
    );
  }
}

/** Recodes a file whose encoding is marked or was given. Any other passes through, for `repaired` to check. */
export async function* recoded(chunks: AsyncIterable<Buffer>, reading: Reading): AsyncGenerator<Buffer> {
  let decoder: TextDecoder | undefined;
  for await (const chunk of chunks) {
    if (!decoder) {
      decoder = decoderFor(reading.options.encoding ?? markedEncoding(chunk) ?? 'utf-8', reading);
      if (!reading.guesses.has('encoding')) reading.settle('encoding', decoder.encoding, ENCODINGS);
    }
    yield decoder.encoding === 'utf-8' ? chunk : Buffer.from(decoder.decode(chunk, { stream: true }));
  }
  if (decoder) yield Buffer.from(decoder.decode());
}

/** Whole lines as UTF-8. Bytes that are not UTF-8 are taken as Western European, unless they make whole words. */
export function repaired(block: Buffer, reading: Reading): Buffer {
  if (isUtf8(block)) return block;
  const decode = (bytes: string, encoding: string) => new TextDecoder(encoding).decode(Buffer.from(bytes, 'latin1'));
  const western = new TextDecoder('windows-1252');
  const raw = block.toString('latin1');
  const cellAt = (at: number) =>
    raw.slice(Math.max(0, at - 20), at).replace(/^[^]*[\t\r\n,;"]/, '') +
    raw.slice(at, at + 30).replace(/[\t\r\n,;"][^]*/, '');
  const text = raw.replace(/[\x80-\xff]+/g, (run, at: number) => {
    const bytes = Buffer.from(run, 'latin1');
    if (isUtf8(bytes)) return bytes.toString();
    const stated = reading.options.encoding !== undefined;
    if (!stated && run.length > 3) {
      const answers = Object.entries(CODE_PAGES).map(([page, name]): [string, string] => [
        page,
        `${name}: ${decode(cellAt(at), page)}`,
      ]);
      const pages = 'such as windows-1251 (Cyrillic), gbk (Chinese), shift_jis (Japanese) or euc-kr (Korean)';
      throw reading.ask(
        'encoding',
        `the text is not UTF-8, and its encoding could be one of several, ${pages}.`,
        answers,
      );
    }
    if (!reading.notes.some((note) => note.startsWith(`${reading.name} is not all UTF-8`))) {
      if (!stated) reading.settle('encoding', 'windows-1252', ENCODINGS);
      const example = quoted(decode(cellAt(at), 'windows-1252'));
      reading.note(
        `${reading.name} is not all UTF-8. Read as windows-1252, it gives ${example}; if that is wrong, set ${setting('encoding')}.`,
      );
    }
    return western.decode(bytes);
  });
  return Buffer.from(text);
}
