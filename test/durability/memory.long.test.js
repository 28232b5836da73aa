import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { Workbench } from '../../core/app/workbench.ts';
import { recipeOf } from '../support/analysis.js';
import { scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
const MB = 2 ** 20;
setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

// Each analysis makes about 1 MB of tables and prepared rows, so keeping either would show many times over.
test('200 analyses in a row leave memory flat', async () => {
  const workbench = new Workbench({ threads: 2, home: scratch.folder });
  await workbench.call('openExample', { example: 'golub' });
  const readings = [];
  for (let k = 1; k <= 200; k++) {
    const [method, options] = k % 2 ? ['pca', {}] : ['plda', { outcome: 'class', folds: 2 }];
    const { id } = await workbench.call('submit', { recipe: recipeOf(method, [1], { ...options, seed: k }) });
    await new Promise((resolve) => {
      const stop = workbench.subscribe(
        ({ state }) => state?.project.analyses.at(-1).status === 'done' && resolve(stop()),
      );
    });
    await workbench.call('analysis', { analysis: id });
    collect();
    const { heapUsed, rss } = process.memoryUsage();
    readings.push({ heap: heapUsed / MB, all: rss / MB });
  }
  await workbench.close();

  // The workers collect their garbage when they choose, so it is the low points that show what is kept.
  const lowest = (key, from) => Math.min(...readings.slice(from, from + 50).map((reading) => reading[key]));
  const growth = (key) => lowest(key, 150) - lowest(key, 50);
  console.log(
    `Over 100 analyses the heap grew by ${growth('heap').toFixed(1)} MB, and the process by ${growth('all').toFixed(1)}.`,
  );
  expect(growth('heap')).toBeLessThan(2);
  expect(growth('all')).toBeLessThan(40);
});
