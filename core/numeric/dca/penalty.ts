// Penalties that approximate a count of entries, of groups or of both (Phan, 2016; Le Thi, Phan and Pham Dinh, 2021).
import { address, scope, uninitialised, type Vector, vector, vectorOf } from '../heap.ts';
import { kernels } from '../kernels.ts';
import { softThresholdEach } from '../threshold.ts';
import { axpy, fill, maxAbs, norm, scale } from '../vector.ts';
import { groupCount, type Groups } from './groups.ts';
import type { Surrogate } from './surrogates.ts';

/**
 * With eta the surrogate, a group x costs lambda (mixing sum eta(|x_i|) + (1 - mixing) eta(size of x)). The nested
 * size is sum eta(|x_i|). Entries in no group are free.
 */
export interface Grouping {
  groups: Groups;
  size: 'l1' | 'l2' | 'nested';
  mixing: number;
}

export interface CountPenalty {
  lambda: number;
  surrogate: Surrogate;
  /** The perturbed bound keeps its weights and moves a linear term. The reweighted bound moves its weights. */
  scheme: 'perturbed' | 'reweighted';
  /** Without it the penalty is lambda sum eta(|x_i|). */
  grouping?: Grouping;
}

/** sum entries_i |x_i| + sum groups_g |x_g|_2 - linear'x, which is above the penalty up to a constant. */
export interface ConvexBound {
  entries: Vector;
  groups: Vector | null;
  linear: Vector;
}

/** The groups whose lengths appear in the bound. */
export const lengthGroups = (grouping?: Grouping): Groups | null => (grouping?.size === 'l2' ? grouping.groups : null);

export function emptyBound(grouping: Grouping | undefined, length: number): ConvexBound {
  const groups = lengthGroups(grouping);
  return { entries: vector(length), groups: groups && vector(groupCount(groups)), linear: vector(length) };
}

function sizeOf({ groups: { bounds, members }, size }: Grouping, surrogate: Surrogate, x: Vector, g: number): number {
  let sum = 0;
  for (let m = bounds[g], end = bounds[g + 1]; m < end; m++) {
    const t = Math.abs(x[members[m]]);
    if (t > 0) sum += size === 'l2' ? t * t : size === 'l1' ? t : surrogate.value(t);
  }
  return size === 'l2' ? Math.sqrt(sum) : sum;
}

/** The sizes of the groups that are not zero. */
export function groupSizes(grouping: Grouping, surrogate: Surrogate, x: Vector): number[] {
  const sizes: number[] = [];
  for (let g = 0, count = groupCount(grouping.groups); g < count; g++) {
    const size = sizeOf(grouping, surrogate, x, g);
    if (size > 0) sizes.push(size);
  }
  return sizes;
}

export function penaltyValue({ lambda, surrogate, grouping }: CountPenalty, x: Vector): number {
  let sum = 0;
  if (!grouping) {
    for (let i = 0; i < x.length; i++) if (x[i] !== 0) sum += surrogate.value(Math.abs(x[i]));
    return lambda * sum;
  }
  const { groups, mixing } = grouping;
  for (let g = 0, count = groupCount(groups); g < count; g++) {
    const size = sizeOf(grouping, surrogate, x, g);
    if (size === 0) continue;
    sum += (1 - mixing) * surrogate.value(size);
    for (let m = groups.bounds[g]; mixing > 0 && m < groups.bounds[g + 1]; m++)
      sum += mixing * surrogate.value(Math.abs(x[groups.members[m]]));
  }
  return lambda * sum;
}

/** Sets `bound` to the one that touches the penalty at x. */
export function majorise({ lambda, surrogate, scheme, grouping }: CountPenalty, x: Vector, bound: ConvexBound): void {
  const { entries, linear } = bound;
  const [steepest, perturbed] = [surrogate.slope(0), scheme === 'perturbed'];
  fill(0, linear);
  if (!grouping) {
    fill(lambda * steepest, entries);
    const [at, n] = [address(x), x.length];
    for (let i = 0; i < n; i++) {
      if (x[i] === 0 && (i = kernels.nextNonzero(at, i, n)) === n) break;
      const slope = lambda * surrogate.slope(Math.abs(x[i]));
      if (perturbed) linear[i] = Math.sign(x[i]) * (entries[i] - slope);
      else entries[i] = slope;
    }
    return;
  }
  const { groups, size: kind, mixing } = grouping;
  const { bounds, members } = groups;
  /** The weight on an entry, from its own slope and that of its group. */
  const weight = (own: number, shared: number): number =>
    lambda * (mixing * own + (1 - mixing) * (kind === 'l2' ? 0 : kind === 'l1' ? shared : shared * own));
  const [atZero, onLength] = [weight(steepest, steepest), lambda * (1 - mixing)];
  if (members.length === x.length) fill(atZero, entries);
  else for (const i of members) entries[i] = atZero;
  bound.groups?.fill(onLength * steepest);
  for (let g = 0, count = groupCount(groups), next = 0; g < count; g++) {
    // Most groups are zero, so this looks no further than the next member that is not.
    while (next < members.length && x[members[next]] === 0) next++;
    while (g < count && bounds[g + 1] <= next) g++;
    if (g === count) break;
    next = bounds[g + 1];
    const size = sizeOf(grouping, surrogate, x, g);
    if (size === 0) continue;
    const shared = surrogate.slope(size);
    if (bound.groups && !perturbed) bound.groups[g] = onLength * shared;
    const radial = bound.groups ? (onLength * (steepest - shared)) / size : 0;
    for (let m = bounds[g]; m < bounds[g + 1]; m++) {
      const i = members[m];
      const slope = weight(surrogate.slope(Math.abs(x[i])), shared);
      if (perturbed) linear[i] = Math.sign(x[i]) * (atZero - slope) + radial * x[i];
      else entries[i] = slope;
    }
  }
}

/** In place, the proximal operator of `step` times the bound. */
export function shrink({ grouping }: CountPenalty, bound: ConvexBound, x: Vector, step = 1): void {
  axpy(step, bound.linear, x);
  scope(() => {
    const thresholds = uninitialised(x.length);
    scale(step, bound.entries, thresholds);
    softThresholdEach(x, thresholds);
  });
  const groups = lengthGroups(grouping);
  if (!groups || !bound.groups) return;
  const { bounds, members } = groups;
  for (let g = 0; g < bound.groups.length; g++) {
    let squares = 0;
    for (let m = bounds[g]; m < bounds[g + 1]; m++) squares += x[members[m]] ** 2;
    const share = squares > 0 ? Math.max(0, 1 - (step * bound.groups[g]) / Math.sqrt(squares)) : 0;
    for (let m = bounds[g]; m < bounds[g + 1]; m++) x[members[m]] *= share;
  }
}

const BISECTIONS = 40;

/** The least lambda at which zero is stationary, given the loss's gradient there. No entry may be free. */
export function emptyingLambda(penalty: CountPenalty, gradient: Vector): number {
  return scope(() => {
    const bound = emptyBound(penalty.grouping, gradient.length);
    majorise({ ...penalty, lambda: 1 }, vector(gradient.length), bound);
    if (!bound.groups) return maxAbs(gradient) / maxAbs(bound.entries);
    let [low, high] = [0, norm(gradient) / Math.max(maxAbs(bound.entries), maxAbs(bound.groups))];
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = (low + high) / 2;
      scope(() => {
        const moved = vectorOf(gradient);
        shrink(penalty, bound, moved, middle);
        if (maxAbs(moved) > 0) low = middle;
        else high = middle;
      });
    }
    return high;
  });
}
