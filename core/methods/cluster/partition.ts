// Alternates a partition of the samples with the weights that suit it best (Witten, 2010, Algorithm 5.1).
import { DenseMatrix } from '../../numeric/dense.ts';
import { indicesOf, scope, uninitialised, type Vector, vector } from '../../numeric/heap.ts';
import { kMeans, type Points, refineClusters } from '../../numeric/kmeans.ts';
import { overallMedoid, partitionAroundMedoids } from '../../numeric/medoids.ts';
import { type Difference, sumOverPairs } from '../../numeric/pairs.ts';
import { countLabels } from '../../numeric/partitions.ts';
import type { Random } from '../../numeric/random.ts';
import { range } from '../../numeric/sequences.ts';
import { tally } from '../../numeric/statistics.ts';
import { unitL1 } from '../../numeric/threshold.ts';
import { axpy, distanceL1, dot, multiplyElements, sum } from '../../numeric/vector.ts';
import type { Axis } from '../axes.ts';
import { dissimilarityOf, weightAxis, weightedColumns } from './model.ts';

export interface Partition {
  labels: Int32Array<ArrayBuffer>;
  medoids: number[] | null;
  /** How well each variable, unweighted, separates the clusters. */
  separation: Vector;
}

/** The best partition under some weights. */
export type PartitionStep = (weights: Axis, previous: Partition | null) => Partition;

/** Each variable's sum of squares between the clusters. The columns are centred. */
function betweenSquares(x: DenseMatrix, labels: Int32Array): Vector {
  const separation = vector(x.cols);
  scope(() => {
    const [members, sums] = [uninitialised(x.rows), uninitialised(x.cols)];
    tally(labels, countLabels(labels)).forEach((size, k) => {
      for (let i = 0; i < x.rows; i++) members[i] = Number(labels[i] === k);
      x.multiplyTransposed(members, sums);
      multiplyElements(sums, sums);
      axpy(1 / size, sums, separation);
    });
  });
  return separation;
}

/** The same from differences of any kind: their mean sum over all pairs, less that within the clusters (5.12). */
function betweenPairs(x: DenseMatrix, labels: Int32Array, difference: Difference): Vector {
  if (difference === 'squared') return betweenSquares(x, labels);
  const [separation, sizes, n] = [uninitialised(x.cols), tally(labels, countLabels(labels)), x.rows];
  scope(() => {
    const shares = new DenseMatrix(n, n, uninitialised(n * n));
    for (let m = 0; m < n; m++)
      for (let i = 0; i <= m; i++) shares.set(i, m, 1 / n - Number(labels[i] === labels[m]) / sizes[labels[m]]);
    sumOverPairs(x, indicesOf(range(x.cols)), shares, difference, separation);
  });
  return separation;
}

/** What the clusters' medoids save on each variable, against the one medoid of all samples. */
function savedByMedoids(x: DenseMatrix, own: Int32Array, overall: number, difference: Difference): Vector {
  const [{ values, rows }, squared, separation] = [x, difference === 'squared', uninitialised(x.cols)];
  for (let j = 0; j < x.cols; j++) {
    const start = j * rows;
    let saved = 0;
    for (let i = 0; i < rows; i++) {
      const before = values[start + i] - values[start + overall];
      const after = values[start + i] - values[start + own[i]];
      saved += squared ? before * before - after * after : Math.abs(before) - Math.abs(after);
    }
    separation[j] = saved;
  }
  return separation;
}

/** Up to this many samples, their inner products are quicker to cluster than any number of variables. */
const FEW_SAMPLES = 200;
/** The columns that are weighted at a time. */
const PANEL = 256;

/** The columns are centred, so the inner products are too. */
function pointsOf(x: DenseMatrix, axis: Axis): Points {
  const { variables, weights } = axis;
  if (x.rows > Math.max(FEW_SAMPLES, variables.length)) return weightedColumns(x, axis).transposed();
  const gram = new DenseMatrix(x.rows, x.rows);
  for (let from = 0; from < variables.length; from += PANEL) {
    const part = { variables: variables.subarray(from, from + PANEL), weights: weights.subarray(from, from + PANEL) };
    scope(() => axpy(1, weightedColumns(x, part).rowProduct().values, gram.values));
  }
  return { gram };
}

/** The previous partition competes with the fresh starts, so the objective never falls. */
export function meansStep(x: DenseMatrix, clusters: number, starts: number, random: Random): PartitionStep {
  return (weights, previous) => {
    const { labels } = scope(() => {
      const points = pointsOf(x, weights);
      const fresh = kMeans(points, clusters, starts, random);
      const kept = previous && refineClusters(points, previous.labels, clusters);
      return kept && kept.withinSquares <= fresh.withinSquares * (1 + 1e-12) ? kept : fresh;
    });
    if (previous && labels.every((k, i) => k === previous.labels[i])) return previous;
    return { labels, medoids: null, separation: betweenSquares(x, labels) };
  };
}

export function medoidsStep(x: DenseMatrix, clusters: number, difference: Difference, byPairs: boolean): PartitionStep {
  return (weights) => {
    const { labels, medoids, overall } = scope(() => {
      const dissimilarity = dissimilarityOf(x, weights, difference);
      return { ...partitionAroundMedoids(dissimilarity, clusters), overall: overallMedoid(dissimilarity) };
    });
    const own = labels.map((k) => medoids[k]);
    const separation = byPairs ? betweenPairs(x, labels, difference) : savedByMedoids(x, own, overall, difference);
    return { labels, medoids, separation };
  };
}

export const equalWeights = (count: number): Vector => uninitialised(count).fill(1 / Math.sqrt(count));

/** The weights that make most of these separations, and the threshold that they took. */
export function bestWeights(separation: Vector, bound: number, out: Vector): number {
  for (let j = 0; j < out.length; j++) out[j] = Math.max(separation[j], 0);
  return unitL1(out, bound);
}

/** Rounds without a new best, after which medoids are taken to be wandering. */
const PATIENCE = 20;

export interface Round extends Partition {
  weights: Axis;
  objective: number;
}

/**
 * The partition of a round is the best under that round's weights. Medoids do not maximise what the weights do, so
 * their rounds can run in a circle, and then the best is kept. With `keepBest` it always is.
 */
export function alternate(
  step: PartitionStep,
  start: Partition,
  limits: { bound: number; tolerance: number; maxIterations: number; keepBest: boolean },
): { round: Round | null; iterations: number; ending: 'settled' | 'circled' | 'stopped' } {
  const rounds: Round[] = [];
  const best = (): Round | null => rounds.toSorted((a, b) => b.objective - a.objective).at(0) ?? null;
  let [weights, next] = [vector(start.separation.length), vector(start.separation.length)];
  bestWeights(start.separation, limits.bound, weights);
  while (rounds.length < limits.maxIterations) {
    // No variable separates the clusters, so there is nothing to go on with.
    if (sum(weights) === 0) return { round: best(), iterations: rounds.length, ending: 'circled' };
    const axis = weightAxis(weights);
    const partition = step(axis, rounds.at(-1) ?? start);
    const round = { ...partition, weights: axis, objective: dot(weights, partition.separation) };
    const repeated = rounds.some(({ objective }) => objective === round.objective);
    const iterations = rounds.push(round);
    bestWeights(partition.separation, limits.bound, next);
    if (distanceL1(weights, next) < limits.tolerance * sum(weights))
      return { round: limits.keepBest ? best() : round, iterations, ending: 'settled' };
    if (repeated || iterations - rounds.indexOf(best() ?? round) > PATIENCE)
      return { round: best(), iterations, ending: 'circled' };
    [weights, next] = [next, weights];
  }
  return { round: best(), iterations: rounds.length, ending: 'stopped' };
}
