import { expect, test } from 'vitest';
import { observe, screen } from '../../core/methods/components/mispca-screen.ts';
import { DenseMatrix } from '../../core/numeric/dense.ts';
import { scope } from '../../core/numeric/heap.ts';
import { Random } from '../../core/numeric/random.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { thinSvd } from '../../core/numeric/svd.ts';
import * as plain from '../support/algebra.js';
import { column, dense, fitOn, resultOf } from '../support/analysis.js';
import { loadingsOf, worstDistance } from '../support/components.js';
import { datasetOf, planted } from '../support/data.js';

const N = 60;
const { rows: whole, labels } = planted({ n: N, p: 50, classes: 3, block: 3, shift: 6 });
const random = new Random('holes');
const rows = whole.map((row) => row.map((value) => (random.uniform() < 0.2 ? NaN : value)));
const dataset = datasetOf(rows);
const fit = (params, data = dataset) => fitOn('mispca', data, { params: { tolerance: 1e-9, ...params } });
const singular = (columns) => scope(() => [...thinSvd(DenseMatrix.fromColumns(columns)).values]);
const seen = (columns, fill = () => 0) =>
  columns.map((each, j) => Array.from(each, (value, i) => (Number.isNaN(rows[i][j]) ? fill(value) : value)));
const centredEstimate = ({ denoised, means }) =>
  denoised.map((each, j) => Array.from(each, (value) => (value - means[j]) / Math.sqrt(N)));

test('selects the variables that carry signal, with orthonormal loadings', () => {
  const { axes } = fit().model;
  expect([...axes[0].variables]).toEqual(tabulate(9, (j) => j));
  expect(plain.distance(plain.crossProduct(axes.map((axis) => axis.weights)), plain.identity(2))).toBeLessThan(1e-10);
  expect(fit({ nonzeros: 25 }).model.axes[0].variables).toHaveLength(25);
});

test('the screen never raises its objective, and ends where each residual balances its penalty', () => {
  fitOn('mispca', dataset, {
    inspect({ blocks: [block] }) {
      const observed = observe(block, false);
      const objectives = tabulate(8, (k) => screen(observed, 0.5, { tolerance: 0, maxIterations: k + 1 }).objective);
      expect(objectives).toEqual(objectives.toSorted((a, b) => b - a));
      expect(objectives[7]).toBeLessThan(objectives[0]);
      const { variables, fitted, shifts } = screen(observed, 0.5, { tolerance: 1e-12, maxIterations: 5000 });
      expect(variables.length).toBeGreaterThan(N / Math.log(50));
      variables.forEach((j, s) => {
        const residual = rows.map((row, i) =>
          Number.isNaN(row[j]) ? 0 : observed.y.get(i, j) - shifts[s] - fitted[s][i],
        );
        expect(plain.sum(residual)).toBeCloseTo(0, 4);
        expect(plain.dot(residual, plain.unit(fitted[s]))).toBeCloseTo(0.5 * observed.penalties[j], 4);
      });
    },
  });
});

test('denoising is optimal: the residual has spectral norm gamma / 2, and is aligned with the estimate', () => {
  const { model } = fit({ ridge: 0 });
  const z = centredEstimate(model);
  const residual = seen(model.denoised.map((each, j) => each.map((value, i) => (rows[i][j] - value) / Math.sqrt(N))));
  expect(singular(residual)[0]).toBeCloseTo(model.gamma / 2, 6);
  expect(plain.dot(residual.flat(), z.flat())).toBeCloseTo((model.gamma / 2) * plain.sum(singular(z)), 5);
});

test('the ridge changes only the holes, to the minimum of its objective', () => {
  const [loose, { model }] = [centredEstimate(fit({ ridge: 0 }).model), fit({ ridge: 0.5 })];
  const z = centredEstimate(model);
  expect(plain.distance(seen(z), seen(loose))).toBeLessThan(1e-10);
  const objective = (columns) => {
    const squares = (m) => plain.dot(m.flat(), m.flat());
    return plain.sum(singular(columns)) + (0.5 / model.noise) * (squares(columns) - squares(seen(columns)));
  };
  const moves = [(value) => 0.99 * value, (value) => 1.01 * value, (value) => value + 1e-3 * random.normal()];
  for (const other of [loose, ...moves.map((move) => seen(z, move))])
    expect(objective(other)).toBeGreaterThan(objective(z));
});

test('with no holes, it is PCA of the selected variables', () => {
  const found = fit({}, datasetOf(whole)).model.axes.map((axis) => dense(axis, 9));
  expect(worstDistance(found, loadingsOf('pca', datasetOf(whole.map((row) => row.slice(0, 9)))))).toBeLessThan(1e-8);
});

test('a score solves the ridge equations over the cells that the sample has', () => {
  const { model, applied } = fit();
  const i = rows.findIndex((row) => row.slice(0, 9).some(Number.isNaN));
  const [t, values] = [applied.scores.map((score) => score[i]), singular(centredEstimate(model))];
  const fitted = plain.apply(
    model.axes.map((axis) => axis.weights),
    t,
  );
  const residual = fitted.map((value, j) => rows[i][j] - model.means[j] - value || 0);
  model.axes.forEach(({ weights }, k) =>
    expect(plain.dot(weights, residual)).toBeCloseTo((model.noise / values[k]) ** 2 * t[k], 8),
  );
});

test('zeros can stand for missing cells, unless scaling has moved them', async () => {
  const zeros = datasetOf(rows.map((row) => row.map((value) => value || 0)));
  const params = { zerosMissing: true };
  const [first, second] = [await resultOf('mispca', zeros, { params }), await resultOf('mispca', dataset)];
  for (const name of ['scores', 'completed', 'variance']) expect(first.tables[name]).toEqual(second.tables[name]);
  await expect(resultOf('mispca', zeros, { params, scale: 'center' })).rejects.toThrow(/scale to none/);
});

test('the completed table keeps what was observed and beats the mean elsewhere; k-means finds the classes', async () => {
  const { tables } = await resultOf('mispca', dataset, { params: { clusters: 3, ridge: 0 } });
  const completed = tabulate(9, (j) => column(tables.completed, `v${j + 1}`));
  const truth = plain.transpose(whole).slice(0, 9);
  expect(seen(completed)).toEqual(seen(truth));
  const error = (columns) => plain.norm(columns.flat().map((value, at) => value - truth.flat()[at]));
  expect(error(completed)).toBeLessThan(0.6 * error(seen(truth, () => 2)));
  expect(column(tables.clusters, 'cluster')).toEqual(labels.class.map((name) => `Cluster ${'ABC'.indexOf(name) + 1}`));
});
