import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { startJourney } from '../e2e/journey.js';
import { inWindow } from '../e2e/targets.js';
import { cli } from '../support/cli.js';
import { repositoryFile } from '../support/data.js';
import { readPdf } from './readers.js';

const { app, page, scratch, button, figure, screenshot } = await startJourney();
const dialog = page.getByRole('dialog');

test('two analyses are exported together, and one figure with its choices', async () => {
  const [project, iris] = [scratch.path('flowers.loadstone'), repositoryFile('resources/examples/iris.csv')];
  for (const method of ['spca-admm', 'pca']) await cli('run', iris, '--method', method, '--project', project);
  await app.choose(button(/^Open( a copy)?$/), project);

  await button('Export').click();
  await button('Tick all', dialog).click();
  for (const name of ['Report (PDF)', 'Figures (PNG)', 'Decimal comma']) await dialog.getByLabel(name).check();
  await dialog.getByLabel('Figure width').fill('127');
  await dialog.getByLabel('Resolution').fill('100');
  await screenshot('export-several');
  await app.chooseFolder(button('Export', dialog), scratch.folder);
  const folder = await dialog.locator('.path').innerText();
  await screenshot('exported-several');
  expect(readdirSync(folder)).toEqual(expect.arrayContaining(['report.html', 'analysis-1-loadings.csv']));
  expect((await readPdf(path.join(folder, 'report.pdf'))).outline).toHaveLength(2);
  expect(readFileSync(path.join(folder, 'analysis-2-loadings.csv'), 'utf8')).toContain(';0,85667');
  expect(readFileSync(path.join(folder, 'analysis-2-samples.png')).readUInt32BE(16)).toBe(500);
  await button('Close', dialog).click();

  await figure(/^Weights/)
    .getByLabel('Show')
    .selectOption('Component 2');
  await button('Save figure: Weights: Component 2').click();
  await dialog.getByLabel('Vector (SVG)').check();
  await screenshot('save-figure');
  const downloaded = inWindow ? null : page.waitForEvent('download');
  await app.chooseFolder(button('Save', dialog), scratch.folder);
  await dialog.getByText('loadings-2.svg').waitFor();
  const file = inWindow ? scratch.path('loadings-2.svg') : await (await downloaded).path();
  expect(readFileSync(file, 'utf8')).toMatch(/width="127mm".*>Weight: Component 2</);
  await button('Close', dialog).click();
  await button('Save figure: Weights: Component 2').click();
  expect(await dialog.getByLabel('Vector (SVG)').isChecked()).toBe(true);
});
