// Supervision: only the variables most associated with an outcome may have a weight (Witten and Tibshirani, 2009).
import { InputError } from '../../api/errors.ts';
import { quoted } from '../../api/words.ts';
import { asDense, DenseMatrix } from '../../numeric/dense.ts';
import { fusedThreshold } from '../../numeric/fused.ts';
import { uninitialised, type Vector, vector, vectorOf } from '../../numeric/heap.ts';
import { columnSquares, type Matrix } from '../../numeric/matrix.ts';
import { range } from '../../numeric/sequences.ts';
import { mean, standardDeviation, tally } from '../../numeric/statistics.ts';
import { countThreshold } from '../../numeric/threshold.ts';
import { copy, normalise } from '../../numeric/vector.ts';
import type { Block, Classes, Outcome } from '../input.ts';
import type { Side } from './fitter.ts';

/** The least share of a column's sum of squares that counts as residual, so that a perfect fit has a finite score. */
const LEAST_RESIDUAL = 1e-12;

/** The t statistic of each centred column's regression on y. For two classes that is the pooled two-sample t. */
function tScores(x: Matrix, y: ArrayLike<number>): Vector {
  const [centre, direction, scores] = [mean(y), vectorOf(y), uninitialised(x.cols)];
  direction.forEach((value, i) => (direction[i] = value - centre));
  normalise(direction);
  x.multiplyTransposed(direction, scores);
  columnSquares(x).forEach((squares, j) => {
    const residual = Math.max(squares - scores[j] ** 2, LEAST_RESIDUAL * squares);
    scores[j] = squares > 0 ? scores[j] / Math.sqrt(residual / Math.max(x.rows - 2, 1)) : 0;
  });
  return scores;
}

/** The sum of squares between the classes, for each centred column. */
export function betweenSquares(x: Matrix, { classes, values }: Classes): Vector {
  const [between, sums, members] = [vector(x.cols), uninitialised(x.cols), uninitialised(x.rows)];
  tally(values, classes.length).forEach((size, k) => {
    values.forEach((value, i) => (members[i] = Number(value === k)));
    x.multiplyTransposed(members, sums);
    for (let j = 0; j < x.cols; j++) between[j] += sums[j] ** 2 / size;
  });
  return between;
}

function fScores(x: Matrix, outcome: Classes): Vector {
  const [scores, groups] = [betweenSquares(x, outcome), outcome.classes.length];
  columnSquares(x).forEach((squares, j) => {
    const within = Math.max(squares - scores[j], LEAST_RESIDUAL * squares);
    scores[j] = squares > 0 ? scores[j] / (groups - 1) / (within / Math.max(x.rows - groups, 1)) : 0;
  });
  return scores;
}

/** The score statistic U / sqrt(I) of Cox's model for each column alone, with Breslow's rule for ties. */
function coxScores(x: DenseMatrix, times: Float64Array, events: Float64Array): Vector {
  // From the latest time back, so that the risk set only grows. A run of equal times is complete at its last place.
  const order = range(x.rows).sort((a, b) => times[b] - times[a]);
  const deaths = new Float64Array(x.rows);
  for (let at = 0, count = 0; at < x.rows; at++) {
    count += events[order[at]];
    if (at + 1 === x.rows || times[order[at + 1]] !== times[order[at]]) [deaths[at], count] = [count, 0];
  }
  const scores = uninitialised(x.cols);
  for (let j = 0; j < x.cols; j++) {
    let [sum, squares, score, information] = [0, 0, 0, 0];
    for (let at = 0; at < x.rows; at++) {
      const value = x.values[j * x.rows + order[at]];
      sum += value;
      squares += value * value;
      const centre = sum / (at + 1);
      score += events[order[at]] * value - deaths[at] * centre;
      information += deaths[at] * (squares / (at + 1) - centre * centre);
    }
    scores[j] = information > (LEAST_RESIDUAL * squares) / x.rows ? score / Math.sqrt(information) : 0;
  }
  return scores;
}

export function screeningStatistic(outcome: Outcome): string {
  if (outcome.kind === 'classes') return outcome.classes.length > 2 ? 'one-way F statistic' : 'two-sample t statistic';
  return outcome.events ? 'Cox score statistic' : 'regression t statistic';
}

export function outcomeScores(x: DenseMatrix, outcome: Outcome): Vector {
  if (outcome.kind === 'classes') return outcome.classes.length > 2 ? fScores(x, outcome) : tScores(x, outcome.values);
  if (!outcome.events) return tScores(x, outcome.values);
  if (!outcome.events.includes(1))
    throw new InputError(`No sample that is left to learn from has an event in ${quoted(outcome.name)}.`);
  return coxScores(x, outcome.values, outcome.events);
}

/** The table with only its top `share` of variables. `smoothing` fuses their scores first, in standard deviations. */
export function screened(block: Block, outcome: Outcome, share: number, smoothing: number): Side {
  const whole = asDense(block.x);
  const scores = outcomeScores(whole, outcome);
  if (smoothing > 0) fusedThreshold(scores, 0, smoothing * standardDeviation(scores), block.segments);
  const count = Math.max(1, Math.round(share * whole.cols));
  const threshold = countThreshold(scores, count);
  const above = range(whole.cols).filter((j) => Math.abs(scores[j]) > threshold);
  // Scores that are all zero tie, and ties stay together.
  const kept = count === whole.cols || above.length === 0 ? range(whole.cols) : above;
  const x = new DenseMatrix(whole.rows, kept.length, uninitialised(whole.rows * kept.length));
  kept.forEach((j, k) => copy(whole.column(j), x.column(k)));
  // Variables on either side of a gap are not neighbours.
  const breaks = new Set(block.segments);
  const starts = [...kept.keys()].filter((k) => k === 0 || kept[k] > kept[k - 1] + 1 || breaks.has(kept[k]));
  return {
    x,
    segments: [...starts, kept.length],
    restore: (axis) => ({ ...axis, variables: axis.variables.map((k) => kept[k]) }),
  };
}
