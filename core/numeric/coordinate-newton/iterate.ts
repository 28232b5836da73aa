import { DenseMatrix } from '../dense.ts';
import { type Indices, type Vector, vector } from '../heap.ts';
import { type Loss, Margins } from '../margins.ts';
import { type Matrix, RowPatch } from '../matrix.ts';
import type { SparseMatrix } from '../sparse.ts';
import { axpy } from '../vector.ts';
import { SharedColumns } from './columns.ts';

export interface LinearProblem {
  x: Matrix;
  y: Vector;
  loss: Loss;
  /** Of each row's loss. */
  rowWeights: Vector;
  /** An unpenalised constant term. */
  intercept: boolean;
  /** Further columns with no penalty, whose entries are of about unit size. */
  covariates?: ArrayLike<number>[];
  /** From `shortRowsOf`, which problems on the same table can share. */
  byRow?: SparseMatrix | null;
}

/** lasso |w|_1 + (ridge / 2) |w|^2, added to the summed loss. */
export interface Penalty {
  lasso: number;
  ridge: number;
}

/** Armijo's rule, with the constants of Bian and others (2013). */
const SUFFICIENT_DECREASE = 0.01;
const MAX_HALVINGS = 60;

/** |w + d| - |w|, without the cancellation when the sign stays. */
const growth = (w: number, d: number): number => (w * (w + d) > 0 ? Math.sign(w) * d : Math.abs(w + d) - Math.abs(w));

/** The current weights, and the one line search by which every kind of step changes them. */
export class Iterate {
  readonly x: Matrix;
  readonly shared: SharedColumns;
  /** The unpenalised columns: ones for an intercept, then the covariates. */
  readonly free: DenseMatrix;
  readonly weights: Vector;
  readonly freeWeights: Vector;
  readonly margins: Margins;
  penalty: Penalty = { lasso: 0, ridge: 0 };
  private readonly patch: RowPatch;

  constructor({ x, y, loss, rowWeights, intercept, covariates = [] }: LinearProblem) {
    this.x = x;
    this.shared = new SharedColumns(x);
    this.free = DenseMatrix.fromColumns(
      [...(intercept ? [new Float64Array(x.rows).fill(1)] : []), ...covariates],
      x.rows,
    );
    [this.weights, this.freeWeights] = [vector(x.cols), vector(this.free.cols)];
    this.margins = new Margins(loss, y, rowWeights);
    this.patch = new RowPatch(x.rows);
  }

  /** The gradient of the loss and the ridge term, at these columns. */
  gradient(columns: Indices, out: Vector): void {
    this.shared.dotColumns(columns, this.margins.slopes, out);
    const { ridge } = this.penalty;
    if (ridge > 0) for (let k = 0; k < columns.length; k++) out[k] += ridge * this.weights[columns[k]];
  }

  /** How far coordinate j is from optimal, given its gradient. */
  violation(j: number, gradient: number): number {
    const w = this.weights[j];
    const { lasso } = this.penalty;
    return w === 0 ? Math.max(Math.abs(gradient) - lasso, 0) : Math.abs(gradient + Math.sign(w) * lasso);
  }

  /**
   * Moves along `direction` on these columns, and along `shifts` on the unpenalised ones, by the first of 1, 1/2,
   * 1/4, ... that lowers the objective enough. `slope` is the smooth part's derivative along the move.
   * Returns the number of trials, or 0 if nothing moved.
   */
  search(columns: Indices, direction: Vector, shifts: Vector | null, slope: number): number {
    const { weights, patch, margins } = this;
    const { lasso, ridge } = this.penalty;
    let promised = slope;
    for (let k = 0; k < columns.length; k++) promised += lasso * growth(weights[columns[k]], direction[k]);
    if (!(promised < 0)) return 0;
    if (shifts) {
      this.shared.multiplyColumns(columns, direction, patch.values);
      for (let k = 0; k < shifts.length; k++) axpy(shifts[k], this.free.column(k), patch.values);
      patch.whole = true;
    } else {
      this.shared.patch(columns, direction, patch);
    }
    for (let trials = 1, step = 1; trials <= MAX_HALVINGS; trials++, step /= 2) {
      let change = 0;
      for (let k = 0; k < columns.length; k++) {
        const w = weights[columns[k]];
        const d = step * direction[k];
        change += lasso * growth(w, d) + ridge * d * (w + d / 2);
      }
      if (!margins.changesByAtMost(patch, step, SUFFICIENT_DECREASE * step * promised - change)) continue;
      for (let k = 0; k < columns.length; k++) weights[columns[k]] += step * direction[k];
      if (shifts) axpy(step, shifts, this.freeWeights);
      margins.move(patch, step);
      return trials;
    }
    return 0;
  }
}
