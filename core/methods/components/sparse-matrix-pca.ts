// Minimises |X - FA'|^2 over uncorrelated unit scores F and an A with so many nonzeros (Adachi and Trendafilov, 2014).
import type { Doubles } from '../../data/plain.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { symmetricEigen } from '../../numeric/eigen.ts';
import { scope, type Vector } from '../../numeric/heap.ts';
import type { Matrix } from '../../numeric/matrix.ts';
import { multiplyAllTransposed } from '../../numeric/panels.ts';
import type { Stopping } from '../../numeric/proximal-gradient.ts';
import { countThreshold } from '../../numeric/threshold.ts';
import { dot, maxAbs, scale } from '../../numeric/vector.ts';
import { totalSquares } from './variance.ts';

export type Solution = {
  /** The nonzeros of A, by their place in it, column after column. */
  places: Int32Array<ArrayBuffer>;
  values: Doubles;
  /** |A|^2 / tr S: the share of variance explained, on this method's own measure. */
  explained: number;
  iterations: number;
  converged: boolean;
};

/** Returns the threshold. Of equal entries, the earlier variable stays, and then the earlier component. */
function keepLargest({ values, rows }: DenseMatrix, count: number, guess: number): number {
  const threshold = countThreshold(values, count, guess);
  let kept = 0;
  for (let at = 0; at < values.length; at++) {
    const keep = +(Math.abs(values[at]) > threshold);
    values[at] = keep * values[at] + 0;
    kept += keep;
  }
  if (kept > count) {
    const largest = maxAbs(values);
    const size = (at: number): number => Math.fround(Math.abs(values[at]) / largest);
    const order = placesOf(values).sort((a, b) => size(b) - size(a) || (a % rows) - (b % rows) || a - b);
    for (const at of order.subarray(count)) values[at] = 0;
  }
  return threshold;
}

function placesOf(values: Vector): Int32Array<ArrayBuffer> {
  const places = new Int32Array(values.length + 1);
  let count = 0;
  for (let at = 0; at < values.length; count += +(values[at++] !== 0)) places[count] = at;
  return places.slice(0, count);
}

/** S = X'X / divisor is never formed. */
export class SparseMatrixPca {
  private readonly x: Matrix;
  private readonly divisor: number;
  readonly components: number;
  readonly trace: number;

  constructor(x: Matrix, divisor: number, components: number) {
    this.x = x;
    this.divisor = divisor;
    this.components = components;
    this.trace = totalSquares(x) / divisor;
  }

  loadingsOf({ places, values }: Solution): DenseMatrix {
    const a = new DenseMatrix(this.x.cols, this.components);
    places.forEach((at, k) => (a.values[at] = values[k]));
    return a;
  }

  /** XA and (A'SA)^(-1/2), whose product is F. Null if the components have collapsed into fewer. */
  whitening(a: DenseMatrix): { raw: DenseMatrix; root: DenseMatrix } | null {
    const raw = new DenseMatrix(this.x.rows, a.cols);
    for (let k = 0; k < a.cols; k++) this.x.multiply(a.column(k), raw.column(k));
    const { values, vectors } = symmetricEigen(raw.crossProduct());
    if (!(values[a.cols - 1] > 1e-14 * values[0])) return null;
    vectors.columns().forEach((column, k) => scale((values[k] / this.divisor) ** -0.25, column));
    return { raw, root: vectors.rowProduct() };
  }

  /** A becomes the covariances of the variables with its scores. */
  private regress(a: DenseMatrix): boolean {
    const whitening = this.whitening(a);
    if (!whitening) return false;
    const scores = whitening.raw.times(whitening.root);
    scale(1 / this.divisor, scores.values);
    multiplyAllTransposed(this.x, scores, a);
    return true;
  }

  /** The local optimum from this start, or null if a component collapses on the way. It stops early at `enough`. */
  solve(start: DenseMatrix, count: number, { tolerance, maxIterations }: Stopping, enough = Infinity): Solution | null {
    return scope(() => {
      const a = DenseMatrix.from(start);
      let [explained, iterations, converged, threshold] = [-Infinity, 0, false, 0];
      for (; !converged && explained < enough && iterations < maxIterations; iterations++) {
        if (!scope(() => this.regress(a))) return null;
        threshold = scope(() => keepLargest(a, count, threshold));
        const before = explained;
        explained = dot(a.values, a.values) / this.trace;
        converged = explained - before <= tolerance;
      }
      if (!this.whitening(a)) return null;
      const places = placesOf(a.values);
      const values = new Float64Array(places.length);
      for (let k = 0; k < places.length; k++) values[k] = a.values[places[k]];
      return { places, values, explained, iterations, converged };
    });
  }
}
