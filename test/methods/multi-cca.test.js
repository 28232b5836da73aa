import { expect, test } from 'vitest';
import { tabulate } from '../../core/numeric/sequences.ts';
import {
  apply,
  applyTransposed,
  crossProduct,
  distance,
  distanceUpToSign,
  dot,
  mean,
  scaled,
  sum,
  unitL1ByBisection,
} from '../support/algebra.js';
import { dense, fitOn } from '../support/analysis.js';
import { annotation, sharedData } from '../support/data.js';
import { linkedTables, pearson, scoresOf, standardColumns, weightsOf } from '../support/linked.js';
import { hasShared, referenceCase } from '../support/shared.js';

const labels = (u) => ({ side: u.map((_, i) => (i % 3 === 0 ? 'a' : 'b')), third: u.map((_, i) => 'abc'[i % 3]) });
const tables = linkedTables({ p: [20, 12, 9], signal: [5, 4, 3], labels });
const fit = (params, options, data = tables, id = 'multi-cca') =>
  fitOn(id, data, { params: { components: 1, tolerance: 1e-12, ...params }, ...options });
const added = (vectors) => vectors[0].map((_, i) => sum(vectors.map((each) => each[i])));

test('each component is a fixed point on the cross-products, deflated by hand', () => {
  const bound = [1.8, 1.5, 1.4];
  const found = fit({ bound, components: 2 });
  const columns = tables.map(standardColumns);
  let left = columns.map((a) => columns.map((b) => crossProduct(a, b)));
  for (const component of [0, 1]) {
    const w = weightsOf(found, tables, component);
    w.forEach((own, s) => {
      const pull = added(w.flatMap((other, t) => (t === s ? [] : [apply(left[s][t], other)])));
      expect(distance(own, unitL1ByBisection(pull, bound[s]))).toBeLessThan(1e-7);
    });
    left = left.map((row, s) =>
      row.map((y, t) => {
        const d = dot(w[s], apply(y, w[t]));
        return y.map((column, j) => column.map((value, i) => value - d * w[s][i] * w[t][j]));
      }),
    );
  }
});

test('the objective never falls', () => {
  const objectives = tabulate(8, (k) => fit({ bound: 1.5, maxIterations: k + 1 }).objective);
  expect(objectives).toEqual(objectives.toSorted((a, b) => a - b));
});

test('on two tables it is scca', () => {
  const two = tables.slice(0, 2);
  const [ours, theirs] = ['multi-cca', 'scca'].map((id) => weightsOf(fit({ bound: 1.8 }, {}, two, id), two));
  expect(distance(ours, theirs)).toBeLessThan(1e-8);
});

test('two classes pull as in equation 4.27', () => {
  const two = tables.slice(0, 2);
  const first = annotation(two[0], 'side').map((label) => label === 'a');
  const squares = (values) => sum(values.map((value) => (value - mean(values)) ** 2));
  const within = (column) =>
    Math.sqrt((squares(column.filter((_, i) => first[i])) + squares(column.filter((_, i) => !first[i]))) / 28);
  const x = two.map((table) => standardColumns(table).map((column) => scaled(column, 1 / within(column))));
  const found = fit({ bound: 1.8, outcomeWeight: 2 }, { outcome: 'side' }, two);
  const w = weightsOf(found, two);
  const scores = x.map((columns, k) => apply(columns, w[k]));
  expect(distance(found.applied.scores, scores)).toBeLessThan(1e-9);
  const code = first.map((is) => 2 * Math.sqrt(10 * 20) * (is ? 1 / 10 : -1 / 20));
  const y = scaled(code, Math.sign(dot(code, added(scores))));
  for (const k of [0, 1])
    expect(distance(w[k], unitL1ByBisection(applyTransposed(x[k], added([scores[1 - k], y])), 1.8))).toBeLessThan(1e-7);
});

test('a strong pull selects by the outcome alone, and none leaves the fit as it was', () => {
  const y = annotation(tables[0], 'y').map(Number);
  const [pulled] = weightsOf(fit({ bound: 1.8, outcomeWeight: 1e8 }, { outcome: 'y' }), tables);
  expect(distanceUpToSign(pulled, unitL1ByBisection(applyTransposed(standardColumns(tables[0]), y), 1.8))).toBeLessThan(
    1e-6,
  );
  const [plain, idle] = [fit({ bound: 1.8 }), fit({ bound: 1.8, outcomeWeight: 0 }, { outcome: 'y' })];
  expect(distance(weightsOf(idle, tables), weightsOf(plain, tables))).toBeLessThan(1e-9);
});

test('three classes pull the scores apart', () => {
  const between = (outcomeWeight) => {
    const [scores] = fit({ bound: 1.8, outcomeWeight }, { outcome: 'third' }).applied.scores;
    return sum([0, 1, 2].map((k) => 10 * mean(scores.filter((_, i) => i % 3 === k)) ** 2)) / dot(scores, scores);
  };
  expect(between(50)).toBeGreaterThan(2 * between(0));
});

test.skipIf(!hasShared)('matches PMA on the three breast tables', async () => {
  const expected = referenceCase('pma_multicca_breast');
  const data = await Promise.all(['mrna', 'mirna', 'protein'].map((name) => sharedData(`breast_tcga_${name}.csv`)));
  const found = fit({ bound: [4, 4, 3] }, {}, data);
  expect(found.objective / expected.objective).toBeCloseTo(1, 5);
  const weights = weightsOf(found, data);
  expected.w.forEach((theirs, k) => {
    expect([...found.model.axes[k].variables]).toEqual(theirs.index);
    expect(distanceUpToSign(weights[k], dense(theirs, weights[k].length))).toBeLessThan(1e-5);
  });
  const [a, b, c] = scoresOf(data, weights);
  expect(pearson(a, b) + pearson(a, c) + pearson(b, c)).toBeCloseTo(expected.sum_of_pairwise_cor, 5);
});
