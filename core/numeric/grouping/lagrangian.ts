// The solver of Jiang, Qin and Madrid Padilla: rounds of a difference-of-convex scheme, each solved by an augmented
// Lagrangian with a variable for every pair of coefficients that are within tau of each other.
import type { DenseMatrix } from '../dense.ts';
import { scope, type Vector, vector, vectorOf } from '../heap.ts';
import { risingOrder } from '../order.ts';
import type { RowSpace } from '../row-space.ts';
import { mean } from '../statistics.ts';
import { soft } from '../threshold.ts';
import { copy, dot } from '../vector.ts';
import type { GroupingPenalty } from './penalty.ts';
import { groupingObjective, type GroupingSolver } from './regression.ts';

const TOLERANCE = 1e-5;
const MAX_SWEEPS = 1000;
/** A round stalls short of its minimum as its weight grows, so rounds go on until they gain next to nothing. */
const LEAST_FALL = 1e-7;
const MAX_ROUNDS = 500;
const GROWTH = 1.05;
/** Fusion is only approximate here, so values this close are made equal at the end. */
const EQUAL = 1e-4;

/** `difference` stands for b[first] - b[second]. */
interface Pair {
  first: number;
  second: number;
  difference: number;
  multiplier: number;
}

/** One convex round, in which the penalty acts only on what is within tau at its start. */
function convexRound(gram: Vector[], products: Vector, b: Vector, penalty: GroupingPenalty): boolean {
  const { lambda, fusion, tau, ridge, negative } = penalty;
  const thresholds = b.map((value) => (Math.abs(value) < tau ? lambda / tau : 0));
  const curvatures = b.map((value, l) => 2 * (gram[l][l] + ridge + (value < 0 ? negative : 0)));
  const [pairs, pairsOf] = [new Array<Pair>(), gram.map(() => new Array<Pair>())];
  for (let first = 0; first < b.length; first++) {
    for (let second = first + 1; second < b.length; second++) {
      const pair = { first, second, difference: b[first] - b[second], multiplier: 0 };
      if (Math.abs(pair.difference) < tau) for (const list of [pairs, pairsOf[first], pairsOf[second]]) list.push(pair);
    }
  }
  for (let sweep = 0, weight = 1; sweep < MAX_SWEEPS; sweep++, weight *= GROWTH) {
    let worst = 0;
    for (let l = 0; l < b.length; l++) {
      let slope = 2 * (products[l] - dot(gram[l], b) + gram[l][l] * b[l]);
      for (const { first, second, difference, multiplier } of pairsOf[l]) {
        slope +=
          first === l ? weight * (b[second] + difference) - multiplier : weight * (b[first] - difference) + multiplier;
      }
      const value = soft(slope, thresholds[l]) / (curvatures[l] + weight * pairsOf[l].length) || 0;
      worst = Math.max(worst, Math.abs(value - b[l]));
      b[l] = value;
    }
    for (const pair of pairs) {
      const actual = b[pair.first] - b[pair.second];
      pair.difference = soft(pair.multiplier + weight * actual, fusion / tau) / weight;
      pair.multiplier += weight * (actual - pair.difference);
      worst = Math.max(worst, Math.abs(actual - pair.difference));
    }
    if (worst <= TOLERANCE) return true;
  }
  return false;
}

function makeEqual(b: Vector): void {
  b.forEach((value, j) => (b[j] = Math.abs(value) < EQUAL ? 0 : value));
  const order = risingOrder(b);
  for (let from = 0, to = 1; from < order.length; from = to++) {
    while (to < order.length && b[order[to]] - b[order[to - 1]] < EQUAL) to++;
    const value = mean(Float64Array.from(order.subarray(from, to), (j) => b[j]));
    for (const j of order.subarray(from, to)) b[j] = value;
  }
}

function descend(x: DenseMatrix, gram: Vector[], y: Vector, b: Vector, penalty: GroupingPenalty) {
  const [products, trial] = [vector(x.cols), vectorOf(b)];
  x.multiplyTransposed(y, products);
  for (let iterations = 1, objective = groupingObjective(x, y, b, penalty); iterations <= MAX_ROUNDS; iterations++) {
    const converged = convexRound(gram, products, trial, penalty);
    const reached = groupingObjective(x, y, trial, penalty);
    if (reached <= objective) copy(trial, b);
    if (!(objective - reached >= LEAST_FALL)) return { iterations, converged };
    objective = reached;
  }
  return { iterations: MAX_ROUNDS, converged: false };
}

/** Its tolerances are absolute: the columns of X and the response should have lengths near 1. */
export function lagrangianSolver({ root: x }: RowSpace): GroupingSolver {
  const gram = x.crossProduct().columns();
  return (y, b, penalty) => {
    const run = scope(() => descend(x, gram, y, b, penalty));
    makeEqual(b);
    return run;
  };
}
