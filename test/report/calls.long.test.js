import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { Workbench } from '../../core/app/workbench.ts';
import { recipeOf } from '../support/analysis.js';
import { scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
const workbench = new Workbench({ threads: 1, home: scratch.path('home') });
afterAll(() => workbench.close());

beforeAll(() => workbench.call('openExample', { example: 'iris' }));

async function done(queued) {
  const { id: analysis } = await queued;
  const whole = () => workbench.call('analysis', { analysis });
  await vi.waitUntil(async () => (await whole()).status === 'done', { timeout: 60_000, interval: 10 });
  return whole();
}

test('one figure is saved with the choices on screen, and never over another', async () => {
  const { id: analysis, result } = await done(workbench.call('submit', { recipe: recipeOf('pca', [1]) }));
  const save = (format, more) =>
    workbench.call('saveFigure', { analysis, figure: 'loadings', choices: { column: '2' }, format, ...more });

  const { name, base64 } = await save('svg', { options: { width: 89, height: 60 } });
  expect(name).toBe('loadings-2.svg');
  expect(Buffer.from(base64, 'base64').toString()).toMatch(/width="89mm" height="60mm".*Weight: Component 2/);

  const folder = workbench.grant(scratch.folder).id;
  const [first, second] = [await save('csv', { folder }), await save('csv', { folder })];
  expect([first.name, second.name]).toEqual(['figure-loadings-2.csv', 'figure-loadings-2 2.csv']);
  const lines = result.tables.loadings.rows.map(([variable, , weight]) => `${variable},${weight}`);
  expect(new Set(readFileSync(second.path, 'utf8').trim().split('\n'))).toEqual(
    new Set(['variable,Component 2', ...lines]),
  );
  await expect(save('png', { figure: 'roc' })).rejects.toThrow(/no figure "roc"\. It has samples/);
  await expect(save('png', { options: { width: 1000, dpi: 2400 } })).rejects.toThrow(/pixels, which is too large/);
});

test('the report of a prediction tells how its model was chosen on the slider', async () => {
  const recipe = recipeOf('splsda', [1], { outcome: 'species', params: { components: 1 }, folds: 2 });
  const tuned = await done(workbench.call('submit', { recipe }));
  const kept = await done(workbench.call('keep', { analysis: tuned.id, stop: 1 }));
  const { id: analysis } = await done(workbench.call('predict', { analysis: kept.id, datasets: [1] }));
  const { path } = await workbench.call('exportAnalysis', { analysis, formats: ['html'] });
  const [paragraph] = /(?<=class="quotable">).*/.exec(readFileSync(`${path}/report.html`, 'utf8'));
  expect(paragraph).toMatch(/\(nonzeros = 2\) was not tuned: we chose it.*may be optimistic.*applied to 150 samples/);
});
