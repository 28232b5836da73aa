import { expect, test } from 'vitest';
import { Random } from '../../core/numeric/random.ts';
import { apply, distance, dot, mean, sum, transpose } from '../support/algebra.js';
import { fitOn, resultOf } from '../support/analysis.js';
import { datasetOf } from '../support/data.js';
import { covarianceOf, gaussianRows, inverted, matrixOf, square } from '../support/networks.js';

/** The classes have the same means, and differ only in the sign of one correlation. */
const parts = [
  [60, 0.95],
  [40, -0.95],
].map(([n, r]) =>
  gaussianRows(
    square(4, (i, j) => (i === j ? 1 : i + j === 1 ? r : 0)),
    n,
    new Random('qda', n),
  ),
);
const data = datasetOf(parts.flat(), { class: parts.flatMap((rows, k) => rows.map(() => 'AB'[k])) });
const fit = (params, scale) => fitOn('sparse-qda', data, { outcome: 'class', scale, params });
const estimates = ({ model }) => model.networks.map((network) => matrixOf(network));

test.each(['capped', 'l0-l10'])('with no %s penalty it is ordinary quadratic discriminant analysis', (penalty) => {
  const densities = parts.map((rows) => {
    const [{ inverse, logDeterminant }, centre] = [inverted(covarianceOf(rows)), transpose(rows).map(mean)];
    return parts.flat().map((row) => {
      const deviation = row.map((value, j) => value - centre[j]);
      return rows.length * Math.exp(-(logDeterminant + dot(deviation, apply(inverse, deviation))) / 2);
    });
  });
  const posteriors = densities.map((own) => own.map((density, i) => density / sum(densities.map((each) => each[i]))));
  expect(distance(fit({ penalty, lambda: 0 }).applied.probabilities, posteriors)).toBeLessThan(1e-9);
});

test('separate covariances are single fits, each at its own penalty, and joint ones are the joint fit', () => {
  const lambda = [0.3, 0.01];
  const alone = parts.map(
    (rows, k) =>
      estimates(
        fitOn('sparse-covariance', datasetOf(rows), {
          scale: 'center',
          params: { lambda: lambda[k], sharpness: 2, tolerance: 1e-6 },
        }),
      )[0],
  );
  expect(distance(estimates(fit({ lambda, sharpness: 2, tolerance: 1e-6 }, 'center')), alone)).toBeLessThan(1e-3);
  const params = { lambda: 0.3, penalty: 'l0-l20' };
  expect(estimates(fit(params))).toEqual(
    estimates(fitOn('multi-covariance', data, { roles: { group: 'class' }, params })),
  );
  expect(() => fit({ lambda, penalty: 'l00' })).toThrow(/share one lambda/);
  expect(() => fit({ lambda: [1, 1, 1] })).toThrow(/3 values for 2 classes/);
});

test('it separates classes that no line can, and offers edges in place of coefficients', async () => {
  const { metrics, tables } = await resultOf('sparse-qda', data, { outcome: 'class' });
  // The best possible rule is right 1/2 + asin(0.95)/pi = 90% of the time.
  expect(metrics.balancedAccuracy).toBeGreaterThan(0.8);
  expect(tables.edges.rows[0].slice(0, 2)).toEqual(['v1', 'v2']);
  expect(tables.coefficients).toBeUndefined();
});
