// The search of Gataric, Wang and Samworth (2020): of many small random sets of variables, the one that varies most.
import { DenseMatrix } from './dense.ts';
import { type Eigen, symmetricEigen } from './eigen.ts';
import { address, type Indices, indicesOf, vector } from './heap.ts';
import { kernels } from './kernels.ts';
import type { Matrix } from './matrix.ts';
import type { Random } from './random.ts';
import { indexOfMax, total } from './statistics.ts';
import { axpy } from './vector.ts';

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
  const from = address(x.values);
  return (variables, out) => kernels.columnBlock(from, x.rows, address(variables, size), size, address(out.values));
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
  const [pool, bounds, work] = [variables.slice(), new Float64Array(draws), address(vector(size * (size + 1)))];
  const at = blocks.map(({ values }) => address(values));
  const solve = (b: number) => {
    const eigen = symmetricEigen(blocks[b]);
    return { eigen, b, value: total(eigen.values.subarray(0, count)) };
  };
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
      bounds[b] = kernels.topSumBound(at[b], size, count);
    });
    let best = solve(indexOfMax(bounds));
    const rivals: number[] = [];
    for (let b = 0; b < draws; b++) if (b !== best.b && bounds[b] >= best.value * (1 - MARGIN)) rivals.push(b);
    for (const b of rivals.sort((first, second) => bounds[second] - bounds[first])) {
      const level = best.value * (1 - MARGIN);
      if (bounds[b] < level) break;
      if (kernels.allBelow(at[b], size, level / count, work)) continue;
      const rival = solve(b);
      if (rival.value > best.value || (rival.value === best.value && b < best.b)) best = rival;
    }
    return { ...best.eigen, variables: sets[best.b] };
  };
}
