import { range } from '../../numeric/sequences.ts';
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

/** The chance that a positive outscores a negative, with ties as half. NaN unless both occur. */
export function areaUnderCurve(scores: ArrayLike<number>, positive: ArrayLike<boolean>): number {
  const order = range(scores.length).sort((a, b) => (scores[a] < scores[b] ? -1 : Number(scores[a] > scores[b])));
  let [wins, positives, negatives] = [0, 0, 0];
  for (let from = 0, to = 0; from < order.length; from = to) {
    let tiedPositives = 0;
    do tiedPositives += Number(positive[order[to++]]);
    while (to < order.length && scores[order[to]] === scores[order[from]]);
    const tiedNegatives = to - from - tiedPositives;
    wins += tiedPositives * (negatives + tiedNegatives / 2);
    positives += tiedPositives;
    negatives += tiedNegatives;
  }
  return wins / (positives * negatives);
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
