// Walks through docs/guide.md and renews its pictures, and the README's: node test/e2e/guide-pictures.js
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { assetPath } from '../../core/numeric/assets.ts';
import { closeBrowser, startApp } from './targets.js';

const [folder, faults] = [mkdtempSync(path.join(tmpdir(), 'loadstone-guide-')), []];
const app = await startApp(path.join(folder, 'home'), faults);
const { page } = app;
const [button, region] = ['button', 'region'].map(
  (role) => (name) => page.getByRole(role, { name, exact: typeof name === 'string' }),
);

async function picture(name, of) {
  await page.mouse.move(0, 0);
  await of.screenshot({ path: assetPath('docs', `${name}.png`), animations: 'disabled' });
}

try {
  await button(/Leukaemia/).click();
  await button(/What tells my groups apart/).click();
  await page.getByText('Recommended').waitFor();
  await picture('guide/question', page.getByRole('main'));
  await page.getByText('Tuning and validation').click();
  await page.getByLabel('Subsamples').fill('100');
  await button('Run').click();

  await page.getByRole('figure').first().waitFor();
  await picture('guide/summary', region('Summary'));
  await page.setViewportSize({ width: 1280, height: 1110 });
  await picture('screenshot', page);
  await picture('guide/stability', page.getByRole('figure', { name: 'Stability', exact: true }));

  await page.getByRole('slider', { name: 'Sparsity' }).focus();
  for (const key of ['Home', ...Array(4).fill('ArrowRight')]) await page.keyboard.press(key);
  await region('Sparsity slider').locator('[aria-busy=false]').waitFor();
  await picture('guide/slider', region('Sparsity slider'));
  await button('Close the preview').click();

  await button('Export').click();
  await picture('guide/export', page.getByRole('dialog'));
  assert.deepEqual(faults, []);
} finally {
  await app.stop().finally(closeBrowser);
  rmSync(folder, { recursive: true });
}
