// k-means: Lloyd's passes, then Hartigan's single moves, which leave many of the points where Lloyd's stop.
import { DenseMatrix } from './dense.ts';
import { address, type Indices, indices, scope, uninitialised, type Vector, vector } from './heap.ts';
import { kernels } from './kernels.ts';
import { columnSquares } from './matrix.ts';
import type { Random } from './random.ts';
import { axpy, dot, sum } from './vector.ts';

export interface Clustering {
  /** From 0, in order of first appearance. There are fewer than asked for only if so few points differ. */
  labels: Int32Array<ArrayBuffer>;
  withinSquares: number;
}

const MAX_LLOYD_PASSES = 100;
/** A move must gain this share of a point's mean square, so that rounding cannot pass one to and fro. */
const LEAST_GAIN = 1e-11;

/** Points as columns, or the inner products of centred points, which are quicker unless the points are many. */
export type Points = DenseMatrix | { gram: DenseMatrix };

function centred(given: DenseMatrix): DenseMatrix {
  const [points, centre] = [DenseMatrix.from(given), vector(given.rows)];
  points.multiply(vector(given.cols).fill(1 / given.cols), centre);
  for (const point of points.columns()) axpy(-1, centre, point);
  return points;
}

/** The points, centred since distances come from inner products, and the room that every start shares. */
class Cloud {
  readonly labels: Indices;
  readonly leastGain: number;
  /** The points or, with `isGram`, their inner products. */
  private readonly points: DenseMatrix;
  private readonly isGram: boolean;
  private readonly squares: Vector;
  private readonly nearest: Vector;
  private readonly products: Vector;
  private readonly centres: Vector;
  private readonly sizes: Vector;
  private readonly lengths: Vector;

  constructor(given: Points, clusters: number) {
    this.isGram = 'gram' in given;
    const points = (this.points = 'gram' in given ? given.gram : centred(given));
    const { rows, cols } = points;
    this.squares = this.isGram ? uninitialised(cols) : columnSquares(points);
    for (let i = 0; this.isGram && i < cols; i++) this.squares[i] = points.get(i, i);
    this.leastGain = (LEAST_GAIN * sum(this.squares)) / cols;
    [this.labels, this.nearest, this.products] = [indices(cols), uninitialised(cols), uninitialised(cols + clusters)];
    this.centres = uninitialised((rows + 2) * (clusters + 1));
    [this.sizes, this.lengths] = [vector(clusters), vector(clusters)];
  }

  /** k-means++ (Arthur and Vassilvitskii, 2007). Each point goes to its nearest seed. */
  seed(random: Random): void {
    const { points, isGram, squares, nearest, labels, leastGain } = this;
    const count = labels.length;
    for (let k = 0, seed = random.integer(count); k < this.sizes.length && seed < count; k++) {
      if (!isGram) points.multiplyTransposed(points.column(seed), this.products);
      const [products, first] = isGram ? [points.values, seed * count] : [this.products, 0];
      let left = 0;
      for (let i = 0; i < count; i++) {
        const distance = squares[i] + squares[seed] - 2 * products[first + i];
        if (k === 0 || distance < nearest[i]) {
          nearest[i] = distance > leastGain ? distance : 0;
          labels[i] = k;
        }
        left += nearest[i];
      }
      left *= random.uniform();
      for (seed = 0; seed < count && (left -= nearest[seed]) >= 0;) seed++;
    }
  }

  /** Improves the labels in place, and returns their sum of squares within clusters. */
  descend(): number {
    const { points, squares, labels, centres, sizes, lengths, products, leastGain } = this;
    for (let k = 0; k < sizes.length; k++) sizes[k] = 0;
    for (let i = 0; i < labels.length; i++) sizes[labels[i]]++;
    const cloud = [points.cols, address(squares), address(labels), sizes.length] as const;
    const clusters = [address(sizes), address(lengths)] as const;
    const [from, room] = [address(points.values), address(centres)];
    if (this.isGram) kernels.clusterByProducts(from, ...cloud, ...clusters, leastGain, MAX_LLOYD_PASSES, room);
    else {
      const pass = (hartigan: number): number =>
        kernels.clusterPass(from, points.rows, ...cloud, room, ...clusters, address(products), leastGain, hartigan);
      for (let passes = 0; passes < MAX_LLOYD_PASSES && pass(0);) passes++;
      while (pass(1));
    }
    return Math.max(0, sum(squares) - dot(sizes, lengths));
  }

  clustering(withinSquares: number): Clustering {
    const order = [...new Set(this.labels)];
    return { labels: this.labels.map((k) => order.indexOf(k)), withinSquares };
  }
}

/** Improves a clustering until no single move lowers its sum of squares. */
export function refineClusters(points: Points, labels: Int32Array, clusters: number): Clustering {
  return scope(() => {
    const cloud = new Cloud(points, clusters);
    cloud.labels.set(labels);
    return cloud.clustering(cloud.descend());
  });
}

/** The best of several seeded starts. */
export function kMeans(points: Points, clusters: number, restarts: number, random: Random): Clustering {
  return scope(() => {
    const cloud = new Cloud(points, clusters);
    cloud.seed(random);
    let best = cloud.clustering(cloud.descend());
    for (let restart = 1; restart < restarts; restart++) {
      cloud.seed(random);
      const withinSquares = cloud.descend();
      if (withinSquares < best.withinSquares - cloud.leastGain) best = cloud.clustering(withinSquares);
    }
    return best;
  });
}
