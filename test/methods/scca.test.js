import { describe, expect, test } from 'vitest';
import { ccaFitter } from '../../core/methods/relate/fitter.ts';
import { outcomeScores } from '../../core/methods/relate/screen.ts';
import { crossOperator } from '../../core/methods/relate/solver.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { truncatedSvd } from '../../core/numeric/svd.ts';
import {
  apply,
  applyTransposed,
  cosine,
  crossProduct,
  distance,
  distanceUpToSign,
  dot,
  mean,
  scaled,
  soft,
  sum,
  unit,
  unitL1ByBisection,
} from '../support/algebra.js';
import { dense, fitOn, resultOf } from '../support/analysis.js';
import { annotation, datasetOf, rowsOf, sharedData } from '../support/data.js';
import { linkedTables, pearson, scoresOf, standardColumns, weightsOf } from '../support/linked.js';
import { hasShared, referenceCase } from '../support/shared.js';

const tables = linkedTables({
  labels: (u, random) => ({
    two: u.map((value) => (value > 0.2 ? 'high' : 'low')),
    three: u.map((value) => 'abc'[Number(value > -0.4) + Number(value > 0.4)]),
    time: u.map((value) => Math.ceil(4 * Math.exp(-value) * random.uniform())),
    died: u.map((_, i) => Number(i % 4 > 0)),
  }),
});
const [x, z] = tables.map(standardColumns);
/** X'Z, written out. */
const cross = crossProduct(x, z);
const fit = (params, options, data = tables) =>
  fitOn('scca', data, { params: { components: 1, tolerance: 1e-12, ...params }, ...options });
const support = (weights) => [...weights.keys()].filter((j) => weights[j] !== 0);

function leadingRight(matrix) {
  let v = matrix.map(() => 1);
  for (let round = 0; round < 500; round++) v = unit(applyTransposed(matrix, apply(matrix, v)));
  return v;
}

test('with no penalty the weights are the singular vectors of the cross-product', () => {
  const [u, v] = weightsOf(fit({ boundShare: 1 }), tables);
  expect(distanceUpToSign(v, leadingRight(cross))).toBeLessThan(1e-9);
  expect(distance(u, unit(apply(cross, v)))).toBeLessThan(1e-9);
});

test('each component is a fixed point on the cross-product, deflated by hand', () => {
  const found = fit({ bound: [1.8, 1.5], components: 3 });
  let [left, objective] = [cross, 0];
  for (const component of [0, 1, 2]) {
    const [u, v] = weightsOf(found, tables, component);
    expect(distance(u, unitL1ByBisection(apply(left, v), 1.8))).toBeLessThan(1e-7);
    expect(distance(v, unitL1ByBisection(applyTransposed(left, u), 1.5))).toBeLessThan(1e-7);
    const d = dot(u, apply(left, v));
    left = left.map((column, j) => column.map((value, i) => value - d * u[i] * v[j]));
    objective += d;
  }
  expect(found.objective).toBeCloseTo(objective, 7);
});

test('the objective never falls', () => {
  const objectives = tabulate(8, (k) => fit({ bound: 1.5, maxIterations: k + 1 }).objective);
  expect(objectives).toEqual(objectives.toSorted((a, b) => a - b));
  expect(objectives[7]).toBeGreaterThan(objectives[0]);
});

test('against a class code, the weights are the thresholded difference of the means', () => {
  const high = annotation(tables[0], 'two').map((label) => label === 'high');
  const data = [tables[0], datasetOf(high.map((is) => [Number(is)]))];
  const gaps = x.map((column) => mean(column.filter((_, i) => high[i])) - mean(column.filter((_, i) => !high[i])));
  expect(distanceUpToSign(weightsOf(fit({ bound: 2 }, {}, data), data)[0], unitL1ByBisection(gaps, 2))).toBeLessThan(
    1e-7,
  );
});

test('a count is met in each table', () => {
  expect(weightsOf(fit({ nonzeros: [5, 4] }), tables).map(support)).toEqual([
    [0, 1, 2, 3, 4],
    [0, 1, 2, 3],
  ]);
});

test('signs are kept, whichever way round a table is', () => {
  const [u, v] = weightsOf(fit({ bound: 2, nonnegative: true }), tables);
  const clipped = (a) => a.map((value) => Math.max(value, 0));
  expect(distance(u, unitL1ByBisection(clipped(apply(cross, v)), 2))).toBeLessThan(1e-7);
  expect(distance(v, unitL1ByBisection(clipped(applyTransposed(cross, u)), 2))).toBeLessThan(1e-7);
  expect(pearson(...scoresOf(tables, [u, v]))).toBeGreaterThan(0.7);
  const negated = (table) => datasetOf(rowsOf(table).map((row) => scaled(row, -1)));
  const mixed = [tables[0], negated(tables[1])];
  expect(distance(weightsOf(fit({ bound: 2, signs: [1, -1] }, {}, mixed), mixed), [u, scaled(v, -1)])).toBeLessThan(
    1e-7,
  );
  const both = tables.map(negated);
  expect(distance(weightsOf(fit({ bound: 2, nonnegative: true }, {}, both), both), [u, v])).toBeLessThan(1e-7);
});

describe('the fused penalty', () => {
  const data = linkedTables({ n: 40, p: [15, 200], signal: [5, 40], weight: 0.6 });
  const [a, b] = data.map(standardColumns);

  test('finds a stretch that single variables miss, and leaves the other table alone', () => {
    const bound = [2, Math.sqrt(38)];
    const overlap = (v) =>
      support(v).filter((j) => j < 40).length / new Set([...support(v), ...tabulate(40, (j) => j)]).size;
    const [u, v] = weightsOf(fit({ penalty: 'fused', fusion: [0, 2], bound }, {}, data), data);
    expect(overlap(v)).toBeGreaterThan(0.9);
    expect(overlap(weightsOf(fit({ bound }, {}, data), data)[1])).toBeLessThan(overlap(v));
    expect(new Set(v).size).toBeLessThan(8);
    expect(distance(u, unitL1ByBisection(applyTransposed(a, apply(b, v)), 2))).toBeLessThan(1e-7);
  });

  test('gives the mean of each segment when it is huge', () => {
    const arm = (table) => ({ name: 'arm', values: table.variableNames.map((_, j) => (j < 50 ? 'p' : 'q')) });
    const parted = data.map((table) => ({ ...table, variableAnnotations: [arm(table)] }));
    const [u, v] = weightsOf(fit({ penalty: 'fused', fusion: [0, 1e4], lambda: 0 }, { segments: 'arm' }, parted), data);
    const products = applyTransposed(b, apply(a, u));
    const means = products.map((_, j) => mean(j < 50 ? products.slice(0, 50) : products.slice(50)));
    expect(distance(v, unit(means))).toBeLessThan(1e-7);
  });
});

test('lambda thresholds at a share of the largest product at the start', () => {
  const [u, v] = weightsOf(fit({ lambda: [0.4, 0] }), tables);
  const threshold = 0.4 * Math.max(...apply(cross, leadingRight(cross)).map(Math.abs));
  expect(distance(u, unit(apply(cross, v).map((value) => soft(value, threshold))))).toBeLessThan(1e-7);
});

describe('with an outcome', () => {
  const numbers = (name) => annotation(tables[0], name).map(Number);
  const groups = (column, name) =>
    [...Map.groupBy(column, (_, i) => annotation(tables[0], name)[i])].sort().map(([, group]) => group);
  const squares = (values) => sum(values.map((value) => (value - mean(values)) ** 2));
  const STATISTICS = {
    y(column) {
      const r = pearson(column, numbers('y'));
      return r * Math.sqrt(28 / (1 - r * r));
    },
    two(column) {
      const [a, b] = groups(column, 'two');
      return (mean(b) - mean(a)) / Math.sqrt(((squares(a) + squares(b)) / 28) * (1 / a.length + 1 / b.length));
    },
    three(column) {
      const within = sum(groups(column, 'three').map(squares));
      return (squares(column) - within) / 2 / (within / 27);
    },
    time(column) {
      const [time, died] = [numbers('time'), numbers('died')];
      const events = [...time.keys()]
        .filter((i) => died[i])
        .map((i) => [column[i], column.filter((_, r) => time[r] >= time[i])]);
      return (
        sum(events.map(([own, risk]) => own - mean(risk))) /
        Math.sqrt(sum(events.map(([, risk]) => squares(risk) / risk.length)))
      );
    },
  };

  test.each(Object.keys(STATISTICS))('%s: the top fifth by the textbook statistic is kept', (outcome) => {
    const inspect = (input) => [...outcomeScores(input.blocks[0].x, input.outcome)];
    const found = fit({ boundShare: 1 }, { outcome, roles: { event: outcome === 'time' ? 'died' : null }, inspect });
    const expected = x.map(STATISTICS[outcome]);
    expect(distance(found.inspected, expected)).toBeLessThan(1e-9);
    const top = [...expected.keys()].sort((i, j) => Math.abs(expected[j]) - Math.abs(expected[i])).slice(0, 4);
    expect(new Set(support(weightsOf(found, tables)[0]))).toEqual(new Set(top));
  });

  test('keeping everything is the unsupervised fit', () => {
    expect(fit({ bound: 2, screenShare: 1 }, { outcome: 'y' }).model).toEqual(fit({ bound: 2 }).model);
  });

  test('one table against itself gives the principal component of what was kept', () => {
    const twice = [tables[0], tables[0]];
    const [u, v] = weightsOf(fit({ boundShare: 1 }, { outcome: 'y' }, twice), twice);
    expect(distance(u, v)).toBeLessThan(1e-9);
    expect(cosine(u.filter(Boolean), leadingRight(support(u).map((j) => x[j])))).toBeCloseTo(1, 9);
  });

  test('in a fused table the screen keeps a whole stretch', () => {
    const data = linkedTables({ n: 40, p: [15, 200], signal: [5, 40], weight: 0.4 });
    const kept = (params) => support(weightsOf(fit({ boundShare: 1, ...params }, { outcome: 'y' }, data), data)[1]);
    const gaps = (list) => list.filter((j, k) => k > 0 && j > list[k - 1] + 1).length;
    expect(gaps(kept({ penalty: 'fused' }))).toBeLessThan(gaps(kept({})) / 2);
  });
});

test.each([
  [{ params: { bound: 2, nonzeros: 3 } }, /both set the sparsity/],
  [{ params: { bound: [2, 2, 2] } }, /3 values for 2 tables/],
  [{ params: { fusion: 1 } }, /penalty=fused/],
  [{ params: { screenShare: 0.5 } }, /needs an outcome/],
  [{ roles: { event: 'died' } }, /column of times/],
  [{ outcome: 'time', roles: { event: 'three' } }, /"three" must hold 1.*sample "s1"/],
])('%j is refused', (options, message) => expect(resultOf('scca', tables, options)).rejects.toThrow(message));

describe.skipIf(!hasShared)('against PMA', () => {
  test.each([
    ['nutrimouse', ['nutrimouse_gene.csv', 'nutrimouse_lipid.csv'], [0.3, 0.5]],
    ['breast', ['breast_tcga_mrna.csv', 'breast_tcga_protein.csv'], 0.3],
    ['liver', ['liver_gene.csv.gz', 'liver_clinic.csv'], [0.1, 0.6]],
  ])('%s', async (name, files, boundShare) => {
    const expected = referenceCase(`pma_cca_${name}`);
    const data = await Promise.all(files.map((file) => sharedData(file, { labels: ['dose', 'hours'] })));
    const components = expected.d.length;
    // The package starts component k from singular vector k of the cross-product, with nothing taken out.
    const theirStart = ({ tables: both, earlier }) => {
      const { u, v } = truncatedSvd(crossOperator({ tables: both, earlier: [] }, 0, 1), components);
      return [u.column(earlier.length), v.column(earlier.length)];
    };
    const { params } = fit({ boundShare, components }, {}, data).problem;
    const ours = fit({ boundShare }, { inspect: ({ blocks }) => ccaFitter(blocks, theirStart)(params) }, data);
    expect(ours.objective / expected.d[0]).toBeCloseTo(1, 5);
    expect(ours.inspected.objective / sum(expected.d)).toBeCloseTo(1, 5);
    for (let k = 0; k < components; k++) {
      const weights = weightsOf(ours.inspected, data, k);
      [expected.u[k], expected.v[k]].forEach((theirs, side) => {
        expect(support(weights[side])).toEqual(theirs.index);
        expect(distanceUpToSign(weights[side], dense(theirs, weights[side].length))).toBeLessThan(1e-5);
      });
      expect(pearson(...scoresOf(data, weights))).toBeCloseTo(expected.cor[k], 5);
    }
  });
});
