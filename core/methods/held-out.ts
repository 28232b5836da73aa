// What the supervised families do alike with held-out folds.
import type { Doubles } from '../data/plain.ts';
import type { HeldOutFold } from './family.ts';

/** The samples that were held out at least once, and a way to average their values over the times that they were. */
export function overRepeats(folds: HeldOutFold[], samples: number) {
  const times = new Int32Array(samples);
  for (const fold of folds) for (const row of fold.rows) times[row]++;
  const rows = Int32Array.from(times.keys()).filter((row) => times[row] > 0);
  const average = (valuesOf: (fold: HeldOutFold) => ArrayLike<number>): Doubles => {
    const sums = new Float64Array(samples);
    for (const fold of folds) {
      const values = valuesOf(fold);
      fold.rows.forEach((row, i) => (sums[row] += values[i]));
    }
    return Float64Array.from(rows, (row) => sums[row] / times[row]);
  };
  return { rows, average };
}
