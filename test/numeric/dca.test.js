import { expect, test } from 'vitest';
import { rowGroups } from '../../core/numeric/dca/groups.ts';
import { dca } from '../../core/numeric/dca/loop.ts';
import { emptyBound, majorise, penaltyValue, shrink } from '../../core/numeric/dca/penalty.ts';
import { SURROGATES } from '../../core/numeric/dca/surrogates.ts';
import { vector, vectorOf } from '../../core/numeric/heap.ts';
import { Random } from '../../core/numeric/random.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { distance, dot, norm, soft, sum } from '../support/algebra.js';
import { VARIANTS } from '../support/discriminant.js';

test.each(VARIANTS)('%s, %s: every bound lies above the penalty and touches it', (shape, scheme) => {
  const random = new Random('bounds');
  const point = () => vectorOf(tabulate(8, () => (random.uniform() < 0.4 ? 0 : 0.2 * random.normal())));
  // A 4 x 2 matrix whose third row is free.
  const [groups, members] = [
    rowGroups(Int32Array.of(0, 1, -1, 0), 2),
    [
      [0, 3, 4, 7],
      [1, 5],
    ],
  ];
  const groupings = [
    ['l1', 0],
    ['l1', 0.3],
    ['l2', 0],
    ['l2', 0.3],
    ['nested', 0],
  ].map(([size, mixing]) => ({ groups, size, mixing }));
  for (const grouping of [undefined, ...groupings]) {
    const [penalty, bound] = [
      { lambda: 0.7, surrogate: SURROGATES[shape](5), scheme, grouping },
      emptyBound(grouping, 8),
    ];
    const gap = (x) =>
      dot(bound.entries, x.map(Math.abs)) -
      dot(bound.linear, x) +
      sum(members.map((group, g) => (bound.groups?.[g] ?? 0) * norm(group.map((i) => x[i])))) -
      penaltyValue(penalty, x);
    for (const start of tabulate(10, point)) {
      majorise(penalty, start, bound);
      const nearby = () => vectorOf(start.map((value) => value + 1e-3 * random.normal()));
      const gaps = [...tabulate(10, point), ...tabulate(10, nearby)].map(gap);
      expect(Math.min(...gaps)).toBeGreaterThan(gap(start) - 1e-12);
      if (grouping) expect([bound.entries[2], bound.entries[6]]).toEqual([0, 0]);
    }
  }
});

test.each(['perturbed', 'reweighted'])('%s: denoising under the cap keeps large entries whole', (scheme) => {
  const z = [0.3, -0.6, 0.69, -0.71, 2];
  const penalty = { lambda: 0.1, surrogate: SURROGATES.capped(5), scheme };
  // Exact steps, then a proximal split whose steps are so short that the plain stopping rule would end it early.
  for (const curvature of [1, 50]) {
    const x = vector(5);
    const problem = {
      loss: (at) => norm(z.map((value, i) => value - at[i])) ** 2 / 2,
      minimise(bound, at) {
        at.forEach((value, i) => (at[i] -= (value - z[i]) / curvature));
        shrink(penalty, bound, at, 1 / curvature);
        return true;
      },
      curvature: curvature > 1 ? () => curvature : undefined,
    };
    expect(dca(problem, penalty, x, { tolerance: 1e-9, maxIterations: 5000 }).converged).toBe(true);
    expect(
      distance(
        x,
        z.map((value) => (Math.abs(value) >= 0.7 ? value : soft(value, 0.5))),
      ),
    ).toBeLessThan(1e-8);
  }
});
