// The built page in its desktop mode: a browser draws it, and its bridge leads to the shell over the stand-in.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Workbench } from '../../core/app/workbench.ts';
import { loadPages } from '../../core/cli/serve/pages.ts';
import { assetPath } from '../../core/numeric/assets.ts';
import { HOME } from '../../electron/guards.ts';
import { startShell } from '../../electron/shell.ts';
import { standIn } from '../electron/stand-in.ts';
import { scratchFolder } from '../support/files.js';
import { launchBrowser } from './browser.js';

const scratch = scratchFolder();
/** Never contacted: the shell's own protocol handler answers in its place. */
const ORIGIN = 'http://app.invalid/';

async function connect(page, { seen, preload }) {
  const { loadstone } = preload(readFileSync(seen.window.webPreferences.preload, 'utf8'), new Map());
  await page.route('**', async (route) => {
    const response = await seen.serve({ url: route.request().url().replace(ORIGIN, HOME) });
    const { 'content-type': contentType, 'content-security-policy': policy } = Object.fromEntries(response.headers);
    const body = Buffer.from(await response.arrayBuffer());
    await route.fulfill({ contentType, headers: { 'content-security-policy': policy }, body });
  });
  const deliver = (event) => page.evaluate((each) => window.deliver(each), event).catch(() => 'The page has closed.');
  await page.exposeFunction('ask', (name, args) => loadstone[name](...(name === 'listen' ? [deliver] : args)));
  await page.addInitScript(() => {
    const ask = (name) => [name, (...args) => window.ask(name, structuredClone(args))];
    const listen = (listener) => ((window.deliver = listener), window.ask('listen'));
    window.loadstone = { ...Object.fromEntries(['call', 'choose', 'chooseData', 'reveal'].map(ask)), listen };
  });
  await page.goto(ORIGIN);
}

test('the native menu and dialogs lead from a new project to an export', async () => {
  const [world, workbench, browser] = [standIn(), new Workbench({ home: scratch.folder }), await launchBrowser()];
  onTestFinished(() => Promise.all([browser.close(), workbench.close()]));
  await startShell(world.electron, { argv: [], platform: 'linux' }, () => ({ workbench, pages: loadPages() }));
  const page = await browser.newPage();
  await connect(page, world);
  const { seen } = world;
  const menu = (label) => seen.menu[0].submenu.find((item) => item.label?.startsWith(label)).click();
  const button = (name) => page.getByRole('button', { name, exact: true });

  await button('Open').waitFor();
  seen.chosen = scratch.path('study.loadstone');
  menu('New Project');
  await page.getByText('Add data to study').waitFor();
  seen.chosen = assetPath('resources', 'examples', 'iris.csv');
  menu('Open Data File');
  await page.getByText('150 samples x 4 variables').waitFor();
  await button('Import').click();
  await page.getByText('What do you want to know?').waitFor();
  menu('New Analysis');
  await button('Run').click();
  await page.getByRole('region', { name: 'Summary' }).waitFor();
  seen.chosen = scratch.path('exports');
  menu('Export');
  await page.getByRole('dialog').getByRole('button', { name: 'Export' }).click();
  await button('Show the folder').click();
  await expect.poll(() => seen.revealed.map((folder) => path.dirname(folder))).toEqual([seen.chosen]);
  expect(existsSync(path.join(seen.revealed[0], 'report.html'))).toBe(true);

  await page.keyboard.press('Escape');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  seen.chosen = scratch.path('copy');
  menu('Save As');
  await page.getByText(/^Saved as .*copy\.loadstone/).waitFor();
});
