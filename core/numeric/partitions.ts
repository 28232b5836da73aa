// How well a partition fits, and how far two agree. Labels count from 0, and none in between is unused.
import type { DenseMatrix } from './dense.ts';
import { tabulate } from './sequences.ts';
import { indexOfMax, tally, total } from './statistics.ts';

export const countLabels = (labels: Int32Array): number => 1 + labels[indexOfMax(labels)];

/** Rousseeuw (1987), with each point's next nearest cluster. A point that is alone has width 0. */
export function silhouettes(distances: DenseMatrix, labels: Int32Array): { widths: number[]; neighbours: number[] } {
  const sizes = tally(labels, countLabels(labels));
  const neighbours: number[] = [];
  const widths = distances.columns().map((column, i) => {
    const [own, sums] = [labels[i], new Float64Array(sizes.length)];
    for (let m = 0; m < labels.length; m++) sums[labels[m]] += column[m];
    const next = indexOfMax(sizes.map((size, k) => (k === own ? -Infinity : -sums[k] / size)));
    neighbours.push(next);
    if (sizes[own] === 1 || next === own) return 0;
    const [within, between] = [sums[own] / (sizes[own] - 1), sums[next] / sizes[next]];
    return (between - within) / (Math.max(within, between) || 1);
  });
  return { widths, neighbours };
}

/** counts[k][l] points have the first label k and the second label l. */
export function crossCounts(first: Int32Array, second: Int32Array, kinds = countLabels(first)): number[][] {
  const columns = countLabels(second);
  const counts = tabulate(kinds, () => new Array<number>(columns).fill(0));
  first.forEach((k, i) => counts[k][second[i]]++);
  return counts;
}

const pairsWithin = (sizes: number[]): number => total(sizes.map((size) => (size * (size - 1)) / 2));

/** Hubert and Arabie's (1985) index, and the share of pairs that only one partition keeps together. */
export function agreement(first: Int32Array, second: Int32Array): { adjustedRand: number; error: number } {
  const [a, b] = [first, second].map((labels) => pairsWithin(tally(labels, countLabels(labels))));
  const [both, all] = [pairsWithin(crossCounts(first, second).flat()), pairsWithin([first.length]) || 1];
  const [expected, most] = [(a * b) / all, (a + b) / 2];
  return {
    adjustedRand: most === expected ? 1 : (both - expected) / (most - expected),
    error: (a + b - 2 * both) / all,
  };
}
