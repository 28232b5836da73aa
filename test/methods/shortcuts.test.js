// Routes that solvers take only on tables of some shape or size, held to the same conditions as the plain ones.
import { expect, test } from 'vitest';
import { Residual } from '../../core/methods/components/residual.ts';
import { sparseFactor } from '../../core/methods/components/sparse-factor.ts';
import { crossOperator, withFewerRows } from '../../core/methods/relate/solver.ts';
import { noCells } from '../../core/numeric/cells.ts';
import { shortRowsOf } from '../../core/numeric/coordinate-newton/row-hessian.ts';
import { CoordinateNewton } from '../../core/numeric/coordinate-newton/solver.ts';
import { indicesOf, scope, vector, vectorOf } from '../../core/numeric/heap.ts';
import { Lars } from '../../core/numeric/lars.ts';
import { Random } from '../../core/numeric/random.ts';
import { columnNorms } from '../../core/numeric/screening.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { SparseMatrix } from '../../core/numeric/sparse.ts';
import { apply, applyTransposed, distance, dot } from '../support/algebra.js';
import { matrixOf } from '../support/properties.js';
import { sparseProblem } from '../support/sparse-problem.js';

function correlatedColumns(n, p, random) {
  const common = tabulate(n, () => random.normal());
  return tabulate(p, (j) => common.map((value) => (j % 3) * value + random.normal()));
}

const SLOPES = {
  logistic: (y, m) => -y / (1 + Math.exp(y * m)),
  'squared-hinge': (y, m) => -2 * y * Math.max(0, 1 - y * m),
  squared: (y, m) => 2 * (m - y),
};

test.each(
  Object.keys(SLOPES).flatMap((loss) => [
    [loss, 'long', [6000, 60, 1000]],
    [loss, 'wide', [200, 600, 10]],
  ]),
)('the %s loss reaches its optimality conditions on a %s sparse table', (loss, shape, size) =>
  scope(() => {
    const { matrix, sampleAnnotations } = sparseProblem(...size);
    const { rows, starts, indices, values } = matrix;
    const x = new SparseMatrix(rows, indicesOf(starts), indicesOf(indices), vectorOf(values));
    const entriesOf = (j) => tabulate(starts[j + 1] - starts[j], (k) => starts[j] + k);
    const y = sampleAnnotations[0].values.map((label) => (label === 'A' ? 1 : -1));
    const [covariate, rowWeights] = [tabulate(rows, Math.sin), tabulate(rows, (i) => 1 + (i % 2))];
    const byRow = shortRowsOf(x);
    expect(byRow !== null).toBe(shape === 'long');
    const solver = new CoordinateNewton(
      { x, y: vectorOf(y), loss, rowWeights: vectorOf(rowWeights), intercept: true, covariates: [covariate], byRow },
      { tolerance: 1e-7, maxIterations: 1000, bundle: null, accelerate: true, random: new Random(1) },
    );
    const emptying = solver.emptyingPenalty();
    for (const lasso of [0.5, 0.1, 0.01].map((share) => share * emptying)) {
      expect(solver.solve({ lasso, ridge: 0 }).converged).toBe(true);
      const w = [...solver.weights];
      const margins = covariate.map((value) => solver.intercept + solver.covariateWeights[0] * value);
      w.forEach((weight, j) => entriesOf(j).forEach((e) => (margins[indices[e]] += weight * values[e])));
      const slopes = margins.map((m, i) => rowWeights[i] * SLOPES[loss](y[i], m));
      const violations = w.map((weight, j) => {
        const g = entriesOf(j).reduce((sum, e) => sum + values[e] * slopes[indices[e]], 0);
        return weight === 0 ? Math.abs(g) - lasso : Math.abs(g + lasso * Math.sign(weight));
      });
      const free = [covariate, covariate.map(() => 1)].map((column) => Math.abs(dot(column, slopes)));
      expect(Math.max(...violations, ...free) / lasso).toBeLessThan(1e-6);
    }
  }),
);

test('the elastic-net path of a wide table stays optimal as the response drifts', () =>
  scope(() => {
    const [random, n, p, ridge] = [new Random('drift'), 15, 800, 0.5];
    const a = correlatedColumns(n, p, random);
    const [lars, b, weights] = [new Lars(matrixOf(a), ridge, 100), vector(p), tabulate(p, (j) => 1 + (j % 5) / 20)];
    let y = tabulate(n, () => random.normal());
    for (const drift of [0, 0.001, 0.01, 0.1, 1, 0.001]) {
      y = y.map((value) => value + drift * random.normal());
      const lambda = scope(() => lars.solve(vectorOf(y), vectorOf(weights), { count: 25 }, b));
      const residual = apply(a, [...b]).map((value, i) => y[i] - value);
      const shares = applyTransposed(a, residual).map((c, j) => (2 * (c - ridge * b[j])) / (lambda * weights[j]));
      expect(b.filter(Boolean).length).toBe(25);
      expect(Math.max(...shares.map(Math.abs))).toBeLessThan(1 + 1e-9);
      b.forEach((value, j) => value === 0 || expect(shares[j]).toBeCloseTo(Math.sign(value), 9));
    }
  }));

test.each([[{ bound: 3 }], [{ nonzeros: 12 }]])('screening leaves sparse factors as they are, under %o', (sparsity) =>
  scope(() => {
    const x = matrixOf(correlatedColumns(20, 500, new Random('screen')));
    const residual = new Residual({ x, missing: noCells(x.cols) });
    for (const nonnegative of [false, true, false]) {
      const [options, start] = [{ tolerance: 1e-10, maxIterations: 500, nonnegative }, residual.leading().v];
      const plain = sparseFactor(residual.operator, start, sparsity, options);
      const screened = residual.screened(columnNorms(x));
      const { v } = sparseFactor(residual.operator, start, sparsity, { ...options, screened });
      expect(distance([...v], [...plain.v])).toBeLessThan(1e-9);
      if (nonnegative) residual.projectOut(plain.u);
      else residual.subtract(plain.d, plain.u, plain.v);
    }
  }),
);

test.each([
  [3, 40],
  [40, 3],
])('tables of %i and %i columns keep their cross-product in fewer rows', (p, q) =>
  scope(() => {
    const random = new Random('cross');
    const [a, b, w] = [correlatedColumns(12, p, random), correlatedColumns(12, q, random), tabulate(q, Math.cos)];
    const [tables, out] = [withFewerRows([matrixOf(a), matrixOf(b)]), vector(p)];
    expect(tables.map(({ rows }) => rows)).toEqual([3, 3]);
    crossOperator({ tables, earlier: [] }, 0, 1).multiply(vectorOf(w), out);
    expect(distance([...out], applyTransposed(a, apply(b, w)))).toBeLessThan(1e-11);
  }),
);

test('a large dense table is multiplied as a small one is', () =>
  scope(() => {
    const a = correlatedColumns(101, 1503, new Random('large'));
    const [v, out] = [tabulate(a.length, Math.cos), vector(101)];
    matrixOf(a).multiply(vectorOf(v), out);
    expect(distance([...out], apply(a, v))).toBeLessThan(1e-10);
  }));
