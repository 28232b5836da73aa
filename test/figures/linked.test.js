import { expect, test } from 'vitest';
import { figuresOf } from '../../core/figures/index.ts';
import { LIGHT } from '../../core/figures/theme.ts';
import { column, resultOf } from '../support/analysis.js';
import { linkedTables, pearson, standardColumns } from '../support/linked.js';

const tables = linkedTables({ p: [20, 12, 9], signal: [5, 4, 3] });
const result = await resultOf('multi-cca', tables, {
  params: { nonzeros: [5, 4, 3] },
  validation: { permutations: 9 },
});
const figure = (id) => figuresOf(result).find((each) => each.id === id);
const drawings = (id) =>
  figure(id)
    .views(result)
    .map(({ choices }) => figure(id).draw(result, LIGHT, choices));

test('scores stand table against table, held out first', () => {
  const [first, second] = drawings('samples');
  expect(first.title).toBe('Score against score (held out)');
  const titles = ({ config }) => [config.options.scales.x.title.text, config.options.scales.y.title.text];
  expect([first, second].map(titles)).toEqual([
    ['Component 1 (A)', 'Component 1 (B)'],
    ['Component 1 (A)', 'Component 1 (C)'],
  ]);
});

test('weights are drawn for each table, though the variables share names', () => {
  expect(drawings('loadings').map(({ config }) => config.data.labels.length)).toEqual([5, 5, 4, 4, 3, 3]);
});

test('every selected variable lies within the circle', () => {
  const points = drawings('correlation-circle')[0].config.data.datasets.flatMap(({ data }) => data);
  expect(points).toHaveLength(result.metrics.selected);
  const radii = points.map(({ x, y }) => Math.hypot(x, y));
  expect(Math.max(...radii)).toBeLessThanOrEqual(1);
  expect(Math.max(...radii)).toBeGreaterThan(0.7);
});

test('the heat maps hold the correlations of each pair of tables', () => {
  expect(drawings('cross-correlations')).toHaveLength(3);
  const columns = tables.map(standardColumns);
  const values = (name, table) => columns['ABC'.indexOf(table)][Number(name.slice(1)) - 1];
  const { crossCorrelations } = result.tables;
  for (const [a, first, b, second, r] of crossCorrelations.rows)
    expect(r).toBeCloseTo(pearson(values(a, first), values(b, second)), 10);
  expect(new Set(column(crossCorrelations, 'of other table'))).toEqual(new Set(['B', 'C']));
});
