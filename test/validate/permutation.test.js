import { expect, test } from 'vitest';
import { Random } from '../../core/numeric/random.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { analyse } from '../../core/validate/analyse.ts';
import { Meter } from '../../core/validate/meter.ts';
import { permutedSources } from '../../core/validate/permutation.ts';
import { column, problemOf, resultOf, runOf } from '../support/analysis.js';
import { datasetOf, planted } from '../support/data.js';

const outcomes = (values, subjects, holdOut = null) =>
  new Set(
    tabulate(300, (seed) => {
      const sources = permutedSources(
        { outcome: { values }, subjects: Int32Array.from(subjects), holdOut },
        new Random(seed),
      );
      return Array.from(sources, (source) => values[source]).join('');
    }),
  );

test('subjects with one label move whole, and others are shuffled within themselves', () => {
  expect(outcomes([0, 0, 0, 1, 1, 2, 3], [0, 0, 0, 1, 1, 2, 2])).toEqual(
    new Set(['0001123', '0001132', '1110023', '1110032']),
  );
});

test('nothing moves between groups that are held out together', () => {
  expect(outcomes([0, 1, 2, 3], [0, 1, 2, 3], { codes: [0, 0, 1, 1] })).toEqual(
    new Set(['0123', '1023', '0132', '1032']),
  );
});

test('p is (1 + b) / (1 + B) with ties in b, and the distribution fills as it goes', async () => {
  const seen = [];
  const meter = Object.defineProperty(new Meter(), 'permutations', {
    set(table) {
      seen.push(table().rows.length);
    },
  });
  const problem = problemOf('plda', planted({ n: 12, p: 8, shift: 0 }).dataset, {
    outcome: 'class',
    params: { lambda: 0 },
    validation: { permutations: 40 },
  });
  const { metrics, tables } = (await analyse(runOf(problem), meter)).result;
  const [observed, ...hits] = column(tables.permutations, 'balanced accuracy').map((score) => Math.round(12 * score));
  expect(observed).toBe(Math.round(12 * metrics.balancedAccuracy));
  expect(hits).toContain(observed);
  expect(metrics.pValue).toBe((1 + hits.filter((count) => count >= observed).length) / 41);
  expect(seen).toEqual(tabulate(40, (k) => k + 2));
});

test('each permutation is the whole tuned procedure on that outcome', async () => {
  const { rows, labels, dataset } = planted();
  const options = { outcome: 'y', validation: { permutations: 2 } };
  const { tables, metrics } = await resultOf('elastic-net', dataset, options);
  const sources = permutedSources(problemOf('elastic-net', dataset, options), new Random(1, 'permutation', 1));
  const alone = await resultOf('elastic-net', datasetOf(rows, { y: Array.from(sources, (i) => labels.y[i]) }), {
    outcome: 'y',
  });
  expect(tables.permutations.rows[2]).toEqual([2, alone.metrics.rmse, false]);
  expect(metrics.pValue).toBe(1 / 3);
});

test('it is refused where there is no held-out score', () => {
  const { dataset } = planted();
  expect(() => problemOf('pca', dataset, { validation: { permutations: 9 } })).toThrow(/predicts nothing/);
  expect(() =>
    problemOf('plda', dataset, { outcome: 'class', validation: { enabled: false, permutations: 9 } }),
  ).toThrow(/switched off/);
});
