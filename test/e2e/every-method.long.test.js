// Every method that takes samples is run from its form, with nothing set but its columns.
import { beforeAll, expect, test } from 'vitest';
import { describeMethod, familyById, METHODS } from '../../core/methods/registry.ts';
import { datasetOf, planted, toCsv } from '../support/data.js';
import { startJourney } from './journey.js';
import { screenshot } from './targets.js';

const { app, page, scratch, faults, button } = await startJourney();
const choose = (label) =>
  page
    .locator('label', { has: page.getByText(label, { exact: true }) })
    .getByRole('radio')
    .check();

beforeAll(async () => {
  for (const seed of [1, 2]) {
    const { rows, labels } = planted({ n: 24, p: 26, seed });
    const annotations = {
      class: labels.class,
      study: rows.map((_, i) => (i % 4 < 2 ? 'first' : 'second')),
      dose: labels.y.map((value) => Math.round(value + 20)),
    };
    if (seed > 1) await button('Add data').click();
    const file = scratch.write(`table ${seed}.csv`, toCsv(datasetOf(rows, seed > 1 ? annotations : {})));
    await app.choose(button('Open a data file'), file);
    await button('Import').click();
    await page.getByRole('button', { name: /What are the main patterns/ }).waitFor();
  }
});

const methods = METHODS.map(describeMethod).filter(({ accepts }) => accepts.samples);

test.each(methods.map((method) => [method.id, method]))('%s', async (id, { family, title, accepts }) => {
  const { question, recommended } = familyById(family).description;
  await button('New analysis').click();
  await choose(question);
  if (id === recommended) await screenshot(page, `form-${family}`);
  for (const unfold of await button(/^Show all/).all()) await unfold.click();
  await choose(title);
  if (family === 'regress') {
    await page.getByLabel('Outcome', { exact: true }).selectOption('Another column…');
    await page.getByLabel('Column name').fill('dose');
  }
  if (accepts.groups === 'needed') await page.getByLabel('Study or condition').selectOption('study');
  await button('Run').click();
  await page.getByRole('region', { name: 'Summary' }).waitFor();
  await page.getByRole('figure').first().waitFor();
  expect(await page.locator('main').innerText()).not.toMatch(/NaN|undefined|\[object/);
  expect(faults.splice(0)).toEqual([]);
});
