import type { Separator } from './delimited.ts';

/** In order of preference, since a table with tabs or semicolons often has commas in its cells. */
const PATTERNS: [Separator, string | RegExp][] = [
  ['tab', '\t'],
  ['semicolon', ';'],
  ['comma', ','],
  ['bar', '|'],
  ['blanks', /[ \t]+/],
];

export function commonest<T>(items: Iterable<T>): T | undefined {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].reduce<[T, number] | undefined>((a, b) => (a && a[1] > b[1] ? a : b), undefined)?.[0];
}

function countIn(line: string, pattern: string | RegExp): number {
  if (typeof pattern !== 'string') return line.trim().split(pattern).length - 1;
  let count = 0;
  for (let at = line.indexOf(pattern); at >= 0; at = line.indexOf(pattern, at + 1)) count++;
  return count;
}

/** The separator that splits the most lines into the same number of cells. */
export function guessSeparator(opening: string): Separator {
  const lines = opening
    .replace(/(?<=^|[\t;,| ])"[^"]*(?:""[^"]*)*"/gm, 'x')
    .split('\n')
    .filter((line) => line.trim() !== '');
  const uncommented = lines.filter((line) => !line.startsWith('#'));
  let best: { separator: Separator; score: number } = { separator: 'comma', score: 0 };
  for (const [separator, pattern] of PATTERNS) {
    const counts = (uncommented.length > 1 ? uncommented : lines).map((line) => countIn(line, pattern));
    const usual = commonest(counts.filter((count) => count > 0));
    if (usual === undefined) continue;
    // A ragged line counts for half, so that it is reported as such and does not change the separator.
    const score = counts.reduce((sum, count) => sum + (count === usual ? 1 : count > 0 ? 0.5 : 0), 0);
    const weight = separator === 'blanks' && best.score >= counts.length * 0.75 ? 0 : 1;
    if (score * weight > best.score) best = { separator, score };
  }
  return best.separator;
}
