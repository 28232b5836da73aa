import { expect, test } from 'vitest';
import { datasetOf, planted, toCsv } from '../support/data.js';
import { startJourney } from './journey.js';
import { screenshot } from './targets.js';

const { app, page, scratch, faults, button, figure, summary } = await startJourney();

function cohort(name, seed) {
  const { rows, labels } = planted({ n: 45, p: 60, classes: 3, seed });
  const plate = labels.class.map((label, i) => (label === 'A' || i < 6 ? 'first' : 'second'));
  return scratch.write(
    `${name}.csv`,
    toCsv(datasetOf(rows, { class: labels.class, plate }, { sampleNames: rows.map((_, i) => `${name}-${i}`) })),
  );
}

test('warnings, permutations, stability, replay, prediction and comparison, all from the window', async () => {
  await app.choose(button('Open a data file'), cohort('discovery', 1));
  await button('Import').click();
  await button(/What tells my groups apart\?/).click();
  await button(/^Show all/).click();
  await page.getByRole('radio', { name: /^Penalised linear/ }).check();
  await page.getByText(/confounded with "plate"/).waitFor();
  await page.getByText('Tuning and validation').click();
  await page.getByLabel('Permutations').fill('199');
  await page.getByLabel('Subsamples').fill('20');
  await screenshot(page, 'trust-form');
  await button('Run').click();
  await page.getByRole('region', { name: 'Progress' }).getByText('Permuting').waitFor();
  await figure('Permutation test').waitFor();
  await summary()
    .getByText(/0 of 199 shuffled outcomes did as well \(p = 0\.005\)/)
    .waitFor();
  await screenshot(page, 'trust-result');
  await figure('Stability').scrollIntoViewIfNeeded();
  await screenshot(page, 'trust-stability');

  await button('More').click();
  await button(/^Replay Confirm/).click();
  await button('Replay', page.getByRole('dialog')).click();
  await summary()
    .getByText(/the fingerprints match/)
    .waitFor();

  await button('Add data').click();
  await app.choose(button('Open a data file'), cohort('follow-up', 2));
  await button('Import').click();
  await button(/What tells my groups apart\?/).waitFor();
  await button(/^Replay of/).click();
  await button('More').click();
  await button(/^Predict Apply/).click();
  await button('Predict', page.getByRole('dialog')).click();
  await summary()
    .getByText(/applied to 45 new samples/)
    .waitFor();
  await screenshot(page, 'trust-prediction');

  await button('New analysis').click();
  await page.getByText('Run other methods on the same folds').click();
  await page.getByRole('checkbox', { name: /^Penalised linear/ }).check();
  await button('Run').click();
  await figure('Score against number of variables').waitFor();
  expect(await summary().innerText()).toMatch(/Of 2 methods/);
  await screenshot(page, 'trust-comparison');
  expect(faults).toEqual([]);
});
