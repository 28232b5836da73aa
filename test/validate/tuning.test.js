import { describe, expect, test } from 'vitest';
import { methodById } from '../../core/methods/registry.ts';
import { analyse } from '../../core/validate/analyse.ts';
import { extension, rank, refinement } from '../../core/validate/candidates.ts';
import { runStarts } from '../../core/validate/choice.ts';
import { Meter } from '../../core/validate/meter.ts';
import { distance } from '../support/algebra.js';
import { column, problemOf, resultOf, runOf } from '../support/analysis.js';
import { planted } from '../support/data.js';

const { dataset } = planted({ n: 40, block: 3, shift: 3 });

test('ties go to the simpler candidate, and the one-standard-error rule to the simplest that is near enough', () => {
  const scores = [0.5, 0.26, 0.1 + 0.1, 0.3 - 0.1, 0.4].map((loss) => ({ loss, standardError: 0.07 }));
  expect(rank(scores, 'best')).toEqual([2, 3, 1, 4, 0]);
  expect(rank(scores, 'one-se')).toEqual([1, 2, 3, 4, 0]);
});

test('grids are refined and extended at their own spacing, within the range of the parameter', () => {
  const spec = { type: 'number', default: null, min: 0 };
  expect(refinement(spec, [0, 4, 8], 0)).toEqual([1, 2, 3]);
  expect(distance(extension({ ...spec, logScale: true }, [1, 2, 4, 8]), [16, 32])).toBeLessThan(1e-12);
  expect(extension(spec, [2, 1, 0])).toEqual([]);
});

test("a user's grid is used as given, and its edge is pointed out", async () => {
  const result = await resultOf('l1-logistic', dataset, {
    outcome: 'class',
    validate: false,
    grid: { cost: [0.2, 0.01, 0.1] },
  });
  expect(column(result.tables.tuning, 'cost')).toEqual([0.01, 0.1, 0.2]);
  expect(result.params.cost).toBe(0.2);
  expect(result.warnings.join()).toMatch(/edge of the grid/);
});

test("a method's own grid is extended when the score is still improving at its edge", async () => {
  const method = { ...methodById('l1-logistic'), plan: () => ({ grid: { cost: [0.05, 0.1, 0.2] } }) };
  const { result } = await analyse(runOf(problemOf(method.id, dataset, { outcome: 'class', validate: false }), method));
  expect(result.params.cost).toBeCloseTo(0.4, 12);
});

test('the curve fills in as folds finish', async () => {
  const seen = [];
  const meter = Object.defineProperty(new Meter(), 'tuning', {
    set(curve) {
      seen.push(curve);
    },
  });
  const { result } = await analyse(runOf(problemOf('plda', dataset, { outcome: 'class' })), meter);
  expect(seen.map((curve) => curve.finished)).toEqual([1, 2, 3, 4, 5]);
  expect(column(seen[4].table, 'balanced error')).toEqual(column(result.tables.tuning, 'balanced error'));
  expect(column(seen[0].table, 'selected')).not.toEqual(column(result.tables.tuning, 'selected'));
});

describe('the other tuning schemes of the contract find the six planted variables', () => {
  const tunedBy = async (tuning) => {
    const problem = problemOf('spc', dataset, { params: { components: 1 }, grid: { nonzeros: [1, 6, 40] } });
    return (await analyse(runOf(problem, { ...methodById('spc'), tuning: { rule: 'best', ...tuning } }))).result;
  };

  test('by an information criterion', async () => {
    const value = ({ objective, model }) => Math.log(40) * model.axes[0].variables.length - objective ** 2;
    const result = await tunedBy({ by: 'criterion', label: 'BIC', value });
    expect(result.params.nonzeros).toBe(6);
    expect(column(result.tables.tuning, 'BIC')[1]).toBeCloseTo(6 * Math.log(40) - result.metrics.objective ** 2, 8);
  });

  test('by permutations', async () => {
    const gap = {
      by: 'permutations',
      label: 'gap',
      count: 8,
      standardise: false,
      statistic: (fit) => Math.log(fit.objective),
    };
    const [columns, rows] = [await tunedBy({ ...gap, shuffle: 'columns' }), await tunedBy({ ...gap, shuffle: 'rows' })];
    expect(columns.params.nonzeros).toBe(6);
    // Whole rows in another order are the same table.
    expect(distance(column(rows.tables.tuning, 'gap'), [0, 0, 0])).toBeLessThan(1e-8);
  });
});

test('tuning keeps to a limit on variables in every fold, or names a method that can', async () => {
  const options = { outcome: 'class', maxVariables: 2 };
  const { metrics, tables } = await resultOf('l1-logistic', dataset, options);
  expect((await resultOf('l1-logistic', dataset, { outcome: 'class' })).metrics.selected).toBeGreaterThan(2);
  for (const count of [metrics.selected, ...column(tables.folds, 'selected')]) expect([1, 2]).toContain(count);
  await expect(resultOf('plda', dataset, options)).rejects.toThrow(/cannot keep to 2 variables.*or use l1-logistic/);
});

test('starts have streams of their own, whichever task runs them', async () => {
  const seen = [];
  const pca = methodById('pca');
  const method = {
    ...pca,
    starts: { count: () => 70, runner: () => (random, index) => [index, random.uniform()] },
    fitter: (input, params, starts) => (seen.push(starts, runStarts(method, input, params)), pca.fitter(input, params)),
  };
  await analyse(runOf(problemOf('pca', dataset), method));
  expect(seen[0]).toEqual(seen[1]);
  expect(new Set(seen[0].map(([, draw]) => draw)).size).toBe(70);
});
