import { type Indices, type Vector, vector } from '../heap.ts';
import { type Loss, Margins } from '../margins.ts';
import { type Matrix, RowPatch } from '../matrix.ts';

export interface LinearProblem {
  x: Matrix;
  y: Vector;
  loss: Loss;
  /** Of each row's loss. */
  rowWeights: Vector;
  /** An unpenalised constant term. */
  intercept: boolean;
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
  readonly hasIntercept: boolean;
  readonly weights: Vector;
  readonly margins: Margins;
  intercept = 0;
  penalty: Penalty = { lasso: 0, ridge: 0 };
  private readonly patch: RowPatch;

  constructor({ x, y, loss, rowWeights, intercept }: LinearProblem) {
    this.x = x;
    this.hasIntercept = intercept;
    this.weights = vector(x.cols);
    this.margins = new Margins(loss, y, rowWeights);
    this.patch = new RowPatch(x.rows);
  }

  /** The gradient of the loss and the ridge term, at these columns. */
  gradient(columns: Indices, out: Vector): void {
    this.x.dotColumns(columns, this.margins.slopes, out);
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
   * Moves along `direction` on these columns, and by `shift` in the intercept, by the first of 1, 1/2, 1/4, ... that
   * lowers the objective enough. `slope` is the smooth part's derivative along the move.
   * Returns the number of trials, or 0 if nothing moved.
   */
  search(columns: Indices, direction: Vector, shift: number, slope: number): number {
    const { weights, patch, margins } = this;
    const { lasso, ridge } = this.penalty;
    let promised = slope;
    for (let k = 0; k < columns.length; k++) promised += lasso * growth(weights[columns[k]], direction[k]);
    if (!(promised < 0)) return 0;
    if (shift === 0) {
      this.x.patch(columns, direction, patch);
    } else {
      this.x.multiplyColumns(columns, direction, patch.values);
      for (let i = 0; i < patch.values.length; i++) patch.values[i] += shift;
      patch.whole = true;
    }
    for (let trials = 1, step = 1; trials <= MAX_HALVINGS; trials++, step /= 2) {
      let change = margins.lossChange(patch, step);
      for (let k = 0; k < columns.length; k++) {
        const w = weights[columns[k]];
        const d = step * direction[k];
        change += lasso * growth(w, d) + ridge * d * (w + d / 2);
      }
      if (!(change <= SUFFICIENT_DECREASE * step * promised)) continue;
      for (let k = 0; k < columns.length; k++) weights[columns[k]] += step * direction[k];
      this.intercept += step * shift;
      margins.move(patch, step);
      return trials;
    }
    return 0;
  }
}
