import { expect, test } from 'vitest';
import { datasetOf, planted, toCsv } from '../support/data.js';
import { startJourney } from './journey.js';
import { screenshot } from './targets.js';

const { app, page, scratch, faults, button, figure, summary } = await startJourney();

test('clusters are found, checked, drawn, saved and warned of, all from the window', async () => {
  const { rows, labels } = planted({ n: 36, p: 80, classes: 3, shift: 3, block: 6 });
  const plate = rows.map((_, i) => (i < 18 ? 'first' : 'second'));
  await app.choose(
    button('Open a data file'),
    scratch.write('cohort.csv', toCsv(datasetOf(rows, { class: labels.class, plate }))),
  );
  await button('Import').click();
  await button(/Are there subtypes\?/).click();
  await page.getByText('Tuning and stability').click();
  await page.getByLabel('Subsamples').fill('20');
  await screenshot(page, 'cluster-form');
  await button('Run').click();
  await summary()
    .getByText(/fall into 3 clusters of 12, 12 and 12.*Of the 3 clusters, 3 were stable/)
    .waitFor();
  await screenshot(page, 'cluster-result');
  await figure('Tuning curve').scrollIntoViewIfNeeded();
  await screenshot(page, 'cluster-gap');

  await button('Change settings').click();
  await page.getByRole('radio', { name: /^Sparse hierarchical/ }).check();
  await button('Run').click();
  await figure('Dendrogram').scrollIntoViewIfNeeded();
  await screenshot(page, 'cluster-tree');

  await button('More').click();
  await button(/^Save clusters/).click();
  await page.getByRole('dialog').getByLabel('Name').fill('subtype');
  await screenshot(page, 'cluster-save');
  await button('Save', page.getByRole('dialog')).click();
  await button(/What tells my groups apart\?/).click();
  await page.getByRole('combobox', { name: /^Outcome/ }).selectOption('subtype');
  await page.getByText(/holds clusters that analysis 2 drew from these same data/).waitFor();
  await screenshot(page, 'cluster-circular');
  expect(faults).toEqual([]);
});
