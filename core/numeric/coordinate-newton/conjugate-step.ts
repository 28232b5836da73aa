// The Newton step on a support too large to factorise, by conjugate gradients (Hestenes and Stiefel, 1952).
import { scope, type Vector, vector, vectorOf } from '../heap.ts';
import { axpy, copy, dot, multiplyElements, scale } from '../vector.ts';
import type { Iterate } from './iterate.ts';
import { type Face, searchFace } from './support-step.ts';

/** The share of the residual that may be left, and the most products with the Hessian spent on getting there. */
const FORCING = 1e-2;
const MAX_PRODUCTS = 200;
/** Times that weights which would change sign are held at zero while the rest are solved for again. */
const MAX_CORRECTIONS = 8;

function hessianProduct({ x, free, shared, margins, penalty }: Iterate, { support }: Face) {
  const [rows, extra] = [vector(x.rows), vector(x.rows)];
  return (v: Vector, out: Vector): void => {
    const [tail, outTail] = [v.subarray(free.cols), out.subarray(free.cols)];
    shared.multiplyColumns(support, tail, rows);
    free.multiply(v, extra);
    axpy(1, extra, rows);
    multiplyElements(rows, margins.curvatures);
    free.multiplyTransposed(rows, out);
    shared.dotColumns(support, rows, outTail);
    axpy(penalty.ridge, tail, outTail);
  };
}

/** The reciprocal of the Hessian's diagonal, and 0 where there is no curvature to go by. */
function preconditioner({ x, free, shared, margins, penalty }: Iterate, { support, gradient }: Face): Vector {
  const diagonal = vector(gradient.length);
  // With more columns than rows, most eigenvalues equal the ridge, and rescaling would scatter them.
  if (penalty.ridge > 0 && support.length > x.rows) return diagonal.fill(1);
  free.weightedSquares(null, margins.curvatures, diagonal);
  shared.derivatives(support, margins, vector(support.length), diagonal.subarray(free.cols));
  for (let k = 0; k < diagonal.length; k++) {
    const h = diagonal[k] + (k < free.cols ? 0 : penalty.ridge);
    diagonal[k] = h > 0 ? 1 / h : 0;
  }
  return diagonal;
}

/** Returns the line search's number of trials, or 0 if nothing moved. */
export function conjugateStep(iterate: Iterate, face: Face): number {
  return scope(() => {
    const { gradient, signed } = face;
    const [multiply, scales] = [hessianProduct(iterate, face), preconditioner(iterate, face)];
    const [direction, scaled, search, product] = [0, 1, 2, 3].map(() => vector(gradient.length));
    const residual = vectorOf(gradient);
    const rescale = (): number => {
      multiplyElements(residual, scales, scaled);
      return dot(residual, scaled);
    };
    const target = FORCING ** 2 * rescale();
    for (let round = 0, held = 1; held > 0 && round <= MAX_CORRECTIONS; round++) {
      if (round > 0) {
        multiply(direction, residual);
        axpy(1, gradient, residual);
      }
      let size = rescale();
      copy(scaled, search);
      for (let products = 0; size > target && products < MAX_PRODUCTS; products++) {
        multiply(search, product);
        const step = size / dot(search, product);
        if (!(step > 0 && step < Infinity)) break;
        axpy(-step, search, direction);
        axpy(-step, product, residual);
        const before = size;
        size = rescale();
        scale(size / before, search);
        axpy(1, scaled, search);
      }
      held = 0;
      for (let k = 0; k < signed.length; k++) {
        if (signed[k] * (signed[k] + direction[k]) >= 0) continue;
        direction[k] = -signed[k];
        scales[k] = 0;
        held++;
      }
    }
    return searchFace(iterate, face, direction);
  });
}
