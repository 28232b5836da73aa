// The outer loop of optimal scoring: regress on the score, then move the score to the class means of the fit.
import type { Doubles } from '../../../data/plain.ts';
import type { Run } from '../../../numeric/dca/loop.ts';
import { scope, uninitialised, type Vector, vector, vectorOf } from '../../../numeric/heap.ts';
import { axpy, copy, dot, maxAbs, norm, orient, scale } from '../../../numeric/vector.ts';
import { type Axis, sparseAxis } from '../../axes.ts';
import { vectorName } from '../discriminant-fit.ts';
import { type ScoringProblem, strongestScore, toScore } from './problem.ts';

export interface Alternation {
  /** From b, in place, the penalised regression whose X'Y theta is `cross`, which it may overwrite. */
  regress(cross: Vector, b: Vector): Run;
  /** On the change in the score. */
  tolerance: number;
  /** Also stop when a round lowers the objective by less than the tolerance times one more than its size. */
  untilFlat: boolean;
}

export interface Direction extends Run {
  axis: Axis;
  score: Doubles;
}

const MAX_ROUNDS = 250;
/** The widest turn of the score, in radians, that a lengthened step may make. */
const MAX_TURN = 0.3;
const STRETCH = 4;

/**
 * On wide data the plain alternation creeps, so its step is lengthened as in Barzilai and Borwein (1988) whenever
 * that lowers the objective. Both have the same fixed points.
 */
function settle(problem: ScoringProblem, rule: Alternation, used: Vector[], score: Vector, b: Vector, first: Run): Run {
  const [cross, saved] = [uninitialised(b.length), uninitialised(b.length)];
  const [move, lastMove, turn, trial] = [0, 1, 2, 3].map(() => vector(score.length));
  let [run, iterations, stretch] = [first, first.iterations, 1];
  for (let round = 0; round < MAX_ROUNDS; round++) {
    problem.between.multiplyTransposed(b, move);
    if (!toScore(move, used)) return { ...run, iterations };
    axpy(-1, score, move);
    if (norm(move) <= rule.tolerance) return { ...run, iterations };
    if (round > 0) {
      const bend = dot(turn, lastMove) - dot(turn, move);
      stretch = bend > 0 ? dot(turn, turn) / bend : STRETCH * stretch;
    }
    const before = run.objective;
    copy(b, saved);
    for (stretch = Math.min(stretch, MAX_TURN / norm(move)); ; stretch /= STRETCH) {
      stretch = Math.max(stretch, 1);
      copy(score, trial);
      axpy(stretch, move, trial);
      toScore(trial, used);
      problem.between.multiply(trial, cross);
      run = rule.regress(cross, b);
      iterations += run.iterations;
      if (run.objective <= before || stretch === 1) break;
      copy(saved, b);
    }
    copy(trial, turn);
    axpy(-1, score, turn);
    copy(trial, score);
    copy(move, lastMove);
    if (rule.untilFlat && before - run.objective <= rule.tolerance * (Math.abs(before) + 1))
      return { ...run, iterations };
  }
  return { ...run, iterations, converged: false };
}

/** Of two classes the positive one scores higher; otherwise the largest weight is positive. */
export function orientDirection(b: Vector, score: Vector): void {
  if (score.length > 2) orient(b, score);
  else if (score[1] < 0) for (const each of [b, score]) scale(-1, each);
}

/**
 * The next direction after the scores `used`; null if the penalty leaves nothing for any score. If the start is
 * `contested` or gives nothing, the score of the strongest variable is tried too, and the lower objective goes on.
 */
export function nextDirection(
  problem: ScoringProblem,
  rule: Alternation,
  used: Vector[],
  start: { score: Vector; b?: Vector; contested?: boolean },
): Direction | null {
  return scope(() => {
    const { between } = problem;
    const [b, cross] = [start.b ? vectorOf(start.b) : vector(between.rows), uninitialised(between.rows)];
    const regress = (at: Vector): Run => {
      between.multiply(at, cross);
      return rule.regress(cross, b);
    };
    // The last score is fixed by the others, up to its sign.
    const free = used.length < between.cols - 1;
    let score = vectorOf(start.score);
    let run = regress(score);
    const rival = free && (start.contested || maxAbs(b) === 0) ? strongestScore(problem, used) : null;
    if (rival && rival.strength > 0) {
      const first = vectorOf(b);
      const second = regress(rival.score);
      if (second.objective < run.objective) [run, score] = [second, rival.score];
      else copy(first, b);
    }
    if (free && maxAbs(b) > 0) run = settle(problem, rule, used, score, b, run);
    if (maxAbs(b) === 0) return null;
    orientDirection(b, score);
    return { ...run, axis: sparseAxis(vectorName(used.length - 1), b), score: score.slice() };
  });
}

/** Up to `count` directions, each found by `next` from the scores before it. They end at the first that is empty. */
export function directions(
  problem: ScoringProblem,
  count: number | null,
  next: (used: Vector[], k: number) => Direction | null,
): Direction[] {
  const [found, used] = [new Array<Direction>(), [problem.constant]];
  while (found.length < Math.min(count ?? Infinity, problem.shares.length - 1)) {
    const direction = scope(() => next(used, found.length));
    if (!direction) break;
    found.push(direction);
    used.push(vectorOf(direction.score));
  }
  return found;
}
