import { readFileSync } from 'node:fs';
import { afterAll, expect, test, vi } from 'vitest';
import { Workbench } from '../../core/app/workbench.ts';
import { recipeOf } from '../support/analysis.js';
import { scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
const workbench = new Workbench({ threads: 1, home: scratch.path('home') });
afterAll(() => workbench.close());

test('one figure is saved with the choices on screen, and never over another', async () => {
  await workbench.call('openExample', { example: 'iris' });
  const { id: analysis } = await workbench.call('submit', { recipe: recipeOf('pca', [1]) });
  const whole = () => workbench.call('analysis', { analysis });
  await vi.waitUntil(async () => (await whole()).status === 'done', { timeout: 60_000 });
  const save = (format, more) =>
    workbench.call('saveFigure', { analysis, figure: 'loadings', choices: { column: '2' }, format, ...more });

  const { name, base64 } = await save('svg', { options: { width: 89, height: 60 } });
  expect(name).toBe('loadings-2.svg');
  expect(Buffer.from(base64, 'base64').toString()).toMatch(/width="89mm" height="60mm".*Weight: Component 2/);

  const folder = workbench.grant(scratch.folder).id;
  const [first, second] = [await save('csv', { folder }), await save('csv', { folder })];
  expect([first.name, second.name]).toEqual(['figure-loadings-2.csv', 'figure-loadings-2 2.csv']);
  const lines = (await whole()).result.tables.loadings.rows.map(([variable, , weight]) => `${variable},${weight}`);
  expect(new Set(readFileSync(second.path, 'utf8').trim().split('\n'))).toEqual(
    new Set(['variable,Component 2', ...lines]),
  );
  await expect(save('png', { figure: 'roc' })).rejects.toThrow(/no figure "roc"\. It has samples/);
  await expect(save('png', { options: { width: 1000, dpi: 2400 } })).rejects.toThrow(/pixels, which is too large/);
});
