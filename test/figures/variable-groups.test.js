import { expect, test } from 'vitest';
import { screeFigure } from '../../core/figures/scree.ts';
import { LIGHT } from '../../core/figures/theme.ts';
import { variableGroupsFigure } from '../../core/figures/variable-groups.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { table } from '../support/results.js';

const draw = (rows, choices = {}) =>
  variableGroupsFigure.draw(
    { tuning: null, tables: { variableGroups: table(['variable', 'group', 'loading'], ...rows) } },
    LIGHT,
    choices,
  );

test('each group has a heading and a colour', () => {
  const { labels, datasets } = draw([
    ['a', 'One', 0.9],
    ['b', 'One', -0.5],
    ['c', 'Two', 0.7],
  ]).config.data;
  expect(labels).toEqual(['One', 'a', 'b', 'Two', 'c']);
  expect(datasets[0].data).toEqual([null, 0.9, -0.5, null, 0.7]);
  expect([1, 2, 4].map((k) => datasets[0].backgroundColor[k])).toEqual([0, 0, 1].map((k) => LIGHT.series[k]));
});

test('says what it leaves out of many large groups, and opens any one', () => {
  const rows = tabulate(600, (j) => [`v${j}`, `Group ${Math.floor(j / 50) + 1}`, 1 / (j + 1)]);
  expect(draw(rows).caption).toBe('The 4 strongest members of the first 8 of 12 groups.');
  expect(draw(rows, { group: 'Group 12' }).config.data.labels.slice(0, 2)).toEqual(['Group 12 (50 variables)', 'v550']);
});

test('the scree marks the count in use', () => {
  const factorCounts = table(['factors', 'unexplained', 'chosen'], [1, 0.3, false], [2, 0.1, true], [3, null, false]);
  const [bars] = screeFigure.draw({ tuning: null, tables: { factorCounts } }, LIGHT, {}).config.data.datasets;
  expect(bars).toMatchObject({
    data: [0.3, 0.1, null],
    backgroundColor: [LIGHT.neutral, LIGHT.series[0], LIGHT.neutral],
  });
});
