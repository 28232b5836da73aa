// The exact elastic-net path by least angle regression with drops (Efron and others, 2004; Zou and Hastie, 2005).
import { Cholesky } from './cholesky.ts';
import { type Indices, indices, scope, type Vector, vector } from './heap.ts';
import type { Matrix } from './matrix.ts';
import { axpy } from './vector.ts';

/** The path ends at a penalty, or at the knot where one variable more than `count` would come in. */
export type PathEnd = { lambda: number } | { count: number };

/** Variables that come in within this share of the same penalty are tied, and no count separates them. */
const TIE = 1e-9;

/** Minimises |y - Xb|^2 + ridge |b|^2 + lambda sum w_j |b_j|, for any number of responses in turn. */
export class Lars {
  private readonly x: Matrix;
  private readonly ridge: number;
  private readonly factor: Cholesky;
  private readonly active: Indices;
  /** The sign of each active variable's correlation; 0 for the others. */
  private readonly signs: Vector;

  /** At most `capacity` variables can be in the model at once. The ridge must be positive. */
  constructor(x: Matrix, ridge: number, capacity: number) {
    this.x = x;
    this.ridge = ridge;
    this.factor = Cholesky.withRoom(capacity);
    this.active = indices(capacity);
    this.signs = vector(x.cols);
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

  /** The inactive variable whose correlation first reaches the falling level, if that takes less than `step`. */
  private nextToEnter(c: Vector, slope: Vector, weights: Vector, level: number, step: number, barred: number) {
    const { signs } = this;
    let [variable, sign] = [-1, 0];
    for (let j = 0; j < c.length; j++) {
      const w = weights[j];
      const ahead = c[j] - step * slope[j];
      if (Math.abs(ahead) <= (level - step) * w || signs[j] !== 0) continue;
      const side = Math.sign(ahead);
      const rate = w - side * slope[j];
      if (!(rate > 0) || side * (j + 1) === barred) continue;
      step = Math.max(0, (level * w - side * c[j]) / rate);
      variable = j;
      sign = side;
    }
    return { variable, sign, step };
  }

  /** Writes the solution to b and returns its lambda, or null if the path outgrew the capacity. */
  solve(y: Vector, weights: Vector, end: PathEnd, b: Vector): number | null {
    const { x, factor, active, signs } = this;
    const [floor, count] = 'lambda' in end ? [end.lambda / 2, Infinity] : [0, end.count];
    const [c, slope, fitted, direction] = [vector(x.cols), vector(x.cols), vector(x.rows), vector(active.length)];
    factor.size = 0;
    signs.fill(0);
    b.fill(0);
    x.multiplyTransposed(y, c);
    let level = floor;
    for (let j = 0; j < c.length; j++) level = Math.max(level, Math.abs(c[j]) / weights[j]);
    // `barred` is the signed place, from 1, of the variable just dropped, which rounding could let straight back in.
    for (let [lastEntry, barred, knots] = [level, 0, 0]; level > floor; knots++) {
      if (knots > 50 * active.length + 100) throw new Error('The elastic-net path did not end.');
      const [members, d] = [active.subarray(0, factor.size), direction.subarray(0, factor.size)];
      members.forEach((j, k) => (d[k] = signs[j] * weights[j]));
      factor.solve(d);
      x.multiplyColumns(members, d, fitted);
      x.multiplyTransposed(fitted, slope);
      let [reach, leaving] = [level - floor, -1];
      members.forEach((j, k) => {
        if (signs[j] * d[k] < 0 && -b[j] / d[k] < reach) [reach, leaving] = [Math.max(0, -b[j] / d[k]), k];
      });
      const { variable, sign, step } = this.nextToEnter(c, slope, weights, level, reach, barred);
      members.forEach((j, k) => (b[j] += step * d[k]));
      axpy(-step, slope, c);
      level -= step;
      if (variable >= 0) {
        if (factor.size >= count && level < lastEntry * (1 - TIE)) return 2 * level;
        if (factor.size === active.length) return null;
        this.admit(variable, sign);
        [lastEntry, barred] = [level, 0];
      } else if (leaving >= 0) {
        const j = active[leaving];
        [b[j], c[j], barred] = [0, signs[j] * level * weights[j], signs[j] * (j + 1)];
        this.drop(leaving);
      } else break;
    }
    return 2 * floor;
  }
}
