import { expect, test } from 'vitest';
import { range, tabulate } from '../../core/numeric/sequences.ts';
import { makeFolds } from '../../core/validate/folds.ts';
import { forAll, size } from '../support/properties.js';

const spread = (values) => Math.max(...values) - Math.min(...values);

test('folds part the rows, with each class and the sizes as even as can be', () =>
  forAll([size(60, 4), size(4), size(12, 2)], (n, classes, wanted, { random }) => {
    const values = Int32Array.from(tabulate(n, () => random.integer(classes)));
    const outcome = { kind: 'classes', classes: tabulate(classes, String), values };
    const rows = range(n).filter((row) => row !== 2);
    const folds = makeFolds({ outcome, subjects: range(n) }, rows, wanted, random);
    expect(folds).toHaveLength(Math.min(wanted, n - 1));
    expect(Int32Array.from(folds.flatMap((fold) => [...fold.test])).sort()).toEqual(rows);
    for (const fold of folds) expect(Int32Array.of(...fold.train, ...fold.test).sort()).toEqual(rows);
    expect(spread(folds.map((fold) => fold.test.length))).toBeLessThanOrEqual(1);
    for (let k = 0; k < classes; k++) {
      expect(spread(folds.map((fold) => fold.test.filter((row) => values[row] === k).length))).toBeLessThanOrEqual(1);
    }
  }));

test('no subject is on both sides of a fold', () =>
  forAll([size(60, 10), size(8, 2)], (n, wanted, { random }) => {
    const subjects = Int32Array.from(tabulate(n, (i) => (i < 2 ? i : random.integer(9))));
    for (const fold of makeFolds({ outcome: null, subjects }, range(n), wanted, random)) {
      const held = new Set(fold.test.map((row) => subjects[row]));
      expect(held.size).toBeGreaterThan(0);
      expect(fold.train.some((row) => held.has(subjects[row]))).toBe(false);
    }
  }));

test('for a measured outcome, each fold spans its range', () =>
  forAll(
    [],
    ({ random }) => {
      const outcome = { kind: 'number', values: Float64Array.from(range(20)) };
      for (const fold of makeFolds({ outcome, subjects: range(20) }, range(20), 5, random)) {
        expect(Array.from(fold.test, (row) => Math.floor(row / 5))).toEqual([0, 1, 2, 3]);
      }
    },
    10,
  ));
