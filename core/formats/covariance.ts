import { quoted } from '../api/words.ts';
import type { Contents, Reading } from './reading.ts';

/** A square table whose rows and columns have the same names is a correlation or covariance matrix, if symmetric. */
export function asCovariance(contents: Contents, reading: Reading): Contents {
  const { matrix, sampleNames, variableNames } = contents;
  const p = matrix.cols;
  if (matrix.storage !== 'dense' || matrix.rows !== p || p < 2) return contents;
  if (sampleNames.some((name, j) => name !== variableNames[j])) return contents;
  for (let j = 0; j < p; j++) {
    for (let i = 0; i < j; i++) {
      if (matrix.values[j * p + i] === matrix.values[i * p + j]) continue;
      const pair = `${quoted(sampleNames[i])} and ${quoted(sampleNames[j])}`;
      reading.note(`The table is read as samples, not as a covariance matrix: its two cells for ${pair} differ.`);
      return contents;
    }
  }
  return { ...contents, kind: 'covariance', sampleSize: reading.options.n ?? null };
}
