import { DenseMatrix } from '../../core/numeric/dense.ts';
import { scope } from '../../core/numeric/heap.ts';
import { qr } from '../../core/numeric/qr.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { thinSvd } from '../../core/numeric/svd.ts';

/** Standard normal values with correlation rho^lag inside consecutive blocks. */
export function autoregressive(p, rho, block, random) {
  let last = 0;
  return tabulate(
    p,
    (j) => (last = j % block === 0 ? random.normal() : rho * last + Math.sqrt(1 - rho * rho) * random.normal()),
  );
}

/** A draw from N(0, U diag(variances) U' + I), for the columns U. */
export function spikedRow(columns, variances, random) {
  const scores = variances.map((variance) => Math.sqrt(variance) * random.normal());
  return columns[0].map((_, j) => scores.reduce((value, score, k) => value + score * columns[k][j], random.normal()));
}

/** The sine of the largest principal angle between the spans of two lists of columns. */
export function subspaceDistance(a, b) {
  return scope(() => {
    const [first, second] = [a, b].map((columns) => qr(DenseMatrix.fromColumns(columns)).q);
    return Math.sqrt(Math.max(0, 1 - thinSvd(first.crossProduct(second)).values.at(-1) ** 2));
  });
}

/** An orthonormal basis of the span of some columns. */
export const orthonormal = (columns) =>
  scope(() =>
    qr(DenseMatrix.fromColumns(columns))
      .q.columns()
      .map((column) => [...column]),
  );

/**
 * The model of Jung, Ahn and Jeon (2018) for canonical correlation: rows of two tables, of 200 and 150 variables. Their
 * first 20 and 15 correlate at 0.7 within a table and 0.6 between them.
 */
export function canonicalRows(n, random) {
  const shared = tabulate(n, () => Math.sqrt(0.6) * random.normal());
  const tableOf = (p, signal) =>
    shared.map((common) => {
      const own = common + Math.sqrt(0.1) * random.normal();
      return tabulate(p, (j) => (j < signal ? own + Math.sqrt(0.3) * random.normal() : random.normal()));
    });
  return [tableOf(200, 20), tableOf(150, 15)];
}
