import { describe, expect, test } from 'vitest';
import { DenseMatrix } from '../../core/numeric/dense.ts';
import { symmetricEigen } from '../../core/numeric/eigen.ts';
import { indicesOf, scope } from '../../core/numeric/heap.ts';
import { Random } from '../../core/numeric/random.ts';
import { blockSearch, blocksOfData, blocksOfSquare, deflatedBlocks } from '../../core/numeric/random-blocks.ts';
import { range } from '../../core/numeric/sequences.ts';
import * as plain from '../support/algebra.js';
import { fitOn, resultOf } from '../support/analysis.js';
import {
  centredColumns,
  countsOf,
  covarianceDataset,
  covarianceOf,
  loadingsOf,
  worstDistance,
} from '../support/components.js';
import { planted, sharedData } from '../support/data.js';
import { hasShared, referenceCase } from '../support/shared.js';

const { rows, dataset } = planted({ n: 40, p: 24, classes: 3 });
const s = covarianceOf(rows);
const quick = { rounds: 48, draws: 20, setSize: 5 };
const loadings = (params, data = dataset) => loadingsOf('spcavrp', data, { ...quick, ...params });

test.each([1, 2])('pruning never changes which set wins by its top %i eigenvalues', (count) => {
  scope(() => {
    let sums = [];
    const top = (values) => plain.sum(values.slice(0, count));
    const read = (variables, out) => {
      expect(new Set(variables).size).toBe(6);
      blocksOfSquare(DenseMatrix.fromColumns(s))(variables, out);
      sums.push(top(symmetricEigen(out).values));
    };
    const [search, random] = [blockSearch({ read, variables: range(24), size: 6, draws: 30, count }), new Random(1)];
    for (let round = 0; round < 20; round++, sums = []) expect(top(search(random).values)).toBe(Math.max(...sums));
  });
});

test('deflated blocks are those of the data with the earlier loadings projected out', () => {
  const [v] = loadings({ components: 1, nonzeros: 5 });
  const [x, variables] = [centredColumns(rows), [0, 3, 5, 9, 10, 20]];
  const scores = plain.apply(x, v);
  const left = variables.map((j) => x[j].map((value, i) => value - scores[i] * v[j]));
  scope(() => {
    const [out, sv] = [new DenseMatrix(6, 6), DenseMatrix.fromColumns([plain.applyTransposed(x, scores)])];
    deflatedBlocks(
      blocksOfData(DenseMatrix.fromColumns(x), 6),
      DenseMatrix.fromColumns([v]),
      sv,
    )(indicesOf(variables), out);
    expect(variables.some((j) => v[j] !== 0)).toBe(true);
    expect(plain.distance(out.columns(), plain.crossProduct(left))).toBeLessThan(1e-10);
  });
});

describe.each(['separate', 'shared'])('%s lists', (support) => {
  test('give orthonormal loadings of the length asked for, the same from the covariance matrix', () => {
    const params = { support, components: 3, nonzeros: 9 };
    const v = loadings(params);
    expect(countsOf(v)).toEqual([9, 9, 9]);
    expect(plain.distance(plain.crossProduct(v), plain.identity(3))).toBeLessThan(1e-12);
    expect(plain.transpose(v).filter((row) => row.some(Boolean)).length === 9).toBe(support === 'shared');
    expect(worstDistance(loadings(params, covarianceDataset(s)), v)).toBeLessThan(1e-8);
  });

  test('gain variance from polishing after a poor search, and stay orthonormal', () => {
    const poor = { support, rounds: 3, draws: 1, setSize: 5, nonzeros: 6 };
    const gains = [6, 9, 12, 15].map((nonzeros) => {
      const variance = (polish) =>
        fitOn('spcavrp', dataset, { params: { ...poor, nonzeros, polish, components: support === 'shared' ? 2 : 1 } })
          .objective;
      return variance(true) - variance(false);
    });
    expect(Math.min(...gains)).toBeGreaterThanOrEqual(0);
    expect(Math.max(...gains)).toBeGreaterThan(0.1);
    expect(plain.distance(plain.crossProduct(loadings({ ...poor, polish: true })), plain.identity(2))).toBeLessThan(
      1e-12,
    );
  });

  test('are PCA with every variable', () => {
    expect(worstDistance(loadings({ support, nonzeros: 24 }), loadingsOf('pca', dataset))).toBeLessThan(1e-8);
  });
});

test('the two forms agree on one component, whose variance never falls as the list grows', () => {
  const one = { components: 1, nonzeros: 6 };
  expect(loadings({ ...one, support: 'shared' })).toEqual(loadings(one));
  const variances = [2, 4, 8, 16].map(
    (nonzeros) => fitOn('spcavrp', dataset, { params: { ...quick, ...one, nonzeros } }).objective,
  );
  expect(variances).toEqual(variances.toSorted((a, b) => a - b));
});

test('warns of too few draws, and refuses a shared list shorter than the components', async () => {
  const { warnings } = await resultOf('spcavrp', dataset, { params: { rounds: 20, draws: 2, nonzeros: 3 } });
  expect(warnings.join()).toMatch(/drawn only about/);
  await expect(resultOf('spcavrp', dataset, { params: { support: 'shared', nonzeros: 1 } })).rejects.toThrow(
    /at least/,
  );
});

describe.skipIf(!hasShared)('reference cases', () => {
  test('with all sets in one round, finds the best six of the pit props', async () => {
    const params = { components: 1, nonzeros: 6, rounds: 1, draws: 10_000 };
    expect(fitOn('spcavrp', await sharedData('pitprops.csv'), { params }).objective).toBeCloseTo(3.771, 3);
  });

  // The search is random, so the reference is a level of quality: within the 2% that the benchmark allows.
  test('spcavrp_breast', async () => {
    const [{ l, value }, breast] = [referenceCase('spcavrp_breast'), await sharedData('breast_tcga_mrna.csv')];
    l.forEach((nonzeros, k) => {
      const params = { components: 1, nonzeros, setSize: 10, rounds: 300, draws: 100 };
      expect(fitOn('spcavrp', breast, { params }).objective).toBeGreaterThan(0.98 * value[k]);
    });
  });
});

test('draws the path of variance against the length of the list, up to PCA', async () => {
  const { tables, metrics } = await resultOf('spcavrp', dataset, { params: { ...quick, components: 1, nonzeros: 7 } });
  const shares = tables.varianceCurve.rows.map((row) => row[2]);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.at(-1)).toBeCloseTo(metrics.pcaVariance, 10);
});
