import { describe, expect, test } from 'vitest';
import { sparseAxis } from '../../core/methods/axes.ts';
import { Residual } from '../../core/methods/components/residual.ts';
import { sparseFactor } from '../../core/methods/components/sparse-factor.ts';
import { adjustedVariance, principalVariance, projectedVariance } from '../../core/methods/components/variance.ts';
import { Random } from '../../core/numeric/random.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { truncatedSvd } from '../../core/numeric/svd.ts';
import * as plain from '../support/algebra.js';
import { column, dense, fitOn, resultOf } from '../support/analysis.js';
import { compressed, datasetOf, example, noise, planted, sharedData } from '../support/data.js';
import { hasShared, referenceCase } from '../support/shared.js';

const { rows, dataset } = planted({ classes: 3 });
const x = plain.transpose(rows).map(plain.centred);
const loadings = (method, data, params, options) =>
  fitOn(method, data, { params, ...options }).model.axes.map((axis) => dense(axis, data.matrix.cols));

function covarianceOf(columns) {
  const matrix = datasetOf(plain.crossProduct(columns), {}, { kind: 'covariance' });
  return { ...matrix, sampleNames: matrix.variableNames };
}

describe('pca', () => {
  test("matches R's prcomp on iris", async () => {
    const { tables, metrics } = await resultOf('pca', await example('iris.csv'));
    expect(plain.distance(column(tables.variance, 'adjusted variance'), [0.92461872, 0.05306648])).toBeLessThan(1e-8);
    const byName = Object.fromEntries(tables.loadings.rows.map(([name, ...values]) => [name, values]));
    const expected = [
      [0.36138659, 0.65658877],
      [0.85667061, -0.17337266],
    ];
    expect(plain.distance([byName.sepal_length, byName.petal_length], expected)).toBeLessThan(1e-8);
    expect(plain.distance(tables.scores.rows[0].slice(1), [-2.68412563, 0.31939725])).toBeLessThan(1e-8);
    expect(metrics.adjustedVariance).toBeCloseTo(metrics.pcaVariance, 12);
  });

  test('stops at the rank, and says so', async () => {
    const result = await resultOf('pca', datasetOf(rows.slice(0, 4)), { params: { components: 6 } });
    expect(result.params.components).toBe(3);
    expect(result.metrics.adjustedVariance).toBeCloseTo(1, 12);
    expect(result.warnings.join()).toMatch(/Only 3 components of the 6/);
  });

  test('refuses an indefinite matrix, with the reason', async () => {
    const impossible = {
      ...covarianceOf(x.slice(0, 3)),
      matrix: datasetOf([
        [1, 0.9, -0.9],
        [0.9, 1, 0.9],
        [-0.9, 0.9, 1],
      ]).matrix,
    };
    await expect(resultOf('pca', impossible)).rejects.toThrow(/not positive semidefinite.*-0\.8/);
  });
});

describe.each([false, true])('spc with orthogonal = %s', (orthogonal) => {
  const params = { components: 3, orthogonal, bound: 2.5, tolerance: 1e-10 };

  test('is PCA at the loosest bound, and one variable at the tightest', () => {
    expect(
      plain.distance(
        loadings('spc', dataset, { ...params, bound: Math.sqrt(40) }),
        loadings('pca', dataset, { components: 3 }),
      ),
    ).toBeLessThan(1e-8);
    expect(loadings('spc', dataset, { ...params, bound: 1 }).map((v) => v.filter(Boolean))).toEqual([[1], [1], [1]]);
  });

  test('each loading is a fixed point on its own residual', () => {
    let residual = x;
    for (const v of loadings('spc', dataset, params)) {
      const scores = plain.apply(residual, v);
      expect(plain.distance(v, plain.unitL1ByBisection(plain.applyTransposed(residual, scores), 2.5))).toBeLessThan(
        1e-8,
      );
      const along = orthogonal ? plain.scaled(plain.applyTransposed(residual, scores), plain.norm(scores) ** -2) : v;
      residual = residual.map((values, j) => values.map((value, i) => value - scores[i] * along[j]));
    }
    const u = fitOn('spc', dataset, { params }).model.factors.map((factor) => factor.u);
    expect(plain.distance(plain.crossProduct(u), plain.identity(3)) < 1e-10).toBe(orthogonal);
  });

  test.each(['center', 'unit', 'pareto'])(
    'gives the same loadings from the covariance matrix, scaled by %s',
    (scale) => {
      expect(
        plain.distance(
          loadings('spc', covarianceOf(x), params, { scale }),
          loadings('spc', dataset, params, { scale }),
        ),
      ).toBeLessThan(1e-6);
    },
  );
});

test('the objective never falls from round to round', () => {
  const objectives = tabulate(
    10,
    (k) => fitOn('spc', dataset, { params: { components: 1, bound: 2, maxIterations: k + 1 } }).objective,
  );
  objectives.slice(1).forEach((value, k) => expect(value).toBeGreaterThan(objectives[k] - 1e-12));
  expect(objectives[9]).toBeGreaterThan(objectives[0]);
});

test('a count is met exactly, by a solution of the bounded problem', () => {
  const found = loadings('spc', dataset, { nonzeros: [7, 4, 1], tolerance: 1e-10 });
  expect(found.map((v) => v.filter(Boolean).length)).toEqual([7, 4, 1]);
  const gradient = plain.applyTransposed(x, plain.apply(x, found[0]));
  expect(plain.distance(found[0], plain.unitL1ByBisection(gradient, plain.sum(found[0].map(Math.abs))))).toBeLessThan(
    1e-8,
  );
});

test('non-negative loadings do not depend on the sign of the data', () => {
  const params = { bound: 2.5, nonnegative: true };
  const found = loadings('spc', dataset, params);
  expect(Math.min(...found.flat())).toBe(0);
  expect(Math.min(...loadings('spc', dataset, { bound: 2.5 }).flat())).toBeLessThan(0);
  expect(
    plain.distance(found, loadings('spc', datasetOf(rows.map((row) => plain.scaled(row, -1))), params)),
  ).toBeLessThan(1e-7);
});

test('adjusted variance is at most the projected, which is at most that of PCA; a repeat adds nothing', () => {
  const inspect = ({ blocks: [block] }, { model: { axes } }) => ({
    adjusted: adjustedVariance(block.x, [...axes, axes[0]]),
    projected: projectedVariance(block.x, [...axes, axes[0]]),
    principal: plain.sum(principalVariance(block.x, 3)),
  });
  const { adjusted, projected, principal } = fitOn('spc', dataset, {
    params: { components: 3, bound: 3 },
    inspect,
  }).inspected;
  expect(adjusted[0]).toBeCloseTo(projected[0], 12);
  expect(plain.sum(adjusted)).toBeLessThan(projected[2]);
  expect(projected[2]).toBeLessThan(principal);
  expect([adjusted[3], projected[3] - projected[2]]).toEqual([0, expect.closeTo(0, 12)]);
});

/** Rank one on the first 20 of 100 variables, plus noise. */
function spiked(sd) {
  const random = new Random('spiked');
  const u = plain.centred(tabulate(50, () => random.normal()));
  return {
    u,
    random,
    rows: noise(50, 100, random).map((row, i) => row.map((value, j) => sd * value + (j < 20 ? u[i] : 0))),
  };
}

test('tuning on hidden cells finds a planted support', async () => {
  const { tables, params } = await resultOf('spc', datasetOf(spiked(1).rows), { params: { components: 1 } });
  const selected = column(tables.loadings, 'variable').map((name) => Number(name.slice(1)));
  expect(selected.filter((j) => j <= 20).length).toBeGreaterThanOrEqual(18);
  expect(selected.filter((j) => j > 20).length).toBeLessThanOrEqual(5);
  expect(params.bound).toBeLessThan(Math.sqrt(20) + 0.5);
  expect(tables.tuning.rows).toHaveLength(16);
});

test('with missing cells, each factor is scaled by least squares and taken from the observed cells alone', () => {
  const { rows: complete, random } = spiked(0.5);
  const holed = complete.map((row) => row.map((value) => (random.uniform() < 0.3 ? NaN : value)));
  const { model } = fitOn('spc', datasetOf(holed), { params: { bound: 4 } });
  const observed = (values) => values.filter((value) => !Number.isNaN(value));
  let residual = plain.transpose(holed).map((values) => values.map((value) => value - plain.mean(observed(values))));
  model.factors.forEach(({ d, u }, k) => {
    const v = dense(model.axes[k], 100);
    const product = () =>
      plain.sum(observed(residual.flatMap((values, j) => values.map((value, i) => value * u[i] * v[j]))));
    expect(product() / d).toBeLessThan(0.9);
    residual = residual.map((values, j) => values.map((value, i) => value - d * u[i] * v[j]));
    expect(Math.abs(product())).toBeLessThan(1e-10);
  });
});

test('where no cell can be hidden, the default count is labelled as not tuned', async () => {
  for (const data of [covarianceOf(x), compressed(dataset)]) {
    const { params, summary, tuning } = await resultOf('spc', data);
    expect([params.nonzeros, tuning]).toEqual([20, null]);
    expect(summary.join()).toMatch(/Not tuned/);
  }
});

describe.skipIf(!hasShared)('reference cases', () => {
  test('six principal components of pitprops explain 87.00%', async () => {
    const { metrics } = await resultOf('pca', await sharedData('pitprops.csv'), { params: { components: 6 } });
    expect(metrics.adjustedVariance).toBeCloseTo(0.87, 4);
  });

  test.each([
    ['pma_spc_golub', {}],
    ['pma_spc_orth_golub', { orthogonal: true }],
    ['pma_spc_nonneg_golub', { nonnegative: true }],
  ])('%s', async (name, variant) => {
    const expected = referenceCase(name);
    // PMA starts component k from the k-th singular vector of the undeflated table.
    const inspect = ({ blocks: [block] }) => {
      const [starts, residual] = [truncatedSvd(block.x, expected.d.length).v, new Residual(block)];
      const factors = starts.columns().map((start) => {
        const { u, v, d } = sparseFactor(
          residual.operator,
          start,
          { bound: 6 },
          { tolerance: 1e-7, maxIterations: 500, ...variant },
        );
        if (variant.orthogonal) residual.projectOut(u);
        else residual.subtract(d, u, v);
        return { d, axis: sparseAxis('', v) };
      });
      return {
        factors,
        shares: projectedVariance(
          block.x,
          factors.map(({ axis }) => axis),
        ),
      };
    };
    const { inspected, objective } = fitOn('spc', await example('golub.csv.gz'), {
      params: { components: 1, bound: 6, ...variant },
      inspect,
    });
    inspected.factors.forEach(({ d, axis }, k) => {
      expect([...axis.variables]).toEqual(expected.v[k].index);
      expect(plain.distanceUpToSign(axis.weights, expected.v[k].value)).toBeLessThan(1e-5);
      expect(d).toBeCloseTo(expected.d[k], 4);
    });
    expect(plain.distance(inspected.shares, expected.prop_var_explained)).toBeLessThan(1e-7);
    expect(objective).toBeGreaterThan(expected.d[0] * (1 - 1e-6));
  });
});
