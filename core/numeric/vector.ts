import { address, type Vector } from './heap.ts';
import { kernels } from './kernels.ts';

export const dot = (x: Vector, y: Vector): number => kernels.dot(address(x), address(y, x.length), x.length);
export const norm = (x: Vector): number => Math.sqrt(dot(x, x));
export const sum = (x: Vector): number => kernels.sum(address(x), x.length);
export const sumAbs = (x: Vector): number => kernels.sumAbs(address(x), x.length);
export const maxAbs = (x: Vector): number => kernels.maxAbs(address(x), x.length);

export function distanceL1(x: Vector, y: Vector): number {
  return kernels.distanceL1(address(x), address(y, x.length), x.length);
}

/** The mean weighted squared difference over the places where neither is NaN. NaN if there are none. */
export function observedDistance(x: Vector, y: Vector, weights: Vector): number {
  return kernels.observedDistance(address(x), address(y, x.length), address(weights, x.length), x.length);
}

/** y += a x */
export function axpy(a: number, x: Vector, y: Vector): void {
  kernels.axpy(a, address(x), address(y, x.length), x.length);
}

export function scale(a: number, x: Vector, out = x): void {
  kernels.scale(a, address(x), address(out, x.length), x.length);
}

/** Quicker than `set`, which copies shared memory a byte at a time when the two are not aligned alike. */
export const copy = (x: Vector, out: Vector): void => scale(1, x, out);

/** Quicker than the array's own `fill`, which writes shared memory one atomic store at a time. */
export const fill = (value: number, out: Vector): void => kernels.fill(value, address(out), out.length);

export function multiplyElements(x: Vector, y: Vector, out = x): void {
  kernels.multiplyElements(address(x), address(y, x.length), address(out, x.length), x.length);
}

/** Scales to unit length, leaving zero as it is, and returns the length it had. */
export function normalise(x: Vector): number {
  const length = norm(x);
  if (length > 0) scale(1 / length, x);
  return length;
}

/** (x, y) becomes (c x + s y, c y - s x). */
export function rotate(x: Vector, y: Vector, c: number, s: number): void {
  kernels.rotate(address(x), address(y, x.length), x.length, c, s);
}

/** Removes from x its part in the span of orthonormal vectors. A second pass removes what rounding left. */
export function orthogonalise(x: Vector, basis: readonly Vector[]): void {
  for (let pass = 0; pass < 2; pass++) for (const q of basis) axpy(-dot(q, x), q, x);
}

/** The sign rule for all components: flips x, and its partners with it, so that its largest entry is positive. */
export function orient(x: Vector, ...partners: Vector[]): void {
  // Entries that tie but for rounding must not decide differently from one route to another: the first wins.
  const nearLargest = maxAbs(x) * (1 - 1e-9);
  let j = 0;
  while (Math.abs(x[j]) < nearLargest) j++;
  if (x[j] < 0) for (const each of [x, ...partners]) scale(-1, each);
}
