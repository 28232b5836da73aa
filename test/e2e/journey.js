import { afterAll, afterEach, expect } from 'vitest';
import { scratchFolder } from '../support/files.js';
import { closeBrowser, screenshot, startApp } from './targets.js';

/**
 * The app with an empty home, for all the tests of one file, and the usual ways to find things on its page.
 * A test fails if the page logs an error or asks for anything outside the program, or if axe-core objects to a screenshot.
 */
export async function startJourney() {
  const [scratch, faults] = [scratchFolder(), []];
  const app = await startApp(scratch.path('home'), faults);
  afterEach(() => expect(faults.splice(0)).toEqual([]));
  afterAll(() => app.stop().finally(closeBrowser));
  const { page } = app;
  const byRole =
    (role) =>
    (name, within = page) =>
      within.getByRole(role, { name, exact: typeof name === 'string' });
  return {
    ...{ app, page, scratch, faults },
    button: byRole('button'),
    figure: byRole('figure'),
    region: byRole('region'),
    summary: () => byRole('region')('Summary'),
    screenshot: (name) => screenshot(page, name),
  };
}
