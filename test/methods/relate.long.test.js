import { describe, expect, test } from 'vitest';
import { Random } from '../../core/numeric/random.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { mean } from '../support/algebra.js';
import { resultOf } from '../support/analysis.js';
import { datasetOf, noise, sharedData } from '../support/data.js';
import { linkedTables } from '../support/linked.js';
import { hasShared } from '../support/shared.js';

const RUNS = 400;
/** Three binomial standard errors around 5%. */
const [FEWEST, MOST] = [-3, 3].map((z) => 0.05 + z * Math.sqrt((0.05 * 0.95) / RUNS));

async function overRuns(id, tablesOf, options) {
  const all = [];
  for (let seed = 0; seed < RUNS; seed++) {
    const common = { seed, validate: false, validation: { permutations: 19 } };
    all.push((await resultOf(id, tablesOf(seed), { ...common, ...options })).metrics);
  }
  return all;
}
const rejected = (all, level = 0.05) => mean(all.map(({ pValue }) => Number(pValue <= level)));
const unlinked = (p) => (seed) => linkedTables({ p, signal: [0, 0, 0], seed });
const tuned = { params: { components: 1, shuffles: 2 }, grid: { boundShare: [0.1, 0.3, 0.5, 0.7] } };

describe('with no link between the tables', () => {
  test.each([
    ['scca', [40, 60], tuned],
    ['multi-cca', [20, 30, 15], tuned],
    ['poi-cca', [20, 30], { params: { components: 1 }, grid: { nonzeros: [3, 10] } }],
  ])('the corrected p-value of %s is uniform', async (id, p, options) => {
    const all = await overRuns(id, unlinked(p), options);
    expect(rejected(all)).toBeGreaterThan(FEWEST);
    expect(rejected(all)).toBeLessThan(MOST);
    expect(Math.abs(rejected(all, 0.5) - 0.5)).toBeLessThan(3 * Math.sqrt(0.25 / RUNS));
  });

  test('one table that follows the outcome does not pass beside noise', async () => {
    const tablesOf = (seed) => linkedTables({ p: [40, 60], signal: [10, 0], weight: 1.5, seed });
    const all = await overRuns('scca', tablesOf, { outcome: 'y', params: { components: 1, boundShare: 0.7 } });
    expect(rejected(all)).toBeLessThan(MOST);
  });

  test('repeated measures do not pass, once their subjects are named', async () => {
    const tablesOf = (seed) =>
      [0, 1].map((k) => {
        const random = new Random('subjects', seed, k);
        const rows = noise(12, 20, random).flatMap((own) =>
          tabulate(3, () => own.map((value) => value + 0.5 * random.normal())),
        );
        return datasetOf(rows, { animal: rows.map((_, i) => `a${Math.floor(i / 3)}`) });
      });
    const params = { components: 1, boundShare: 0.4 };
    const share = rejected(await overRuns('scca', tablesOf, { params, subject: 'animal' }));
    expect(share).toBeLessThan(MOST);
    expect((await resultOf('scca', tablesOf(0), { params })).metrics.pValue).toBeLessThan(0.05);
  });

  test('the held-out correlation is 0 on average, and its interval seldom lies above 0', async () => {
    const options = { params: { components: 1, boundShare: 0.3 }, validate: true, validation: { permutations: 1 } };
    const all = await overRuns('scca', unlinked([40, 60]), options);
    const above = mean(all.map(({ correlationLower }) => Number(correlationLower > 0)));
    expect(mean(all.map(({ trainingCorrelation }) => trainingCorrelation))).toBeGreaterThan(0.7);
    expect(Math.abs(mean(all.map(({ correlation }) => correlation)))).toBeLessThan(0.04);
    expect(above).toBeLessThan(MOST);
  });
});

const NUTRIMOUSE = ['nutrimouse_gene.csv', 'nutrimouse_lipid.csv'];
const LIVER = ['liver_gene.csv.gz', 'liver_clinic.csv'];
const BREAST = ['mrna', 'protein', 'mirna'].map((name) => `breast_tcga_${name}.csv`);

test.skipIf(!hasShared).each([
  ['scca', NUTRIMOUSE],
  ['scca', LIVER],
  ['scca', BREAST.slice(0, 2), 'subtype'],
  ['poi-cca', NUTRIMOUSE],
  ['poi-cca', LIVER],
  ['poi-cca', BREAST.slice(0, 2)],
  ['multi-cca', BREAST],
  ['multi-cca', BREAST, 'subtype'],
])('%s with defaults finds a link in %j that holds', async (id, files, outcome) => {
  const tables = await Promise.all(files.map((file) => sharedData(file, { labels: ['dose', 'hours'] })));
  const { converged, metrics, warnings } = await resultOf(id, tables, { outcome });
  expect(converged).toBe(true);
  expect(metrics.correlationLower).toBeGreaterThan(0.3);
  expect(metrics.pValue).toBeLessThan(0.05);
  expect(warnings.join()).not.toMatch(/identical|converg/);
});
