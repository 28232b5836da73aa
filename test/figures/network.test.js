import { expect, test } from 'vitest';
import { layOut } from '../../core/figures/network-layout.ts';
import { networkMatrixFigure } from '../../core/figures/network-matrix.ts';
import { networkFigure } from '../../core/figures/network.ts';
import { LIGHT } from '../../core/figures/theme.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { table } from '../support/results.js';

const KIND = 'marginal correlation';
const edges = table(
  ['source', 'target', 'interaction', 'correlation', 'correlation: ill', 'correlation: well'],
  ['a', 'c', KIND, 0.8, 0.8, 0.5],
  ['b', 'd', KIND, -0.6, -0.6, 0],
);
const source = { tables: { edges }, tuning: null };

test('a chain is laid out in order across the page, with edges of the length asked for, the same each time', () => {
  const springs = tabulate(7, (k) => ({ from: k, to: k + 1, length: 1 }));
  const places = layOut(8, springs);
  const gaps = springs.map(({ from, to }) => places[to].x - places[from].x);
  expect(gaps.every((gap) => gap * gaps[0] > 0)).toBe(true);
  springs.forEach(({ from, to }, e) => expect(Math.hypot(gaps[e], places[to].y - places[from].y)).toBeCloseTo(1, 1));
  expect(layOut(8, springs)).toEqual(places);
});

test('each condition keeps the same places, and shows only its own edges', () => {
  const [ill, well] = ['0', '1'].map((condition) => networkFigure.draw(source, LIGHT, { condition }));
  const nodes = ({ config }) => config.data.datasets[0].data;
  expect(nodes(well).map(({ x, y }) => [x, y])).toEqual(nodes(ill).map(({ x, y }) => [x, y]));
  expect(nodes(well).map(({ label, edges }) => label + edges)).toEqual(['a1', 'c1', 'b0', 'd0']);
  expect(well.caption).toMatch(/^All 1 edge\. Each is a marginal correlation/);
  const keys = networkFigure.draw(source, LIGHT, {}).config.data.datasets.flatMap(({ label }) => label ?? []);
  expect(keys).toEqual(['Shared by all', 'Only ill']);
});

test('there is a matrix for each condition, and no figure without an edge', () => {
  expect(
    networkMatrixFigure.views(source).map(({ choices }) => networkMatrixFigure.draw(source, LIGHT, choices).title),
  ).toEqual(['Matrix: ill', 'Matrix: well']);
  const empty = { tables: { edges: table(edges.columns) }, tuning: null };
  expect([networkFigure, networkMatrixFigure].flatMap((figure) => figure.views(empty))).toEqual([]);
});
