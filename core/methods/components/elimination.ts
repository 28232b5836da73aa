// One component by iterative elimination (Wang and Wu, 2012).
import { indicesOf, scope, vectorOf } from '../../numeric/heap.ts';
import { leadingEigen } from '../../numeric/lanczos.ts';
import { range } from '../../numeric/sequences.ts';
import type { DeflatedCovariance } from './deflated-covariance.ts';

export interface Rules {
  /** The smallest bound on the variance lost, the smallest loading, or the better of those two. */
  rule: 'amvl' | 'mav' | 'greedy';
  /** A number of variables, a share of those still to go, or a share of the variance that a step may lose. */
  batch: { number: number } | { share: number } | { loss: number };
  /** Where it stops: at a count, or at the last set that keeps this share of the top eigenvalue. */
  end: { count: number } | { share: number };
}

/** The top eigenpair of the block of some variables. */
export interface Stage {
  variables: Int32Array;
  value: number;
  vector: Float64Array;
  converged: boolean;
}

export interface Eliminated {
  last: Stage;
  /** From all the variables down. Each set is the one before it less `dropped`, least useful first. */
  path: { size: number; value: number; dropped: Int32Array }[];
  converged: boolean;
}

/** Scores this close differ only by the eigenvector's rounding error. */
const TIE = 1e-9;

function stageOf(s: DeflatedCovariance, variables: Int32Array, start: ArrayLike<number>): Stage {
  return scope(() => {
    const v = vectorOf(start);
    return { variables, ...leadingEigen(s.product(indicesOf(variables)), v), vector: v.slice() };
  });
}

function without(s: DeflatedCovariance, { variables, vector }: Stage, places: Int32Array): Stage {
  const gone = new Uint8Array(variables.length);
  for (const k of places) gone[k] = 1;
  const stays = (_: number, k: number): boolean => gone[k] === 0;
  return stageOf(s, variables.filter(stays), vector.filter(stays));
}

/** Dropping a variable loses at most this much variance. */
const lossBounds = ({ diagonal }: DeflatedCovariance, { variables, value, vector }: Stage): Float64Array =>
  vector.map((v, k) => (1 - v * v < 1e-12 ? Infinity : (v * v * (value - diagonal[variables[k]])) / (1 - v * v)));

/** The places of the `count` lowest scores, lowest first. Of equal scores the earlier variable goes first. */
function lowest(scores: Float64Array, count: number): Int32Array {
  const cut = scores.toSorted()[count - 1];
  const slack = Number.isFinite(cut) ? TIE * Math.abs(cut) : 0;
  const key = (k: number): number => Math.min(scores[k], cut - slack);
  const places = range(scores.length).filter((k) => scores[k] <= cut + slack);
  return places.sort((a, b) => key(a) - key(b) || a - b).slice(0, count);
}

function batchSize({ batch }: Rules, { value }: Stage, losses: Float64Array, target: number): number {
  const spare = losses.length - target;
  if ('number' in batch) return Math.min(batch.number, spare);
  if ('share' in batch) return spare <= target ? 1 : Math.max(1, Math.floor(batch.share * spare));
  let lost = 0;
  const within = losses.toSorted().filter((loss) => (lost += loss) <= batch.loss * value).length;
  return Math.max(1, Math.min(within, spare));
}

function drop(s: DeflatedCovariance, stage: Stage, losses: Float64Array, { rule }: Rules, count: number) {
  const byLoss = rule === 'mav' ? [] : [lowest(losses, count)];
  const byLoading = rule === 'amvl' ? [] : [lowest(stage.vector.map(Math.abs), count)];
  const agree = rule === 'greedy' && byLoss[0].every((k, place) => k === byLoading[0][place]);
  return [...byLoss, ...(agree ? [] : byLoading)]
    .map((places) => ({ places, next: without(s, stage, places) }))
    .reduce((best, other) => (other.next.value > best.next.value * (1 + TIE) ? other : best));
}

/** Starts from `variables`, of which there must be at least one. */
export function eliminate(s: DeflatedCovariance, variables: number[], rules: Rules): Eliminated {
  let stage = stageOf(s, Int32Array.from(variables), new Float64Array(variables.length));
  let { converged } = stage;
  const path = [{ size: variables.length, value: stage.value, dropped: new Int32Array(0) }];
  const [target, enough] = 'count' in rules.end ? [rules.end.count, -Infinity] : [1, rules.end.share * stage.value];
  for (let most = Infinity; stage.variables.length > target && most > 0;) {
    const [before, losses] = [stage.variables, lossBounds(s, stage)];
    const count = Math.min(most, batchSize(rules, stage, losses, target));
    const { places, next } = drop(s, stage, losses, rules, count);
    if (next.value < enough) {
      most = Math.floor(count / 2);
      continue;
    }
    stage = next;
    converged &&= next.converged;
    path.push({ size: next.variables.length, value: next.value, dropped: places.map((k) => before[k]) });
  }
  return { last: stage, path, converged };
}
