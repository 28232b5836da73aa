import { mean, studentQuantile, total } from '../../numeric/statistics.ts';

export function meanSquaredDifference(observed: ArrayLike<number>, predicted: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < observed.length; i++) sum += (observed[i] - predicted[i]) ** 2;
  return sum / observed.length;
}

/** With divisor n: the mean squared error of the values' own mean. */
export const spread = (values: ArrayLike<number>): number =>
  meanSquaredDifference(values, new Float64Array(values.length).fill(mean(values)));

export interface Estimate {
  value: number;
  /** The 95% limits. Null when a single unit leaves nothing to judge the scatter by. */
  interval: [number, number] | null;
}

/** A ratio of totals over independent units, with limits from the delta method on its logarithm and Student's t. */
export function ratioOfTotals(above: number[], below: number[]): Estimate {
  const [units, top, bottom] = [above.length, total(above), total(below)];
  const value = top / bottom;
  if (units < 2) return { value, interval: null };
  if (top === 0) return { value, interval: [0, 0] };
  const variance = (units / (units - 1)) * total(above.map((a, s) => (a / top - below[s] / bottom) ** 2));
  const factor = Math.exp(studentQuantile(0.975, units - 1) * Math.sqrt(variance));
  return { value, interval: [value / factor, value * factor] };
}
