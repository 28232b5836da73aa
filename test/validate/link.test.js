import { expect, test } from 'vitest';
import { shownTables } from '../../core/figures/display.ts';
import { DenseMatrix } from '../../core/numeric/dense.ts';
import { scope } from '../../core/numeric/heap.ts';
import { Random } from '../../core/numeric/random.ts';
import { range, tabulate } from '../../core/numeric/sequences.ts';
import { outerFolds } from '../../core/validate/nested.ts';
import { shuffledRows } from '../../core/validate/shuffles.ts';
import { centred, dot, mean, norm, scaled } from '../support/algebra.js';
import { analyseHere, column, fitOn, predictHere, problemOf, resultOf } from '../support/analysis.js';
import { datasetOf, rowsOf } from '../support/data.js';
import { linkedTables, pearson } from '../support/linked.js';

const tables = linkedTables({ n: 40 });
const fixed = { params: { nonzeros: [5, 4] }, validation: { permutations: 19 } };

test('the result leads with the held-out correlation and the p-value', async () => {
  const { headlines, metrics, tables: found } = await resultOf('scca', tables, fixed);
  expect(headlines.map(({ label }) => label).slice(0, 2)).toEqual(['Held-out correlation', 'Permutation p']);
  expect(metrics.pValue).toBe(1 / 20);
  expect(found.shuffles.rows).toHaveLength(20);
  const parts = outerFolds(problemOf('scca', tables, fixed)).map(({ train, test }) => {
    const [fitted, held] = [train, test].map(
      (rows) => fitOn('scca', tables, { ...fixed, train, test: rows }).applied.scores,
    );
    return [0, 1].map((k) => scaled(centred(held[k]), 1 / norm(fitted[k])));
  });
  const [x, y] = [0, 1].map((k) => parts.flatMap((part) => part[k]));
  expect(metrics.correlation).toBeCloseTo(dot(x, y) / norm(x) / norm(y), 10);
  expect(metrics.correlationLower).toBeGreaterThan(0.4);
  const plotted = ['A', 'B'].map((name) => column(found.heldOutAxes, `Component 1 (${name})`));
  expect(Math.abs(pearson(...plotted) - metrics.correlation)).toBeLessThan(0.05);
});

test('pure noise correlates in training, and is called noise', async () => {
  const noise = linkedTables({ p: [200, 300], signal: [0, 0] });
  const { metrics, warnings } = await resultOf('scca', noise, { ...fixed, params: { boundShare: 0.3 } });
  expect(metrics.trainingCorrelation).toBeGreaterThan(0.9);
  expect(Math.abs(metrics.trainingCorrelation - metrics.shuffledCorrelation)).toBeLessThan(0.05);
  expect(warnings.join()).toMatch(/only noise.*|not clearly above 0/);
  expect(metrics.correlation).toBeLessThan(0.5);
});

test('samples are matched by ID, and those in one table only are named', async () => {
  const order = new Random(1).shuffle([...range(40)]);
  const rows = rowsOf(tables[1]);
  const sampleNames = [...order.map((i) => `s${i + 1}`), 'extra'];
  const shuffled = datasetOf([...order.map((i) => rows[i]), rows[0]], {}, { name: 'B', sampleNames });
  const [plain, matched] = await Promise.all(
    [tables[1], shuffled].map((other) => resultOf('scca', [tables[0], other], fixed)),
  );
  expect(matched.metrics).toEqual(plain.metrics);
  expect(matched.warnings.join()).toMatch(/Left out 1 sample.*"extra"/);
  const strangers = { ...tables[1], sampleNames: tabulate(40, (i) => `rat${i}`) };
  expect(() => problemOf('scca', [tables[0], strangers])).toThrow(
    /no ID is in all of them: "A" has "s1".*"B" has "rat0"/,
  );
});

test('a column in both tables is pointed out, whatever its units and name', () => {
  const copied = datasetOf(
    rowsOf(tables[1]).map((row, i) => [...row, 3 - 1000 * rowsOf(tables[0])[i][6]]),
    {},
    { name: 'B' },
  );
  expect(problemOf('scca', [tables[0], copied]).warnings.join()).toMatch(
    /1 column is identical in "A" and "B".*"v7" \(as "v13"\)/,
  );
  expect(problemOf('scca', tables).warnings).toEqual([]);
});

test('a shuffle moves subjects whole', () => {
  const subjects = Int32Array.of(0, 1, 0, 1, 2, 2, 3, 4);
  const moved = tabulate(20, (seed) =>
    scope(() => {
      const block = { x: DenseMatrix.fromColumns([subjects]) };
      return [...shuffledRows(block, { subjects, holdOut: null }, range(8), new Random(seed)).x.values];
    }),
  );
  for (const values of moved) {
    expect([values[0], values[1], values[4]]).toEqual([values[2], values[3], values[5]]);
    expect(values.toSorted()).toEqual([...subjects].toSorted());
  }
  expect(new Set(moved.map(String)).size).toBeGreaterThan(5);
});

test('stability stands beside the right table when variables share names', async () => {
  const result = await resultOf('scca', tables, {
    params: { nonzeros: [5, 1], components: 1 },
    validate: false,
    validation: { stability: 10, permutations: 1 },
  });
  const { stability } = result.tables;
  const shown = shownTables(result).find(({ name }) => name === 'loadings');
  for (const [name, , table, frequency] of shown.rows)
    expect(frequency).toBe(stability.rows.find((row) => row[0] === name && row.at(-1) === table)[1]);
  expect(mean(column(shown, 'frequency').slice(1))).toBeGreaterThan(0.7);
});

test('a saved model is scored on new samples, with no outcome to predict', async () => {
  const options = { ...fixed, outcome: 'y', params: { boundShare: 1 }, validate: false };
  const { fitted } = await analyseHere('scca', tables, options);
  const found = await predictHere(problemOf('scca', tables, options), fitted, linkedTables({ seed: 2 }));
  const scores = ['A', 'B'].map((name) => column(found.tables.scores, `Component 1 (${name})`));
  expect(found.metrics.correlation).toBeCloseTo(pearson(...scores), 10);
  expect(found.tables.predictions).toBeUndefined();
});
