// Coordinate steps crawl when columns are correlated, as genes and wavelengths are. A proximal Newton step (Lee, Sun and
// Saunders, 2014) minimises a quadratic model instead, by sweeps that never touch the table and then, with the signs held
// fixed, by a factorisation.
import { Cholesky } from '../cholesky.ts';
import { type Indices, indicesOf, scope, uninitialised, type Vector, vector, vectorOf } from '../heap.ts';
import { tabulate } from '../sequences.ts';
import { axpy, dot } from '../vector.ts';
import type { Hessian } from './hessian.ts';
import type { Iterate } from './iterate.ts';
import { type Model, modelOf } from './model.ts';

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
  const signed = vector(size);
  const smooth = vector(size);
  const gradient = vector(size);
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
function signedNewtonDirection(factor: Cholesky, gradient: Vector, w: Vector): Vector {
  const direction = vector(w.length);
  const move = vector(w.length);
  const free = tabulate(w.length, (k) => k);
  // After a share t of a Newton step, the model's gradient is 1 - t of what it was.
  for (let remaining = 1; ;) {
    for (let k = 0; k < free.length; k++) move[k] = -remaining * gradient[free[k]];
    factor.solve(move);
    let share = 1;
    let blocked = -1;
    for (let k = 0; k < free.length; k++) {
      if (move[k] * w[free[k]] >= 0) continue;
      const reach = Math.max(-(w[free[k]] + direction[free[k]]) / move[k], 0);
      if (reach < share) {
        share = reach;
        blocked = k;
      }
    }
    for (let k = 0; k < free.length; k++) direction[free[k]] += share * move[k];
    if (blocked < 0) return direction;
    direction[free[blocked]] = -w[free[blocked]];
    free.splice(blocked, 1);
    factor.remove(blocked);
    remaining *= 1 - share;
  }
}

/** Moves z to the model's minimum over the entries that are free or nonzero. `gradient` is the smooth part's, at z. */
function settle(model: Model, free: number, lasso: number, gradient: Vector, z: Vector): void {
  const places: number[] = [];
  for (let k = 0; k < z.length; k++) if (k < free || lasso === 0 || z[k] !== 0) places.push(k);
  // Small weights are the ones that leave, and a factor loses its last columns at almost no cost.
  places.sort((a, b) => (a < free || b < free ? a - b : Math.abs(z[b]) - Math.abs(z[a])));
  const size = places.length;
  const signed = uninitialised(size);
  const slopes = uninitialised(size);
  for (let k = 0; k < size; k++) {
    signed[k] = k < free || lasso === 0 ? 0 : z[places[k]];
    slopes[k] = gradient[places[k]] + lasso * Math.sign(signed[k]);
  }
  const direction = signedNewtonDirection(new Cholesky(model.hessianAt(indicesOf(places))), slopes, signed);
  for (let k = 0; k < size; k++) z[places[k]] += direction[k];
}

/**
 * One step on the face's weights, which may come in or leave, and the unpenalised ones together. The model's optimality
 * conditions need hold only to within `goal`. Returns the line search's trials.
 */
export function modelStep(iterate: Iterate, hessian: Hessian, face: Face, goal: number): number {
  const { free, weights, penalty } = iterate;
  return scope(() => {
    const model = modelOf(iterate, hessian, face.support);
    const size = face.smooth.length;
    const start = vector(size);
    for (let k = free.cols; k < size; k++) start[k] = weights[face.support[k - free.cols]];
    const z = vectorOf(start);
    const gradient = vectorOf(face.smooth);
    if (!model.descend(z, gradient, goal)) settle(model, free.cols, penalty.lasso, gradient, z);
    let promised = 0;
    for (let k = free.cols; k < size; k++) promised += penalty.lasso * (Math.abs(start[k]) - Math.abs(z[k]));
    axpy(-1, start, z);
    const trials = searchFace(iterate, face, z);
    hessian.review(promised - dot(face.smooth, z), trials);
    return trials;
  });
}
