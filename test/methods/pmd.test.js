import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Residual } from '../../core/methods/components/residual.ts';
import { sparseFactor } from '../../core/methods/components/sparse-factor.ts';
import { fusedThreshold } from '../../core/numeric/fused.ts';
import { vectorOf } from '../../core/numeric/heap.ts';
import { truncatedSvd } from '../../core/numeric/svd.ts';
import { normalise } from '../../core/numeric/vector.ts';
import * as plain from '../support/algebra.js';
import { column, dense, fitOn, resultOf } from '../support/analysis.js';
import { loadingsOf, worstDistance } from '../support/components.js';
import { datasetOf, planted, rowsOf, sharedData } from '../support/data.js';
import { hasShared, referenceCase, sharedFile } from '../support/shared.js';

const { rows, dataset } = planted({ classes: 3 });
const mean = plain.mean(rows.flat());
const x = plain.transpose(rows).map((values) => values.map((value) => value - mean));
const factorsOf = ({ model }, p = 40) => model.factors.map((each, k) => ({ ...each, v: dense(model.axes[k], p) }));
const fit = (params, data = dataset) => fitOn('pmd', data, { params: { tolerance: 1e-11, ...params } });

describe('pmd', () => {
  test('ends where each side is the best for the other, on the residual of the earlier factors', async () => {
    const params = { bound: 2.5, sampleBound: 3 };
    const { tables } = await resultOf('pmd', dataset, { params });
    const squares = (columns) => plain.norm(columns.flat()) ** 2;
    factorsOf(fit(params)).reduce((left, { d, u, v }, k) => {
      expect(plain.distance(u, plain.unitL1ByBisection(plain.apply(left, v), 3))).toBeLessThan(1e-8);
      expect(plain.distance(v, plain.unitL1ByBisection(plain.applyTransposed(left, u), 2.5))).toBeLessThan(1e-8);
      const next = left.map((values, j) => values.map((value, i) => value - d * u[i] * v[j]));
      expect(squares(left) - squares(next)).toBeCloseTo(d * d, 8);
      expect(column(tables.factors, 'share of the sum of squares')[k]).toBeCloseTo((d * d) / squares(x), 6);
      return next;
    }, x);
  });

  test('is PCA at the loosest bounds, and spc with orthogonal factors', () => {
    const centred = (params) => loadingsOf('pmd', dataset, params, { scale: 'center' });
    expect(worstDistance(centred({ boundShare: 1 }), loadingsOf('pca', dataset))).toBeLessThan(1e-8);
    const params = { bound: 2, orthogonal: true };
    expect(worstDistance(centred(params), loadingsOf('spc', dataset, params))).toBeLessThan(1e-8);
    expect(plain.dot(...factorsOf(fit(params)).map(({ u }) => u))).toBeCloseTo(0, 10);
  });

  test('scores (x - mean)v, and measures variance on centred columns', async () => {
    const found = fit({ nonzeros: [6, 3], sampleBound: 4 });
    const scores = factorsOf(found).map(({ v }) => plain.apply(x, v));
    expect(found.model.axes.map((axis) => axis.variables.length)).toEqual([6, 3]);
    expect(plain.distance(found.applied.scores, scores)).toBeLessThan(1e-10);
    const { tables } = await resultOf('pmd', dataset, { params: found.problem.params });
    const share = (plain.norm(plain.centred(scores[0])) / plain.norm(x.flatMap(plain.centred))) ** 2;
    expect(tables.variance.rows[0][2]).toBeCloseTo(share, 10);
  });

  test('without fusion is a soft threshold, and with a great deal is flat in each segment', () => {
    const params = { penalty: 'fused', components: 1, boundShare: 1 };
    const [{ u, v }] = factorsOf(fit({ ...params, lambda: 0.3, fusion: 0 }));
    const start = factorsOf(fit({ boundShare: 1 }))[0];
    const threshold = 0.3 * start.d * Math.max(...start.v);
    const expected = plain.unit(plain.applyTransposed(x, u).map((a) => plain.soft(a, threshold)));
    expect(plain.distance(v, expected)).toBeLessThan(1e-8);
    const arms = { ...dataset, variableAnnotations: [{ name: 'arm', values: x.map((_, j) => (j < 4 ? 'p' : 'q')) }] };
    const [flat] = loadingsOf('pmd', arms, { ...params, lambda: 0, fusion: 1000 }, { segments: 'arm' });
    expect(flat.flatMap((value, j) => (Math.abs(value - flat[j - 1]) > 1e-12 ? j : []))).toEqual([4]);
  });

  test.each(['none', 'unit'])('completes a table in its own units, with scaling %s', async (scale) => {
    const truth = rows.map((row) =>
      rows[0].map((value) => 10 + (1 + Math.abs(value)) * plain.centred(x[0])[rows.indexOf(row)]),
    );
    const holed = truth.map((row, i) => row.map((value, j) => ((7 * i + j) % 19 === 0 ? NaN : value)));
    const { tables } = await resultOf('pmd', datasetOf(holed), { scale, params: { boundShare: 1 } });
    const completed = tables.completed.rows.flatMap((row) => row.slice(1));
    const errors = (missing) =>
      truth.flat().flatMap((value, at) => (Number.isNaN(holed.flat()[at]) === missing ? completed[at] - value : []));
    expect(plain.norm(errors(false))).toBeLessThan(1e-9);
    expect(plain.norm(errors(true))).toBeLessThan(0.2 * Math.sqrt(0.05) * plain.norm(plain.centred(truth.flat())));
  });

  test.each([
    [{ lambda: 0.1 }, /fused penalty/],
    [{ penalty: 'fused', bound: 2 }, /not bound/],
    [{ bound: 2, nonzeros: 2 }, /not both/],
    [{ orthogonal: true, sampleBound: 2 }, /cannot be sparse/],
    [{ bound: 2, sampleBound: 2, boundShare: 0.5 }, /no bound left/],
  ])('refuses %j', (params, reason) => expect(resultOf('pmd', dataset, { params })).rejects.toThrow(reason));
});

describe.skipIf(!hasShared)('pmd matches PMA', () => {
  const settled = { tolerance: 1e-9, maxIterations: 1000 };
  const onTable = (data, scale, inspect) =>
    fitOn('pmd', data, {
      scale,
      params: { boundShare: 1, components: 1 },
      inspect: ({ blocks }) => inspect(blocks[0]),
    });

  function expectFactor({ u, v, d }, expected, k, tolerance) {
    expect(plain.distanceUpToSign(u, dense(expected.u[k], u.length))).toBeLessThan(tolerance);
    expect(plain.distanceUpToSign(v, dense(expected.v[k], v.length))).toBeLessThan(tolerance);
    expect(Math.abs(d / expected.d[k] - 1)).toBeLessThan(tolerance);
  }

  test('with L1 bounds on golub; PMA starts the second factor from the undeflated table', async () => {
    const [golub, expected] = [await sharedData('golub.csv.gz'), referenceCase('pma_pmd_l1l1_golub')];
    const found = fitOn('pmd', golub, { scale: 'center', params: { bound: 8, sampleBound: 3 } });
    const [first] = factorsOf(found, 3051);
    expectFactor(first, expected, 0, 1e-5);
    onTable(golub, 'center', (block) => {
      const residual = new Residual(block);
      residual.subtract(first.d, vectorOf(first.u), vectorOf(first.v));
      const start = truncatedSvd(block.x, 2).v.column(1);
      expectFactor(
        sparseFactor(residual.operator, start, { bound: 8 }, { ...settled, sampleBound: 3 }),
        expected,
        1,
        1e-5,
      );
    });
  });

  // PMA scales X'u to unit length in each segment before it applies one lambda to both terms.
  function fusedAsPma({ x: table }, segments, lambda, sampleBound) {
    const smooth = (a) => {
      segments.slice(1).forEach((end, s) => normalise(a.subarray(segments[s], end)));
      fusedThreshold(a, lambda, lambda, segments);
    };
    return sparseFactor(
      table,
      truncatedSvd(table, 1).v.column(0),
      { threshold: 0 },
      { ...settled, sampleBound, smooth },
    );
  }

  test('fused, on gasoline', async () => {
    const [data, expected] = [await sharedData('gasoline.csv'), referenceCase('pma_pmd_fused_gasoline')];
    const spectra = datasetOf(rowsOf(data).map((row) => row.slice(-401)));
    onTable(spectra, 'center', (block) => expectFactor(fusedAsPma(block, [0, 401], 0.02, 5), expected, 0, 1e-4));
  });

  test('fused by chromosome, on cgh', async () => {
    const chromosomes = readFileSync(sharedFile('data', 'cgh_positions.csv'), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(',')[1]);
    const segments = [...chromosomes.flatMap((name, j) => (name === chromosomes[j - 1] ? [] : j)), 2270];
    onTable(await sharedData('cgh.csv'), 'none', (block) =>
      expectFactor(fusedAsPma(block, segments, 0.1, 1.8), referenceCase('pma_pmd_fused_cgh'), 0, 1e-4),
    );
  });
});
