// One or more Gaussian networks, each a sparse covariance matrix or a sparse inverse of one.
import { z } from 'zod';
import { type Doubles, doublesSchema, integersSchema } from '../../data/plain.ts';
import { Cholesky } from '../../numeric/cholesky.ts';
import { asDense, DenseMatrix } from '../../numeric/dense.ts';
import { scope, uninitialised, vectorOf } from '../../numeric/heap.ts';
import { range } from '../../numeric/sequences.ts';
import { copy, dot } from '../../numeric/vector.ts';
import { type Axis, modelSchema } from '../axes.ts';
import type { Applied, Edge } from '../contract.ts';
import type { Block } from '../input.ts';
import { diagonalOf, type Moments } from './moments.ts';

const networkSchema = z
  .object({
    name: z.string().nullable(),
    size: z.number().nullable(),
    means: doublesSchema,
    diagonal: doublesSchema,
    /** The nonzero entries above the diagonal. */
    from: integersSchema,
    to: integersSchema,
    values: doublesSchema,
    /** Of the covariance matrix, whichever of the two is stored. */
    logDeterminant: z.number(),
  })
  .refine(
    ({ means, diagonal, from, to, values }) =>
      means.length === diagonal.length &&
      diagonal.every((entry) => entry > 0) &&
      from.length === values.length &&
      to.length === values.length &&
      from.every((i, e) => i >= 0 && i < to[e] && to[e] < diagonal.length),
  );
export type Network = z.infer<typeof networkSchema>;

/** There is an axis for each network. It lists the variables that are read, and its weights are zero. */
export const networksSchema = modelSchema
  .extend({ matrix: z.enum(['covariance', 'precision']), networks: z.array(networkSchema).min(1) })
  .refine(({ axes, networks }) => axes.length === networks.length);
export type Networks = z.infer<typeof networksSchema>;
type MatrixKind = Networks['matrix'];

export function networkOf({ name, size, means }: Moments, estimate: DenseMatrix, logDeterminant: number): Network {
  const [from, to, values]: number[][] = [[], [], []];
  for (let j = 0; j < estimate.rows; j++) {
    for (let i = 0; i < j; i++) {
      if (estimate.get(i, j) === 0) continue;
      from.push(i);
      to.push(j);
      values.push(estimate.get(i, j));
    }
  }
  return {
    ...{ name, size, means, logDeterminant },
    diagonal: Float64Array.from(diagonalOf(estimate)),
    from: Int32Array.from(from),
    to: Int32Array.from(to),
    values: Float64Array.from(values),
  };
}

export function matrixOf({ diagonal, from, to, values }: Network): DenseMatrix {
  const matrix = new DenseMatrix(diagonal.length, diagonal.length);
  diagonal.forEach((entry, j) => matrix.set(j, j, entry));
  values.forEach((value, e) => {
    matrix.set(from[e], to[e], value);
    matrix.set(to[e], from[e], value);
  });
  return matrix;
}

/** Marginal correlations from a covariance matrix, and partial ones from its inverse. */
export const correlationsOf = (matrix: MatrixKind, { diagonal, from, to, values }: Network): Doubles =>
  values.map(
    (value, e) => (matrix === 'precision' ? -value : value) / Math.sqrt(diagonal[from[e]]) / Math.sqrt(diagonal[to[e]]),
  );

export const edgesOf = ({ matrix, networks }: Networks): Edge[] =>
  networks.flatMap((network) =>
    Array.from(correlationsOf(matrix, network), (correlation, e) => ({
      from: network.from[e],
      to: network.to[e],
      network: network.name,
      correlation,
    })),
  );

/** Each variable's sum of absolute correlations. */
export function strengthsOf(matrix: MatrixKind, network: Network): Doubles {
  const strengths = new Float64Array(network.diagonal.length);
  correlationsOf(matrix, network).forEach((correlation, e) => {
    strengths[network.from[e]] += Math.abs(correlation);
    strengths[network.to[e]] += Math.abs(correlation);
  });
  return strengths;
}

export function listingAxis(name: string, variables: Axis['variables'], shown: Doubles): Axis {
  const loadings = Float64Array.from(variables, (j) => shown[j]);
  return { name, block: 0, variables, weights: new Float64Array(variables.length), intercept: 0, loadings };
}

/** The selected variables are those with an edge in any of the networks. */
export function networksOf(matrix: MatrixKind, networks: Network[]): Networks {
  const strengths = networks.map((network) => strengthsOf(matrix, network));
  const linked = range(strengths[0].length).filter((j) => strengths.some((each) => each[j] > 0));
  const axes = networks.map(({ name }, k) =>
    listingAxis(name === null ? 'distance' : `distance from ${name}`, linked, strengths[k]),
  );
  return { axes, matrix, networks };
}

/** Each row's squared Mahalanobis distance over these columns, which must include all that have an edge. */
export function squaredDistances(matrix: MatrixKind, network: Network, block: Block, columns: Int32Array): Doubles {
  const { means, diagonal, from, to, values } = network;
  return scope(() => {
    const x = asDense(block.x);
    const factor = matrix === 'covariance' ? new Cholesky(matrixOf(network)) : null;
    const [deviation, solved] = [vectorOf(means).fill(0), uninitialised(x.cols)];
    return Float64Array.from(range(x.rows), (i) => {
      for (const j of columns) deviation[j] = x.get(i, j) - means[j];
      if (factor) {
        copy(deviation, solved);
        factor.solve(solved);
        return dot(deviation, solved);
      }
      let sum = 0;
      for (const j of columns) sum += diagonal[j] * deviation[j] ** 2;
      for (let e = 0; e < values.length; e++) sum += 2 * values[e] * deviation[from[e]] * deviation[to[e]];
      return sum;
    });
  });
}

/** The root mean square distance for each variable read, so that a typical sample scores about 1. */
export const applyNetworks = ({ matrix, networks, axes }: Networks, [block]: Block[]): Applied => ({
  scores: networks.map((network, k) =>
    squaredDistances(matrix, network, block, axes[k].variables).map((squared) =>
      Math.sqrt(Math.max(squared, 0) / Math.max(axes[k].variables.length, 1)),
    ),
  ),
});
