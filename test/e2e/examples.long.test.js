// One journey for each family: from the start screen, in one click, to a result that is worth seeing.
import { expect, test } from 'vitest';
import { FAMILY_IDS } from '../../core/api/catalogue.ts';
import { describeExamples } from '../../core/app/examples.ts';
import { startJourney } from './journey.js';

const { page, button, region, summary, screenshot } = await startJourney();
const examples = describeExamples();

const numberAfter = (text, words) => Number(new RegExp(`${words}[^\\d]*([\\d.]*\\d)`).exec(text)[1]);

const FINDINGS = {
  classify: (text) => expect(numberAfter(text, 'Balanced accuracy')).toBeGreaterThan(80),
  regress: (text) => expect(numberAfter(text, 'Q²')).toBeGreaterThan(0.95),
  components: (text) => expect(text).toMatch(/of 230 variables/),
  cluster: (text) => expect(numberAfter(text, 'Rand index with "species" is')).toBeGreaterThan(0.7),
  relate: (text) => expect(numberAfter(text, '\\(p =')).toBeLessThan(0.05),
  factors: (text) => expect(text).toMatch(/24 variables fall into 4 groups/),
  networks: (text) => expect(text).toMatch(/strongest joins "N1" and "N2"/),
};

test('every family has an example', () => {
  expect(examples.map(({ family }) => family).sort()).toEqual(FAMILY_IDS.toSorted());
});

test.each(examples)('$family: $title', async ({ family, analysis, credit }) => {
  await region('Examples').getByText(credit).waitFor();
  await button(`Run: ${analysis.name}`).click();
  FINDINGS[family](await summary().innerText());
  expect(await page.getByRole('heading', { level: 1 }).innerText()).toBe(analysis.name);
  await page.getByRole('figure').first().waitFor();
  await screenshot(`example-${family}`);

  // The settings of an example are those of an ordinary analysis. All that it takes to run one is in view at once.
  await button('Change settings').click();
  const controls = [page.getByRole('radio', { checked: true }), page.getByLabel('Outcome', { exact: true })];
  await controls[0].nth(1).waitFor();
  const run = await button('Run').boundingBox();
  expect(run.y + run.height).toBeLessThanOrEqual(page.viewportSize().height);
  for (const control of await controls[0].or(controls[1]).all()) {
    const { y, height } = await control.boundingBox();
    expect(y + height).toBeLessThan(run.y);
  }
  await screenshot(`form-${family}`);
  await button('Close project').click();
});
