import { describe, expect, test } from 'vitest';
import { slicesOf } from '../../core/methods/regress/poi-sir.ts';
import { Random } from '../../core/numeric/random.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { subspaceDistance } from '../reproduce/simulate.js';
import * as plain from '../support/algebra.js';
import { column, dense, fitOn, resultOf } from '../support/analysis.js';
import { countsOf, covarianceDataset, covarianceOf, loadingsOf, worstDistance } from '../support/components.js';
import { datasetOf, noise, planted, rowsOf } from '../support/data.js';
import { rowViolation } from '../support/poi.js';

const { rows, labels, dataset } = planted({ n: 60, p: 14, classes: 3, block: 3 });
const s = covarianceOf(rows);
const quadratic = (m, u) => plain.crossProduct(u, plain.product(m, u));
const diagonal = (values) => plain.identity(values.length).map((each, k) => plain.scaled(each, values[k]));
const minus = (a, b) => a.map((each, j) => each.map((value, i) => value - b[j][i]));
const VARIANTS = ['iterative', 'fast'].flatMap((solver) => ['row', 'entry'].map((penalty) => ({ solver, penalty })));

/** The covariance of the group means. */
function between(groups) {
  const members = Map.groupBy(rows, (_, i) => groups[i]);
  return covarianceOf(rows.map((_, i) => plain.transpose(members.get(groups[i])).map(plain.mean)));
}

function expectEigenvectors(a, b, u, values) {
  expect(plain.distance(quadratic(b, u), plain.identity(u.length))).toBeLessThan(1e-8);
  const scaled = plain.product(b, u).map((each, k) => plain.scaled(each, values[k]));
  expect(plain.distance(plain.product(a, u), scaled)).toBeLessThan(1e-6);
}

describe('poi-pca', () => {
  test.each(VARIANTS)(
    '$solver, $penalty: is PCA with no penalty, and keeps orthogonal axes on one panel',
    (variant) => {
      expect(
        worstDistance(loadingsOf('poi-pca', dataset, { ...variant, lambda: 0 }), loadingsOf('pca', dataset)),
      ).toBeLessThan(1e-8);
      const { model } = fitOn('poi-pca', dataset, { params: { ...variant, nonzeros: 7 } });
      const u = model.axes.map((axis) => dense(axis, 14));
      expect(countsOf(u)).toEqual([7, 7]);
      expect(plain.distance(plain.crossProduct(u), plain.identity(2))).toBeLessThan(1e-12);
      expect(plain.distance(quadratic(s, u), diagonal(model.eigenvalues))).toBeLessThan(1e-10);
    },
  );

  test.each([{ lambda: 0.4 }, { nonzeros: 6 }])(
    '%o gives a fixed point of multiplying and shrinking rows',
    (params) => {
      const { model } = fitOn('poi-pca', dataset, { params });
      const u = model.axes.map((axis) => dense(axis, 14));
      const shrunk = plain
        .transpose(plain.product(s, u))
        .map((row) => plain.scaled(row, Math.max(0, 1 - model.lambda / plain.norm(row))));
      expect(countsOf(u)[0]).toBeLessThan(14);
      expect(subspaceDistance(plain.transpose(shrunk), u)).toBeLessThan(1e-5);
    },
  );

  test('the two penalties agree on one component, and a covariance matrix agrees with its samples', () => {
    const params = { components: 1, lambda: 0.4 };
    const row = loadingsOf('poi-pca', dataset, params);
    expect(worstDistance(loadingsOf('poi-pca', dataset, { ...params, penalty: 'entry' }), row)).toBeLessThan(1e-12);
    expect(worstDistance(loadingsOf('poi-pca', covarianceDataset(s), params), row)).toBeLessThan(1e-8);
  });

  test('the fast form is empty from the longest row of the eigenvectors on, and loses axes just under that', () => {
    const longest = Math.max(...plain.transpose(loadingsOf('pca', dataset)).map(plain.norm));
    const at = (share) => fitOn('poi-pca', dataset, { params: { solver: 'fast', lambda: share * longest } });
    expect(at(1.0001).model.axes).toEqual([]);
    expect(at(0.9999).model.axes.map((axis) => axis.variables.length)).toEqual([1]);
    expect(at(0.9999).warnings.join()).toMatch(/Only 1 axis of 2/);
  });
});

describe('poi-gep', () => {
  const b = covarianceOf(noise(40, 14, new Random('b')).map((row) => row.map((value, j) => value * (1 + j / 4))));
  const pair = [s, b].map(covarianceDataset);

  test('with no penalty gives the leading generalised eigenvectors', () => {
    const { model } = fitOn('poi-gep', pair, { params: { lambda: 0 } });
    expectEigenvectors(
      s,
      b,
      model.axes.map((axis) => dense(axis, 14)),
      model.eigenvalues,
    );
    const all = fitOn('poi-gep', pair, { params: { lambda: 0, components: 14 } }).model.eigenvalues;
    expect(all).toHaveLength(14);
    expect(plain.distance(model.eigenvalues, all.toSorted().reverse().slice(0, 2))).toBeLessThan(1e-8);
  });

  test.each([{ lambda: 0.3 }, { nonzeros: 4 }])(
    '%o: some multiple of the axis solves the inner problem that it sets',
    (params) => {
      const { model } = fitOn('poi-gep', pair, { params: { ...params, components: 1, tolerance: 1e-8 } });
      const q = plain.unit(dense(model.axes[0], 14));
      const length = (quadratic(s, [q])[0][0] - model.lambda * plain.sum(q.map(Math.abs))) / quadratic(b, [q])[0][0];
      expect(countsOf([q])[0]).toBeLessThanOrEqual(params.nonzeros ?? 13);
      expect(rowViolation(b, [plain.apply(s, q)], [plain.scaled(q, length)], model.lambda)).toBeLessThan(1e-6);
    },
  );

  test('least-squares eigenvalues bring e B u nearest to A u', () => {
    const { model } = fitOn('poi-gep', pair, { params: { nonzeros: 5, eigenvalues: 'least-squares' } });
    model.axes.forEach((axis, k) => {
      const [au, bu] = [s, b].map((m) => plain.apply(m, dense(axis, 14)));
      expect(model.eigenvalues[k]).toBeCloseTo(plain.dot(au, bu) / plain.dot(bu, bu), 10);
    });
  });

  test('matches variables by name, and refuses other variables or a table of samples', async () => {
    const backwards = covarianceDataset(b.toReversed().map((each) => each.toReversed()));
    backwards.variableNames.reverse();
    const params = { nonzeros: 5 };
    const [first, second] = await Promise.all(
      [pair, [pair[0], backwards]].map((data) => resultOf('poi-gep', data, { params })),
    );
    expect(first.tables.loadings.columns).toEqual(['variable', 'Component 1', 'Component 2']);
    expect(column(second.tables.loadings, 'variable')).toEqual(column(first.tables.loadings, 'variable'));
    expect(second.metrics.objective).toBeCloseTo(first.metrics.objective, 6);
    backwards.variableNames[0] = 'other';
    await expect(resultOf('poi-gep', [pair[0], backwards])).rejects.toThrow(/same variables.*"v14" and "other"/);
    await expect(resultOf('poi-gep', [pair[0], dataset])).rejects.toThrow(/table of samples/);
  });

  test('standardised, it does not depend on units; and it says when it added a ridge', async () => {
    const rescaled = [s, b].map((m) =>
      covarianceDataset(m.map((each, j) => each.map((value, i) => value * (i + 1) * (j + 1)))),
    );
    const [plainly, scaled] = [pair, rescaled].map((data) =>
      fitOn('poi-gep', data, { params: { lambda: 0.2, standardise: true } }),
    );
    expect(plain.distance(plainly.model.axes[0].loadings, scaled.model.axes[0].loadings)).toBeLessThan(1e-6);
    const singular = covarianceDataset(covarianceOf(noise(6, 14, new Random('few'))));
    expect((await resultOf('poi-gep', [pair[0], singular])).warnings.join()).toMatch(/singular/);
  });
});

describe('poi-lda', () => {
  const [a, options] = [between(labels.class), { outcome: 'class', scale: 'center' }];

  test.each(['fast', 'iterative'])(
    "%s, with no penalty: Fisher's vectors, and the probabilities of ordinary LDA",
    (solver) => {
      const { model, applied } = fitOn('poi-lda', dataset, { ...options, params: { solver, lambda: 0 } });
      expectEigenvectors(
        a,
        minus(s, a),
        model.axes.map((axis) => dense(axis, 14)),
        model.eigenvalues,
      );
      // The scores are white within classes with divisor n, and LDA's divisor is n - K.
      const centroids = tabulate(3, (c) =>
        applied.scores.map((score) => plain.mean(score.filter((_, i) => i % 3 === c))),
      );
      const densities = centroids.map((centroid) =>
        Math.exp((-57 / 120) * plain.sum(centroid.map((place, k) => (applied.scores[k][0] - place) ** 2))),
      );
      expect(Math.log(applied.probabilities[1][0])).toBeCloseTo(Math.log(densities[1] / plain.sum(densities)), 6);
    },
  );

  test('the row penalty does not depend on the names of the classes', () => {
    const renamed = datasetOf(rows, { class: labels.class.map((name) => ({ A: 'z', B: 'x', C: 'y' })[name]) });
    const [first, second] = [dataset, renamed].map((data) => loadingsOf('poi-lda', data, { lambda: 0.25 }, options));
    expect(countsOf(first)[0]).toBeLessThan(14);
    expect(worstDistance(first, second)).toBeLessThan(1e-6);
  });

  test.each(VARIANTS)('$solver, $penalty: finds the six planted variables among 300', (variant) => {
    const wide = planted({ n: 45, p: 300, classes: 3, block: 2, shift: 4 }).dataset;
    const { model, converged } = fitOn('poi-lda', wide, { outcome: 'class', params: { ...variant, nonzeros: 10 } });
    const selected = new Set(model.axes.flatMap((axis) => [...axis.variables]));
    expect([selected.size, [...selected].filter((j) => j < 6).length, converged]).toEqual([10, 6, true]);
  });

  test('priors shift the decision by the log odds, and the positive class scores higher', () => {
    const uneven = datasetOf(rows, { class: labels.class.map((name) => (name === 'A' ? 'A' : 'B')) });
    const [even, weighted] = [false, true].map(
      (priors) => fitOn('poi-lda', uneven, { ...options, params: { lambda: 0.1, priors } }).applied,
    );
    const lead = ({ decision }) => decision[1][0] - decision[0][0];
    expect(lead(weighted) - lead(even)).toBeCloseTo(Math.log(2), 10);
    expect(plain.sum(even.scores[0].filter((_, i) => i % 3 > 0))).toBeGreaterThan(0);
  });
});

describe('poi-sir', () => {
  test('slices are even, keep ties together, and follow an outcome with few values', () => {
    const sliced = (y, count) => slicesOf(Float64Array.from(y), count).join('');
    expect(sliced([12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1], 3)).toBe('222211110000');
    expect(sliced([0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3, 4], 3)).toBe('000000001111');
    expect(sliced([5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 7, 9], 10)).toBe('000000000012');
  });

  test('with no penalty gives sliced inverse regression, and predicts by least squares on its scores', () => {
    const ranks = labels.y.map((value) => labels.y.filter((other) => other < value).length);
    const { model, applied } = fitOn('poi-sir', dataset, {
      outcome: 'y',
      scale: 'center',
      params: { lambda: 0, components: 2 },
    });
    const directions = model.axes.slice(1).map((axis) => dense(axis, 14));
    expectEigenvectors(between(ranks.map((rank) => Math.floor(rank / 6))), s, directions, model.eigenvalues);
    const residuals = labels.y.map((value, i) => value - applied.predicted[0][i]);
    for (const score of [residuals.map(() => 1), ...applied.scores.slice(1)])
      expect(plain.dot(score, residuals)).toBeCloseTo(0, 8);
  });

  test('selects the same variables whatever rising function of the outcome it is given', () => {
    const curved = datasetOf(rowsOf(dataset), { y: labels.y.map(Math.exp) });
    const [first, second] = [dataset, curved].map(
      (data) => loadingsOf('poi-sir', data, { nonzeros: 2 }, { outcome: 'y' })[1],
    );
    expect(first.map(Boolean)).toEqual(tabulate(14, (j) => j < 2));
    expect(second).toEqual(first);
  });
});
