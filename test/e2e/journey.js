import { afterAll } from 'vitest';
import { scratchFolder } from '../support/files.js';
import { closeBrowser, startApp } from './targets.js';

/** The app with an empty home, for all the tests of one file, and the usual ways to find things on its page. */
export async function startJourney() {
  const [scratch, faults] = [scratchFolder(), []];
  const app = await startApp(scratch.path('home'), faults);
  afterAll(() => app.stop().finally(closeBrowser));
  const { page } = app;
  return {
    ...{ app, page, scratch, faults },
    button: (name, within = page) => within.getByRole('button', { name, exact: typeof name === 'string' }),
    figure: (name) => page.getByRole('figure', { name, exact: typeof name === 'string' }),
    summary: () => page.getByRole('region', { name: 'Summary' }),
  };
}
