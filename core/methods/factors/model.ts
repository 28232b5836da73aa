import { z } from 'zod';
import { doublesSchema } from '../../data/plain.ts';
import { modelSchema, project, sparseAxis } from '../axes.ts';
import type { Applied } from '../contract.ts';
import type { Block } from '../input.ts';

/** The axes hold the loadings. A factor's score draws on every variable, so its weights stand apart. */
export const factorSchema = modelSchema.extend({
  /** For each axis, a weight for every variable. */
  scoring: z.array(doublesSchema),
  /** How many of the first axes are overall trends. Each of the others is a group of variables. */
  trends: z.int().min(0),
  /** The share of the table's sum of squares that the model leaves. */
  unexplained: z.number(),
});
export type FactorModel = z.infer<typeof factorSchema>;

export const factorScores = ({ scoring }: FactorModel, blocks: Block[]): Applied => ({
  scores: scoring.map((weights) => project(sparseAxis('', weights), blocks)),
});

/** What the table is multiplied by to make X'X its covariance matrix, or its correlation matrix at unit scale. */
export const toCovariance = ({ x, covariance }: Block): number => (covariance ? 1 : 1 / Math.sqrt(x.rows - 1));

/** Each variable's group, and its loading there. */
export interface Membership {
  groups: Int32Array<ArrayBuffer>;
  loadings: Float64Array<ArrayBuffer>;
}

/** The loadings of one group, at full length. */
export const loadingsIn = ({ groups, loadings }: Membership, group: number): Float64Array<ArrayBuffer> =>
  loadings.map((loading, j) => (groups[j] === group ? loading : 0));

/** The groups that have members, by falling sum of squared loadings, each with the sign of its largest loading. */
export function presentation({ groups, loadings }: Membership, count: number): { group: number; sign: number }[] {
  const [squares, largest] = [new Float64Array(count), new Float64Array(count)];
  loadings.forEach((loading, j) => {
    squares[groups[j]] += loading * loading;
    if (Math.abs(loading) > (1 + 1e-9) * Math.abs(largest[groups[j]])) largest[groups[j]] = loading;
  });
  return [...squares.keys()]
    .filter((group) => squares[group] > 0)
    .sort((a, b) => squares[b] - squares[a])
    .map((group) => ({ group, sign: Math.sign(largest[group]) }));
}

/** For each group of `target`, the group of `other` that stands for it, or -1. The largest overlaps pair off first. */
export function matchGroups(target: Membership, other: Membership, count: number): Int32Array {
  const overlaps = new Map<number, number>();
  target.groups.forEach((group, j) => {
    const pair = group * count + other.groups[j];
    if (target.loadings[j] !== 0) overlaps.set(pair, (overlaps.get(pair) ?? 0) + 1);
  });
  const [partners, taken] = [new Int32Array(count).fill(-1), new Set<number>()];
  for (const [pair] of [...overlaps].sort((a, b) => b[1] - a[1] || a[0] - b[0])) {
    const [group, partner] = [Math.floor(pair / count), pair % count];
    if (partners[group] >= 0 || taken.has(partner)) continue;
    partners[group] = partner;
    taken.add(partner);
  }
  return partners;
}
