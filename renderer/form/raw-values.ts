// Whether a table seems to hold raw counts or intensities, which most methods should not be given as they are.
import type { DatasetDescription, DatasetWindow } from '../../core/api/dataset.ts';

export type RawKind = 'counts' | 'intensities';

const BY_FORMAT: Partial<Record<string, RawKind>> = { featurecounts: 'counts', 'bag-of-words': 'counts' };

/** A few variables in different units are spread widely too, and need no more than scaling. */
const FEWEST_VARIABLES = 30;
/** The 95th percentile of the values above zero, as a multiple of their median. Logarithms stay well below it. */
const SKEW = 5;

/** Judges by some windows on the table, and says nothing when in doubt. */
export function rawKind({ format, variables }: DatasetDescription, windows: DatasetWindow[]): RawKind | null {
  if (BY_FORMAT[format]) return BY_FORMAT[format];
  if (variables < FEWEST_VARIABLES || windows.some(({ axis }) => axis)) return null;
  const cells = windows.flatMap(({ values }) => values.flat()).filter((cell) => cell !== null);
  const above = cells.filter((cell) => cell > 0).sort((a, b) => a - b);
  const at = (share: number) => above[Math.floor(share * above.length)];
  if (above.length < 50 || cells.some((cell) => cell < 0) || at(0.95) < SKEW * at(0.5)) return null;
  // Peak areas are often rounded to whole numbers, but are never near zero. Scaled counts keep their zeros.
  const counted = above.length < cells.length || (above[0] < 10 && above.every(Number.isInteger));
  return counted ? 'counts' : 'intensities';
}
