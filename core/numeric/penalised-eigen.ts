// Maximises w'Bw / 2 - gamma |w|_1 over |w| <= 1 and U'w = 0, by ADMM (Ames and Hong, 2014).
import { Cholesky } from './cholesky.ts';
import { DenseMatrix } from './dense.ts';
import { scope, uninitialised, type Vector, vector, vectorOf } from './heap.ts';
import type { Matrix } from './matrix.ts';
import type { Convergence, Stopping } from './proximal-gradient.ts';
import { softThreshold, softThresholdEach } from './threshold.ts';
import { axpy, copy, dot, norm, normalise, scale } from './vector.ts';
import { WideAdmm } from './wide-admm.ts';

/** Just over three times the top eigenvalue of B, as the proof of convergence needs (their 3.15). */
const BETA = 3.1;
/** With more rows than this, the linear step is iterated and not factorised. */
const MAX_FACTORISED = 600;
/** From this many variables for each row, it pays to iterate among the rows. */
const WIDE = 4;
const LINEAR_TOLERANCE = 1e-7;

export interface Split extends Convergence {
  /** Meets the constraint exactly. */
  w: Vector;
  /** The same but for the tolerance, with exact zeros. All zero if the iteration collapsed. */
  y: Vector;
}

/** In place, removes from v its part in the span of the orthonormal columns. */
export function projectOut(basis: DenseMatrix, v: Vector): void {
  scope(() => {
    const [along, part] = [uninitialised(basis.cols), uninitialised(v.length)];
    basis.multiplyTransposed(v, along);
    basis.multiply(along, part);
    axpy(-1, part, v);
  });
}

/** B = X'X / top^2, where `top` is the largest singular value of X. */
export class PenalisedEigen {
  private readonly x: Matrix;
  private readonly top: number;
  private readonly outside: DenseMatrix | null;
  private readonly excluded: Vector[] = [];
  /** BETA I - G'G, for G = PX' / top and P the projection away from U. */
  private readonly shifted: DenseMatrix | null = null;
  private factor: Cholesky | null = null;
  private wide: WideAdmm | null = null;

  /** `outside` has orthonormal columns, which start U. The rows of X must be orthogonal to them. */
  constructor(x: Matrix, top: number, outside: DenseMatrix | null = null) {
    this.outside = outside;
    this.x = x;
    this.top = top;
    if (!(x instanceof DenseMatrix) || x.rows > MAX_FACTORISED) return;
    const shifted = (this.shifted = x.rowProduct());
    scale(-1 / top ** 2, shifted.values);
    for (let i = 0; i < x.rows; i++) shifted.set(i, i, shifted.get(i, i) + BETA);
    this.factorise(shifted);
  }

  private factorise(shifted: DenseMatrix): void {
    const { x, top, excluded, outside } = this;
    const factor = (this.factor = new Cholesky(shifted));
    if (x instanceof DenseMatrix && x.cols > WIDE * x.rows && !outside)
      this.wide = new WideAdmm({ x, top, beta: BETA, excluded, shifted, factor });
  }

  project(v: Vector): void {
    for (const u of this.excluded) axpy(-dot(u, v), u, v);
  }

  /** Later solutions are orthogonal to this one. */
  exclude(w: Vector): void {
    const { x, top, shifted } = this;
    const [u, scores] = [vectorOf(w), vector(x.rows)];
    normalise(u);
    this.excluded.push(u);
    if (!shifted) return;
    x.multiply(u, scores);
    shifted.columns().forEach((column, i) => axpy(scores[i] / top ** 2, scores, column));
    this.factorise(shifted);
  }

  /** Solves (BETA I - PBP) w = r, for r in the range of P. `w` holds the last solution, and `change` is spare. */
  private linearStep(r: Vector, w: Vector, short: Vector, change: Vector): void {
    const { x, top, factor } = this;
    if (factor) {
      x.multiply(r, short);
      factor.solve(short);
      x.multiplyTransposed(short, w);
      this.project(w);
      scale(1 / (BETA * top ** 2), w);
      return axpy(1 / BETA, r, w);
    }
    // The eigenvalues lie within 1/2 of BETA - 1/2, so each Richardson step cuts the error by a factor of five.
    do {
      x.multiply(w, short);
      scale(1 / top ** 2, short);
      x.multiplyTransposed(short, change);
      this.project(change);
      axpy(1, r, change);
      axpy(-BETA, w, change);
      axpy(1 / (BETA - 0.5), change, w);
    } while (norm(change) > LINEAR_TOLERANCE);
  }

  /**
   * From a unit vector in the range of P. The problem is not convex, and zero is a fixed point. Each entry may have
   * its own gamma.
   */
  solve(start: Vector, gamma: number | Vector, stopping: Stopping): Split {
    const [w, y] = [vectorOf(start), vectorOf(start)];
    const run =
      this.wide && typeof gamma === 'number'
        ? this.wide.solve(w, y, gamma, stopping)
        : this.iterate(w, y, gamma, stopping);
    return { ...run, w, y: norm(y) < 0.5 ? y.fill(0) : y };
  }

  private iterate(w: Vector, y: Vector, gamma: number | Vector, { tolerance, maxIterations }: Stopping): Convergence {
    return scope(() => {
      const [z, r, spare, short] = [vector(w.length), vector(w.length), vector(w.length), vector(this.x.rows)];
      const root = Math.sqrt(w.length);
      for (let iterations = 1; iterations <= maxIterations; iterations++) {
        copy(y, spare);
        scale(BETA, w, y);
        axpy(1, z, y);
        if (typeof gamma === 'number') softThreshold(y, gamma);
        else softThresholdEach(y, gamma);
        const length = Math.min(1, norm(y) / BETA);
        scale(1 / Math.max(BETA, norm(y)), y);
        axpy(-1, y, spare);
        const dual = BETA * norm(spare);
        scale(BETA, y, r);
        axpy(-1, z, r);
        if (this.outside) projectOut(this.outside, r);
        this.project(r);
        this.linearStep(r, w, short, spare);
        copy(w, spare);
        axpy(-1, y, spare);
        axpy(BETA, spare, z);
        // The first round moves y before z has a say, so with a small penalty it can look settled.
        if (iterations === 1 || dual > tolerance * (root + length)) continue;
        if (norm(spare) > tolerance * (root + Math.max(norm(w), length))) continue;
        return { iterations, converged: true };
      }
      return { iterations: maxIterations, converged: false };
    });
  }
}
