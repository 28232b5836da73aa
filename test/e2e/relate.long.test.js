import { expect, test } from 'vitest';
import { toCsv } from '../support/data.js';
import { linkedTables } from '../support/linked.js';
import { startJourney } from './journey.js';
import { screenshot } from './targets.js';

const { app, page, scratch, faults, button, figure, summary } = await startJourney();

const question = /How do these tables relate\?/;

test('three tables are linked from the window, each with its own preparation and sparsity', async () => {
  const labels = (u) => ({ diet: u.map((value) => (value > 0 ? 'rich' : 'lean')) });
  const tables = linkedTables({ n: 45, p: [60, 25, 30], signal: [8, 5, 6], labels });
  for (const [k, name] of ['genes', 'lipids', 'proteins'].entries()) {
    if (k > 0) await button('Add data').click();
    await app.choose(
      button('Open a data file'),
      scratch.write(`${name}.csv`, toCsv({ ...tables[k], sampleAnnotations: tables[k].sampleAnnotations.slice(1) })),
    );
    await button('Import').click();
    await button(question).waitFor();
  }
  await button(question).click();
  expect(await page.getByLabel('Outcome', { exact: true }).locator('option:checked').innerText()).toMatch('None');
  await page.getByRole('radio', { name: /of several tables Recommended/, checked: true }).waitFor();
  await button('Remove table 3').click();
  await button('Add a table').click();
  await page.getByLabel('Variables per table', { exact: true }).selectOption('fixed');
  await page.getByLabel('Variables per table, value').fill('6,8,5');
  const lipids = page.locator('details', { hasText: 'Preparation of lipids' });
  await lipids.getByText('Preparation of lipids').click();
  await lipids.getByLabel('Scaling').selectOption('pareto');
  await lipids.getByLabel('Leave out').fill('v24; v25');
  await lipids.getByLabel('Add a step').selectOption('impute-median');
  await button('Add', lipids).click();
  await page.getByLabel('Table 2', { exact: true }).evaluate((field) => field.scrollIntoView());
  await screenshot(page, 'relate-form');
  await button('Run').click();

  await summary()
    .getByText(/0 of 99 shuffles did as well \(p = 0\.01\)/)
    .waitFor();
  expect(await summary().innerText()).toMatch(
    /of 30 variables in "proteins.*of 60 variables in "genes.*of 23 variables in "lipids/,
  );
  await screenshot(page, 'relate-result');
  for (const [k, name] of [
    /^Score against score \(held out\)/,
    /^Correlation circle/,
    /^Correlations between/,
    /^Weights/,
  ].entries()) {
    await figure(name).scrollIntoViewIfNeeded();
    await screenshot(page, `relate-figure-${k + 1}`);
  }
  const done = await page.locator('main').textContent();
  expect(done.match(/\w+\.csv(?=: Variables were centred and divided by the square root)/g)).toEqual([
    expect.stringMatching(/lipids/),
  ]);
  expect(faults).toEqual([]);
});
