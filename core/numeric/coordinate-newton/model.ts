// The quadratic model of the loss and the ridge term in the unpenalised weights and then some others, in two forms.
import { DenseMatrix } from '../dense.ts';
import { address, type Indices, indices, uninitialised, type Vector, vector } from '../heap.ts';
import { kernels } from '../kernels.ts';
import { SparseMatrix } from '../sparse.ts';
import { axpy, multiplyElements } from '../vector.ts';
import { DAMPING, type Hessian } from './hessian.ts';
import type { Iterate } from './iterate.ts';

export interface Model {
  /**
   * Coordinate descent on z, the weights, for about as long as a factorisation would take. It keeps `gradient` in step,
   * and returns whether every optimality condition holds to within `goal`.
   */
  descend(z: Vector, gradient: Vector, goal: number): boolean;
  /** The upper triangle of the Hessian at these places. */
  hessianAt(places: Indices): DenseMatrix;
}

const MIN_SWEEPS = 4;
/** Sweeps that cost as much as factorising k variables: this many times k on the Hessian, or k^3 / entries on columns. */
const SWEEPS = { dense: 0.1, compressed: 0.04 };

function denseModel({ free, penalty }: Iterate, h: DenseMatrix): Model {
  const values = address(h.values);
  const size = h.rows;
  const sweeps = MIN_SWEEPS + SWEEPS.dense * size;
  return {
    descend: (z, gradient, goal) =>
      kernels.hessianSweeps(
        values,
        size,
        free.cols,
        penalty.lasso,
        address(gradient, size),
        address(z, size),
        goal,
        sweeps,
      ) !== 0,
    hessianAt(places) {
      const part = new DenseMatrix(places.length, places.length, uninitialised(places.length ** 2));
      kernels.upperAt(values, size, address(places), places.length, address(part.values));
      return part;
    },
  };
}

/** The unpenalised columns and these, with each row times the root of its curvature. Rows that have none are left out. */
function weightedColumns({ free, margins }: Iterate, x: SparseMatrix, columns: Indices): SparseMatrix {
  const { rows } = x;
  const { curvatures } = margins;
  const room = free.values.length + x.entries(columns);
  const starts = indices(free.cols + columns.length + 1);
  const rowOf = indices(room);
  const values = uninitialised(room);
  const roots = uninitialised(rows);
  for (let i = 0; i < rows; i++) roots[i] = Math.sqrt(curvatures[i]);
  for (let k = 0; k < free.cols; k++) {
    for (let i = 0; i < rows; i++) rowOf[k * rows + i] = i;
    multiplyElements(free.column(k), roots, values.subarray(k * rows));
    starts[k + 1] = (k + 1) * rows;
  }
  const from = [address(x.starts), address(x.indices), address(x.values)] as const;
  const to = [address(starts.subarray(free.cols)), address(rowOf), address(values)] as const;
  kernels.sparseWeightRows(...from, address(columns), columns.length, address(roots), ...to);
  return new SparseMatrix(rows, starts, rowOf, values);
}

/** The Hessian is A'A plus a diagonal, and sweeps go through the compressed A. */
function compressedModel(iterate: Iterate, hessian: Hessian, a: SparseMatrix, columns: Indices): Model {
  const [{ free, penalty }, size] = [iterate, a.cols];
  const [ones, diagonal, extra] = [vector(a.rows).fill(1), uninitialised(size), uninitialised(size)];
  a.weightedSquares(null, ones, diagonal);
  for (let k = 0; k < size; k++) {
    extra[k] = DAMPING * diagonal[k] + (k < free.cols ? 0 : hessian.addedTo(columns[k - free.cols]));
    diagonal[k] += extra[k];
  }
  const sweeps = MIN_SWEEPS + (SWEEPS.compressed * size ** 3) / (a.entries(null) + 10 * size);
  return {
    descend(z, gradient, goal) {
      const [moved, products] = [vector(a.rows), uninitialised(size)];
      const stored = [address(a.starts), address(a.indices), address(a.values)] as const;
      const state = [address(gradient, size), address(z, size), address(moved)] as const;
      const curvatures = [address(diagonal), address(extra)] as const;
      if (kernels.columnSweeps(...stored, ...curvatures, size, free.cols, penalty.lasso, ...state, goal, sweeps))
        return true;
      a.multiplyTransposed(moved, products);
      axpy(1, products, gradient);
      return false;
    },
    hessianAt(places) {
      const part = new DenseMatrix(places.length, places.length, uninitialised(places.length ** 2));
      a.weightedCrossProduct(places, ones, part);
      for (let k = 0; k < places.length; k++) part.set(k, k, diagonal[places[k]]);
      return part;
    },
  };
}

/** Compressed columns serve where a sweep through them costs no more than one through the Hessian. */
export function modelOf(iterate: Iterate, hessian: Hessian, columns: Indices): Model {
  const { x, free } = iterate;
  const compressed = x instanceof SparseMatrix && !x.uncentred().offsets;
  return compressed && free.values.length + x.entries(columns) < 2 * columns.length ** 2
    ? compressedModel(iterate, hessian, weightedColumns(iterate, x, columns), columns)
    : denseModel(iterate, hessian.damped(columns));
}
