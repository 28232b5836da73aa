import { describe, expect, test } from 'vitest';
import { columnFormats, shownTables } from '../../core/figures/display.ts';
import { groupsOf } from '../../core/figures/groups.ts';
import { figuresOf } from '../../core/figures/index.ts';
import { LIGHT } from '../../core/figures/theme.ts';
import { classifierResult, HOSTILE, table } from '../support/results.js';

const draw = (id, source, choices = {}) =>
  figuresOf(source)
    .find((figure) => figure.id === id)
    .draw(source, LIGHT, choices);
const series = (drawing, key) =>
  Object.fromEntries(drawing.config.data.datasets.map(({ label, data }) => [label, data.map((point) => point[key])]));

test('a result gets the figures that its tables allow', () => {
  expect(figuresOf(classifierResult()).map(({ id }) => id)).toEqual(['samples', 'tuning', 'loadings']);
  expect(figuresOf({ tuning: null, tables: { loadings: table(['variable', 'ill']) } })).toEqual([]);
});

describe('the sample plot', () => {
  test('shows held-out values first, matched to their classes by name', () => {
    const drawing = draw('samples', classifierResult());
    expect(drawing.title).toBe('Samples (held out)');
    expect(series(drawing, 'x')).toEqual({ ill: [1, 2], well: [-1, 0.5] });
    expect(series(drawing, 'y').well.map(Math.round)).toEqual([1, 1]);
  });

  test('labels training scores as such, and colours by any annotation', () => {
    const drawing = draw('samples', classifierResult(), { basis: 'scores', colour: '2' });
    expect(drawing.config.options.scales.x.title.text).toBe('Training score: ill');
    expect(series(drawing, 'sample')).toEqual({ x: ['a', 'd'], y: ['c'], '(missing)': ['b'] });
    expect(new Set(drawing.config.data.datasets.map(({ pointStyle }) => pointStyle)).size).toBe(3);
  });

  test('takes any two components', () => {
    const source = { tuning: null, tables: { scores: table(['sample', 'PC1', 'PC2', 'PC3'], ['a', 1, 2, 3]) } };
    expect(draw('samples', source).config.data.datasets[0].data).toMatchObject([{ x: 1, y: 2 }]);
    expect(draw('samples', source, { x: '3', y: 'gone' }).config.data.datasets[0].data).toMatchObject([{ x: 3, y: 2 }]);
  });

  test('puts a continuous annotation into ranges, and rare classes together', () => {
    const numbers = Array.from({ length: 20 }, (_, k) => String(k + 1));
    const labels = (values) => groupsOf(values, LIGHT).map(({ label }) => label);
    expect(labels(numbers)).toEqual(['1 to 4', '5 to 8', '9 to 12', '13 to 16', '17 to 20']);
    expect(labels(numbers.map((k) => `site ${k}`)).slice(-2)).toEqual(['site 15', '(5 others)']);
  });
});

describe('the tuning curve', () => {
  test('has a band of one standard error and marks the choice', () => {
    const [curve, upper, lower, chosen] = draw('tuning', classifierResult()).config.data.datasets;
    expect(curve.data.map(({ x }) => x)).toEqual([0.01, 0.1, 1]);
    expect(upper.data.map(({ y }) => y)).toEqual([1, 0.625, 1.75]);
    expect(lower.data.map(({ y }) => y)).toEqual([0.5, 0.375, 1.25]);
    expect(chosen.data).toMatchObject([{ x: 0.1, y: 0.5 }]);
  });

  test('draws an unfinished curve with a line for each value of a second parameter', () => {
    const columns = ['lambda', 'ridge', 'deviance', 'standard error', 'selected', 'chosen'];
    const rows = [
      [0, 1, 5, null, 1, false],
      [1, 1, 6, null, 1, false],
      [0, 2, 7, null, 1, false],
      [1, 2, null, null, null, false],
    ];
    const tuning = { ...classifierResult().tuning, parameters: ['lambda', 'ridge'] };
    const drawing = draw('tuning', { tuning, tables: { tuning: { columns, rows } } });
    expect(series(drawing, 'y')).toEqual({ 'ridge 1': [5, 6], 'ridge 2': [7] });
    expect(drawing.config.options.scales.x.type, 'zero has no logarithm').not.toBe('logarithmic');
  });
});

test('weights come largest first, under their name or an annotation', () => {
  expect(draw('loadings', classifierResult()).config.data.datasets[0].data).toEqual([-2, 0.1 + 0.2, 1e-9]);
  expect(draw('loadings', classifierResult(), { naming: '1' }).config.data.labels).toEqual([HOSTILE, 'first', 'third']);
});

test('variance stands beside that of PCA, unless the two are the same', () => {
  const bars = (row) => {
    const variance = table(['component', 'adjusted variance', 'PCA variance'], row);
    return draw('variance', { tuning: null, tables: { variance } }).config.data.datasets.map(({ data }) => data);
  };
  expect(bars([1, 0.2, 0.3])).toEqual([[0.2], [0.3]]);
  expect(bars([1, 0.3, 0.3])).toEqual([[0.3]]);
});

const shown = (each) => each.rows.map((row) => columnFormats(each).map(({ format }, j) => format(row[j])));

test('a column has the same decimals throughout, and no more than it needs', () => {
  expect(shown(table(['a', 'b', 'c'], [5, 20000, 0], [0.2, 3, 0]))).toEqual([
    ['5.0', '20000', '0'],
    ['0.2', '3', '0'],
  ]);
});

test('annotations stand beside the selected variables', () => {
  const [first, ...others] = shownTables(classifierResult());
  expect(shown(first)).toEqual([
    ['HLA-DR α', '0.300', 'first'],
    [HOSTILE, '-2.000', ''],
    ['=1+1', '1.0e-9', 'third'],
  ]);
  expect(others.map(({ name }) => name)).toEqual(['scores', 'heldOutScores', 'tuning', 'samples']);
});
