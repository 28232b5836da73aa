// Limited-memory BFGS (Nocedal and Wright, 2006, Algorithm 7.4) for a smooth convex function.
import { type Vector, vector } from './heap.ts';
import { tabulate } from './sequences.ts';
import { axpy, copy, dot, maxAbs, norm, scale } from './vector.ts';

/** Returns the value at x, and writes the gradient there. */
export type Smooth = (x: Vector, gradient: Vector) => number;

const MEMORY = 8;
const SUFFICIENT_FALL = 1e-4;
const HALVINGS = 40;

/** What it learns of the curvature carries over between calls, which suits functions that differ by a linear term. */
export class Lbfgs {
  private readonly pairs: { step: Vector; change: Vector; product: number }[];
  private known = 0;
  private readonly work: Vector[];

  constructor(length: number) {
    this.pairs = tabulate(MEMORY, () => ({ step: vector(length), change: vector(length), product: 0 }));
    this.work = tabulate(4, () => vector(length));
  }

  private directionOf(gradient: Vector, direction: Vector): void {
    const recent = this.pairs.slice(0, this.known);
    scale(-1, gradient, direction);
    const shares = recent.map(({ step, change, product }) => {
      const share = dot(step, direction) / product;
      axpy(-share, change, direction);
      return share;
    });
    const [last] = recent;
    scale(last ? last.product / dot(last.change, last.change) : 1 / Math.max(norm(gradient), 1), direction);
    for (let k = recent.length - 1; k >= 0; k--) {
      const { step, change, product } = recent[k];
      axpy(shares[k] - dot(change, direction) / product, step, direction);
    }
  }

  /** Lowers f from x, in place, for at most `steps` steps or until no entry of the gradient is above `tolerance`. */
  descend(f: Smooth, x: Vector, steps: number, tolerance: number): void {
    const [gradient, direction, trial, next] = this.work;
    let value = f(x, gradient);
    for (let k = 0; k < steps && maxAbs(gradient) > tolerance; k++) {
      this.directionOf(gradient, direction);
      let reached: number;
      for (let halvings = 0; ; halvings++, scale(0.5, direction)) {
        if (halvings === HALVINGS) return;
        copy(x, trial);
        axpy(1, direction, trial);
        reached = f(trial, next);
        if (reached <= value + SUFFICIENT_FALL * Math.min(dot(gradient, direction), 0)) break;
      }
      const product = dot(direction, next) - dot(direction, gradient);
      if (product > 0) {
        this.pairs.unshift(...this.pairs.splice(-1));
        const [pair] = this.pairs;
        copy(direction, pair.step);
        copy(next, pair.change);
        axpy(-1, gradient, pair.change);
        [pair.product, this.known] = [product, Math.min(this.known + 1, MEMORY)];
      }
      copy(trial, x);
      copy(next, gradient);
      value = reached;
    }
  }
}
