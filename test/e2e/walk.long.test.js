import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { assetPath } from '../../core/numeric/assets.ts';
import { scratchFolder } from '../support/files.js';
import { HOSTILE } from '../support/results.js';
import { closeBrowser, inWindow, LAUNCHER, screenshot, startApp } from './targets.js';

const scratch = scratchFolder();
const faults = [];
let app, page;

async function start() {
  app = await startApp(scratch.path('home'), faults);
  page = app.page;
}
beforeAll(start);
afterEach(() => expect(faults.splice(0)).toEqual([]));
afterAll(() => app?.stop().finally(closeBrowser));

const button = (name, within = page) => within.getByRole('button', { name, exact: typeof name === 'string' });
const region = (name) => page.getByRole('region', { name, exact: true });
const firstCells = (table) => region(table).locator('tr[aria-rowindex] td:first-child');
const fingerprint = () => page.locator('dt:text-is("Fingerprint") + dd').innerText();

async function chooseData(name, content) {
  if (await button('Add data').isVisible()) await button('Add data').click();
  await app.choose(button('Open a data file'), scratch.write(name, content));
}

async function openData(name, content) {
  await chooseData(name, content);
  await button('Import').click();
}

async function closeProject() {
  await button('Close project').click();
  await region('Projects').waitFor();
}

/** Waits until the figure's canvas holds the blue of its first series. */
async function expectDrawn(title) {
  const bluePixels = (canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((red, k) => k % 4 === 0 && red < 20 && data[k + 2] > 160 && data[k + 3] > 100).length;
  };
  const canvas = page.getByRole('figure', { name: title, exact: true }).locator('canvas');
  await expect.poll(() => canvas.evaluate(bluePixels), { timeout: 45_000 }).toBeGreaterThan(100);
}

/** The first three variables carry the class. */
function csv(variables, classes, samples = 24) {
  const noise = (i, j) => (Math.sin(12.9898 * (i + 1) + 78.233 * j) * 43758.5453) % 1;
  const row = (i) => variables.map((_, j) => (noise(i, j) + (j < 3 ? 2 * (i % 2) : 0)).toFixed(3));
  const rows = Array.from({ length: samples }, (_, i) => [`s${i}`, classes[i % 2], ...row(i)]);
  return [['sample', 'group', ...variables], ...rows].map((cells) => cells.join(',')).join('\n');
}
const genes = (count) => Array.from({ length: count }, (_, j) => `gene${j + 1}`);

test('from the example to a saved project and a report, with the numbers of the command line', async () => {
  await button(/Leukaemia/).waitFor();
  await screenshot(page, 'start');
  await button(/Leukaemia/).click();
  await firstCells('Preview').first().waitFor();
  expect(await page.locator('main').innerText()).toContain('38 samples x 3,051 variables; class: ALL 27, AML 11');
  await screenshot(page, 'dataset');
  await button(/What tells my groups apart\?/).click();
  await screenshot(page, 'form');
  await button('Run').click();

  const golub = assetPath('resources', 'examples', 'golub.csv.gz');
  const command = [LAUNCHER, 'run', golub, '--method', 'l1-logistic', '--outcome', 'class', '--json'];
  const env = { ...process.env, LOADSTONE_HOME: scratch.path('other-home') };
  const expected = JSON.parse((await promisify(execFile)(process.execPath, command, { env })).stdout);
  const selected = expected.tables.loadings.rows.map(([name]) => name);
  async function expectResult() {
    expect(await fingerprint()).toBe(expected.fingerprint);
    for (const title of ['Samples (held out)', 'Tuning curve', 'Weights']) await expectDrawn(title);
    expect((await firstCells('Selected variables').allInnerTexts()).slice(0, 5)).toEqual(selected.slice(0, 5));
  }
  await expectResult();
  await screenshot(page, 'result');
  await region('Tables').scrollIntoViewIfNeeded();
  await screenshot(page, 'tables');

  await app.stop();
  await start();
  await page.getByRole('list', { name: 'Recent projects' }).getByRole('button').click();
  await expectResult();

  await button('Export').click();
  const dialog = page.getByRole('dialog');
  await screenshot(page, 'export');
  await app.chooseFolder(button('Export', dialog), scratch.folder);
  const folder = await dialog.locator('.path').innerText();
  await screenshot(page, 'exported');
  const lines = readFileSync(path.join(folder, 'loadings.csv'), 'utf8').trim().split('\n');
  expect(lines.slice(1)).toEqual(expected.tables.loadings.rows.map((row) => row.join(',')));
  const report = readFileSync(path.join(folder, 'report.html'), 'utf8');
  expect(report).toContain(expected.fingerprint);
  if (!inWindow) {
    const [download] = await Promise.all([page.waitForEvent('download'), dialog.getByText('report.html').click()]);
    expect(readFileSync(await download.path(), 'utf8')).toBe(report);
  }
  await page.keyboard.press('Escape');
  await closeProject();
});

test('a bad file gets a message that names the cell, and runs once that is declared missing', async () => {
  await chooseData('bad.csv', csv(genes(5), [0, 1]).replace(/(s6,0),[^,]+/, '$1,1.2.3'));
  expect(await page.getByRole('alert').innerText()).toMatch(/line 8.*gene1.*"1\.2\.3"/is);
  await screenshot(page, 'bad-file');
  await page.getByLabel('Missing codes').fill('1.2.3');
  await page.keyboard.press('Enter');
  await button('Import').click();
  await button(/What tells my groups apart\?/).click();
  await button('Run').click();
  expect(await region('Summary').innerText()).toContain('of 5 variables to tell 0 and 1 apart');
  expect(await region('What was done').innerText()).toContain('Missing cells (1) were filled');
});

test("the user's own file runs with nothing set, and its names stay text", async () => {
  await openData('Müller & co #1.csv', csv([HOSTILE, '=1+1', 'TNF-α', ...genes(30)], ['<b>x</b>', 'y']));
  await button(/What tells my groups apart\?/).click();
  await page.getByLabel('Name of the analysis').fill(HOSTILE);
  await page.keyboard.press('Enter');
  await region('Summary').waitFor();
  expect(await page.getByRole('heading', { level: 1 }).innerText()).toBe(HOSTILE);
  expect(await firstCells('Selected variables').allInnerTexts()).toContain(HOSTILE);
  expect(await page.locator(':is(main, nav) :is(img, b)').count()).toBe(0);
  await screenshot(page, 'own-file');
});

test('a wrong setting is named, Cancel stops a run, and the next run is fine', async () => {
  await openData('wide.csv', csv(genes(2000), ['a', 'b'], 60));
  await button(/What tells my groups apart\?/).click();
  await page.getByText('Tuning and validation').click();
  await page.getByLabel('Repeats').fill('0');
  await button('Run').click();
  expect(await page.getByRole('alert').innerText()).toContain('Repeats: Enter a whole number, at least 1');
  await screenshot(page, 'wrong-setting');

  await page.getByLabel('Repeats').fill('300');
  await button('Run').click();
  await expectDrawn('Tuning curve');
  await region('Progress')
    .getByText(/[1-9]\d* of \d+ cores? at work/)
    .waitFor();
  await region('Progress').getByText(/left/).waitFor();
  await screenshot(page, 'progress');
  await button('Cancel').click();
  await button('Resume').waitFor();
  await screenshot(page, 'cancelled');

  await button('Change settings').click();
  await page.getByText('Tuning and validation').click();
  expect(await page.getByLabel('Repeats').inputValue()).toBe('300');
  await page.getByLabel('Repeats').fill('');
  await button('Run').click();
  expect(genes(3)).toContain(await firstCells('Selected variables').first().innerText());
});

test('a table of 50,000 rows draws few of them, and scrolls, sorts and searches them all', async () => {
  await openData('huge.csv', csv(genes(50_000), ['a', 'b'], 6));
  await button(/patterns/).click();
  await page.getByRole('radio', { name: /^(PCA|Principal component)/ }).check();
  await button('Run').click();
  await expectDrawn('Samples');
  await expectDrawn('Variance explained');
  await screenshot(page, 'components');

  const table = region('Selected variables');
  await button('variable', table).click();
  await table.evaluate((scroller) => scroller.scrollTo(0, scroller.scrollHeight));
  await table.getByText('gene50000', { exact: true }).waitFor();
  expect(await firstCells('Selected variables').last().innerText()).toBe('gene50000');
  expect(await firstCells('Selected variables').count()).toBeLessThan(50);
  await page.getByLabel('Search the table').fill('GENE31415');
  expect(await firstCells('Selected variables').allInnerTexts()).toEqual(['gene31415']);
});

// A file made in the page has no path, which the window rightly refuses.
test.skipIf(inWindow)('a dropped file opens', async () => {
  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'dropped.csv'));
      return transfer;
    },
    csv(genes(7), ['a', 'b']),
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await page.getByText('24 samples x 7 variables').waitFor();
});

test('an analysis cut off by a crash shows as interrupted, in a project opened by its file', async () => {
  await button(/^wide\.csv/).click();
  await button(/What tells my groups apart\?/).click();
  await page.getByText('Tuning and validation').click();
  await page.getByLabel('Repeats').fill('300');
  await button('Run').click();
  await expectDrawn('Tuning curve');
  await button('Close project').click();
  await button('Cancel', page.getByRole('dialog', { name: 'An analysis is still running' })).click();
  await app.kill();

  await start();
  await app.choose(button(/^Open( a copy)?$/), scratch.write('text.loadstone', 'This is no project.'));
  expect(await page.getByRole('alert').innerText()).toContain('The project could not be opened');
  await app.choose(button(/^Open( a copy)?$/), scratch.path('home', 'projects', 'bad.loadstone'));
  await page.getByText('This analysis was interrupted').waitFor();
  await screenshot(page, 'interrupted');
  await button('Resume').click();
  await expectDrawn('Tuning curve');
});
