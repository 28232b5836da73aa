// One factor of the penalised matrix decomposition (Witten, Tibshirani and Hastie, 2009).
import { address, scope, type Vector, vector, vectorOf } from '../../numeric/heap.ts';
import { kernels } from '../../numeric/kernels.ts';
import type { LinearOperator } from '../../numeric/matrix.ts';
import type { Convergence, Stopping } from '../../numeric/proximal-gradient.ts';
import type { ScreenedProduct } from '../../numeric/screening.ts';
import { countThreshold, softThreshold, unitL1 } from '../../numeric/threshold.ts';
import { copy, distanceL1, dot, normalise, orient, scale, sumAbs } from '../../numeric/vector.ts';

/** What makes v sparse. A threshold is in the units of X'u. */
export type Sparsity = { bound: number } | { nonzeros: number } | { threshold: number };

export interface Factor extends Convergence {
  u: Vector;
  v: Vector;
  /** u'Xv */
  d: number;
}

export interface FactorOptions extends Stopping {
  nonnegative?: boolean;
  /** An L1 bound on u. */
  sampleBound?: number;
  /** Applied to X'u, in place, before it is made sparse. */
  smooth?(a: Vector): void;
  /** Finds the large entries of X'u, which are all that a sparse v needs. */
  screened?: ScreenedProduct;
  /** Given if the start is a right singular vector, whose first X'u is just this multiple of itself. */
  singularValue?: number;
}

/** Turns X'u into the next v, or Xv into the next u, in place. Returns the threshold that it took. */
type Shrink = (a: Vector) => number;

/** The next threshold is expected above this share of the last. */
const EXPECTED = 0.93;

export function toBound(bound: number | undefined): Shrink {
  if (bound === undefined) return (a) => (normalise(a), 0);
  let threshold = 0;
  return (a) => (threshold = unitL1(a, bound, a, 0.98 * threshold));
}

/** Where a count settles, v solves the bounded problem for the largest bound that leaves that many variables. */
function shrinkOf(sparsity: Sparsity): Shrink {
  if ('bound' in sparsity) return toBound(sparsity.bound);
  let threshold = 0;
  return (a) => {
    threshold = 'threshold' in sparsity ? sparsity.threshold : countThreshold(a, sparsity.nonzeros, threshold);
    softThreshold(a, threshold);
    normalise(a);
    return threshold;
  };
}

/** Sets `next` from the entries of X'u above `floor` alone. That is exact if the threshold, which it returns, is no lower. */
function shrinkLarge(screened: ScreenedProduct, u: Vector, floor: number, shrink: Shrink, next: Vector): number {
  const { columns, products } = screened.above(u, floor);
  const threshold = shrink(products);
  kernels.scatter(address(columns), address(products), columns.length, address(next), next.length);
  return threshold;
}

function alternate(x: LinearOperator, v: Vector, sparsity: Sparsity, options: FactorOptions): Convergence {
  return scope(() => {
    const [u, next] = [vector(x.rows), vector(x.cols)];
    const [shrinkLeft, sparsify] = [toBound(options.sampleBound), shrinkOf(sparsity)];
    const shrink: Shrink = (a) => {
      if (options.nonnegative) for (let j = 0; j < a.length; j++) a[j] = Math.max(a[j], 0);
      return sparsify(a);
    };
    const screened = options.smooth ? undefined : options.screened;
    for (let iterations = 1, threshold = 0; iterations <= options.maxIterations; iterations++) {
      const known = iterations === 1 && options.sampleBound === undefined ? options.singularValue : undefined;
      if (known === undefined) {
        x.multiply(v, u);
        shrinkLeft(u);
      }
      const floor = EXPECTED * threshold;
      threshold = screened && floor > 0 ? shrinkLarge(screened, u, floor, shrink, next) : -1;
      if (threshold < floor) {
        if (known === undefined) x.multiplyTransposed(u, next);
        else scale(known, v, next);
        options.smooth?.(next);
        threshold = shrink(next);
      }
      const moved = distanceL1(next, v);
      copy(next, v);
      if (moved < options.tolerance) return { iterations, converged: true };
    }
    return { iterations: options.maxIterations, converged: false };
  });
}

function fromStart(x: LinearOperator, v: Vector, sparsity: Sparsity, options: FactorOptions): Factor {
  let run = alternate(x, v, sparsity, options);
  if (!run.converged && 'nonzeros' in sparsity) {
    // Holding the count can cycle, while under a fixed bound the objective only rises.
    const settled = alternate(x, v, { bound: Math.max(1, sumAbs(v)) }, { ...options, singularValue: undefined });
    run = { ...settled, iterations: run.iterations + settled.iterations };
  }
  const [u, scores] = [vector(x.rows), vector(x.rows)];
  x.multiply(v, scores);
  copy(scores, u);
  toBound(options.sampleBound)(u);
  const d = dot(u, scores);
  orient(v, u);
  return { u, v, d, ...run };
}

/** Maximises u'Xv over |u| <= 1 and sparse |v| <= 1, by alternating from `start`. */
export function sparseFactor(x: LinearOperator, start: Vector, sparsity: Sparsity, options: FactorOptions): Factor {
  const factor = fromStart(x, vectorOf(start), sparsity, options);
  if (!options.nonnegative) return factor;
  // A singular vector's sign is arbitrary, yet here it decides which variables can come in: try both.
  const opposite = vectorOf(start);
  scale(-1, opposite);
  const other = fromStart(x, opposite, sparsity, options);
  return other.d > factor.d * (1 + 1e-9) ? other : factor;
}
