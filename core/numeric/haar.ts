// The Haar wavelet basis for any length. Unequal halves are weighted so that it stays orthonormal.
import type { Segments } from './fused.ts';

/** A stretch of the variables. A wavelet contrasts its parts before and after `middle`; a level is their mean. */
export interface Wavelet {
  from: number;
  middle: number | null;
  to: number;
}

/** The basis function behind each coefficient. */
export function haarBasis(segments: Segments): Wavelet[] {
  const basis: Wavelet[] = [];
  const split = (from: number, to: number): void => {
    if (to - from < 2) return;
    const middle = (from + to) >>> 1;
    basis[middle] = { from, middle, to };
    split(from, middle);
    split(middle, to);
  };
  segments.slice(1).forEach((to, s) => {
    if (to > segments[s]) basis[segments[s]] = { from: segments[s], middle: null, to };
    split(segments[s], to);
  });
  return basis;
}

/**
 * The transform is a sequence of plane rotations, which `rotate` applies: entries (i, j) become
 * (c x_i + s x_j, c x_j - s x_i). With `inverse`, coefficients are turned back into values.
 */
export function haarTransform(
  basis: Wavelet[],
  rotate: (i: number, j: number, c: number, s: number) => void,
  inverse = false,
): void {
  const order = basis.toSorted((a, b) => a.to - a.from - (b.to - b.from));
  for (const { from, middle, to } of inverse ? order.reverse() : order) {
    if (middle === null) continue;
    const [c, s] = [Math.sqrt((middle - from) / (to - from)), Math.sqrt((to - middle) / (to - from))];
    rotate(from, middle, c, inverse ? -s : s);
  }
}
