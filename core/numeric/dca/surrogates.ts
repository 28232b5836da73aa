// Concave stand-ins for "is it nonzero?" (Phan, 2016). A coefficient beyond about 1 / sharpness escapes shrinkage.

/** Increasing and concave for t >= 0, and 0 at 0. */
export interface Surrogate {
  value(t: number): number;
  slope(t: number): number;
}

export const SURROGATES = {
  capped: (a: number): Surrogate => ({ value: (t) => Math.min(1, a * t), slope: (t) => (a * t < 1 ? a : 0) }),
  exponential: (a: number): Surrogate => ({ value: (t) => -Math.expm1(-a * t), slope: (t) => a * Math.exp(-a * t) }),
  l1: (a: number): Surrogate => ({ value: (t) => a * t, slope: () => a }),
};
