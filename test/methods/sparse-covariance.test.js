import { describe, expect, test } from 'vitest';
import { Random } from '../../core/numeric/random.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { apply, centred, distance, dot, norm, sum } from '../support/algebra.js';
import { column, fitOn, resultOf } from '../support/analysis.js';
import { datasetOf, rowsOf, sharedData } from '../support/data.js';
import {
  correlationOf,
  covarianceOf,
  eigenvalues,
  gaussianLoss,
  gaussianRows,
  inverted,
  matrixOf,
  movingAverage,
  square,
} from '../support/networks.js';
import { hasShared, referenceCase } from '../support/shared.js';

const draw = (n, p) => gaussianRows(movingAverage(p), n, new Random('moving average', n));
const rows = draw(150, 8);
const fit = (params, data = rows, scale) => fitOn('sparse-covariance', datasetOf(data), { params, scale });
const estimateOf = ({ model }) => matrixOf(model.networks[0]);

const SHAPES = {
  capped: { a: 4, value: (t) => Math.min(1, 4 * t), slope: (t) => (4 * t < 1 ? 4 : 0) },
  exponential: { a: 4, value: (t) => 1 - Math.exp(-4 * t), slope: (t) => 4 * Math.exp(-4 * t) },
  l1: { a: null, value: (t) => t, slope: () => 1 },
};

function expectStationary(data, { penalty, ...params }) {
  const [{ a, value, slope }, p] = [SHAPES[penalty], data[0].length];
  const found = fit({ penalty, sharpness: a, tolerance: 1e-5, ...params }, data);
  const [sigma, s] = [estimateOf(found), correlationOf(data)];
  const { loss, gradient } = gaussianLoss(
    sigma,
    square(p, (i, j) => s[j][i] + (i === j ? (params.ridge ?? 0) : 0)),
  );
  const weight = (i, j) => (i === j && params.penaliseDiagonal === false ? 0 : params.lambda);
  const violations = square(p, (i, j) => {
    const pull = weight(i, j) * slope(Math.abs(sigma[j][i]));
    return sigma[j][i] === 0
      ? Math.abs(gradient[j][i]) - pull
      : Math.abs(gradient[j][i] + pull * Math.sign(sigma[j][i]));
  });
  expect(found.converged).toBe(true);
  expect(Math.max(...violations.flat())).toBeLessThan(1e-4);
  expect(found.objective).toBeCloseTo(
    loss + sum(square(p, (i, j) => weight(i, j) * value(Math.abs(sigma[j][i]))).flat()),
    8,
  );
  expect(found.model.networks[0].values.length).toBeGreaterThan(0);
  expect(sigma.flat()).toContain(0);
}

describe.each(['proximal', 'natural'])('the %s solver', (solver) => {
  test.each(Object.keys(SHAPES))('is stationary under the %s penalty', (penalty) => {
    for (const penaliseDiagonal of [true, false])
      expectStationary(rows, { penalty, solver, lambda: 0.2, penaliseDiagonal });
  });

  test('never goes uphill', () => {
    const objectives = tabulate(30, (k) => fit({ solver, lambda: 0.2, maxIterations: k + 1 }).objective);
    // Part way through a convex problem, the natural solver promises only to stay below where it began.
    const ceiling = (k) => objectives[solver === 'natural' ? 0 : k] + 1e-10;
    objectives.slice(1).forEach((objective, k) => expect(objective).toBeLessThanOrEqual(ceiling(k)));
    expect(objectives.at(-1)).toBeLessThan(objectives[0]);
    expect(fit({ solver, lambda: 0.2, maxIterations: 3 })).toMatchObject({ converged: false, iterations: 3 });
  });
});

test('with more variables than samples, the estimate is positive definite, in blocks, and stationary', () => {
  expectStationary(draw(20, 40), { penalty: 'capped', lambda: 0.4, ridge: 0.3 });
  expect(() => fit({ lambda: 0.4, ridge: 0 }, draw(20, 40))).toThrow(/singular.*ridge/);
});

test('no penalty gives the sample covariance, in original units', async () => {
  const data = rows.map((row) => row.map((value, j) => value * (j + 1)));
  const [{ tables, summary }, c] = [
    await resultOf('sparse-covariance', datasetOf(data), { params: { lambda: 0 } }),
    covarianceOf(data),
  ];
  expect(tables.edges.rows).toHaveLength(28);
  for (const [source, target, , , entry] of tables.edges.rows)
    expect(entry).toBeCloseTo(c[source.slice(1) - 1][target.slice(1) - 1], 9);
  expect(
    distance(
      column(tables.nodes, 'variance'),
      c.map((own, j) => own[j]),
    ),
  ).toBeLessThan(1e-9);
  expect(summary.join(' ')).toMatch(/An edge is a marginal correlation/);
});

test('the diagonal is not the answer below the largest correlation, and is above it', () => {
  const weak = draw(150, 3).map(([a, b, c], i) => [a, rows[i][7] + 0.2 * b, c + rows[i][0]]);
  const s = correlationOf(weak);
  const largest = Math.max(...square(3, (i, j) => (i === j ? 0 : Math.abs(s[j][i]))).flat());
  const edges = (lambda) =>
    fit({ penalty: 'l1', lambda, penaliseDiagonal: false, tolerance: 1e-6 }, weak).model.networks[0].values.length;
  expect([edges(0.99 * largest), edges(1.01 * largest)]).toEqual([1, 0]);
});

test('a floor holds the eigenvalues up, keeps exact zeros, and beats the free estimate moved above it', () => {
  const params = { penalty: 'l1', lambda: 0.2, penaliseDiagonal: false };
  const [free, floored] = [estimateOf(fit(params)), fit({ ...params, floor: 0.4 })];
  const lift = 0.4 - eigenvalues(free).at(-1);
  const moved = square(8, (i, j) => free[j][i] + (i === j ? lift : 0));
  const size = sum(square(8, (i, j) => (i === j ? 0 : Math.abs(free[j][i]))).flat());
  expect(lift).toBeGreaterThan(0.05);
  expect(floored.converged).toBe(true);
  expect(eigenvalues(estimateOf(floored)).at(-1)).toBeCloseTo(0.4, 8);
  expect(estimateOf(floored).flat()).toContain(0);
  expect(floored.objective).toBeLessThan(gaussianLoss(moved, correlationOf(rows)).loss + 0.2 * size);
});

test('defaults find a moving average, whatever its units', async () => {
  for (const [scale, unit] of [
    ['unit', 1],
    ['center', 1e-3],
  ]) {
    const { tables } = await resultOf(
      'sparse-covariance',
      datasetOf(draw(400, 8).map((row) => row.map((value) => unit * value))),
      { scale },
    );
    const lags = tables.edges.rows.map(([source, target]) => target.slice(1) - source.slice(1));
    expect(lags.slice(0, 7)).toEqual(tabulate(7, () => 1));
    expect(lags.length).toBeLessThan(14);
  }
});

describe('minimum-variance weights', () => {
  const returns = rows.map((row) => row.map((value, j) => 0.001 + 0.01 * value * (1 + j / 4)));
  const run = (params, data = returns) =>
    resultOf('sparse-covariance', datasetOf(data), { params: { portfolio: true, ...params } });

  test('add up to 1, and give every variable the same covariance with the average', async () => {
    const { tables, metrics } = await run({ lambda: 0.2 });
    const weights = column(tables.portfolio, 'weight');
    const [from, to] = ['source', 'target'].map((end) => column(tables.edges, end).map((name) => name.slice(1) - 1));
    const sigma = matrixOf({
      from,
      to,
      values: column(tables.edges, 'covariance'),
      diagonal: column(tables.nodes, 'variance'),
    });
    expect(sum(weights)).toBeCloseTo(1, 12);
    for (const covariance of apply(sigma, weights)) expect(covariance / metrics.portfolioRisk ** 2).toBeCloseTo(1, 9);
  });

  test('are back-tested on later rows alone', async () => {
    const { tables } = await run({ lambda: 0, backtests: 3, window: 40 });
    tables.backtest.rows.forEach(([first, , total, risk, ratio, plainRisk], start) => {
      const raw = inverted(covarianceOf(returns.slice(start, start + 40))).inverse.map(sum);
      const series = returns.slice(start + 80, start + 148).map((row) => dot(row, raw) / sum(raw));
      const spread = norm(centred(series)) / Math.sqrt(67);
      expect(first).toBe(`s${start + 1}`);
      expect(
        distance([total, risk, plainRisk, ratio], [sum(series), spread, spread, sum(series) / spread]),
      ).toBeLessThan(1e-8);
    });
    expect(tables.backtest.rows).toHaveLength(3);
    await expect(run({ backtests: 60 })).rejects.toThrow(/would need 161 samples/);
    await expect(run({ portfolio: false, backtests: 1 })).rejects.toThrow(/portfolio=true/);
  });
});

describe.skipIf(!hasShared)("R's spcov", () => {
  const complete = async () => {
    const bfi = await sharedData('bfi.csv', { labels: ['gender', 'education', 'age'] });
    return datasetOf(rowsOf(bfi).filter((row) => row.every(Number.isFinite)));
  };
  test.each([
    ['spcov_bfi', complete, 0.15],
    ['spcov_holzinger', () => sharedData('holzinger.csv', { n: 355 }), 0.2],
  ])('%s', async (name, read, lambda) => {
    const [data, reference] = [await read(), referenceCase(name)];
    for (const solver of ['proximal', 'natural']) {
      const found = fitOn('sparse-covariance', data, {
        params: { penalty: 'l1', lambda, penaliseDiagonal: false, solver, tolerance: 1e-6 },
      });
      expect(found.objective).toBeLessThan(reference.objective + 1e-8);
      expect(found.model.networks[0].values).toHaveLength(reference.edges);
      expect(distance(estimateOf(found), matrixOf(reference.covariance_upper, data.matrix.cols))).toBeLessThan(1e-4);
    }
  });
});
