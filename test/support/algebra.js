// Plain loops on plain arrays: the independent side of a comparison. A matrix is a list of its columns.

export const sum = (values) => Array.from(values).reduce((total, value) => total + value, 0);
export const mean = (values) => sum(values) / values.length;
export const dot = (a, b) => sum(Array.from(a, (value, i) => value * b[i]));
export const norm = (a) => Math.sqrt(dot(a, a));
export const scaled = (a, factor) => Array.from(a, (value) => value * factor);
export const unit = (a) => scaled(a, 1 / norm(a));
export const transpose = (a) => Array.from(a[0], (_, i) => a.map((column) => column[i]));
export const apply = (a, v) => Array.from(a[0], (_, i) => sum(a.map((column, j) => column[i] * v[j])));
export const applyTransposed = (a, u) => a.map((column) => dot(column, u));
export const product = (a, b) => b.map((column) => apply(a, column));
export const crossProduct = (a, b = a) => b.map((column) => applyTransposed(a, column));
export const identity = (size) =>
  Array.from({ length: size }, (_, j) => Array.from({ length: size }, (_, i) => Number(i === j)));
export const soft = (value, t) => Math.sign(value) * Math.max(Math.abs(value) - t, 0);
export const cosine = (a, b) => Math.abs(dot(a, b)) / (norm(a) * norm(b));

export function centred(values) {
  const centre = mean(values);
  return Array.from(values, (value) => value - centre);
}

const flat = (a) => (typeof a === 'number' ? [a] : Array.from(a).flatMap(flat));

/** The largest difference between two numbers, vectors or matrices. NaN if either holds one, or their sizes differ. */
export function distance(a, b) {
  const [left, right] = [flat(a), flat(b)];
  return left.length === right.length
    ? left.reduce((most, value, i) => Math.max(most, Math.abs(value - right[i])), 0)
    : NaN;
}

export const distanceUpToSign = (a, b) => Math.min(distance(a, b), distance(a, scaled(b, -1)));

/** The unit vector with the largest product with `a` under an L1 bound, by bisection as in the paper. */
export function unitL1ByBisection(a, bound) {
  const shrunk = (t) => unit(Array.from(a, (value) => soft(value, t)));
  const l1 = (t) => sum(shrunk(t).map(Math.abs));
  let [low, high] = [0, Math.max(...Array.from(a, Math.abs))];
  if (l1(0) <= bound) return shrunk(0);
  for (let step = 0; step < 60; step++) {
    if (l1((low + high) / 2) > bound) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return shrunk(low);
}
