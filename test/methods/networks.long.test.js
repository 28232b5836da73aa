// The network methods with nothing set, on real data.
import { describe, expect, test } from 'vitest';
import { column, resultOf } from '../support/analysis.js';
import { sharedData } from '../support/data.js';
import { hasShared } from '../support/shared.js';

const pairs = ({ tables }, count) => tables.edges.rows.slice(0, count).map(([source, target]) => [source, target]);
const mostVariable = (count) => [{ id: 'most-variable', params: { count } }];

describe.skipIf(!hasShared)('with defaults', () => {
  test.each(['glasso', 'sparse-covariance'])('%s links the items of one personality trait', async (id) => {
    const bfi = await sharedData('bfi.csv', { labels: ['gender', 'education', 'age'] });
    const result = await resultOf(id, bfi, { steps: [{ id: 'impute-median' }] });
    expect(result.converged).toBe(true);
    expect(pairs(result, 1)).toEqual([['N1', 'N2']]);
    // One pair in six lies within a trait.
    expect(pairs(result, 10).filter(([a, b]) => a[0] === b[0]).length).toBeGreaterThanOrEqual(8);
    expect(result.metrics.density).toBeLessThan(1);
  });

  test.each(['glasso', 'sparse-covariance'])("%s tunes itself on Holzinger's correlations alone", async (id) => {
    const { converged, metrics, tuning } = await resultOf(id, await sharedData('holzinger.csv', { n: 355 }));
    expect([converged, tuning.measure]).toEqual([true, 'extended BIC']);
    expect(metrics.selected).toBeGreaterThan(10);
    expect(metrics.density).toBeLessThan(1);
  });

  test.each([
    ['glasso', {}],
    ['multi-covariance', { roles: { group: 'subtype' }, steps: mostVariable(40) }],
  ])('%s links breast cancer proteins to their phosphorylated forms', async (id, options) => {
    const result = await resultOf(id, await sharedData('breast_tcga_protein.csv'), options);
    expect(result.converged).toBe(true);
    expect(pairs(result, 10)).toContainEqual(['HER2', 'HER2_pY1248']);
    if (options.roles) expect(column(result.tables.sharing, 'condition')).toEqual(['Basal', 'Her2', 'LumA']);
  });

  test('sparse-qda tells the breast cancer subtypes apart', async () => {
    const proteins = await sharedData('breast_tcga_protein.csv');
    const { converged, metrics } = await resultOf('sparse-qda', proteins, {
      outcome: 'subtype',
      steps: mostVariable(20),
    });
    expect(converged).toBe(true);
    expect(metrics.balancedAccuracy).toBeGreaterThan(0.8);
  });
});
