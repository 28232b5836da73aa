import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DenseMatrix } from '../../core/numeric/dense.ts';
import { indicesOf, scope, vector, vectorOf } from '../../core/numeric/heap.ts';
import { LOSSES, Margins } from '../../core/numeric/margins.ts';
import { columnSquares, RowPatch } from '../../core/numeric/matrix.ts';
import { ScreenedProduct } from '../../core/numeric/screening.ts';
import { SparseMatrix } from '../../core/numeric/sparse.ts';
import { softThreshold } from '../../core/numeric/threshold.ts';
import * as vectors from '../../core/numeric/vector.ts';
import * as plain from '../support/algebra.js';
import { columnsOf, forAll, matrixOf, size } from '../support/properties.js';

const close = (actual, expected, tolerance = 1e-11) => expect(plain.distance(actual, expected)).toBeLessThan(tolerance);

/** A vector between two sentinels, so that it is unaligned and a kernel that runs over is caught. */
function guarded(values) {
  const whole = vectorOf([777, ...values, 777]);
  return Object.assign(whole.subarray(1, -1), { intact: () => whole[0] === 777 && whole.at(-1) === 777 });
}

describe('vector kernels agree with plain loops at every length', () => {
  test('sums', () =>
    forAll([size(70, 0)], (n, { values }) => {
      const [a, b] = [values(n), values(n)];
      const [x, y] = [guarded(a), guarded(b)];
      close(vectors.dot(x, y), plain.dot(a, b));
      close(vectors.sum(x), plain.sum(a));
      close(vectors.sumAbs(x), plain.sum(a.map(Math.abs)));
      close(vectors.distanceL1(x, y), plain.sum(a.map((value, i) => Math.abs(value - b[i]))));
      expect(vectors.maxAbs(x)).toBe(Math.max(0, ...a.map(Math.abs)));
    }));

  test.each([
    ['axpy', (x, y) => vectors.axpy(0.7, x, y), (a, b) => b + 0.7 * a],
    ['scale', (x, y) => vectors.scale(-3, x, y), (a) => -3 * a],
    ['multiplyElements', (x, y) => vectors.multiplyElements(x, y, y), (a, b) => a * b],
    ['softThreshold', (x, y) => softThreshold(x, 0.5, y), (a) => plain.soft(a, 0.5)],
    ['rotate, second', (x, y) => vectors.rotate(x, y, 0.6, 0.8), (a, b) => 0.6 * b - 0.8 * a],
    ['rotate, first', (x, y) => vectors.rotate(y, x, 0.6, 0.8), (a, b) => 0.6 * b + 0.8 * a],
  ])('%s', (_name, kernel, loop) =>
    forAll([size(70, 0)], (n, { values }) => {
      const [a, b] = [values(n), values(n)];
      const [x, y] = [guarded(a), guarded(b)];
      kernel(x, y);
      expect(
        plain.distance(
          y,
          a.map((value, i) => loop(value, b[i])),
        ),
      ).toBe(0);
      expect(x.intact() && y.intact()).toBe(true);
    }),
  );

  test('an array outside kernel memory, too short, or freed is refused', () => {
    expect(() => vectors.sum(new Float64Array(3))).toThrow(/not in its memory/);
    expect(() => scope(() => vectors.dot(vector(4), vector(3)))).toThrow(/needs 4/);
    expect(() => vectors.sum(scope(() => [vector(8), vector(8)])[1])).toThrow(/scope has ended/);
  });

  test('vectors stay valid as memory grows, and past 4 GB the refusal names the limit', () =>
    scope(() => {
      const early = vectorOf([1, 2, 3]);
      expect(vectors.sum(vector(3_000_000).fill(1))).toBe(3_000_000);
      expect(vectors.sum(early)).toBe(6);
      expect(() => vector(2 ** 29)).toThrow(/limit is 4 GB/);
    }));
});

function sparseOf(columns) {
  const entries = columns.map((column) => [...column.keys()].filter((i) => column[i] !== 0));
  const starts = entries.reduce((list, rows) => [...list, list.at(-1) + rows.length], [0]);
  const values = entries.flatMap((rows, j) => rows.map((i) => columns[j][i]));
  return new SparseMatrix(columns[0].length, indicesOf(starts), indicesOf(entries.flat()), vectorOf(values));
}

describe.each([
  ['dense', matrixOf],
  ['sparse', sparseOf],
])('a %s matrix agrees with plain loops', (_storage, make) => {
  const forMatrices = (check, rows = 23) =>
    forAll([size(rows), size(23), fc.constantFrom(0.1, 0.5, 1), fc.boolean()], (n, p, density, shifted, data) => {
      const { random, values, columns } = data;
      const raw = columns(n, p).map((column) => column.map((value) => (random.uniform() < density ? value : 0)));
      const [x, shifts, factors] = [make(raw), values(p), values(p).map(Math.exp)];
      if (shifted) x.shiftAndScale(vectorOf(shifts), vectorOf(factors));
      const a = shifted ? raw.map((column, j) => column.map((value) => (value - shifts[j]) * factors[j])) : raw;
      const chosen = random.shuffle([...a.keys()]).slice(0, 1 + random.integer(p));
      check({ x, a, n, p, chosen, some: chosen.map((j) => a[j]), ...data });
    });

  test('in products, with all columns or some', () =>
    forMatrices(({ x, a, n, p, chosen, some, values }) => {
      const [u, v, w] = [values(n), values(p).map((value) => plain.soft(value, 0.5)), values(chosen.length)];
      const [tall, wide, few] = [guarded(values(n)), guarded(values(p)), guarded(w)];
      x.multiply(vectorOf(v), tall);
      close(tall, plain.apply(a, v));
      x.multiplyTransposed(vectorOf(u), wide);
      close(wide, plain.applyTransposed(a, u));
      x.multiplyColumns(indicesOf(chosen), vectorOf(w), tall);
      close(tall, plain.apply(some, w));
      x.dotColumns(indicesOf(chosen), vectorOf(u), few);
      expect([...few]).toEqual(chosen.map((j) => wide[j]));
      expect([tall, wide, few].every((out) => out.intact())).toBe(true);
      close(columnsOf(DenseMatrix.from(x)), a);
    }));

  test('in a patch of rows, used twice', () =>
    forMatrices(({ x, a, n, chosen, values }) => {
      const patch = new RowPatch(n);
      for (const columns of [chosen, chosen.slice(0, 2), chosen.slice(-1)]) {
        const weights = values(columns.length);
        x.patch(indicesOf(columns), vectorOf(weights), patch);
        const rows = [...patch.rows.subarray(0, patch.count)];
        const seen = Array.from(patch.values, (value, i) =>
          patch.whole ? value : value * rows.filter((row) => row === i).length,
        );
        close(
          seen,
          plain.apply(
            columns.map((j) => a[j]),
            weights,
          ),
        );
      }
    }));

  test('in weighted squares and cross products, across panels', () =>
    forMatrices(({ x, n, chosen, some, values }) => {
      const weights = values(n).map(Math.abs);
      const expected = plain.crossProduct(
        some,
        some.map((column) => column.map((value, i) => value * weights[i])),
      );
      const [squares, cross] = [vector(chosen.length), new DenseMatrix(chosen.length, chosen.length)];
      x.weightedSquares(indicesOf(chosen), vectorOf(weights), squares);
      x.weightedCrossProduct(indicesOf(chosen), vectorOf(weights), cross);
      const tolerance = 1e-13 * (1 + Math.max(...squares));
      close(
        squares,
        expected.map((column, k) => column[k]),
        tolerance,
      );
      close(columnsOf(cross), expected, tolerance);
    }, 600));

  test('in moments', () =>
    forMatrices(({ x, a }) => {
      const { mean, squares, min, max } = x.moments();
      close(
        [mean, min, max],
        [a.map(plain.mean), a.map((column) => Math.min(...column)), a.map((column) => Math.max(...column))],
      );
      if (x instanceof DenseMatrix)
        close(
          squares,
          a.map((column) => plain.norm(plain.centred(column)) ** 2),
          1e-9,
        );
    }));

  test('in moments that skip missing cells, and are exact for a constant', () =>
    scope(() => {
      const { count, mean, squares, max } = make([
        [1, NaN, 0, 5, NaN],
        [0.1, 0.1, NaN, 0.1, 0.1],
        new Array(5).fill(NaN),
      ]).moments();
      expect([count, mean, squares, max].map((each) => [...each])).toEqual([
        [3, 4, 0],
        [2, 0.1, 0],
        [14, 0, 0],
        [5, 0.1, 0],
      ]);
    }));

  test('in a screened product, which misses nothing as u drifts', () =>
    forMatrices(({ x, a, n, values }) => {
      const screened = new ScreenedProduct(x, vectorOf(columnSquares(x).map(Math.sqrt)));
      let u = values(n);
      for (const drift of [0, 0.01, 0.1, 1, 0.01]) {
        u = values(n).map((value, i) => 0.9 * u[i] + drift * value);
        const all = plain.applyTransposed(a, u);
        const threshold = 0.8 * Math.max(...all.map(Math.abs));
        const { columns, products } = screened.above(vectorOf(u), threshold);
        expect([...columns]).toEqual(
          expect.arrayContaining([...all.keys()].filter((j) => Math.abs(all[j]) > threshold + 1e-9)),
        );
        close(
          products,
          Array.from(columns, (j) => all[j]),
        );
      }
    }));
});

test("dense X'Y, X'X, XX', XY and the transpose agree with plain loops, across panels", () =>
  forAll(
    [fc.oneof(size(12), size(1100)), size(11), size(7)],
    (n, p, q, { columns }) => {
      const [a, b, c] = [columns(n, p), columns(n, q), columns(p, q)];
      close(columnsOf(matrixOf(a).crossProduct(matrixOf(b))), plain.crossProduct(a, b));
      close(columnsOf(matrixOf(a).crossProduct()), plain.crossProduct(a));
      close(columnsOf(matrixOf(plain.transpose(a)).rowProduct()), plain.crossProduct(a));
      close(columnsOf(matrixOf(a).times(matrixOf(c))), plain.product(a, c));
      expect(columnsOf(matrixOf(a).transposed())).toEqual(plain.transpose(a));
    },
    60,
  ));

const FORMULAS = {
  logistic: (y, m) => Math.log1p(Math.exp(-y * m)),
  'squared-hinge': (y, m) => Math.max(0, 1 - y * m) ** 2,
  squared: (y, m) => (y - m) ** 2,
};

test.each(Object.keys(LOSSES))('the %s loss, its change and its derivatives follow the formula', (loss) =>
  forAll([size(15), fc.constantFrom(0.01, 1, 5)], (n, step, { values }) => {
    const [y, weights, start, direction] = [values(n).map(Math.sign), values(n).map(Math.abs), values(n), values(n)];
    const at = (i, m) => weights[i] * FORMULAS[loss](y[i], m);
    const [margins, patch] = [new Margins(loss, vectorOf(y), vectorOf(weights)), new RowPatch(n)];
    patch.values.set(start);
    margins.move(patch, 1);
    close(margins.loss(), plain.sum(start.map((m, i) => at(i, m))));
    const h = 1e-5;
    close(
      margins.slopes,
      start.map((m, i) => (at(i, m + h) - at(i, m - h)) / (2 * h)),
      1e-8,
    );
    close(
      margins.curvatures,
      start.map((m, i) => (at(i, m + h) - 2 * at(i, m) + at(i, m - h)) / h ** 2),
      1e-3,
    );
    patch.values.set(direction);
    const changes = start.map((m, i) => at(i, m + step * direction[i]) - at(i, m));
    close(margins.lossChange(patch, step), plain.sum(changes));
    for (const slack of [-1, -1e-6, 1e-6, 1])
      expect(margins.changesByAtMost(patch, step, plain.sum(changes) + slack)).toBe(slack > 0);
    Object.assign(patch, { whole: false, count: 1 }).rows[0] = n - 1;
    close(margins.lossChange(patch, step), changes[n - 1]);
  }),
);

test('the logistic loss neither overflows on separable data nor loses a tiny change', () =>
  scope(() => {
    const [margins, patch] = [new Margins('logistic', vectorOf([1, -1]), vectorOf([1, 1])), new RowPatch(2)];
    patch.values.set([1, 0]);
    expect(margins.lossChange(patch, 1e-20) / -0.5e-20).toBeCloseTo(1, 12);
    patch.values.fill(2000);
    margins.move(patch, 1);
    expect(margins.loss()).toBe(2000);
  }));

test("the logistic loss's slope is right to the last digits over the whole range", () =>
  scope(() => {
    const start = Array.from({ length: 2001 }, (_, i) => ((i - 1000) / 100) ** 3 / 4);
    const [ones, patch] = [vectorOf(start.map(() => 1)), new RowPatch(start.length)];
    const margins = new Margins('logistic', ones, ones);
    patch.values.set(start);
    margins.move(patch, 1);
    expect(Math.max(...start.map((m, i) => Math.abs(margins.slopes[i] * (1 + Math.exp(m)) + 1)))).toBeLessThan(2e-15);
  }));
