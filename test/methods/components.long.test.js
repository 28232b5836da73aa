import { describe, expect, test } from 'vitest';
import { storedSparse } from '../../core/data/stored-matrix.ts';
import { figuresOf } from '../../core/figures/index.ts';
import { LIGHT } from '../../core/figures/theme.ts';
import { totalSquares } from '../../core/methods/components/variance.ts';
import { Random } from '../../core/numeric/random.ts';
import { range, tabulate } from '../../core/numeric/sequences.ts';
import { toSvg } from '../../core/report/pictures.ts';
import { distance } from '../support/algebra.js';
import { fitOn, resultOf } from '../support/analysis.js';
import { datasetOf, sharedData } from '../support/data.js';
import { hasShared } from '../support/shared.js';

const ALL = ['spca-enet', 'spca-admm', 'spca-elimination', 'dspca', 'usmpca'];
const filled = { steps: [{ id: 'impute-median' }] };
const items = { ignore: ['gender', 'education', 'age'] };
const RUNS = [
  ['golub.csv.gz', [...ALL, 'pmd']],
  ['gasoline.csv', [...ALL, 'pmd'], { ignore: ['octane'] }],
  ['bfi.csv', ALL, { ...items, ...filled }],
  ['bfi.csv', ['pmd'], items],
  ['cgh.csv', ALL.slice(0, -1), filled],
  ['cgh.csv', ['pmd']],
  ['docword.kos.txt.gz', ['spca-enet', 'spca-elimination', 'dspca', 'pmd']],
  ...['pitprops.csv', 'harman74.csv', 'holzinger.csv'].map((file) => [file, ALL]),
].flatMap(([file, ids, options]) => ids.map((id) => [id, file, options]));

describe.skipIf(!hasShared)('with nothing set', () => {
  test.each(RUNS)('%s on %s', async (id, file, options) => {
    const result = await resultOf(id, await sharedData(file), options);
    const { adjustedVariance, pcaVariance } = result.metrics;
    expect(result.converged).toBe(true);
    expect(result.tables.variance.rows.map((row) => row[1] > 1)).toEqual([true, true]);
    expect(adjustedVariance).toBeGreaterThan(0.1 * pcaVariance);
    expect(adjustedVariance).toBeLessThanOrEqual(pcaVariance + 1e-12);
    expect(figuresOf(result).map((figure) => figure.id)).toContain('variance-curve');
    for (const figure of figuresOf(result))
      expect(toSvg(figure.draw(result, LIGHT, {}), 'figure').text).not.toContain('NaN');
  });
});

test('dspca finds the same in a huge table, whether or not it is screened before it is copied', async () => {
  const [n, p, every, random] = [40_000, 1020, 4, new Random('screen')];
  const matrix = storedSparse(n, p, (n * p) / every);
  const shared = tabulate(n, () => random.uniform());
  for (let j = 0, e = 0; j < p; matrix.starts[++j] = e) {
    for (let i = j % every; i < n; i += every) {
      matrix.indices[e] = i;
      matrix.values[e++] = (random.uniform() * j) / p + (j % 200 === 0 ? 5 * shared[i] : 0);
    }
  }
  const names = (count) => tabulate(count, (k) => `n${k}`);
  const data = { ...datasetOf([[0]]), matrix, sampleNames: names(n), variableNames: names(p) };
  const params = (maxSurvivors) => ({ components: 1, lambda: 0.5, maxSurvivors });
  const [screened, whole] = await Promise.all([50, p].map((most) => resultOf('dspca', data, { params: params(most) })));
  expect(screened.tables.loadings.rows.map(([name]) => name).sort()).toEqual([
    'n0',
    'n1000',
    'n200',
    'n400',
    'n600',
    'n800',
  ]);
  expect(screened.metrics.adjustedVariance).toBeCloseTo(whole.metrics.adjustedVariance, 10);
  // The whole table's baseline comes from X'X, summed over several panels of rows; pca never forms that.
  const share = ({ blocks: [{ x }] }, fit) => fit.objective / totalSquares(x);
  expect(whole.metrics.pcaVariance).toBeCloseTo(
    fitOn('pca', data, { params: { components: 1 }, inspect: share }).inspected,
    10,
  );
  expect(screened.summary.join()).toMatch(/6 of 1,020 variables.*the 51 variables of largest variance/);
  const { applied } = fitOn('dspca', data, { params: params(50), test: range(8) });
  expect(
    distance(
      applied.scores[0],
      whole.tables.scores.rows.slice(0, 8).map((row) => row[1]),
    ),
  ).toBeLessThan(1e-8);
});
