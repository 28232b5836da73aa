import { describe, expect, test } from 'vitest';
import { figuresOf } from '../../core/figures/index.ts';
import { DARK, LIGHT } from '../../core/figures/theme.ts';
import { toSvg } from '../../core/report/pictures.ts';
import * as plain from '../support/algebra.js';
import { column, resultOf } from '../support/analysis.js';
import { covarianceDataset, covarianceOf } from '../support/components.js';
import { datasetOf, planted } from '../support/data.js';
import { HOSTILE } from '../support/results.js';

const { rows, labels, dataset } = planted({ classes: 3, p: 12 });
const run = (data, options, id = 'spc') => resultOf(id, data, { params: { nonzeros: 4 }, ...options });
const draw = (id, result, choices = {}, theme = LIGHT) =>
  figuresOf(result)
    .find((figure) => figure.id === id)
    .draw(result, theme, choices);
const ids = (result) => figuresOf(result).map(({ id }) => id);

describe('the curve of variance against count', () => {
  test.each([
    ['spca-enet', { lambda: 0.4 }],
    ['spca-elimination', { varianceShare: 0.9 }],
  ])('of %s holds the model, and what each count gives when asked for', async (id, params) => {
    const { tables, metrics } = await run(dataset, { params }, id);
    const curve = tables.varianceCurve.rows;
    expect(curve.filter((row) => row[4]).map((row) => row[2])).toEqual([metrics.adjustedVariance]);
    expect(curve.at(-1).slice(0, 3)).toEqual([12, 12, expect.closeTo(metrics.pcaVariance, 8)]);
    const single = await run(dataset, { params: { nonzeros: 1 } }, id);
    expect(curve[0].slice(0, 3)).toEqual([1, 2, single.metrics.adjustedVariance]);
  });

  test('is drawn for a covariance matrix, which has no samples to draw, and not for PCA', async () => {
    expect(ids(await run(covarianceDataset(covarianceOf(rows))))).toEqual(['variance', 'variance-curve', 'loadings']);
    expect(ids(await resultOf('pca', dataset))).toEqual(['samples', 'variance', 'loadings', 'biplot', 'heat-map']);
  });
});

test('the heat map shows standard scores, grouped by class, and leaves a missing cell blank', async () => {
  const holed = rows.map((row, i) => row.map((value, j) => (i === 4 && j === 0 ? NaN : value)));
  const result = await run(datasetOf(holed, labels), { params: { nonzeros: 12 } });
  const { selectedValues } = result.tables;
  const observed = plain.centred(holed.map((row) => row[0]).toSpliced(4, 1));
  const shown = new Map(selectedValues.rows.map(([sample], i) => [sample, column(selectedValues, 'v1')[i]]));
  expect(shown.get('s5')).toBeNull();
  expect(shown.get('s1')).toBeCloseTo((observed[0] * Math.sqrt(28)) / plain.norm(observed), 10);
  const { callback } = draw('heat-map', result).config.options.scales.x.ticks;
  expect(rows.map((_, k) => labels.class[callback(k).slice(1) - 1])).toEqual(labels.class.toSorted());
});

describe('loadings by position', () => {
  const placed = (result) => draw('profile', result).config.data.datasets[0].data;

  test('follow the axis, past a variable that is ignored', async () => {
    const spectra = { ...dataset, axis: { label: 'Wavelength (nm)', positions: rows[0].map((_, j) => 900 + 2 * j) } };
    const result = await run(spectra, { ignore: ['v2'], scale: 'unit' });
    expect(placed(result).slice(0, 2)).toMatchObject([{ x: 900 }, { x: 904 }]);
    expect(result.tables.profile.rows[1][3]).toBeCloseTo(plain.mean(rows.map((row) => row[2])), 10);
    const nonzero = ({ rows: all }, at) =>
      all
        .filter((row) => row[at])
        .map((row) => [row[0], row[at]])
        .sort();
    expect(nonzero(result.tables.profile, 4)).toEqual(nonzero(result.tables.loadings, 1));
  });

  test('lay chromosomes end to end in their order, whatever that of the columns', async () => {
    const variableAnnotations = [
      { name: 'Chr', values: rows[0].map((_, j) => (j % 2 ? 'chr2' : 'chr10')) },
      { name: 'position', values: rows[0].map((_, j) => (j === 0 ? null : String(100 - j))) },
    ];
    const points = placed(await run({ ...dataset, variableAnnotations }));
    expect(points.map(({ row }) => row[0]).join(' ')).toBe('v12 v10 v8 v6 v4 v2 v11 v9 v7 v5 v3');
    expect(points.every(({ x }, k) => k === 0 || x > points[k - 1].x)).toBe(true);
  });
});

test.each(['biplot', 'heat-map'])('the %s names the variables, as text', async (id) => {
  const result = await run({ ...dataset, variableNames: dataset.variableNames.map((name) => `<${name}>${HOSTILE}`) });
  for (const theme of [LIGHT, DARK]) {
    const { text } = toSvg(draw(id, result, {}, theme), id);
    for (const [name] of result.tables.loadings.rows) expect(text).toContain(name.slice(0, 3).replace('<', '&lt;'));
    expect(text).not.toMatch(/<img|NaN/);
  }
});
