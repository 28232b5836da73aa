// The import screen and the dataset screen, in a browser.
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { tabulate } from '../../core/numeric/sequences.ts';
import { workbook } from '../formats/support.js';
import { startJourney } from './journey.js';
import { inWindow } from './targets.js';

const { app, page, scratch, button, region, screenshot } = await startJourney();
const shows = (text, within = page.locator('main')) => within.getByText(text).first().waitFor();
const lines = (rows, separator = ',') => rows.map((cells) => cells.join(separator)).join('\n');
const noise = (i, j) => Math.abs((Math.sin(12.9898 * (i + 1) + 78.233 * j) * 43758.5453) % 1);

async function open(name, files) {
  if (await button('Add data').isVisible()) await button('Add data').click();
  await app.choose(button(name), files);
}

/** Samples differ in dilution. One peak is constant, and one cell is below the detection limit. */
const peaks = lines([
  ['sample', 'dose', ...tabulate(40, (j) => `peak ${j + 1}`)],
  ...tabulate(24, (i) => [
    `S${i + 1}`,
    10 * (i % 3),
    ...tabulate(40, (j) =>
      j === 9
        ? 500
        : i === 2 && j === 1
          ? '<LOD'
          : ((1 + 3 * noise(i, 99)) * (2 + noise(i, j)) * 30 * 1.08 ** j).toFixed(1),
    ),
  ]),
]);
const sheet = lines([
  ['sample', 'group', 'run'],
  ...tabulate(24, (i) => [`S${i + 2}`, ['control', 'treated', 'QC'][i % 3], `day ${i % 2}`]),
]);

test('a cancelled import leaves no project', async () => {
  await open('Open a data file', scratch.write('empty.csv', ''));
  await shows('The file could not be read');
  expect(await button('Import').isDisabled()).toBe(true);
  await button('Cancel').click();
  await open('Open a data file', scratch.write('clean.csv', 'id,a,b\nx,1.5,2\ny,3,4.5\nz,2,1\n'));
  await shows('3 samples x 2 variables');
  await button('Cancel').click();
  await region('Projects').waitFor();
  const projects = scratch.path('home', 'projects');
  expect(existsSync(projects) ? readdirSync(projects) : []).toEqual([]);
});

test('a question, a role and a sample sheet lead to the dataset', async () => {
  await open('Open a data file', scratch.write('peaks.csv', peaks));
  await page.getByRole('alert').getByText('<LOD').first().waitFor();
  await screenshot('import-question');
  await button(/missing/i, page.getByRole('alert')).click();
  await shows('24 samples x 41 variables');
  await screenshot('import-offer');
  await page.getByLabel('Role of dose').selectOption('label');
  await shows('24 samples x 40 variables');
  await page.getByLabel('Samples are in').selectOption('columns');
  await button('Undo').click();
  await app.choose(button('Join a sheet'), scratch.write('sheet.csv', sheet));
  await shows('has no row for 1 sample: "S1"');
  await shows('matched no sample: "S25"');
  await screenshot('import');
  await button('Import').click();
  await shows('in 1 variable and 1 sample');
  await shows('peak 10', region('Samples and preparation'));
});

test('a preparation and exclusions are shown, and reach the result', async () => {
  await page.mouse.move(0, 0);
  await page.getByLabel('Preset').selectOption('metabolomics');
  await shows('40 variables, 0 missing cells', page.getByRole('figure', { name: 'After the steps' }));
  await page.getByLabel('Class sizes by').selectOption('group');
  await region('Samples and preparation').evaluate((section) => section.scrollIntoView());
  await screenshot('dataset-preparation');
  await button('Move up', page.getByRole('group', { name: 'Logarithm' })).click();
  await button('Move down', page.getByRole('group', { name: /PQN/ })).click();
  await shows('2. Logarithm');
  await page.getByLabel('Preset').selectOption('metabolomics');

  await page.getByRole('checkbox', { name: 'S5', exact: true }).check();
  await screenshot('dataset-grid');
  await button('Exclude…').click();
  await page.getByLabel('Reason').fill('haemolysed');
  await page.keyboard.press('Enter');
  await shows('S5: haemolysed');
  await button('Exclude samples').click();
  await page.getByLabel('Or exclude whole classes of').selectOption('group');
  await page.getByRole('checkbox', { name: /^QC/ }).check();
  await page.getByLabel('Reason').fill('pooled');
  await screenshot('exclude');
  await button('Exclude').click();
  await shows('8 samples excluded');
  await screenshot('dataset-excluded');

  await button(/groups apart/).click();
  await page.getByLabel('Outcome', { exact: true }).selectOption('group');
  await shows('Its groups: control (7) and treated (8).');
  await page.getByRole('radio', { name: /^Lasso logistic regression Recommended/, checked: true }).waitFor();
  await page.getByRole('radio', { name: /patterns/ }).check();
  await page.getByLabel('Add a step').selectOption('remove-covariates');
  await button('Add').click();
  await page.getByRole('checkbox', { name: 'dose' }).check();
  await screenshot('form-preparation');
  await button('Run').click();
  const done = await region('What was done').innerText();
  for (const text of [
    '"S5": haemolysed.',
    'pooled (group is QC).',
    'probabilistic quotient',
    '"dose" (linear)',
    'Pareto',
  ])
    expect(done).toContain(text);
});

test.skipIf(inWindow)('files that belong together, a folder and a pasted table open', async () => {
  const gct = `#1.2\n3\t4\n${lines([['Name', 'Description', 'a', 'b', 'c', 'd'], ...tabulate(3, (j) => [`g${j}`, 'gene', j, 2.5, 3, 4])], '\t')}\n`;
  await open('Open a data file', [
    scratch.write('types.cls', '4 2 1\n# ALL AML\n0 0 1 1\n'),
    scratch.write('study.gct', gct),
  ]);
  await shows(/4 samples x 3 variables.*ALL 2, AML 2/);

  mkdirSync(scratch.path('oils'));
  for (let i = 0; i < 5; i++)
    scratch.write(
      `oils/oil ${i}.txt`,
      lines(
        tabulate(30, (j) => [900 + 2 * j, noise(i, j)]),
        '\t',
      ),
    );
  await open('Open a folder', scratch.path('oils'));
  await shows('5 samples x 30 variables');
  await screenshot('import-folder');

  await button('Add data').click();
  await button('Paste a table').click();
  await screenshot('paste');
  await page.getByLabel('Table', { exact: true }).evaluate((box) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'id\ta\tb\nx\t0,435\t2,5\ny\t1,5\t4\nz\t2\t1\n');
    box.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await shows('3 samples x 2 variables');
  await page.keyboard.press('Enter');
  await shows('0.435', region('Preview'));
});

test('a workbook opens at the sheet that is chosen', async () => {
  const mice = (count) => [
    ['mouse', 'genotype', 'IL-6', 'TNF-α', 'SEPT2'],
    ...tabulate(count, (i) => [`m${i + 1}`, i % 2 ? 'KO' : 'WT', 0.125 + i, 2 * noise(i, 1), noise(i, 2)]),
  ];
  await open('Open a data file', scratch.write('cytokines.xlsx', workbook({ Pilot: mice(4), 'Main study': mice(9) })));
  await page.getByLabel('Sheet', { exact: true }).selectOption('Main study');
  await shows('9 samples x 3 variables; genotype: KO 4, WT 5');
  await screenshot('import-workbook');
  await button('Import').click();
  for (const text of ['TNF-α', 'SEPT2', '8.125']) await shows(text, region('Preview'));
});

test('raw counts are offered their usual preparation', async () => {
  await button('Add data').click();
  await button(/Blood cells/).click();
  await button(/What are the main patterns/).click();
  await shows('These values look like counts');
  await screenshot('form-raw');
  await button('Normalise and take logarithms').click();
  expect(await page.getByLabel('Preset').inputValue()).toBe('counts');
  expect(await page.getByText('These values look like').count()).toBe(0);
});

test('the grid reaches every corner of 50,000 columns, and draws few cells', async () => {
  const wide = [
    ['id', ...tabulate(50_000, (j) => `g${j + 1}`)],
    ...tabulate(40, (i) => [`s${i + 1}`, ...tabulate(50_000, (j) => (i === 39 && j === 49_999 ? 777 : (i + j) % 10))]),
  ];
  await open('Open a data file', scratch.write('wide.csv', lines(wide)));
  await button('Import').click();
  const grid = region('Preview');
  await grid.scrollIntoViewIfNeeded();
  await grid.evaluate((scroller) => scroller.scrollTo(scroller.scrollWidth, scroller.scrollHeight));
  await shows('g50000', grid);
  const [last, frame] = [await grid.getByText('777').boundingBox(), await grid.boundingBox()];
  expect(Math.abs(frame.x + frame.width - last.x - last.width)).toBeLessThan(20);
  expect(Math.abs(frame.y + frame.height - last.y - last.height)).toBeLessThan(20);
  expect(await grid.locator('td').count()).toBeLessThan(1000);
  await page.getByLabel('Find a variable').fill('G31415');
  await page.keyboard.press('Enter');
  await shows('g31415', grid);
  await screenshot('dataset-wide');
});
