import { type Vector, vectorOf } from './heap.ts';
import type { LinearOperator } from './matrix.ts';
import { axpy, dot, scale } from './vector.ts';

/** X minus a sum of rank-one terms, which is never formed: X stays as it is, and sparse if it was. */
export class Deflated implements LinearOperator {
  readonly rows: number;
  readonly cols: number;
  private readonly x: LinearOperator;
  private readonly terms: { left: Vector; right: Vector }[] = [];

  constructor(x: LinearOperator) {
    this.x = x;
    this.rows = x.rows;
    this.cols = x.cols;
  }

  /** Subtracts d u v'. It keeps copies, in the current scope. */
  subtract(d: number, u: Vector, v: Vector): void {
    const left = vectorOf(u);
    scale(d, left);
    this.terms.push({ left, right: vectorOf(v) });
  }

  multiply(v: Vector, out: Vector): void {
    this.x.multiply(v, out);
    for (const { left, right } of this.terms) axpy(-dot(right, v), left, out);
  }

  multiplyTransposed(u: Vector, out: Vector): void {
    this.x.multiplyTransposed(u, out);
    for (const { left, right } of this.terms) axpy(-dot(left, u), right, out);
  }
}
