// One component by iterative elimination (Wang and Wu, 2012).
import { DenseMatrix } from '../../numeric/dense.ts';
import { indicesOf, scope, uninitialised, vector, vectorOf } from '../../numeric/heap.ts';
import { leadingEigen } from '../../numeric/lanczos.ts';
import { range } from '../../numeric/sequences.ts';
import { normalise } from '../../numeric/vector.ts';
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
  /** For a wide block Y'Y: YY', its top eigenvector, and its trace when it was last formed afresh. */
  rows?: { gram: Float64Array; scores: Float64Array; formedAt: number };
}

export interface Eliminated {
  last: Stage;
  /** From all the variables down. Each set is the one before it less `dropped`, least useful first. */
  path: { size: number; value: number; dropped: Int32Array }[];
  converged: boolean;
}

/** Scores this close differ only by the eigenvector's rounding error. */
const TIE = 1e-9;

/** YY' is formed afresh once its trace has fallen to this share, which sheds the rounding of the subtractions. */
const STALE = 0.01;

function stageOf(s: DeflatedCovariance, variables: Int32Array, start: ArrayLike<number>): Stage {
  return scope(() => {
    const v = vectorOf(start);
    return { variables, ...leadingEigen(s.product(indicesOf(variables)), v), vector: v.slice() };
  });
}

/** Through the rows' products, from those of the stage before less the variables that went. */
function wideStage(s: DeflatedCovariance, variables: Int32Array, before?: Stage['rows'], gone = variables): Stage {
  return scope(() => {
    const [gram, scores, v] = [new DenseMatrix(s.rows, s.rows), vector(s.rows), uninitialised(variables.length)];
    let trace = 0;
    for (let k = 0; k < variables.length; k++) trace += s.diagonal[variables[k]];
    const kept = before && trace > STALE * before.formedAt ? before : null;
    if (kept) gram.values.set(kept.gram);
    if (before) scores.set(before.scores);
    s.addRowProduct(kept ? gone : variables, kept ? -1 : 1, gram.values);
    const top = leadingEigen((u, out) => gram.multiplyTransposed(u, out), scores);
    s.fromRows(indicesOf(variables), scores, v);
    normalise(v);
    const rows = { gram: gram.values.slice(), scores: scores.slice(), formedAt: kept?.formedAt ?? trace };
    return { variables, ...top, vector: v.slice(), rows };
  });
}

function without(s: DeflatedCovariance, { variables, vector: last, rows }: Stage, places: Int32Array): Stage {
  const gone = new Uint8Array(variables.length);
  for (const k of places) gone[k] = 1;
  const [left, start] = [
    new Int32Array(variables.length - places.length),
    new Float64Array(variables.length - places.length),
  ];
  for (let k = 0, at = 0; k < variables.length; k++) {
    if (gone[k]) continue;
    left[at] = variables[k];
    start[at++] = last[k];
  }
  return s.isWide(left.length)
    ? wideStage(
        s,
        left,
        rows,
        places.map((k) => variables[k]),
      )
    : stageOf(s, left, start);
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
  const all = Int32Array.from(variables);
  let stage = s.isWide(all.length) ? wideStage(s, all) : stageOf(s, all, new Float64Array(all.length));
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
