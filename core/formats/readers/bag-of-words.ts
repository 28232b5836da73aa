// The UCI bag of words: the numbers of documents, words and entries, then "document word count".
import { counted } from '../../api/words.ts';
import type { Companions } from '../companions.ts';
import { numbered } from '../names.ts';
import type { Contents } from '../reading.ts';
import { delimitedTable } from '../text/delimited.ts';
import type { TextSource } from '../text/source.ts';
import { readEntries } from './entries.ts';

const filledLines = (opening: string[]) =>
  opening.map((text, k) => ({ text: text.trim(), line: k + 1 })).filter(({ text }) => /^[^#`]/.test(text));

export function looksLikeBagOfWords(opening: string[]): boolean {
  const lines = filledLines(opening);
  return (
    lines.length > 3 &&
    lines.slice(0, 3).every(({ text }) => /^\d+$/.test(text)) &&
    /^\d+\s+\d+\s+\S+$/.test(lines[3].text)
  );
}

export async function readBagOfWords(source: TextSource, opening: string[], companions: Companions): Promise<Contents> {
  const { reading } = source;
  const header = filledLines(opening).slice(0, 3);
  if (header.length < 3 || !header.every(({ text }) => /^\d+$/.test(text))) {
    throw reading.error(
      'a bag of words starts with three lines: its numbers of documents, words and entries. Add them.',
      1,
    );
  }
  const [documents, words, entries] = header.map(({ text }) => Number(text));
  const plan = { line: header[2].line, entries, sampleIndex: 0 } as const;
  const matrix = await readEntries(delimitedTable(source, 'blanks'), { ...plan, sizes: [documents, words] }, reading);
  const beside = reading.name.replace(/\.gz$/i, '').replace('docword', 'vocab');
  const vocabulary =
    (await companions.list()) ?? (await companions.lines(/vocab/i, reading.name.includes('docword') ? [beside] : []));
  if (vocabulary && vocabulary.lines.length !== words) {
    const found = `${vocabulary.name} has ${counted(vocabulary.lines.length, 'line')}`;
    throw reading.error(
      `there are ${counted(words, 'word')}, but ${found}. Use the vocabulary of this collection.`,
      header[1].line,
    );
  }
  if (!vocabulary)
    reading.note('The words are numbered. To name them, add the vocabulary as annotations (--annotations).');
  return {
    format: 'bag-of-words',
    matrix,
    sampleNames: numbered(documents),
    variableNames: vocabulary?.lines ?? numbered(words),
  };
}
