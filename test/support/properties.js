import * as fc from 'fast-check';
import { DenseMatrix } from '../../core/numeric/dense.ts';
import { scope } from '../../core/numeric/heap.ts';
import { Random } from '../../core/numeric/random.ts';
import { tabulate } from '../../core/numeric/sequences.ts';

export const size = (max, min = 1) => fc.integer({ min, max });

/** Checks a property over generated arguments, followed by a source of random data. It is seeded, so it repeats. */
export function forAll(arbitraries, check, numRuns = 100) {
  const property = fc.property(fc.tuple(...arbitraries), fc.nat(), (args, seed) => {
    const random = new Random(seed);
    const values = (length) => tabulate(length, () => random.normal());
    const columns = (rows, cols) => tabulate(cols, () => values(rows));
    scope(() => void check(...args, { random, values, columns }));
  });
  fc.assert(property, { seed: 1, numRuns });
}

export const matrixOf = (columns) => DenseMatrix.fromColumns(columns);
export const columnsOf = (matrix) => matrix.columns().map((column) => [...column]);
