// Coordinate steps crawl when columns are correlated, as genes and wavelengths are. With the signs held fixed the
// objective is smooth, so a full Newton step on the nonzero weights finishes in a few rounds what they start.
import { Cholesky } from '../cholesky.ts';
import { type Indices, scope, type Vector, vector } from '../heap.ts';
import { range } from '../sequences.ts';
import { dot } from '../vector.ts';
import type { Hessian } from './hessian.ts';
import type { Iterate } from './iterate.ts';

/** Vectors over the unpenalised weights, then the support. */
export interface Face {
  support: Indices;
  /** The weights whose signs must hold; 0 for any that may change sign. */
  signed: Vector;
  /** The gradient of the loss and the ridge term, and of the whole objective. */
  smooth: Vector;
  gradient: Vector;
}

/** `known` is the smooth part's gradient on the support, if that is at hand. */
export function faceOf(iterate: Iterate, support: Indices, known: ArrayLike<number> | null): Face {
  const { free, weights, margins, penalty } = iterate;
  const size = free.cols + support.length;
  const [signed, smooth, gradient] = [vector(size), vector(size), vector(size)];
  free.multiplyTransposed(margins.slopes, smooth);
  if (known) smooth.set(known, free.cols);
  else iterate.gradient(support, smooth.subarray(free.cols));
  for (let k = 0; k < size; k++) {
    if (k >= free.cols && penalty.lasso > 0) signed[k] = weights[support[k - free.cols]];
    gradient[k] = smooth[k] + penalty.lasso * Math.sign(signed[k]);
  }
  return { support, signed, smooth, gradient };
}

/** The line search along a direction on the face. Returns its number of trials, or 0 if nothing moved. */
export function searchFace(iterate: Iterate, { support, smooth }: Face, direction: Vector): number {
  const { cols } = iterate.free;
  const shifts = cols > 0 ? direction.subarray(0, cols) : null;
  return iterate.search(support, direction.subarray(cols), shifts, dot(smooth, direction));
}

/** Minimises the quadratic model. A weight that reaches zero stays there, and the rest carry on. */
function signedNewtonDirection(factor: Cholesky, { gradient, signed: w }: Face): Vector {
  const [direction, move] = [vector(w.length), vector(w.length)];
  const free = Array.from(range(w.length));
  // After a share t of a Newton step, the model's gradient is 1 - t of what it was.
  for (let remaining = 1; ;) {
    for (let k = 0; k < free.length; k++) move[k] = -remaining * gradient[free[k]];
    factor.solve(move);
    let share = 1;
    let blocked = -1;
    for (let k = 0; k < free.length; k++) {
      if (move[k] * w[free[k]] >= 0) continue;
      const reach = Math.max(-(w[free[k]] + direction[free[k]]) / move[k], 0);
      if (reach < share) [share, blocked] = [reach, k];
    }
    for (let k = 0; k < free.length; k++) direction[free[k]] += share * move[k];
    if (blocked < 0) return direction;
    direction[free[blocked]] = -w[free[blocked]];
    free.splice(blocked, 1);
    factor.remove(blocked);
    remaining *= 1 - share;
  }
}

/** One Newton step on the nonzero and the unpenalised weights together. Returns the line search's trials. */
export function supportStep(iterate: Iterate, hessian: Hessian, face: Face): number {
  return scope(() => {
    const direction = signedNewtonDirection(new Cholesky(hessian.damped(face.support)), face);
    const trials = searchFace(iterate, face, direction);
    hessian.review(-dot(face.gradient, direction), trials);
    return trials;
  });
}
