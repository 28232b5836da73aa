import { describe, expect, test } from 'vitest';
import { Random } from '../../core/numeric/random.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import * as plain from '../support/algebra.js';
import { dense, fitOn, resultOf } from '../support/analysis.js';
import { centredColumns } from '../support/components.js';
import { datasetOf, noise } from '../support/data.js';

function caseOf(n, p) {
  const random = new Random('grouped', n);
  const truth = tabulate(p, (j) => (j < 3 ? 2 : j < 6 ? -1 : 0));
  const rows = noise(n, p, random);
  const y = rows.map((row) => 10 + plain.dot(row, truth) + 0.3 * random.normal());
  const data = datasetOf(rows, { y });
  const fit = (params) => fitOn('fgs-regression', data, { outcome: 'y', scale: 'center', params });
  const objective = (b, { lambda, fusion, tau, ridge }) => {
    const residual = plain.apply(centredColumns(rows), b).map((value, i) => value - y[i] + plain.mean(y));
    const capped = (value) => Math.min(Math.abs(value) / tau, 1);
    const pairs = b.flatMap((value, l) => b.slice(0, l).map((other) => capped(value - other)));
    return (
      plain.dot(residual, residual) +
      ridge * plain.dot(b, b) +
      lambda * plain.sum(b.map(capped)) +
      fusion * plain.sum(pairs)
    );
  };
  return { data, truth, fit, objective };
}

describe.each([
  [40, 12],
  [30, 45],
])('%i samples of %i variables', (n, p) => {
  const { truth, fit, objective } = caseOf(n, p);
  const params = { lambda: 3, fusion: 3, tau: 0.5, ridge: 0.01 };

  test.each(['proximal', 'lagrangian'])('%s: the true groups, at a local minimum of the stated objective', (solver) => {
    const found = fit({ ...params, solver });
    const b = dense(found.model.axes[0], p);
    expect(found.converged).toBe(true);
    expect(new Set(b).size).toBe(3);
    expect(plain.distance(b, truth)).toBeLessThan(0.1);
    expect(found.objective).toBeCloseTo(objective(b, params), 8);
    const moves = [...plain.identity(p), ...[...new Set(b)].map((value) => b.map((each) => Number(each === value)))];
    for (const move of moves) {
      for (const step of [-2e-3, 2e-3])
        expect(
          objective(
            b.map((value, j) => value + step * move[j]),
            params,
          ),
        ).toBeGreaterThan(found.objective);
    }
  });

  test('with a long reach the problem is convex, and the solvers agree', () => {
    const convex = { lambda: 300, fusion: 20, tau: 100, ridge: 1 };
    const [own, paper] = ['proximal', 'lagrangian'].map((solver) => fit({ ...convex, solver }));
    expect(own.model.axes[0].variables.length).toBeGreaterThan(5);
    expect(own.objective).toBeLessThanOrEqual(paper.objective);
    expect((paper.objective - own.objective) / objective(plain.scaled(truth, 0), convex)).toBeLessThan(1e-5);
  });
});

test('tuning finds groups that are there', async () => {
  const { tables } = await resultOf('fgs-regression', caseOf(40, 12).data, {
    outcome: 'y',
    scale: 'center',
    validate: false,
  });
  expect(tables.variableGroups.rows.map(([name, group]) => `${name} ${group}`)).toEqual(
    tabulate(6, (j) => `v${j + 1} Group ${j < 3 ? 1 : 2}`),
  );
});

test("the paper's solver refuses many variables", async () => {
  await expect(
    resultOf('fgs-regression', caseOf(10, 101).data, { outcome: 'y', params: { solver: 'lagrangian' } }),
  ).rejects.toThrow(/at most 100 variables.*proximal/);
});
