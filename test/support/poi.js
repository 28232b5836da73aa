import * as plain from './algebra.js';

/** The worst breach of the conditions for Z to minimise tr(Z'BZ / 2 - Z'T) + lambda times the sum of its rows' lengths. */
export function rowViolation(b, target, z, lambda) {
  const gaps = plain.transpose(plain.product(b, z).map((column, k) => column.map((value, j) => target[k][j] - value)));
  const breaches = plain
    .transpose(z)
    .map((row, j) =>
      row.some(Boolean) ? plain.distance(gaps[j], plain.scaled(plain.unit(row), lambda)) : plain.norm(gaps[j]) - lambda,
    );
  return Math.max(...breaches);
}
