// Looking after a project from the window: the queue, names and notes, deleting, the keyboard, and a file that fails.
import { existsSync, rmSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { HOSTILE } from '../support/results.js';
import { startJourney } from './journey.js';
import { inWindow } from './targets.js';

const { page, scratch, button, region, summary, screenshot } = await startJourney();
const { keyboard } = page;
const [sidebar, dialog] = [page.getByRole('navigation'), page.getByRole('dialog')];
const heading = (name) => page.getByRole('heading', { level: 1, name }).waitFor();
const focused = (locator) =>
  expect.poll(() => locator.evaluate((each) => each === document.activeElement), { timeout: 45_000 }).toBe(true);
const projectFile = (name) => scratch.path('home', 'projects', `${name}.loadstone`);

async function run(name, { repeats } = {}) {
  await button('New analysis').click();
  if (repeats) {
    await page.getByText('Tuning and validation').click();
    await page.getByLabel('Repeats').fill(repeats);
  } else await page.getByRole('radio', { name: /main patterns/ }).check();
  await page.getByLabel('Name of the analysis').fill(name);
  await keyboard.press('Control+Enter');
  await heading(name);
}

async function more(action) {
  await button('More').click();
  await button(new RegExp(`^${action}`), page.getByRole('group', { name: 'More' })).click();
}

test('the queue shows progress and time left on every page, and tells what has finished', async () => {
  await button(/Leukaemia/).click();
  await run('Long', { repeats: '300' });
  await run('Unwanted');
  await run('Short');
  await button(/^Leukaemia/, sidebar).click();
  await region('Queue')
    .getByText(/% · about .* left/)
    .waitFor();
  expect(await region('Queue').getByText('Waiting').count()).toBe(2);
  await screenshot('queue');

  await button('Cancel Unwanted').click();
  await button('Cancel Long').click();
  await page.getByText('“Short” has finished').waitFor();
  expect(await region('Queue').count()).toBe(0);
  await button('Show').click();
  await heading('Short');

  await button(/^Unwanted/, sidebar).click();
  await button('Resume').click();
  await summary().waitFor();
  expect(await button(/^Unwanted/, sidebar).count()).toBe(1);
});

test('an analysis takes a name and a note, which stay text', async () => {
  await button('More').click();
  await screenshot('more');
  await keyboard.press('Enter');
  await keyboard.type('Wanted');
  await dialog.getByLabel('Note').fill(`${HOSTILE}\nFor figure 2.`);
  await screenshot('rename');
  await button('Save', dialog).click();
  await heading('Wanted');
  await focused(button('More'));
  expect(await region('Note').locator('p').innerText()).toBe(`${HOSTILE}\nFor figure 2.`);
});

test('deleting can be undone, and a dataset takes its analyses with it', async () => {
  await more('Delete');
  await page.getByText('Deleted “Wanted”').waitFor();
  expect(await button(/^Wanted/, sidebar).count()).toBe(0);
  await screenshot('deleted');
  await button('Undo').click();
  await region('Note').waitFor();

  await button(/^Long/, sidebar).click();
  await more('Delete');
  await heading('Leukaemia');
  await button('Delete this dataset').click();
  await page.getByText('Deleted “Leukaemia” and its 2 analyses').waitFor();
  await keyboard.press('Control+z');
  await button(/^Short/, sidebar).waitFor();
  expect(await button(/^Long/, sidebar).count()).toBe(0);
  await button('Restore “Long”').click();
  await heading('Long');
});

// In the window these keys belong to the native menu, which a test cannot press.
test.skipIf(inWindow)('the keyboard alone reaches every page and runs an analysis', async () => {
  await keyboard.press('Alt+PageDown');
  await heading('Wanted');
  await focused(page.getByRole('main'));
  await keyboard.press('F1');
  await screenshot('shortcuts');
  await keyboard.press('Alt+n');
  await keyboard.press('Escape');
  await focused(page.getByRole('main'));
  await heading('Wanted');

  await keyboard.press('Shift+Tab');
  for (const key of ['Home', 'ArrowUp', 'Enter']) await keyboard.press(key);
  await page.getByRole('radio', { name: /groups apart/ }).waitFor();
  for (const key of ['Tab', 'ArrowLeft', 'ArrowLeft', 'Control+Enter']) await keyboard.press(key);
  await heading('Sparse principal components');
  await summary().waitFor();
  await keyboard.press('F2');
  await keyboard.type('By keyboard\n');
  await heading('By keyboard');
  await focused(page.getByRole('main'));
  await keyboard.press('Alt+Shift+Backspace');
  await heading('Short');
});

// The window would open a native dialog for the new file.
test.skipIf(inWindow)('work that the file cannot take is kept, warned of, and saved elsewhere', async () => {
  rmSync(scratch.path('home', 'projects'), { recursive: true });
  await run('After the loss');
  await summary().waitFor();
  const banner = page.getByRole('alert').filter({ hasText: 'Your latest work is not saved' });
  await banner.waitFor();
  await screenshot('unsaved');
  await button('Close project').click();
  await dialog.getByText('It is lost if you leave').waitFor();
  await screenshot('unsaved-leave');
  await button('Save as…', dialog).click();
  await dialog.getByLabel('Project name').fill('Rescued');
  await keyboard.press('Enter');
  await page.getByText(/^Saved as .*Rescued/).waitFor();
  expect([await banner.count(), existsSync(projectFile('Rescued'))]).toEqual([0, true]);
  await heading('After the loss');
});

test.skipIf(inWindow)('a damaged result is an error on its own page, and nowhere else', async () => {
  await button('Close project').click();
  await region('Projects').waitFor();
  await focused(page.getByRole('main'));
  const db = new Sqlite(projectFile('Rescued'));
  db.exec("UPDATE outputs SET json = '{' WHERE analysis = (SELECT id FROM analyses WHERE name = 'After the loss')");
  db.close();
  await button(/^Rescued/).click();
  await page.getByRole('main').getByText('This analysis could not be read').waitFor();
  await screenshot('damaged');
  await button(/^Wanted/, sidebar).click();
  await summary().waitFor();
  expect(await page.getByRole('alert').count()).toBe(0);
  expect(await region('Note').innerText()).toContain('For figure 2.');
});
