// The sparsity slider, the links between plots and tables, and the tables themselves.
import { beforeAll, describe, expect, test } from 'vitest';
import { column } from '../support/analysis.js';
import { datasetOf, planted, toCsv } from '../support/data.js';
import { startJourney } from './journey.js';
import { dragOver, openResult, openSaved, saveResults } from './saved-results.js';

const { page, scratch, button, figure, region, summary, screenshot } = await startJourney();
const HOSTILE = '<img src=x onerror=alert(1)>';
const poll = (read) => expect.poll(read, { timeout: 45_000 });
const plot = (title) => figure(title).getByRole('application');
const words = (title) => figure(title).getByRole('img').getAttribute('aria-label');
const pixels = (title) =>
  figure(title)
    .locator('canvas')
    .evaluate((canvas) => canvas.toDataURL());
const names = (rows = 'tr[aria-rowindex]') => region('Tables').locator(`${rows} td:first-child`).allInnerTexts();
const press = async (...keys) => {
  for (const key of keys) await page.keyboard.press(key);
};

/** What a paste would get. */
async function clipboard() {
  const pasted = page.evaluateHandle(() => ({
    forms: new Promise((resolve) =>
      document.addEventListener(
        'paste',
        ({ clipboardData }) => resolve(['text/plain', 'text/html'].map((type) => clipboardData.getData(type))),
        { once: true },
      ),
    ),
  }));
  const handle = await pasted;
  await press('ControlOrMeta+v');
  return handle.evaluate(({ forms }) => forms);
}

let results, data;
beforeAll(async () => {
  const { rows, labels } = planted({ n: 24, p: 30, shift: 4 });
  const site = rows.map((_, i) => (i < 8 ? 'north' : 'south'));
  data = datasetOf(rows, { class: labels.class, site });
  data.sampleNames.splice(0, 2, HOSTILE, '=1+1');
  const file = scratch.write('cohort.csv', toCsv(data));
  const genes = data.variableNames.map((name, j) => `${name},gene-${j + 1}`);
  const sheets = [scratch.write('genes.csv', ['variable,symbol', ...genes].join('\n'))];
  results = await saveResults(scratch.path('home'), {
    lasso: [file, 'l1-logistic', { sheets, outcome: 'class' }],
    dense: [file, 'pca', {}],
    patterns: [file, 'spc', { params: { nonzeros: 8 } }],
  });
  await openSaved(page);
}, 200_000);

describe('the slider', () => {
  const slider = () => page.getByRole('slider', { name: 'Sparsity' });
  const settled = () => region('Sparsity slider').locator('[aria-busy=false]').waitFor();

  test('previews other models beside the saved one, and keeping one saves that very model', async () => {
    await openResult(page, 'lasso');
    const saved = await words('Weights');
    await button('Show preview').click();
    await settled();
    expect(await words('Preview: Weights')).toBe(saved);
    expect(await button('Keep this model').isDisabled()).toBe(true);

    await slider().focus();
    await press('Home');
    await page.getByText('Nothing is selected at this setting').waitFor();
    expect(await button('Keep this model').isDisabled()).toBe(true);
    await screenshot('slider-empty');

    await press('ArrowRight', 'ArrowRight', 'ArrowRight');
    await settled();
    const [weights, samples] = [await words('Preview: Weights'), await words('Preview: Samples (training)')];
    expect(weights).not.toBe(saved);
    expect(await words('Weights')).toBe(saved);
    expect(await region('Sparsity slider').innerText()).toContain('Nothing here is held out');
    expect(await button(/^Save figure/, region('Sparsity slider')).count()).toBe(0);
    await screenshot('slider');

    await button('Keep this model').click();
    await summary().getByText('Chosen by the user', { exact: true }).waitFor();
    expect(await summary().innerText()).toContain('so the held-out score is optimistic');
    expect(await words('Weights')).toBe(weights);
    await figure('Samples (held out)').getByLabel('Scores').selectOption('Training');
    expect(await words('Samples (training)')).toBe(samples);
    await summary().scrollIntoViewIfNeeded();
    await screenshot('slider-kept');
  });

  test('moves a count that was never tuned, and is absent where nothing is sparse', async () => {
    await openResult(page, 'patterns');
    await slider().focus();
    await press('Home', 'ArrowRight');
    await settled();
    expect(await slider().getAttribute('aria-valuetext')).toMatch(/Variables per component: 2$/);
    expect(await words('Preview: Weights: Component 1')).toMatch(/\. v\d+ at \S+ and v\d+ at \S+\.$/);
    await button('Close the preview').click();
    expect(await figure(/^Preview/).count()).toBe(0);
    await openResult(page, 'dense');
    expect(await slider().count()).toBe(0);
  });
});

describe('plots and tables', () => {
  beforeAll(() => openResult(page, 'patterns'));

  test('brushed samples are marked in the other plots and in the tables, until Escape', async () => {
    const others = ['Biplot', 'Heat map of the selected variables'];
    const before = await Promise.all(others.map(pixels));
    // The classes lie far apart on the first component, so the right half of the plot holds one of them.
    await dragOver(figure('Samples').locator('canvas'), [0.55, 0.85], [1, 0.05]);
    await region('Selected samples').getByText('12 samples selected').waitFor();
    for (const [k, title] of others.entries()) expect(await pixels(title)).not.toBe(before[k]);
    await screenshot('brushed');

    await button('Sample scores (training)').click();
    await page.getByLabel('Selected only').check();
    const right = results.patterns.tables.scores.rows.filter(([, score]) => score > 0).map(([name]) => name);
    expect(await names()).toEqual(right);
    expect(await names('tr[aria-selected=true]')).toEqual(right);
    await page.getByLabel('Selected only').uncheck();
    await press('Escape');
    await region('Selected samples').waitFor({ state: 'detached' });
    expect(await Promise.all(others.map(pixels))).toEqual(before);
  });

  test('a variable that is clicked in a plot shows by any annotation, and is marked in the table', async () => {
    await button('Selected variables').click();
    const [name] = results.patterns.tables.loadings.rows.toSorted((a, b) => Math.abs(b[1]) - Math.abs(a[1]))[0];
    await plot('Weights: Component 1').click({ position: { x: 20, y: 14 } });
    const panel = region('Chosen variable');
    await panel.getByRole('application', { name: `${name} by class` }).waitFor();
    expect(await panel.innerText()).toContain(`symbol: gene-${name.slice(1)}`);
    expect(await names('tr[aria-selected=true]')).toEqual([name]);

    await panel.getByLabel('Group by').selectOption('site');
    const north = data.matrix.values.subarray(24 * data.variableNames.indexOf(name)).subarray(0, 8);
    const [low, high] = [Math.min(...north), Math.max(...north)].map((value) => Number(value.toPrecision(3)));
    expect(await panel.getByRole('img').getAttribute('aria-label')).toContain(
      `north: 8 points, across ${low} to ${high}.`,
    );
    await screenshot('variable');
    await button('Close the variable').click();
  });

  test('the keyboard reaches marks, rows and zoom, and a name that looks like markup stays text', async () => {
    const order = results.patterns.tables.scores.rows.toSorted((a, b) => a[1] - b[1]).map(([name]) => name);
    await plot('Samples').focus();
    await press('Home', ...Array(order.indexOf(HOSTILE)).fill('ArrowRight'), 'Enter');
    expect(await plot('Samples').locator('.tip').innerText()).toContain(`${HOSTILE} (A): `);
    expect(await region('Selected samples').innerText()).toContain(HOSTILE);
    expect(await page.locator('main img').count()).toBe(0);
    await screenshot('keyboard');
    await press('Escape', 'End', 'Shift+ArrowLeft');
    expect(await region('Selected samples').innerText()).toContain(order.slice(-2).join(', '));
    await press('Escape');

    const whole = await pixels('Samples');
    await press('+');
    await button('Reset zoom').waitFor();
    expect(await pixels('Samples')).not.toBe(whole);
    await press('0');
    await poll(() => pixels('Samples')).toBe(whole);

    await page.getByRole('grid').focus();
    await press('Home', 'ArrowDown', 'Enter');
    await region('Chosen variable')
      .getByRole('heading', { name: results.patterns.tables.loadings.rows[1][0] })
      .waitFor();
    await press('Escape');
  });

  test('a box zooms in, the axes and colours can be chosen, and the pointer names a sample', async () => {
    await button('Zoom', figure('Samples')).click();
    await dragOver(figure('Samples').locator('canvas'), [0.55, 0.85], [0.9, 0.1]);
    await button('Reset zoom').waitFor();
    expect(await region('Selected samples').count()).toBe(0);
    await plot('Samples').press('Home');
    const [{ x, y }, tip] = [await plot('Samples').locator('.ring').boundingBox(), plot('Samples').locator('.tip')];
    const said = await tip.innerText();
    expect(Number(/: (\S+),/.exec(said)[1])).toBeGreaterThan(0);
    await page.mouse.move(0, 0);
    await plot('Samples').blur();
    await tip.waitFor({ state: 'detached' });
    await page.mouse.move(x + 8, y + 8);
    expect(await tip.innerText()).toBe(said);

    await figure('Samples').getByRole('combobox', { name: 'Across' }).selectOption('Component 2');
    await figure('Samples').getByLabel('Colour').selectOption('site');
    expect(await words('Samples')).toMatch(/Component 2 across.*north: 8 points.*south: 16 points/);
    expect(await button('Reset zoom').count()).toBe(0);

    // A group that the legend hides cannot be brushed.
    const canvas = figure('Samples').locator('canvas');
    await canvas.click({ position: { x: (await canvas.boundingBox()).width - 40, y: 22 } });
    await poll(async () => {
      await dragOver(canvas, [0.02, 0.95], [1, 0.02]);
      return region('Selected samples').locator('strong').innerText();
    }).toBe('8 samples selected');
    await press('Escape');
  });

  test('a table sorts, searches its annotations, and copies whole numbers and inert text', async () => {
    const { loadings, scores } = results.patterns.tables;
    const [name] = loadings.rows[2];
    await page.getByLabel('Search the table').fill(`GENE-${name.slice(1)}`);
    expect(await names()).toContain(name);
    await page.getByLabel('Search the table').fill('no such gene');
    await page.getByText('No row matches the search.').waitFor();

    await button('Sample scores (training)').click();
    await button('Component 2', region('Tables')).click();
    const sorted = scores.rows.toSorted((a, b) => a[2] - b[2]);
    expect((await names()).slice(0, 10)).toEqual(sorted.slice(0, 10).map(([each]) => each));
    await button('Copy', region('Tables')).click();
    const [text, html] = await clipboard();
    const [heads, ...cells] = text
      .trimEnd()
      .split(/\r?\n/)
      .map((line) => line.split('\t'));
    const copied = { columns: heads, rows: cells };
    expect(heads).toEqual(['sample', 'Component 1', 'Component 2', 'class', 'site']);
    expect(column(copied, 'Component 2').map(Number)).toEqual(sorted.map((row) => row[2]));
    expect(column(copied, 'sample')).toEqual(expect.arrayContaining([HOSTILE, "'=1+1"]));
    expect(html).toContain(">'=1+1<");
    expect(html).not.toContain('<img');
    await screenshot('result-table');
  });
});
