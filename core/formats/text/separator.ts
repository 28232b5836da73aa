import { commonest } from '../tally.ts';
import type { Separator } from './delimited.ts';

/** In order of preference, since a table with tabs or semicolons often has commas in its cells. */
const MARKS: [Separator, string][] = [
  ['tab', '\t'],
  ['semicolon', ';'],
  ['comma', ','],
  ['bar', '|'],
  ['blanks', ' '],
];

function countIn(line: string, mark: string): number {
  if (mark === ' ') return line.trim().split(/[ \t]+/).length - 1;
  let count = 0;
  for (let at = line.indexOf(mark); at >= 0; at = line.indexOf(mark, at + 1)) count++;
  return count;
}

/** The separator that splits the most lines into the same number of cells. */
export function guessSeparator(opening: string[]): Separator {
  const declared = MARKS.find(([, mark]) => opening[0]?.replaceAll('"', '').startsWith(`sep=${mark}`));
  if (declared) return declared[0];
  const all = opening
    .join('\n')
    .replace(/(?<=^|[\t;,| ])"[^"]*(?:""[^"]*)*"/gm, 'x')
    .split('\n')
    .filter((line) => line.trim() !== '');
  const uncommented = all.filter((line) => !/^(#|%|!Series_)/.test(line));
  const lines = uncommented.length > 1 ? uncommented : all;
  let best: { separator: Separator; score: number } = { separator: 'comma', score: 0 };
  for (const [separator, mark] of MARKS) {
    // Nearly every line has a mark, and only a title lacks it. Spaces in the cells must not outvote that.
    if (separator === 'blanks' && best.score >= 0.7 * lines.length && !numbersBetweenBlanks(lines)) break;
    const counts = lines.map((line) => countIn(line, mark));
    const usual = commonest(counts.filter((count) => count > 0));
    // A ragged line counts for half, so that it is reported as such and does not change the separator.
    const score = counts.reduce((sum, count) => sum + (count === usual ? 1 : count > 0 ? 0.5 : 0), 0);
    if (score > best.score) best = { separator, score };
  }
  return best.separator;
}

/** Decimal commas between blanks, as in "s1 0,5 1,25". */
const numbersBetweenBlanks = (lines: string[]) =>
  /\s[+-]?\d+,\d+\s*$/.test(lines[lines.length - 1]) && !/,\s/.test(lines[lines.length - 1]);
