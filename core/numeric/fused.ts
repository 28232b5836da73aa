import { scope, uninitialised, type Vector } from './heap.ts';
import { softThreshold } from './threshold.ts';

/**
 * In place, the x that minimises |x - y|^2 / 2 + t sum |x_j - x_(j-1)|, exactly and in linear time (Johnson, 2013).
 * The derivative of the best cost of a prefix is piecewise linear in its last value. Each step clips it to [-t, t]
 * and adds the next term; the knots form a double-ended queue. Going back, each value is its successor, clipped.
 */
function denoise(y: Vector, t: number): void {
  const n = y.length;
  if (n < 2) return;
  const [knot, slopeChange, levelChange] = [uninitialised(2 * n), uninitialised(2 * n), uninitialised(2 * n)];
  const [lowest, highest] = [uninitialised(n), uninitialised(n)];
  let [head, tail] = [n, n - 1];
  for (let j = 0; ; j++) {
    const outer = j === 0 ? 0 : t;
    const target = j === n - 1 ? 0 : -t;
    let slope = 1;
    let level = -outer - y[j];
    for (; head <= tail && slope * knot[head] + level < target; head++) {
      slope += slopeChange[head];
      level += levelChange[head];
    }
    lowest[j] = (target - level) / slope;
    if (j === n - 1) break;
    knot[--head] = lowest[j];
    slopeChange[head] = slope;
    levelChange[head] = level + t;

    slope = 1;
    level = outer - y[j];
    for (; tail > head && slope * knot[tail] + level > t; tail--) {
      slope -= slopeChange[tail];
      level -= levelChange[tail];
    }
    knot[++tail] = highest[j] = (t - level) / slope;
    slopeChange[tail] = -slope;
    levelChange[tail] = t - level;
  }
  y[n - 1] = lowest[n - 1];
  for (let j = n - 2; j >= 0; j--)
    y[j] = y[j + 1] < lowest[j] ? lowest[j] : y[j + 1] > highest[j] ? highest[j] : y[j + 1];
}

/** Where each run of ordered variables starts, followed by their number. Nothing is fused across runs. */
export type Segments = readonly number[];

/** In place, the proximal operator of lasso |x|_1 + fusion sum |x_j - x_(j-1)| (Friedman and others, 2007). */
export function fusedThreshold(x: Vector, lasso: number, fusion: number, segments: Segments): void {
  for (let s = 1; fusion > 0 && s < segments.length; s++) {
    scope(() => denoise(x.subarray(segments[s - 1], segments[s]), fusion));
  }
  softThreshold(x, lasso);
}

export function totalVariation(x: Vector, segments: Segments): number {
  let total = 0;
  for (let s = 1; s < segments.length; s++) {
    for (let j = segments[s - 1] + 1; j < segments[s]; j++) total += Math.abs(x[j] - x[j - 1]);
  }
  return total;
}
