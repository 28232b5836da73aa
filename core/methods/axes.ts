import { z } from 'zod';
import { type Doubles, doublesSchema, integersSchema } from '../data/plain.ts';
import { indicesOf, scope, uninitialised, type Vector, vector, vectorOf } from '../numeric/heap.ts';
import { termSchema, termValues } from './covariates.ts';
import type { Block } from './input.ts';

/** A component, discriminant vector or set of coefficients: a sample's score is intercept + sum of weight x value. */
export const axisSchema = z
  .object({
    name: z.string(),
    /** The table that it reads. */
    block: z.int().min(0),
    /** The block's columns that have a nonzero weight, rising. */
    variables: integersSchema,
    weights: doublesSchema,
    intercept: z.number(),
    /** What to show in place of the weights, when the method fits on a scale of its own. */
    loadings: doublesSchema.nullable(),
    /** Terms for the covariates, which add to the score. */
    covariates: z.array(termSchema).optional(),
  })
  .refine(({ variables, weights, loadings }) =>
    [weights, loadings ?? weights].every((v) => v.length === variables.length),
  );
export type Axis = z.infer<typeof axisSchema>;

/** What every model has. A method extends it with whatever else `apply` needs. */
export const modelSchema = z.object({ axes: z.array(axisSchema) });
export type Model = z.infer<typeof modelSchema>;

/** The axis of the nonzero entries of a full-length vector. */
export function sparseAxis(name: string, full: Float64Array, block = 0): Axis {
  let count = 0;
  for (let j = 0; j < full.length; j++) count += +(full[j] !== 0);
  const [variables, weights] = [new Int32Array(count), new Float64Array(count)];
  // Writing before it is known whether to keep saves a branch that could not be foreseen.
  for (let j = 0, k = 0; k < count; k += +(full[j++] !== 0)) {
    variables[k] = j;
    weights[k] = full[j];
  }
  return { name, block, variables, weights, intercept: 0, loadings: null };
}

export function fullWeights({ variables, weights }: Axis, length: number): Vector {
  const full = vector(length);
  variables.forEach((j, k) => (full[j] = weights[k]));
  return full;
}

export function project(axis: Axis, blocks: Block[]): Doubles {
  const { x, covariates } = blocks[axis.block];
  return scope(() => {
    const scores = uninitialised(x.rows);
    x.multiplyColumns(indicesOf(axis.variables), vectorOf(axis.weights), scores);
    const out = new Float64Array(x.rows);
    for (let i = 0; i < x.rows; i++) out[i] = scores[i] + axis.intercept;
    for (const term of axis.covariates ?? [])
      termValues(term, covariates).forEach((value, i) => (out[i] += term.weight * value));
    return out;
  });
}

export const projectAll = ({ axes }: Model, blocks: Block[]): Doubles[] => axes.map((axis) => project(axis, blocks));

/** The number of variables that any axis uses. */
export function countSelected({ axes }: Model): number {
  if (axes.length === 1) return axes[0].variables.length;
  let count = 0;
  for (const [, sameBlock] of Map.groupBy(axes, (axis) => axis.block)) {
    if (sameBlock.length === 1) {
      count += sameBlock[0].variables.length;
      continue;
    }
    const used = new Uint8Array(1 + Math.max(...sameBlock.map(({ variables }) => variables.at(-1) ?? -1)));
    for (const { variables } of sameBlock) {
      for (let k = 0; k < variables.length; k++) {
        count += 1 - used[variables[k]];
        used[variables[k]] = 1;
      }
    }
  }
  return count;
}
