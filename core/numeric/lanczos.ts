import { DenseMatrix } from './dense.ts';
import { diagonaliseTridiagonal, type Eigen } from './eigen.ts';
import { scope, uninitialised, type Vector, vector, vectorOf } from './heap.ts';
import { mix, Random } from './random.ts';
import { axpy, copy, normalise, orthogonalise } from './vector.ts';

const MAX_BASIS = 120;
const MAX_RESTARTS = 200;
/** On the residual, relative to the largest eigenvalue. */
const TOLERANCE = 1e-12;

export type SymmetricProduct = (x: Vector, out: Vector) => void;

/** The top eigenvalue of the leading part of a tridiagonal matrix, with its eigenvector in `weights`. */
function ritzPair(diagonal: Vector, off: Vector, steps: number, weights: Vector): number {
  return scope(() => {
    const [values, vectors] = [vectorOf(diagonal.subarray(0, steps)), DenseMatrix.identity(steps)];
    diagonaliseTridiagonal(values, vectorOf(off), vectors);
    weights.set(vectors.column(0));
    return values[0];
  });
}

/** One Lanczos run with full reorthogonalisation, away from `locked`. It replaces the start x by the Ritz vector. */
function lanczosRun(product: SymmetricProduct, x: Vector, locked: Vector[], largest: number): [number, boolean] {
  const most = Math.min(MAX_BASIS, x.length - locked.length);
  const basis = new DenseMatrix(x.length, most, uninitialised(x.length * most));
  const [diagonal, off, weights] = [vector(most), vector(most), vector(most)];
  const [next, overlap] = [vector(x.length), vector(x.length)];
  copy(x, next);
  for (let steps = 1, checkAt = 8; ; steps++) {
    const known = basis.leading(steps);
    copy(next, known.column(steps - 1));
    product(known.column(steps - 1), next);
    for (let pass = 0; pass < 2; pass++) {
      known.multiplyTransposed(next, weights);
      known.multiply(weights, overlap);
      axpy(-1, overlap, next);
      diagonal[steps - 1] += weights[steps - 1];
      orthogonalise(next, locked);
    }
    const remainder = (off[steps - 1] = normalise(next));
    largest = Math.max(largest, diagonal[steps - 1]);
    if (steps < checkAt && steps < most && remainder > TOLERANCE * largest) continue;
    checkAt = Math.ceil(1.25 * steps + 2);
    const value = ritzPair(diagonal, off, steps, weights);
    const exhausted = steps === x.length - locked.length;
    const converged = exhausted || remainder * Math.abs(weights[steps - 1]) <= TOLERANCE * Math.max(largest, value);
    if (converged || steps === most) {
      known.multiply(weights, x);
      return [value, converged];
    }
  }
}

/**
 * The top eigenpairs of a positive semidefinite operator. Each is found from a fresh start with the earlier ones
 * locked, because a single Krylov space sees a repeated eigenvalue only once.
 */
export function topEigen(product: SymmetricProduct, size: number, count: number): Eigen & { converged: boolean } {
  const [values, vectors] = [vector(count), new DenseMatrix(size, count)];
  const random = new Random('lanczos');
  let converged = true;
  for (let k = 0; k < count; k++) {
    const [x, locked] = [vectors.column(k), vectors.leading(k).columns()];
    for (let i = 0; i < size; i++) x[i] = random.uniform() - 0.5;
    let done = false;
    for (let restart = 0; restart < MAX_RESTARTS && !done; restart++) {
      orthogonalise(x, locked);
      normalise(x);
      [values[k], done] = scope(() => lanczosRun(product, x, locked, k > 0 ? values[0] : 0));
    }
    converged &&= done;
  }
  return { values, vectors, converged };
}

/** The algebraically largest eigenvalue of a symmetric operator. `x` is a guess, or zero, and becomes its eigenvector. */
export function leadingEigen(product: SymmetricProduct, x: Vector): { value: number; converged: boolean } {
  // A guess that is orthogonal to the answer would never find it.
  const nudge = normalise(x) > 0 ? 1e-4 / Math.sqrt(x.length) : 1;
  for (let i = 0; i < x.length; i++) x[i] += nudge * ((mix(i + 1) >>> 0) / 2 ** 32 - 0.5);
  let [value, converged] = [0, false];
  for (let restart = 0; restart < MAX_RESTARTS && !converged; restart++) {
    normalise(x);
    [value, converged] = scope(() => lanczosRun(product, x, [], 0));
  }
  return { value, converged };
}
