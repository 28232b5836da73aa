import { expect, test } from 'vitest';
import { DenseMatrix } from '../../core/numeric/dense.ts';
import { scope, vector, vectorOf } from '../../core/numeric/heap.ts';
import { PenalisedEigen } from '../../core/numeric/penalised-eigen.ts';
import { truncatedSvd } from '../../core/numeric/svd.ts';
import { normalise } from '../../core/numeric/vector.ts';
import { distance, transpose } from '../support/algebra.js';
import { planted } from '../support/data.js';

// A gamma for each entry takes the route that passes over all the variables.
test.each([0, 0.03, 0.08, 5])('among the rows, ADMM takes the same steps as among the variables (gamma %f)', (gamma) =>
  scope(() => {
    const x = DenseMatrix.fromColumns(transpose(planted({ n: 15, p: 201, classes: 3, shift: 4, block: 9 }).rows));
    const { values, v } = truncatedSvd(x, 3);
    const problem = new PenalisedEigen(x, values[0]);
    for (const principal of v.columns()) {
      const [start, stopping] = [vectorOf(principal), { tolerance: 1e-6, maxIterations: 400 }];
      problem.project(start);
      normalise(start);
      const [wide, plain] = [gamma, vector(x.cols).fill(gamma)].map((each) => problem.solve(start, each, stopping));
      expect([wide.iterations, wide.converged]).toEqual([plain.iterations, plain.converged]);
      expect(distance([...wide.w, ...wide.y], [...plain.w, ...plain.y])).toBeLessThan(1e-9);

      if (plain.y.some(Boolean)) problem.exclude(plain.w);
    }
  }),
);
