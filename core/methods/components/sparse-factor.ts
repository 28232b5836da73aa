// One factor of the penalised matrix decomposition, with a bound on v alone (Witten, Tibshirani and Hastie, 2009).
import { scope, type Vector, vector, vectorOf } from '../../numeric/heap.ts';
import type { LinearOperator } from '../../numeric/matrix.ts';
import type { Convergence, Stopping } from '../../numeric/proximal-gradient.ts';
import { countThreshold, softThreshold, unitL1 } from '../../numeric/threshold.ts';
import { copy, distanceL1, normalise, orient, scale, sumAbs } from '../../numeric/vector.ts';

export type Sparsity = { bound: number } | { nonzeros: number };

export interface Factor extends Convergence {
  u: Vector;
  v: Vector;
  /** u'Xv */
  d: number;
}

export interface FactorOptions extends Stopping {
  nonnegative: boolean;
}

/** Turns X'u into the next v, in place. */
type Shrink = (a: Vector) => void;

function toBound(bound: number): Shrink {
  let threshold = 0;
  return (a) => (threshold = unitL1(a, bound, a, 0.98 * threshold));
}

/** Where this settles, v solves the bounded problem for the largest bound that leaves that many variables. */
function toCount(nonzeros: number): Shrink {
  return (a) => {
    softThreshold(a, countThreshold(a, nonzeros));
    normalise(a);
  };
}

function alternate(x: LinearOperator, v: Vector, shrink: Shrink, options: FactorOptions): Convergence {
  return scope(() => {
    const [u, next] = [vector(x.rows), vector(x.cols)];
    for (let iterations = 1; iterations <= options.maxIterations; iterations++) {
      x.multiply(v, u);
      normalise(u);
      x.multiplyTransposed(u, next);
      if (options.nonnegative) for (let j = 0; j < next.length; j++) next[j] = Math.max(next[j], 0);
      shrink(next);
      const moved = distanceL1(next, v);
      copy(next, v);
      if (moved < options.tolerance) return { iterations, converged: true };
    }
    return { iterations: options.maxIterations, converged: false };
  });
}

function fromStart(x: LinearOperator, v: Vector, sparsity: Sparsity, options: FactorOptions): Factor {
  let run = alternate(x, v, 'bound' in sparsity ? toBound(sparsity.bound) : toCount(sparsity.nonzeros), options);
  if (!run.converged && 'nonzeros' in sparsity) {
    // Holding the count can cycle, while under a fixed bound the objective only rises.
    const settled = alternate(x, v, toBound(Math.max(1, sumAbs(v))), options);
    run = { ...settled, iterations: run.iterations + settled.iterations };
  }
  const u = vector(x.rows);
  x.multiply(v, u);
  const d = normalise(u);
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
