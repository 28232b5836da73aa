// The search of Gataric, Wang and Samworth (2020): of many small random sets of variables, the one that varies most.
import { DenseMatrix } from './dense.ts';
import { type Eigen, symmetricEigen } from './eigen.ts';
import { address, type Indices, indicesOf, scope, uninitialised, type Vector, vector } from './heap.ts';
import { kernels } from './kernels.ts';
import { type Matrix, mirrorUpper } from './matrix.ts';
import type { Random } from './random.ts';
import { indexOfMax } from './statistics.ts';
import { axpy, dot } from './vector.ts';

/** Sets `out` to these rows and columns of a symmetric matrix. */
export type BlockReader = (variables: Indices, out: DenseMatrix) => void;

export function blocksOfSquare({ values, rows }: DenseMatrix): BlockReader {
  return (variables, { values: to }) => {
    const size = variables.length;
    for (let b = 0; b < size; b++) {
      for (let a = 0; a <= b; a++) to[b * size + a] = to[a * size + b] = values[variables[b] * rows + variables[a]];
    }
  };
}

/** Blocks of X'X, each of `size` variables. */
export function blocksOfData(x: Matrix, size: number): BlockReader {
  if (!(x instanceof DenseMatrix)) {
    const ones = vector(x.rows).fill(1);
    return (variables, out) => x.weightedCrossProduct(variables, ones, out);
  }
  const [{ rows }, from, panel] = [x, address(x.values), address(uninitialised(x.rows * size))];
  return (variables, out) => {
    for (let k = 0; k < size; k++) kernels.scale(1, from + 8 * rows * variables[k], panel + 8 * rows * k, rows);
    out.values.fill(0);
    kernels.addCrossProduct(panel, size, panel, size, rows, rows, address(out.values), 1);
    mirrorUpper(out);
  };
}

/** Blocks of HSH with H = I - VV', given SV. That is S - VC' - CV' for C = SV - V (V'SV) / 2. */
export function deflatedBlocks(read: BlockReader, v: DenseMatrix, sv: DenseMatrix): BlockReader {
  const c = DenseMatrix.from(sv);
  axpy(-1 / 2, v.times(v.crossProduct(sv)).values, c.values);
  return (variables, out) => {
    read(variables, out);
    const size = variables.length;
    for (let k = 0; k < v.cols; k++) {
      for (let a = 0; a < size; a++) {
        const loading = v.get(variables[a], k);
        if (loading === 0) continue;
        for (let b = 0; b < size; b++) {
          const term = loading * c.get(variables[b], k);
          out.values[b * size + a] -= term;
          out.values[a * size + b] -= term;
        }
      }
    }
  };
}

/** At least the sum of the top `count` eigenvalues, from their mean and spread (Wolkowicz and Styan, 1980). */
function topSumBound({ values, rows: size }: DenseMatrix, count: number): number {
  let trace = 0;
  for (let k = 0; k < size; k++) trace += values[k * (size + 1)];
  const spread = Math.max(0, dot(values, values) - (trace * trace) / size);
  return (count * trace) / size + Math.sqrt(((count * (size - count)) / size) * spread);
}

/** Whether every eigenvalue is under the level: exactly then, level I - M has a Cholesky factor. */
function allBelow({ values, rows: size }: DenseMatrix, level: number, r: Vector): boolean {
  for (let j = 0; j < size; j++) {
    for (let i = 0; i <= j; i++) {
      let entry = (i === j ? level : 0) - values[j * size + i];
      for (let k = 0; k < i; k++) entry -= r[i * size + k] * r[j * size + k];
      if (i === j && !(entry > 0)) return false;
      r[j * size + i] = i === j ? 1 / Math.sqrt(entry) : entry * r[i * size + i];
    }
  }
  return true;
}

/** A block that loses by less than this share may be losing by rounding, and is solved all the same. */
const MARGIN = 1e-7;

export interface BlockSearch {
  read: BlockReader;
  /** The variables to draw from. */
  variables: Int32Array;
  size: number;
  draws: number;
  /** How many eigenvalues are added up. */
  count: number;
}

/** Each call draws one group of sets, and gives the winner and its eigenpairs. Ties go to the first drawn. */
export function blockSearch({ read, variables, size, draws, count }: BlockSearch) {
  const blocks = Array.from({ length: draws }, () => new DenseMatrix(size, size));
  const sets = blocks.map(() => indicesOf(new Int32Array(size)));
  const [pool, bounds, work] = [variables.slice(), new Float64Array(draws), vector(size * size)];
  const topSum = (b: number): number =>
    scope(() => symmetricEigen(blocks[b]).values.reduce((sum, value, k) => (k < count ? sum + value : sum), 0));
  return (random: Random): Eigen & { variables: Indices } => {
    pool.set(variables);
    sets.forEach((set, b) => {
      // The first steps of a shuffle give a uniform set, whatever order the pool was left in.
      for (let k = 0; k < size; k++) {
        const other = k + random.integer(pool.length - k);
        set[k] = pool[other];
        pool[other] = pool[k];
        pool[k] = set[k];
      }
      read(set, blocks[b]);
      bounds[b] = topSumBound(blocks[b], count);
    });
    let winner = indexOfMax(bounds);
    let best = topSum(winner);
    const rivals = [...bounds.keys()].filter((b) => b !== winner && bounds[b] >= best * (1 - MARGIN));
    for (const b of rivals.sort((first, second) => bounds[second] - bounds[first])) {
      if (bounds[b] < best * (1 - MARGIN)) break;
      if (allBelow(blocks[b], (best * (1 - MARGIN)) / count, work)) continue;
      const value = topSum(b);
      if (value > best || (value === best && b < winner)) [winner, best] = [b, value];
    }
    return { ...symmetricEigen(blocks[winner]), variables: sets[winner] };
  };
}
