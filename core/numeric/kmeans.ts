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

/** The points, centred since distances come from inner products, and the room that every start shares. */
class Cloud {
  readonly labels: Indices;
  readonly leastGain: number;
  private readonly points: DenseMatrix;
  private readonly squares: Vector;
  private readonly nearest: Vector;
  private readonly products: Vector;
  private readonly centres: Vector;
  private readonly sizes: Vector;
  private readonly lengths: Vector;

  constructor(given: DenseMatrix, clusters: number) {
    const { rows, cols } = given;
    const centre = vector(rows);
    this.points = DenseMatrix.from(given);
    this.points.multiply(vector(cols).fill(1 / cols), centre);
    for (const point of this.points.columns()) axpy(-1, centre, point);
    this.squares = columnSquares(this.points);
    this.leastGain = (LEAST_GAIN * sum(this.squares)) / cols;
    [this.labels, this.nearest, this.products] = [indices(cols), uninitialised(cols), uninitialised(cols + clusters)];
    [this.centres, this.sizes, this.lengths] = [uninitialised(rows * clusters), vector(clusters), vector(clusters)];
  }

  /** k-means++ (Arthur and Vassilvitskii, 2007). Each point goes to its nearest seed. */
  seed(random: Random): void {
    const { points, squares, nearest, products, labels, leastGain } = this;
    const count = labels.length;
    for (let k = 0, seed = random.integer(count); k < this.sizes.length && seed < count; k++) {
      points.multiplyTransposed(points.column(seed), products);
      let left = 0;
      for (let i = 0; i < count; i++) {
        const distance = squares[i] + squares[seed] - 2 * products[i];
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
    const pass = (hartigan: number): number =>
      kernels.clusterPass(
        address(points.values),
        points.rows,
        points.cols,
        address(squares),
        address(labels),
        sizes.length,
        address(centres),
        address(sizes),
        address(lengths),
        address(products),
        leastGain,
        hartigan,
      );
    for (let passes = 0; passes < MAX_LLOYD_PASSES && pass(0);) passes++;
    while (pass(1));
    return Math.max(0, sum(squares) - dot(sizes, lengths));
  }

  clustering(withinSquares: number): Clustering {
    const order = [...new Set(this.labels)];
    return { labels: this.labels.map((k) => order.indexOf(k)), withinSquares };
  }
}

/** Improves a clustering until no single move lowers its sum of squares. Each point is a column. */
export function refineClusters(points: DenseMatrix, labels: Int32Array, clusters: number): Clustering {
  return scope(() => {
    const cloud = new Cloud(points, clusters);
    cloud.labels.set(labels);
    return cloud.clustering(cloud.descend());
  });
}

/** The best of several seeded starts. Each point is a column. */
export function kMeans(points: DenseMatrix, clusters: number, restarts: number, random: Random): Clustering {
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
