import { expect, test } from 'vitest';
import { subspaceDistance } from '../reproduce/simulate.js';
import { apply, applyTransposed, crossProduct, distance, dot, scaled, soft, unit } from '../support/algebra.js';
import { fitOn, resultOf } from '../support/analysis.js';
import { linkedTables, pearson, standardColumns, weightsOf } from '../support/linked.js';

// One table is wider than it is tall, and the other is not.
const tables = linkedTables({ p: [45, 12] });
const columns = tables.map(standardColumns);
const fit = (params) => fitOn('poi-cca', tables, { params: { tolerance: 1e-7, ...params } });
/** A v for table k, with the cross-covariance written out. */
const timesA = (k, v) => {
  const cross = crossProduct(columns[k], columns[1 - k]);
  return scaled(apply(cross, applyTransposed(cross, v)), 1 / 30 ** 2);
};

test('with no penalty the weights are the singular vectors of the cross-covariance', () => {
  const theirs = fitOn('scca', tables, { params: { components: 1, boundShare: 1 } });
  for (const solver of ['iterative', 'fast'])
    expect(
      distance(weightsOf(fit({ components: 1, lambda: 0, solver }), tables), weightsOf(theirs, tables)),
    ).toBeLessThan(1e-6);
});

test.each(['row', 'entry'])('one axis is a fixed point of thresholding A v, under the %s penalty', (penalty) => {
  const lambda = [0.4, 0.6];
  const found = fit({ components: 1, lambda, penalty });
  weightsOf(found, tables).forEach((v, k) => {
    expect(v.filter(Boolean).length).toBeLessThan(v.length);
    expect(distance(v, unit(timesA(k, v).map((value) => soft(value, lambda[k]))))).toBeLessThan(1e-6);
    expect(found.model.sides[k].eigenvalues[0]).toBeCloseTo(dot(v, timesA(k, v)), 9);
  });
  expect(pearson(...found.applied.scores)).toBeGreaterThan(0.7);
});

test('two axes share a panel that is a fixed point of the row penalty, and are paired canonically', () => {
  const found = fit({ components: 2, nonzeros: [12, 6] });
  const both = [0, 1].map((c) => weightsOf(found, tables, c));
  [12, 6].forEach((count, k) => {
    const [first, second] = both.map((weights) => weights[k]);
    expect([first, second].map((v) => v.filter(Boolean).length)).toEqual([count, count]);
    const basis = [first, unit(second.map((value, j) => value - dot(first, second) * first[j]))];
    const target = basis.map((v) => timesA(k, v));
    const shrink = (j) => Math.max(0, 1 - found.model.sides[k].lambda / Math.hypot(target[0][j], target[1][j]));
    expect(
      subspaceDistance(
        basis,
        target.map((column) => column.map((value, j) => value * shrink(j))),
      ),
    ).toBeLessThan(1e-5);
  });
  const [x1, y1, x2, y2] = found.applied.scores;
  for (const pair of [
    [x1, x2],
    [y1, y2],
    [x1, y2],
    [x2, y1],
  ])
    expect(pearson(...pair)).toBeCloseTo(0, 8);
  expect(pearson(x1, y1)).toBeGreaterThan(pearson(x2, y2));
  expect(pearson(x2, y2)).toBeGreaterThan(0);
});

test('a penalty that empties a table gives an empty model, which is called so', async () => {
  const { metrics, warnings } = await resultOf('poi-cca', tables, {
    params: { lambda: [0.1, 1e3] },
    validation: { permutations: 3 },
  });
  expect(metrics).toMatchObject({ selected: 0, correlation: 0, pValue: 1 });
  expect(warnings.join()).toMatch(/The model is empty/);
});
