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
  let count = 0;
  if (mark === ' ') for (const [gaps, text] = [/[ \t]+/g, line.trim()]; gaps.test(text);) count++;
  else for (let at = line.indexOf(mark); at >= 0; at = line.indexOf(mark, at + 1)) count++;
  return count;
}

/** How many of the first cells of the last lines are numbers, if the lines are split at this mark. */
function numbersIn(lines: string[], mark: string): number {
  const cells = lines.slice(-5).flatMap((line) => line.trim().split(mark === ' ' ? /[ \t]+/ : mark, 100));
  // Digits in groups of three are one number, whichever way the line is split.
  const grouped = mark === ' ' && lines.slice(-5).some((line) => /[\t;|]/.test(line) && /\d \d{3}\b/.test(line));
  return grouped ? 0 : cells.filter((cell) => /^\s*[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?\s*$/i.test(cell)).length;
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
  let best = { separator: 'comma' as Separator, mark: ',', score: 0 };
  for (const [separator, mark] of MARKS) {
    // Spaces inside cells must not outvote a mark. Blanks win over one only if they yield more numbers.
    if (
      separator === 'blanks' &&
      best.score > 0.5 * lines.length &&
      numbersIn(lines, mark) <= numbersIn(lines, best.mark)
    )
      break;
    const counts = lines.map((line) => countIn(line, mark));
    const usual = commonest(counts.filter((count) => count > 0));
    // A ragged line counts for half, so that it is reported as such and does not change the separator.
    const score = counts.reduce((sum, count) => sum + (count === usual ? 1 : count > 0 ? 0.5 : 0), 0);
    if (score > best.score) best = { separator, mark, score };
  }
  return best.separator;
}
