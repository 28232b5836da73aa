// Every method is run from its form, with nothing set but its columns.
import { beforeAll, expect, test } from 'vitest';
import { describeMethod, familyById, METHODS } from '../../core/methods/registry.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { datasetOf, planted, toCsv } from '../support/data.js';
import { startJourney } from './journey.js';

const { app, page, scratch, button } = await startJourney();
const choose = (title) =>
  page
    .locator('label', { has: page.getByText(title, { exact: true }) })
    .getByRole('radio')
    .check();

async function add(name, text) {
  if (await button('Add data').isVisible()) await button('Add data').click();
  await app.choose(button('Open a data file'), scratch.write(name, text));
  await button('Import').click();
  await button(/What are the main patterns/).waitFor();
}

/** Correlations that fall by this factor with each step between two variables. */
function correlations(factor) {
  const names = tabulate(8, (j) => `v${j + 1}`);
  const rows = names.map((name, i) => [name, ...names.map((_, j) => factor ** Math.abs(i - j))]);
  return [['variable', ...names], ...rows].join('\n');
}

beforeAll(async () => {
  await add('cases.csv', correlations(0.8));
  await add('controls.csv', correlations(0.2));
  for (const seed of [1, 2]) {
    const { rows, labels } = planted({ n: 24, p: 26, seed });
    const annotations = {
      class: labels.class,
      study: rows.map((_, i) => (i % 4 < 2 ? 'first' : 'second')),
      dose: labels.y.map((value) => Math.round(value + 20)),
    };
    await add(`table ${seed}.csv`, toCsv(datasetOf(rows, seed > 1 ? annotations : {})));
  }
});

const methods = METHODS.map(describeMethod);

test.each(methods.map((method) => [method.id, method]))('%s', async (_id, { family, title, accepts }) => {
  const { question } = familyById(family).description;
  await button(accepts.samples ? /^table 2/ : /^cases/).click();
  await button('New analysis').click();
  await page.getByRole('radio', { name: question }).check();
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
});
