// k-means: Lloyd's passes, then Hartigan's single moves, which leave many of the points where Lloyd's stop.
import { DenseMatrix } from './dense.ts';
import { scope, type Vector, vector } from './heap.ts';
import { columnSquares } from './matrix.ts';
import type { Random } from './random.ts';
import { tally, total } from './statistics.ts';
import { axpy, dot, scale, sum } from './vector.ts';

export interface Clustering {
  /** From 0, in order of first appearance. There are fewer than asked for only if so few points differ. */
  labels: Int32Array<ArrayBuffer>;
  withinSquares: number;
}

const MAX_LLOYD_PASSES = 100;
/** A move must gain this share of a point's mean square, so that rounding cannot pass one to and fro. */
const LEAST_GAIN = 1e-11;

/** Centred, since distances come from inner products. */
interface Cloud {
  points: Vector[];
  squares: Vector;
  leastGain: number;
}

function cloudOf(given: DenseMatrix): Cloud {
  const [matrix, centre] = [DenseMatrix.from(given), vector(given.rows)];
  matrix.multiply(vector(given.cols).fill(1 / given.cols), centre);
  const points = matrix.columns();
  for (const point of points) axpy(-1, centre, point);
  const squares = columnSquares(matrix);
  return { points, squares, leastGain: (LEAST_GAIN * sum(squares)) / given.cols };
}

/** k-means++ (Arthur and Vassilvitskii, 2007). Each point goes to its nearest seed. */
function seedLabels({ points, squares, leastGain }: Cloud, clusters: number, random: Random): Int32Array {
  const [labels, nearest] = [new Int32Array(points.length), new Float64Array(points.length).fill(Infinity)];
  for (let k = 0, seed = random.integer(points.length); k < clusters && seed >= 0; k++) {
    for (let i = 0; i < points.length; i++) {
      const distance = squares[i] + squares[seed] - 2 * dot(points[i], points[seed]);
      if (distance < nearest[i]) [nearest[i], labels[i]] = [distance > leastGain ? distance : 0, k];
    }
    let left = random.uniform() * total(nearest);
    seed = nearest.findIndex((distance) => (left -= distance) < 0);
  }
  return labels;
}

function descend({ points, squares, leastGain }: Cloud, start: Int32Array, clusters: number): Clustering {
  const labels = Int32Array.from(start);
  const [matrix, products] = [new DenseMatrix(points[0].length, clusters), vector(clusters)];
  const [centres, sizes, lengths] = [matrix.columns(), tally(labels, clusters), new Float64Array(clusters)];
  const recentre = (): void => {
    matrix.values.fill(0);
    points.forEach((point, i) => axpy(1 / sizes[labels[i]], point, centres[labels[i]]));
    centres.forEach((centre, k) => (lengths[k] = dot(centre, centre)));
  };
  const shift = (k: number, point: Vector, sign: number): void => {
    scale(sizes[k] / (sizes[k] + sign), centres[k]);
    axpy(sign / (sizes[k] + sign), point, centres[k]);
    lengths[k] = dot(centres[k], centres[k]);
  };
  /** Hartigan's rule counts how the two centres would move, and moves them at once. */
  const pass = (hartigan: boolean): boolean => {
    recentre();
    let moved = false;
    for (let i = 0; i < points.length; i++) {
      const own = labels[i];
      if (sizes[own] === 1) continue;
      matrix.multiplyTransposed(points[i], products);
      const distance = (k: number): number => squares[i] + lengths[k] - 2 * products[k];
      let least = distance(own) * (hartigan ? sizes[own] / (sizes[own] - 1) : 1) - leastGain;
      for (let k = 0; k < clusters; k++) {
        if (k === own || (sizes[k] === 0 && !hartigan)) continue;
        const cost = distance(k) * (hartigan ? sizes[k] / (sizes[k] + 1) : 1);
        if (cost < least) [least, labels[i]] = [cost, k];
      }
      if (labels[i] === own) continue;
      if (hartigan) shift(own, points[i], -1);
      if (hartigan) shift(labels[i], points[i], 1);
      sizes[own]--;
      sizes[labels[i]]++;
      moved = true;
    }
    return moved;
  };
  for (let passes = 0; passes < MAX_LLOYD_PASSES && pass(false);) passes++;
  while (pass(true));
  const order = [...new Set(labels)];
  return {
    labels: labels.map((k) => order.indexOf(k)),
    withinSquares: Math.max(0, sum(squares) - total(sizes.map((size, k) => size * lengths[k]))),
  };
}

/** Improves a clustering until no single move lowers its sum of squares. Each point is a column. */
export const refineClusters = (points: DenseMatrix, labels: Int32Array, clusters: number): Clustering =>
  scope(() => descend(cloudOf(points), labels, clusters));

/** The best of several seeded starts. Each point is a column. */
export function kMeans(points: DenseMatrix, clusters: number, restarts: number, random: Random): Clustering {
  return scope(() => {
    const cloud = cloudOf(points);
    const start = (): Clustering => scope(() => descend(cloud, seedLabels(cloud, clusters, random), clusters));
    let best = start();
    for (let restart = 1; restart < restarts; restart++) {
      const found = start();
      if (found.withinSquares < best.withinSquares - cloud.leastGain) best = found;
    }
    return best;
  });
}
