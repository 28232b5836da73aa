import { expect, test } from 'vitest';
import { Random } from '../../core/numeric/random.ts';
import { datasetOf, toCsv } from '../support/data.js';
import { gaussianRows, square } from '../support/networks.js';
import { startJourney } from './journey.js';
import { screenshot } from './targets.js';

const { app, page, scratch, faults, button, figure, summary } = await startJourney();

/** Two chains of five variables. Treatment breaks the second. */
function trial() {
  const rows = [2, 1].flatMap((chains) => {
    const linked = (i, j) => i === j || (Math.floor(i / 5) === Math.floor(j / 5) && i < 5 * chains);
    return gaussianRows(
      square(10, (i, j) => (linked(i, j) ? 0.7 ** Math.abs(i - j) : 0)),
      100,
      new Random('trial', chains),
    );
  });
  return scratch.write(
    'trial.csv',
    toCsv(datasetOf(rows, { arm: rows.map((_, i) => (i < 100 ? 'control' : 'treated')) })),
  );
}

test('a network with its stability, and then one for each condition, from the window', async () => {
  await app.choose(button('Open a data file'), trial());
  await button('Import').click();
  await button(/Which variables are linked\?/).click();
  await page.getByText('Tuning and stability').click();
  await page.getByLabel('Subsamples').fill('10');
  await screenshot(page, 'networks-form');
  await button('Run').click();
  await figure('Network').waitFor();
  expect(await summary().innerText()).toMatch(/came back in at least half[^]*An edge is a partial correlation/);
  await figure('Matrix').waitFor();
  await screenshot(page, 'networks-result');

  await button('New analysis').click();
  await page.getByRole('radio', { name: /^Which variables are linked/ }).check();
  await page.getByRole('radio', { name: /^Sparse covariance by condition/ }).check();
  await page.getByLabel('Study or condition').selectOption('arm');
  await button('Run').click();
  await figure('Matrix: control').waitFor();
  expect(await summary().innerText()).toMatch(/shared by all 2 conditions[^]*An edge is a marginal correlation/);
  await figure('Network').scrollIntoViewIfNeeded();
  await screenshot(page, 'networks-conditions');
  await figure('Network').getByLabel('Show').selectOption({ label: 'treated' });
  await figure('Network: treated').waitFor();
  expect(faults).toEqual([]);
});
