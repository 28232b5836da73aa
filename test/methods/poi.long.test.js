// The poi-* methods, spcavrp, mispca and ispca on real data, with nothing set.
import { describe, expect, test } from 'vitest';
import { countSelected } from '../../core/methods/axes.ts';
import { methodById } from '../../core/methods/registry.ts';
import { fitterOf } from '../../core/validate/choice.ts';
import { column, fitOn, resultOf } from '../support/analysis.js';
import { annotation, planted, sharedData } from '../support/data.js';
import { hasShared } from '../support/shared.js';

async function run(method, data, options) {
  const result = await resultOf(method, typeof data === 'string' ? await sharedData(data) : data, options);
  expect(result.converged).toBe(true);
  expect(result.metrics.selected).toBeGreaterThan(0);
  return result;
}

test.each([
  ['poi-lda', 'class'],
  ['poi-sir', 'y'],
])('the grid of %s runs from a handful of variables to dozens, among 100 or 50,000', (method, outcome) => {
  for (const p of [100, 50_000]) {
    const inspect = (input, _, params) => {
      const settings = { ...params, lambda: null };
      const { lambda } = methodById(method).plan(input, settings).grid;
      const fit = fitterOf(methodById(method), input, settings);
      return [lambda[0], lambda.at(-1)].map((value) =>
        countSelected(fit({ ...settings, lambda: value, tolerance: 1e-4 }).model),
      );
    };
    const [fewest, most] = fitOn(method, planted({ n: 30, p, shift: 4 }).dataset, {
      outcome,
      params: { lambda: 1e9 },
      inspect,
    }).inspected;
    expect(fewest).toBeLessThan(10);
    expect(most).toBeGreaterThan(24);
  }
});

describe.skipIf(!hasShared)('real data', () => {
  test.each([
    ['golub.csv.gz', 'class'],
    ['srbct.csv.gz', 'class'],
    ['penicillium.csv', 'species'],
    ['coffee.csv', 'class'],
    ['breast_tcga_mrna.csv', 'subtype'],
  ])('poi-lda classifies %s', async (file, outcome) => {
    expect((await run('poi-lda', file, { outcome })).metrics.balancedAccuracy).toBeGreaterThan(0.85);
  });

  test.each([
    ['gasoline.csv', 'octane', 0.9],
    ['boston.csv', 'medv', 0.6],
  ])('poi-sir predicts %s', async (file, outcome, q2) => {
    expect((await run('poi-sir', file, { outcome })).metrics.q2).toBeGreaterThan(q2);
  });

  test.each(
    ['poi-pca', 'spcavrp', 'mispca'].flatMap((method) =>
      ['golub.csv.gz', 'gasoline.csv'].map((file) => [method, file]),
    ),
  )('%s explains more of %s than its share of the variables', async (method, file) => {
    const data = await sharedData(file);
    const { metrics } = await run(method, data);
    expect(metrics.adjustedVariance / metrics.pcaVariance).toBeGreaterThan(metrics.selected / data.matrix.cols - 1e-3);
  });

  test('mispca finds the change of medium in single cells, with zeros as missing', async () => {
    const hsmm = await sharedData('hsmm.csv.gz');
    hsmm.matrix.values.set(hsmm.matrix.values.map(Math.log1p));
    const { tables } = await run('mispca', hsmm, { params: { zerosMissing: true, clusters: 4 } });
    const media = annotation(hsmm, 'media');
    const clusters = [...Map.groupBy(media, (_, i) => tables.clusters.rows[i][1]).values()];
    const growing = clusters.map((members) => members.filter((medium) => medium === 'GM').length / members.length);
    expect(tables.completed.rows).toHaveLength(271);
    expect(Math.max(...growing) - Math.min(...growing)).toBeGreaterThan(0.4);
  });

  test('ispca finds one first component in the four studies of stem cells', async () => {
    const { tables, metrics } = await run('ispca', 'stemcells.csv', { roles: { group: 'study' } });
    expect(Math.max(...column(tables.studyAgreement, 'angle').slice(0, 6))).toBeLessThan(60);
    expect(metrics.medianOccurrence).toBeGreaterThan(0.8);
  });
});
