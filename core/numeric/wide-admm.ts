// The iteration of penalised-eigen.ts for a wide, dense table and one gamma, with no pass over all the variables.
//
// With G = PX' / top, the multiplier always has the form z = G s + U c, and the linear step gives
// s <- (beta I - G'G)^-1 G'(beta y - G s) and c <- c - beta U'y. Then beta w = beta y + z - (the last z), so the next y
// is a threshold of beta y + 2 z - (the last z), in which only the entries that may pass need be computed.
import type { Cholesky } from './cholesky.ts';
import { DenseMatrix } from './dense.ts';
import { type Indices, indices, scope, uninitialised, type Vector, vector } from './heap.ts';
import { columnSquares } from './matrix.ts';
import type { Convergence, Stopping } from './proximal-gradient.ts';
import { ScreenedProduct } from './screening.ts';
import { soft } from './threshold.ts';
import { axpy, copy, dot, norm, scale } from './vector.ts';

export interface WideProblem {
  x: DenseMatrix;
  top: number;
  beta: number;
  /** The columns of U. */
  excluded: Vector[];
  /** beta I - G'G, and its factor. */
  shifted: DenseMatrix;
  factor: Cholesky;
}

/** The columns of X / top, each with its row of U under it. */
function stacked({ x, top }: WideProblem, under: DenseMatrix) {
  const [upper, extra] = [uninitialised(x.rows), uninitialised(x.cols)];
  const dotColumns = (columns: Indices | null, u: Vector, out: Vector): void => {
    scale(1 / top, u.subarray(0, x.rows), upper);
    x.dotColumns(columns, upper, out);
    if (under.rows === 0) return;
    under.dotColumns(columns, u.subarray(x.rows), extra);
    axpy(1, extra.subarray(0, columns?.length ?? x.cols), out);
  };
  const multiplyTransposed = (u: Vector, out: Vector): void => dotColumns(null, u, out);
  return { rows: x.rows + under.rows, cols: x.cols, dotColumns, multiplyTransposed };
}

export class WideAdmm {
  readonly #problem: WideProblem;
  /** U' and XU / top */
  readonly #under: DenseMatrix;
  readonly #overlap: DenseMatrix;
  readonly #table: ReturnType<typeof stacked>;
  readonly #norms: Vector;

  constructor(problem: WideProblem) {
    const { x, top, excluded } = (this.#problem = problem);
    const u = DenseMatrix.fromColumns(excluded, x.cols);
    [this.#under, this.#overlap, this.#norms] = [u.transposed(), x.times(u), columnSquares(x)];
    scale(1 / top, this.#overlap.values);
    scale(1 / top ** 2, this.#norms);
    if (u.cols > 0) axpy(1, columnSquares(this.#under), this.#norms);
    for (let j = 0; j < x.cols; j++) this.#norms[j] = Math.sqrt(this.#norms[j]);
    this.#table = stacked(problem, this.#under);
  }

  /** In place, from (s, c) to the weights on the stacked rows that give G s + U c. */
  #toRows(both: Vector): Vector {
    const { rows, cols } = this.#overlap;
    for (let k = 0; k < cols; k++) both[rows + k] -= dot(this.#overlap.column(k), both);
    return both;
  }

  /** y holds the start. Both it and w become the solution. */
  solve(w: Vector, y: Vector, gamma: number, { tolerance, maxIterations }: Stopping): Convergence {
    const [{ x, top, beta, shifted, factor }, table] = [this.#problem, this.#table];
    return scope(() => {
      const screened = new ScreenedProduct(table, this.#norms);
      // (s, c), their last change, (G'y, U'y), and spare room of that size.
      const [state, change, image, spare] = [0, 1, 2, 3].map(() => vector(table.rows));
      const [s, move, scores, short] = [state, change, image, spare].map((both) => both.subarray(0, x.rows));
      const along = image.subarray(x.rows);
      const [support, values, root] = [indices(x.cols), uninitialised(x.cols), Math.sqrt(x.cols)];
      let [size, iterations, converged] = [0, 0, false];
      for (let j = 0; j < x.cols; j++) if (y[j] !== 0) support[size++] = j;
      while (!converged && iterations++ < maxIterations) {
        copy(state, spare);
        axpy(1, change, spare);
        this.#toRows(spare);
        const held = size;
        table.dotColumns(support.subarray(0, held), spare, values);
        if (iterations > 1) {
          const { columns, products } = screened.above(spare, gamma);
          for (let k = 0; k < columns.length; k++) {
            if (Math.abs(products[k]) <= gamma || y[columns[k]] !== 0) continue;
            support[size] = columns[k];
            values[size++] = products[k];
          }
        }
        for (let k = 0; k < size; k++) values[k] = soft(values[k] + beta * y[support[k]], gamma);
        const unscaled = norm(values.subarray(0, size));
        const [length, shrinkage] = [Math.min(1, unscaled / beta), 1 / Math.max(beta, unscaled)];
        let [kept, moved] = [0, 0];
        for (let k = 0; k < size; k++) {
          const [j, value] = [support[k], shrinkage * values[k]];
          moved += (value - y[j]) ** 2;
          y[j] = values[kept] = value;
          support[kept] = j;
          kept += Number(value !== 0);
        }
        const columns = support.subarray(0, (size = kept));
        x.multiplyColumns(columns, values, scores);
        scale(1 / top, scores);
        this.#under.multiplyColumns(columns, values, along);
        this.#overlap.multiply(along, short);
        axpy(-1, short, scores);
        // As G'G = beta I - shifted, s changes by beta shifted^-1 (G'y - s).
        scale(beta, scores, move);
        axpy(-beta, s, move);
        factor.solve(move);
        scale(-beta, along, change.subarray(x.rows));
        axpy(1, change, state);
        // The first round moves y before z has a say, so with a small penalty it can look settled.
        if (iterations === 1 || beta * Math.sqrt(moved) > tolerance * (root + length)) continue;
        // w - y is the change in z over beta.
        shifted.multiplyTransposed(move, short);
        const gap = Math.max(0, dot(change, change) + (beta - 1) * dot(move, move) - dot(move, short)) / beta ** 2;
        const reach = Math.sqrt(Math.max(0, length ** 2 + (2 * dot(image, change)) / beta + gap));
        converged = Math.sqrt(gap) <= tolerance * (root + Math.max(reach, length));
      }
      table.multiplyTransposed(this.#toRows(change), w);
      scale(1 / beta, w);
      axpy(1, y, w);
      return { iterations: Math.min(iterations, maxIterations), converged };
    });
  }
}
