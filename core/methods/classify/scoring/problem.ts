// Optimal scoring recasts discriminant analysis as a regression on a number for each class (Hastie, Tibshirani and
// Buja, 1994). A score theta is held as sqrt(D) theta, D being the class shares, so its constraints are Euclidean.
import type { DenseMatrix } from '../../../numeric/dense.ts';
import { gramRoot } from '../../../numeric/gram-root.ts';
import { scope, type Vector, vector, vectorOf } from '../../../numeric/heap.ts';
import type { Matrix } from '../../../numeric/matrix.ts';
import { logSteps } from '../../../numeric/sequences.ts';
import { indexOfMax } from '../../../numeric/statistics.ts';
import { norm, normalise, orthogonalise, scale, sum } from '../../../numeric/vector.ts';
import { classesOf, type Input } from '../../input.ts';
import { summariseClasses } from '../class-summary.ts';
import { noDifference } from '../discriminant-fit.ts';

export interface ScoringProblem {
  samples: number;
  shares: number[];
  /** Times a score, it gives X'Y theta. Its transpose times b points to the best score for b. */
  between: DenseMatrix;
  /** It has the cross product of X, and may have fewer rows. */
  root: Matrix;
  /** Each variable's sum of squares about its class means, and about its overall mean. */
  within: Vector;
  total: Vector;
  /** The constant score, which all others are orthogonal to. */
  constant: Vector;
}

/** What is left of a vector, as a share of it, when only rounding is left. */
const ROUNDING = 1e-10;

/** `maxColumns` is the widest tall table that is worth compressing. */
export function scoringProblem({ blocks: [{ x }], outcome }: Input, maxColumns?: number): ScoringProblem {
  const { sizes, means, within, total } = summariseClasses(x, classesOf(outcome));
  const shares = sizes.map((size) => size / x.rows);
  means.columns().forEach((mean, k) => scale(x.rows * Math.sqrt(shares[k]), mean));
  const constant = vectorOf(shares.map(Math.sqrt));
  return { samples: x.rows, shares, between: means, root: gramRoot(x, maxColumns), within, total, constant };
}

/** Makes a score of v, in place, orthogonal to those `used`. Returns false if nothing is left of it. */
export function toScore(v: Vector, used: Vector[]): boolean {
  const length = norm(v);
  orthogonalise(v, used);
  return normalise(v) > ROUNDING * length;
}

/** The score nearest to these values for the classes, or failing that to one class alone. */
export function scoreNear({ constant }: ScoringProblem, values: ArrayLike<number>, used: Vector[]): Vector {
  const score = vectorOf(constant.map((root, k) => root * values[k]));
  for (let k = 0; !toScore(score, used) && k < score.length; k++) score.fill(0)[k] = 1;
  return score;
}

/** The largest entry that X'Y theta can have, and the score that gives it. */
export function strongestScore({ between }: ScoringProblem, used: Vector[]): { score: Vector; strength: number } {
  const score = vector(between.cols);
  return scope(() => {
    const [squares, along] = [vector(between.rows), vector(between.rows)];
    const add = (sign: number, values: Vector): void => {
      for (let j = 0; j < values.length; j++) squares[j] += sign * values[j] * values[j];
    };
    for (const column of between.columns()) add(1, column);
    for (const earlier of used) {
      between.multiply(earlier, along);
      add(-1, along);
    }
    const best = indexOfMax(squares);
    for (let k = 0; k < score.length; k++) score[k] = between.get(best, k);
    return { score, strength: toScore(score, used) ? Math.sqrt(Math.max(squares[best], 0)) : 0 };
  });
}

/** The same for the first score, which sets the scale of the penalties. */
export function greatestStrength(problem: ScoringProblem): number {
  const { strength } = strongestScore(problem, [problem.constant]);
  const possible = Math.sqrt(problem.samples * problem.total[indexOfMax(problem.total)]);
  if (!(strength > 1e-14 * possible)) throw noDifference();
  return strength;
}

/** Of the variables that vary. */
export function meanVariance({ total, samples }: ScoringProblem): number {
  return sum(total) / (total.filter((squares) => squares > 0).length * (samples - 1));
}

/**
 * Penalties to tune over, from just under the one that empties the model. With many samples they go on down to a
 * quarter of what a variable of pure noise would have, and they do not depend on the number of variables.
 */
export function penaltyGrid(problem: ScoringProblem, emptying: number, count: number): number[] {
  const noise = Math.sqrt(problem.samples * meanVariance(problem)) / greatestStrength(problem);
  return logSteps(0.8 * emptying, Math.min(Math.max(noise / 4, 0.003), 0.02) * emptying, count);
}
