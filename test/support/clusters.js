// Clustering by plain loops, for the tests to compare with.
import { tabulate } from '../../core/numeric/sequences.ts';
import { mean, sum } from './algebra.js';
import { noise } from './data.js';

export const APART = { squared: (a, b) => (a - b) ** 2, absolute: (a, b) => Math.abs(a - b) };

export const pairsOf = (n) => tabulate(n, (m) => tabulate(m, (i) => [i, m])).flat();

/** The share of pairs that only one of two partitions keeps together. */
export const clusteringError = (a, b) =>
  mean(pairsOf(a.length).map(([i, m]) => Number((a[i] === a[m]) !== (b[i] === b[m]))));

/** For each variable, the mean sum of differences over all pairs, less that within the clusters. */
export function separations(rows, labels, apart = APART.squared) {
  const size = (i) => labels.filter((label) => label === labels[i]).length;
  const shares = pairsOf(rows.length).map(([i, m]) => [i, m, 1 / rows.length - (labels[i] === labels[m]) / size(i)]);
  return rows[0].map((_, j) => sum(shares.map(([i, m, share]) => share * apart(rows[i][j], rows[m][j]))));
}

/** The thesis's first simulation: three classes of 20, of which two are shifted on the first 50 variables. */
export function threeClasses(shift, p, random) {
  const classes = tabulate(60, (i) => i % 3);
  const rows = noise(60, p, random).map((row, i) => row.map((value, j) => value + (j < 50) * shift * (classes[i] - 1)));
  return { rows, classes };
}
