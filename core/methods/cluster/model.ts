import { z } from 'zod';
import { required } from '../../api/errors.ts';
import { doublesSchema, integersSchema } from '../../data/plain.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { indicesOf, type Vector, vectorOf } from '../../numeric/heap.ts';
import { type Difference, pairDifferences } from '../../numeric/pairs.ts';
import { scaledColumns } from '../../numeric/some-columns.ts';
import { type Axis, axisSchema, modelSchema, sparseAxis } from '../axes.ts';
import type { Block } from '../input.ts';

/** Its one axis holds the weights of the variables in the dissimilarity. */
export const clusterSchema = modelSchema.extend({
  difference: z.enum(['squared', 'absolute']),
  /** The cluster of each training sample, from 0. */
  labels: integersSchema,
});

export const partitionSchema = clusterSchema.extend({
  /** For each cluster, its mean or medoid on the axis's variables. */
  centres: z.array(doublesSchema),
  /** The training rows that are the medoids, if the centres are such. */
  medoids: z.array(z.int()).nullable(),
});
export type PartitionModel = z.infer<typeof partitionSchema>;

export const treeSchema = clusterSchema.extend({
  /** The weights of the clusterings that this one complements. */
  earlier: z.array(axisSchema),
});

export const clusterName = (k: number): string => `Cluster ${k + 1}`;

export const weightAxis = (weights: Vector): Axis => sparseAxis('Clustering', weights);

export const denseOf = ({ x }: Block): DenseMatrix =>
  required(x instanceof DenseMatrix ? x : null, 'a method that takes no sparse table is given a dense one');

/** For each two samples, the weighted sum of their differences. */
export const dissimilarityOf = (x: DenseMatrix, { variables, weights }: Axis, difference: Difference): DenseMatrix =>
  pairDifferences(x, indicesOf(variables), vectorOf(weights), difference);

/** In place. Silhouettes are ratios of distances, so sums of squares give way to their roots. */
export function toDistances(dissimilarity: DenseMatrix, difference: Difference): DenseMatrix {
  const { values } = dissimilarity;
  if (difference === 'squared') for (let k = 0; k < values.length; k++) values[k] = Math.sqrt(values[k]);
  return dissimilarity;
}

/** The axis's columns, each times the root of its weight, so that plain squared distances are the weighted ones. */
export const weightedColumns = (
  x: DenseMatrix,
  { variables, weights }: Pick<Axis, 'variables' | 'weights'>,
): DenseMatrix => scaledColumns(x, variables, (k) => Math.sqrt(weights[k]));
