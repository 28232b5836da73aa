import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Cholesky } from '../../core/numeric/cholesky.ts';
import { Deflated } from '../../core/numeric/deflation.ts';
import { symmetricEigen } from '../../core/numeric/eigen.ts';
import { scope, vectorOf } from '../../core/numeric/heap.ts';
import { qr } from '../../core/numeric/qr.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { thinSvd, truncatedSvd } from '../../core/numeric/svd.ts';
import { ridgeSolver } from '../../core/numeric/woodbury.ts';
import {
  apply,
  crossProduct,
  distance,
  distanceUpToSign,
  identity,
  product,
  scaled,
  transpose,
} from '../support/algebra.js';
import { columnsOf, forAll, matrixOf, size } from '../support/properties.js';

const close = (actual, expected, tolerance = 1e-10) => expect(distance(actual, expected)).toBeLessThan(tolerance);
const orthonormal = (matrix) => close(crossProduct(columnsOf(matrix)), identity(matrix.cols));
const rebuilt = (u, values, v) =>
  product(
    columnsOf(u).map((column, k) => scaled(column, values[k])),
    transpose(columnsOf(v)),
  );
const descending = (values) => expect([...values]).toEqual([...values].sort((a, b) => b - a));

/** Matrices of any shape and any rank. */
const forMatrices = (check) =>
  forAll([size(17), size(17), size(20)], (n, p, rank, data) =>
    check(product(data.columns(n, rank), data.columns(rank, p)), Math.min(n, p, rank), data),
  );

test('QR rebuilds the matrix from orthonormal and triangular factors', () =>
  forMatrices((a) => {
    const { q, r } = qr(matrixOf(a));
    orthonormal(q);
    close(product(columnsOf(q), columnsOf(r)), a);
    expect(columnsOf(r).every((column, j) => column.slice(j + 1).every((value) => value === 0))).toBe(true);
  }));

test('the thin SVD rebuilds the matrix from orthonormal factors', () =>
  forMatrices((a) => {
    const { u, values, v } = thinSvd(matrixOf(a));
    orthonormal(u);
    orthonormal(v);
    descending(values);
    close(rebuilt(u, values, v), a);
  }));

test('symmetric eigenpairs rebuild the matrix, whether it is indefinite or singular', () =>
  forAll([size(30), size(35)], (n, rank, { columns, values: draw }) => {
    const [b, signs] = [columns(n, rank), draw(rank)];
    const a = product(
      b.map((column, k) => scaled(column, signs[k])),
      transpose(b),
    );
    const { values, vectors } = symmetricEigen(matrixOf(a));
    orthonormal(vectors);
    descending(values);
    close(rebuilt(vectors, values, vectors), a);
  }));

test('the second-difference matrix has its textbook eigenvalues, and zero has zeros', () =>
  scope(() => {
    const n = 150;
    const { values } = symmetricEigen(matrixOf(tabulate(n, (j) => tabulate(n, (i) => [2, -1][Math.abs(i - j)] ?? 0))));
    close(
      values,
      tabulate(n, (k) => 2 + 2 * Math.cos(((k + 1) * Math.PI) / (n + 1))),
      1e-13,
    );
    close(
      symmetricEigen(
        matrixOf([
          [0, 0],
          [0, 0],
        ]),
      ).values,
      [0, 0],
    );
    orthonormal(
      thinSvd(
        matrixOf([
          [0, 0, 0],
          [0, 0, 0],
        ]),
      ).u,
    );
  }));

// Wrapping a matrix as an operator takes the matrix-free route.
const ROUTES = [
  ['Gram', (x) => x],
  ['Lanczos', (x) => new Deflated(x)],
];

test.each(ROUTES)('the truncated SVD by %s matches the full one and stops at the rank', (_name, wrap) =>
  forMatrices((a, rank) => {
    const [full, top] = [thinSvd(matrixOf(a)), truncatedSvd(wrap(matrixOf(a)), 4)];
    expect(top.values.length).toBe(Math.min(4, rank));
    close(top.values, full.values.slice(0, top.values.length), 1e-8);
    columnsOf(top.v).forEach((v, k) => close([v, top.u.column(k)], [full.v.column(k), full.u.column(k)], 1e-7));
  }),
);

test.each(ROUTES)('the truncated SVD by %s finds a repeated value as often as it occurs', (_name, wrap) =>
  forAll(
    [fc.constantFrom([160, 130], [130, 160])],
    ([n, p], { columns }) => {
      const [u, v] = [qr(matrixOf(columns(n, 130))).q, qr(matrixOf(columns(p, 130))).q];
      const values = tabulate(130, (k) => (k < 3 ? 5 : 4.9 - k / 100));
      u.columns().forEach((column, k) => column.set(scaled(column, values[k])));
      const top = truncatedSvd(wrap(u.times(v.transposed())), 4);
      expect(top.converged).toBe(true);
      close(top.values, values.slice(0, 4));
      orthonormal(top.v);
      expect(distanceUpToSign(top.v.column(3), v.column(3))).toBeLessThan(1e-8);
    },
    3,
  ),
);

test('Cholesky solves, also after variables are removed', () =>
  forAll([size(15, 3)], (n, { columns, values, random }) => {
    const b = columns(n + 5, n);
    const factor = new Cholesky(matrixOf(crossProduct(b)));
    close(crossProduct(columnsOf(factor.r)), crossProduct(b));
    for (let round = 0; round < 3; round++) {
      const x = values(b.length);
      const solution = vectorOf(apply(crossProduct(b), x));
      factor.solve(solution);
      close(solution, x, 1e-9);
      const k = random.integer(b.length);
      factor.remove(k);
      b.splice(k, 1);
    }
  }));

test('Cholesky skips a redundant variable and carries on', () =>
  scope(() => {
    const factor = new Cholesky(
      matrixOf([
        [4, 4, 2],
        [4, 4, 2],
        [2, 2, 10],
      ]),
      1e-12,
    );
    expect(factor.skipped).toBe(1);
    expect(columnsOf(factor.r)).toEqual([
      [2, 0, 0],
      [2, 0, 0],
      [1, 0, 3],
    ]);
  }));

test('ridge systems are solved for tall and wide matrices', () =>
  forMatrices((a, _rank, { values }) => {
    const w = values(a.length);
    const b = vectorOf(apply(crossProduct(a), w).map((value, j) => value + 0.3 * w[j]));
    ridgeSolver(matrixOf(a), 0.3)(b);
    close(b, w, 1e-7);
  }));
