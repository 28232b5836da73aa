// The exact elastic-net path by least angle regression with drops (Efron and others, 2004; Zou and Hastie, 2005).
import { Cholesky } from './cholesky.ts';
import { type Indices, indices, scope, uninitialised, type Vector, vector, vectorOf } from './heap.ts';
import type { Matrix } from './matrix.ts';
import { columnNorms, ScreenedProduct } from './screening.ts';
import { axpy, scale } from './vector.ts';

/** The path ends at a penalty, or at the knot where one variable more than `count` would come in. */
export type PathEnd = { lambda: number } | { count: number };

/** Variables that come in within this share of the same penalty are tied, and no count separates them. */
const TIE = 1e-9;

/** The path looks ahead by this share of the penalty at a time, so that few variables can come in on the way. */
const HORIZON = 0.2;
/** The residuals whose products with X are remembered, and the most numbers that this may take. */
const MEMORY = { directions: 128, entries: 2 ** 21 };

/** A straight stretch of the path. `lightest` is the least of the weights. */
interface Leg {
  ahead: Vector;
  fitted: Vector;
  weights: Vector;
  lightest: number;
}

/** Minimises |y - Xb|^2 + ridge |b|^2 + lambda sum w_j |b_j|, for any number of responses in turn. */
export class Lars {
  private readonly x: Matrix;
  private readonly ridge: number;
  private readonly factor: Cholesky;
  private readonly active: Indices;
  /** The sign of each active variable's correlation; 0 for the others. */
  private readonly signs: Vector;
  /** The paths of like responses pass through like residuals. */
  private readonly screened: ScreenedProduct;

  /** At most `capacity` variables can be in the model at once. The ridge must be positive. */
  constructor(x: Matrix, ridge: number, capacity: number) {
    this.x = x;
    this.ridge = ridge;
    this.factor = Cholesky.withRoom(capacity);
    this.active = indices(capacity);
    this.signs = vector(x.cols);
    const directions = Math.min(MEMORY.directions, x.cols / 16, MEMORY.entries / (x.rows + x.cols));
    this.screened = new ScreenedProduct(x, columnNorms(x), Math.ceil(directions));
  }

  private admit(j: number, sign: number): void {
    const { x, factor, active, ridge } = this;
    const size = factor.size + 1;
    active[size - 1] = j;
    this.signs[j] = sign;
    scope(() => {
      const [column, products] = [vector(x.rows), vector(size)];
      x.multiplyColumns(active.subarray(size - 1, size), vector(1).fill(1), column);
      x.dotColumns(active.subarray(0, size), column, products);
      products[size - 1] += ridge;
      // A ridge puts a floor under the pivot, which only rounding could break.
      factor.append(products, ridge);
    });
  }

  private drop(place: number): void {
    this.signs[this.active[place]] = 0;
    this.active.copyWithin(place, place + 1);
    this.factor.remove(place);
  }

  /**
   * The inactive variable whose correlation first reaches the falling level, if that takes less than `horizon`. The
   * residual falls by `fitted` for each unit of the level, and is `ahead` at the horizon. Correlations change linearly,
   * so only a variable that is over its limit there can have crossed it.
   */
  private nextToEnter({ ahead, fitted, weights, lightest }: Leg, level: number, horizon: number, barred: number) {
    const { columns, products } = this.screened.above(ahead, (level - horizon) * lightest);
    let over = 0;
    for (let k = 0; k < columns.length; k++) {
      if (this.signs[columns[k]] !== 0) continue;
      products[over] = products[k];
      columns[over++] = columns[k];
    }
    const slopes = uninitialised(over);
    this.x.dotColumns(columns.subarray(0, over), fitted, slopes);
    let [variable, sign, step] = [-1, 0, horizon];
    for (let k = 0; k < over; k++) {
      const j = columns[k];
      const side = Math.sign(products[k]);
      const excess = side * products[k] - (level - horizon) * weights[j];
      const rate = weights[j] - side * slopes[k];
      if (!(excess > 0 && rate > 0) || side * (j + 1) === barred) continue;
      const reach = Math.max(0, horizon - excess / rate);
      if (variable >= 0 && reach >= step) continue;
      variable = j;
      sign = side;
      step = reach;
    }
    return { variable, sign, step };
  }

  /** Writes the solution to b and returns its lambda, or null if the path outgrew the capacity. */
  solve(y: Vector, weights: Vector, end: PathEnd, b: Vector): number | null {
    const { x, factor, active, signs } = this;
    const [floor, count] = 'lambda' in end ? [end.lambda / 2, Infinity] : [0, end.count];
    const [residual, ahead, fitted, d] = [vectorOf(y), vector(x.rows), vector(x.rows), vector(active.length)];
    factor.size = 0;
    signs.fill(0);
    x.multiplyTransposed(y, b);
    let [level, lightest] = [floor, Infinity];
    for (let j = 0; j < b.length; j++) {
      if (Math.abs(b[j]) > level * weights[j]) level = Math.abs(b[j]) / weights[j];
      if (weights[j] < lightest) lightest = weights[j];
    }
    b.fill(0);
    const leg = { ahead, fitted, weights, lightest };
    // `barred` is the signed place, from 1, of the variable just dropped, which rounding could let straight back in.
    for (let [lastEntry, barred, knots] = [level, 0, 0]; level > floor; knots++) {
      if (knots > 50 * active.length + 100) throw new Error('The elastic-net path did not end.');
      const { size } = factor;
      for (let k = 0; k < size; k++) d[k] = signs[active[k]] * weights[active[k]];
      factor.solve(d);
      x.multiplyColumns(active.subarray(0, size), d, fitted);
      let [reach, leaving] = [level - floor, -1];
      for (let k = 0; k < size; k++) {
        const j = active[k];
        if (signs[j] * d[k] < 0 && -b[j] / d[k] < reach) [reach, leaving] = [Math.max(0, -b[j] / d[k]), k];
      }
      let next = { variable: -1, sign: 0, step: 0 };
      for (let share = HORIZON; next.variable < 0 && next.step < reach; share *= 2) {
        const horizon = Math.min(share * level, reach);
        scale(-horizon, fitted, ahead);
        axpy(1, residual, ahead);
        next = scope(() => this.nextToEnter(leg, level, horizon, barred));
      }
      const { variable, sign, step } = next;
      for (let k = 0; k < size; k++) b[active[k]] += step * d[k];
      axpy(-step, fitted, residual);
      level -= step;
      if (variable >= 0) {
        if (size >= count && level < lastEntry * (1 - TIE)) return 2 * level;
        if (size === active.length) return null;
        this.admit(variable, sign);
        [lastEntry, barred] = [level, 0];
      } else if (leaving >= 0) {
        const j = active[leaving];
        [b[j], barred] = [0, signs[j] * (j + 1)];
        this.drop(leaving);
      } else break;
    }
    return 2 * floor;
  }
}
