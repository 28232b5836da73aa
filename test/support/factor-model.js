// Factor models with a known answer. The first is that of the simulation of Adachi and Trendafilov (2018).
import { Cholesky } from '../../core/numeric/cholesky.ts';
import { DenseMatrix } from '../../core/numeric/dense.ts';
import { scope } from '../../core/numeric/heap.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { apply } from './algebra.js';

const BLOCKS = [
  [0.9, -0.8, 0.7, -0.6, 0.5, -0.4],
  [0.8, -0.7, 0.6, -0.5, 0.4],
  [0.7, -0.6, 0.5, -0.4],
  [0.8, -0.7, 0.6, -0.5, 0.4],
  [0.7, -0.6, 0.5, -0.4],
];
const CORRELATIONS = [
  [1, 0.4, 0.3, -0.2, 0.3],
  [0.4, 1, -0.4, 0.3, -0.4],
  [0.3, -0.4, 1, -0.3, 0.2],
  [-0.2, 0.3, -0.3, 1, -0.3],
  [0.3, -0.4, 0.2, -0.3, 1],
];

export function factorModel(count) {
  const own = BLOCKS.slice(0, count).flat();
  const groups = BLOCKS.slice(0, count).flatMap((block, k) => block.map(() => k));
  return {
    loadings: tabulate(count, (k) => own.map((loading, j) => (groups[j] === k ? loading : 0))),
    unique: own.map((loading) => 1 - loading ** 2),
    correlations: CORRELATIONS.slice(0, count).map((row) => row.slice(0, count)),
    covariance: own.map((a, i) => own.map((b, j) => (i === j ? 1 : a * b * CORRELATIONS[groups[i]][groups[j]]))),
  };
}

export function normalRows(covariance, count, random) {
  const lower = scope(() =>
    new Cholesky(DenseMatrix.fromColumns(covariance)).r
      .transposed()
      .columns()
      .map((column) => [...column]),
  );
  return tabulate(count, () =>
    apply(
      lower,
      lower.map(() => random.normal()),
    ),
  );
}

/** The model of Zou, Hastie and Tibshirani (2006): each block of variables is one of three factors, plus unit noise. */
export function threeFactorCovariance(sizes) {
  const factors = [
    [290, 0, -87],
    [0, 300, 277.5],
    [-87, 277.5, 283.7875],
  ];
  const groups = sizes.flatMap((size, k) => tabulate(size, () => k));
  return groups.map((k, i) => groups.map((l, j) => factors[k][l] + Number(i === j)));
}

export const threeFactorRows = (sizes, count, random) => normalRows(threeFactorCovariance(sizes), count, random);
