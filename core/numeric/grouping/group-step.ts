// While the groups of equal coefficients keep their order, the convex bound on the objective is a quadratic in their
// values. Solving that ends the slow creep of gradient steps along correlated variables.
import { Cholesky } from '../cholesky.ts';
import { DenseMatrix } from '../dense.ts';
import { scope, uninitialised, type Vector, vector } from '../heap.ts';
import { axpy } from '../vector.ts';
import type { GroupingPenalty } from './penalty.ts';

/** The coefficients from place `from` up to `to` in rising order. `column` is its place in the normal equations. */
interface Group {
  from: number;
  to: number;
  value: number;
  column: number;
}

/** The normal equations of the sums of each group's variables, with the slope of the penalty taken in. */
function equationsOf(x: DenseMatrix, y: Vector, b: Vector, order: Int32Array, pull: Vector, penalty: GroupingPenalty) {
  const groups: Group[] = [];
  for (let from = 0, to = 0; from < order.length; from = to) {
    const value = b[order[from]];
    while (to < order.length && b[order[to]] === value) to++;
    if (value !== 0) groups.push({ from, to, value, column: groups.length });
  }
  const [sums, right] = [new DenseMatrix(x.rows, groups.length), vector(groups.length)];
  for (const { from, to, column } of groups) {
    const sum = sums.column(column);
    for (let i = from; i < to; i++) axpy(1, x.column(order[i]), sum);
  }
  sums.multiplyTransposed(y, right);
  const gram = sums.crossProduct();
  for (const { from, to, value, column } of groups) {
    const lead = from - (order.length - to);
    let slope = ((to - from) * (penalty.lambda * Math.sign(value) + penalty.fusion * lead)) / penalty.tau;
    for (let i = from; i < to; i++) slope -= pull[order[i]];
    right[column] -= slope / 2;
    gram.values[column * (gram.rows + 1)] += (to - from) * (penalty.ridge + (value < 0 ? penalty.negative : 0));
  }
  return { groups, gram, right };
}

/** The change in each group's value that reaches the minimum. */
function direction(groups: Group[], gram: DenseMatrix, right: Vector): Float64Array | null {
  return scope(() => {
    const count = groups.length;
    const [kept, target] = [new DenseMatrix(count, count, uninitialised(count * count)), uninitialised(count)];
    for (let k = 0; k < count; k++) {
      target[k] = right[groups[k].column];
      for (let l = 0; l <= k; l++) kept.set(l, k, gram.get(groups[l].column, groups[k].column));
    }
    const factor = new Cholesky(kept);
    factor.solve(target);
    return factor.skipped > 0 ? null : Float64Array.from(groups, ({ value }, k) => target[k] - value);
  });
}

/** How far along the change the first group meets zero, or else the group above it. */
function firstMeeting(groups: Group[], change: Float64Array, fuses: boolean) {
  let first = { step: 1, group: -1, withZero: false };
  groups.forEach(({ value }, k) => {
    if (value * change[k] < 0 && -value / change[k] < first.step)
      first = { step: -value / change[k], group: k, withZero: true };
    if (!fuses || k + 1 === groups.length || value * groups[k + 1].value < 0) return;
    const [gap, closing] = [groups[k + 1].value - value, change[k] - change[k + 1]];
    if (closing > 0 && gap / closing < first.step) first = { step: gap / closing, group: k, withZero: false };
  });
  return first;
}

/** Moves b towards the minimum, joining groups that meet and dropping those that reach zero, until it gets there. */
export function groupStep(
  x: DenseMatrix,
  y: Vector,
  b: Vector,
  order: Int32Array,
  pull: Vector,
  penalty: GroupingPenalty,
): void {
  scope(() => {
    const { groups, gram, right } = equationsOf(x, y, b, order, pull, penalty);
    while (groups.length > 0) {
      const change = direction(groups, gram, right);
      if (!change) break;
      const { step, group, withZero } = firstMeeting(groups, change, penalty.fusion > 0);
      groups.forEach((each, k) => (each.value += step * change[k]));
      if (group < 0) break;
      const [gone] = groups.splice(group, 1);
      if (withZero) continue;
      const into = groups[group];
      into.from = gone.from;
      right[into.column] += right[gone.column];
      axpy(1, gram.column(gone.column), gram.column(into.column));
      for (let l = 0; l < gram.cols; l++) gram.set(into.column, l, gram.get(into.column, l) + gram.get(gone.column, l));
    }
    b.fill(0);
    for (const { from, to, value } of groups) for (let i = from; i < to; i++) b[order[i]] = value;
  });
}
