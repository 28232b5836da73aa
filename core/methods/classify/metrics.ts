import { range, tabulate } from '../../numeric/sequences.ts';
import { mean, total } from '../../numeric/statistics.ts';

const Z_95 = 1.959963984540054;

/** Counts by observed class, then by predicted class. */
export function confusionMatrix(
  observed: ArrayLike<number>,
  predicted: ArrayLike<number>,
  classes: number,
): number[][] {
  const counts = Array.from({ length: classes }, () => new Array<number>(classes).fill(0));
  for (let i = 0; i < observed.length; i++) counts[observed[i]][predicted[i]]++;
  return counts;
}

/** The share of each class that was recognised; NaN for a class with no samples. */
export const recalls = (confusion: number[][]): number[] => confusion.map((row, k) => row[k] / total(row));

export const balancedAccuracy = (confusion: number[][]): number => mean(recalls(confusion).filter(Number.isFinite));

/** The counts of negatives and positives at or above each threshold, from the highest down. It starts at none. */
export function rocCorners(scores: ArrayLike<number>, positive: ArrayLike<boolean>): [number, number][] {
  const order = range(scores.length).sort((a, b) => (scores[a] > scores[b] ? -1 : Number(scores[a] < scores[b])));
  const corners: [number, number][] = [[0, 0]];
  for (let k = 0, positives = 0; k < order.length; k++) {
    positives += Number(positive[order[k]]);
    if (scores[order[k]] !== scores[order[k + 1]]) corners.push([k + 1 - positives, positives]);
  }
  return corners;
}

/** The chance that a positive outscores a negative, with ties as half. NaN unless both occur. */
export function areaOf(corners: [number, number][]): number {
  const [negatives, positives] = corners[corners.length - 1];
  const wins = total(corners.slice(1).map(([x, y], k) => ((x - corners[k][0]) * (y + corners[k][1])) / 2));
  return wins / (positives * negatives);
}

/** The best sensitivity at false positive rates of 0, 1 / steps, ..., 1. Tied scores give a straight stretch. */
export function sensitivities(corners: [number, number][], steps: number): number[] {
  const [negatives, positives] = corners[corners.length - 1];
  let k = 0;
  return tabulate(steps + 1, (step) => {
    const allowed = (negatives * step) / steps;
    while (k + 1 < corners.length && corners[k + 1][0] <= allowed) k++;
    const [[x, y], next] = [corners[k], corners.at(k + 1)];
    return (y + (next ? ((next[1] - y) * (allowed - x)) / (next[0] - x) : 0)) / positives;
  });
}

/** The 95% score interval of a proportion (Wilson, 1927). */
export function wilsonInterval(share: number, count: number): [number, number] {
  const pull = Z_95 ** 2 / count;
  const half = Z_95 * Math.sqrt((share * (1 - share) + pull / 4) / count);
  return [(share + pull / 2 - half) / (1 + pull), (share + pull / 2 + half) / (1 + pull)];
}

/** A 95% interval for the mean of independent proportions, from their Wilson intervals (Zou, Huang and Zhang, 2009). */
export function meanShareInterval(shares: number[], counts: number[]): [number, number] {
  const limits = shares.map((share, k) => wilsonInterval(share, counts[k]));
  const reach = (side: 0 | 1): number =>
    Math.hypot(...shares.map((share, k) => limits[k][side] - share)) / shares.length;
  return [Math.max(mean(shares) - reach(0), 0), Math.min(mean(shares) + reach(1), 1)];
}
