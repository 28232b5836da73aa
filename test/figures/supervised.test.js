// The figures of classifiers and regressions, and the tables behind them.
import { describe, expect, test } from 'vitest';
import { figuresOf } from '../../core/figures/index.ts';
import { ellipse, quartiles } from '../../core/figures/marks.ts';
import { LIGHT } from '../../core/figures/theme.ts';
import { rocCorners, sensitivities } from '../../core/methods/classify/metrics.ts';
import { toSvg } from '../../core/report/pictures.ts';
import { distance, mean } from '../support/algebra.js';
import { column, dense, fitOn, resultOf } from '../support/analysis.js';
import { planted } from '../support/data.js';

const { rows, labels, dataset } = planted({ n: 45, p: 20, classes: 3, shift: 1 });
const classified = await resultOf('l1-logistic', dataset, { outcome: 'class', grid: { cost: [0.01, 0.2, 0.5, 1] } });
const regressed = await resultOf('elastic-net', dataset, { outcome: 'y', grid: { lambda: [1, 0.3, 0.05] } });
const draw = (id, source, choices = {}) =>
  figuresOf(source)
    .find((figure) => figure.id === id)
    .draw(source, LIGHT, choices);
const datasetsOf = (...args) => draw(...args).config.data.datasets;

test.each([
  [classified, ['samples', 'confusion', 'roc', 'path', 'variable-values'], ['predicted', 'residuals']],
  [regressed, ['predicted', 'residuals', 'path', 'variable-values'], ['samples', 'confusion', 'roc']],
])('each family gets its own figures, and they can be drawn (%#)', (result, wanted, unwanted) => {
  const ids = figuresOf(result).map(({ id }) => id);
  expect(ids.filter((id) => [...wanted, ...unwanted].includes(id))).toEqual(wanted);
  for (const id of wanted) expect(toSvg(draw(id, result), id).text).toMatch(/<text/);
});

describe('the ROC curve', () => {
  test("has scikit-learn's corners, and runs straight through ties", () => {
    const corners = rocCorners([0.9, 0.8, 0.5, 0.5, 0.1], [true, false, true, false, true]);
    expect(corners).toEqual([
      [0, 0],
      [0, 1],
      [1, 1],
      [2, 2],
      [2, 3],
    ]);
    expect(sensitivities(corners, 4)).toEqual([1 / 3, 1 / 3, 1 / 3, 1.5 / 3, 1]);
  });

  test('encloses the AUC that is reported, to the width of its grid', () => {
    const { roc } = classified.tables;
    expect(classified.metrics.auc).toBeLessThan(0.99);
    expect(
      Math.abs(mean(['A', 'B', 'C'].map((name) => mean(column(roc, name)))) - classified.metrics.auc),
    ).toBeLessThan(0.01);
  });
});

test('the path holds the fits of the simpler candidates, and ends at the final model', () => {
  const { path, loadings } = regressed.tables;
  expect(path.columns).toEqual(['variable', 'axis', 'lambda = 1', 'lambda = 0.3', 'lambda = 0.05']);
  expect(column(path, 'lambda = 0.05')).toEqual(column(loadings, 'y'));
  const alone = dense(fitOn('elastic-net', dataset, { outcome: 'y', params: { lambda: 0.3 } }).model.axes[0], 20);
  expect(
    distance(
      column(path, 'lambda = 0.3'),
      column(path, 'variable').map((name) => alone[name.slice(1) - 1]),
    ),
  ).toBeLessThan(1e-6);
  expect(draw('path', regressed).config.options.scales.x.reverse, 'the simplest is on the left').toBe(true);
});

test('a variable is shown in its own units, by class', () => {
  const name = classified.tables.variableValues.columns[2];
  const [, second] = datasetsOf('variable-values', classified, { variable: '2' });
  const own = rows.filter((_, i) => labels.class[i] === 'B').map((row) => row[name.slice(1) - 1]);
  expect([name, second.label]).toEqual([classified.tables.loadings.rows[0][0], 'B']);
  expect(
    distance(
      second.data.map(({ x }) => x),
      own,
    ),
  ).toBeLessThan(1e-10);
  expect(quartiles([7, 1, 2, 4])).toEqual([1.75, 3, 4.75]);
});

test('tiles follow the rows of the confusion matrix, and residuals are observed less predicted', () => {
  const tile = datasetsOf('confusion', classified)[0].data.find(({ x, y }) => x === 2 && y === 0);
  expect(tile.count).toBe(classified.tables.confusion.rows[0][3]);
  expect(datasetsOf('residuals', regressed)[0].data.map(({ y }) => y)).toEqual(
    column(regressed.tables.predictions, 'residual'),
  );
  expect(datasetsOf('predicted', regressed)[0].data.map(({ x }) => x)).toEqual(labels.y);
});

test('a class ellipse lies at the 95% Mahalanobis distance, and is drawn only for the outcome', () => {
  // The mean is (0, 0), the variances are 10 / 3 and 4 / 3, and the covariance is 2.
  const points = [
    [-2, -1],
    [-1, -1],
    [1, 1],
    [2, 1],
  ].map(([x, y]) => ({ x, y }));
  for (const { x, y } of ellipse(points))
    expect(((4 / 3) * x * x - 4 * x * y + (10 / 3) * y * y) / (4 / 9)).toBeCloseTo(5.9915, 4);
  expect(ellipse(points)).toHaveLength(73);
  expect(datasetsOf('samples', classified).filter(({ showLine }) => showLine)).toHaveLength(3);
  expect(datasetsOf('samples', classified, { colour: '2' }).filter(({ showLine }) => showLine)).toHaveLength(0);
});
