import { expect, test } from 'vitest';
import { scratchFolder } from '../support/files.js';
import { GAUGED, serve, takeReadings } from './served.js';

const scratch = scratchFolder();

// An analysis makes about 1 MB of tables or of prepared rows, so keeping either would add 100 MB.
test('200 analyses in a row leave memory flat', async () => {
  await using app = await serve(scratch.path('long.loadstone'), scratch.path('home'), GAUGED);
  await app.call('openExample', { example: 'golub' });
  const lowest = [];
  for (let seed = 1; seed <= 200; seed++) {
    const [method, options] = seed % 2 ? ['pca', {}] : ['plda', { outcome: 'class', validate: false, folds: 2 }];
    const { id, status } = await app.run(method, 1, { ...options, seed });
    expect(status).toBe('done');
    await app.call('analysis', { analysis: id });
    // Each thread collects its garbage when it chooses, so it is the low points that show what is kept.
    if (seed % 25 === 0) lowest.push(Math.round(Math.min(...takeReadings(app).map(({ memory }) => memory))));
  }
  console.log(`The least memory in each 25 analyses, in MB: ${lowest.join(', ')}.`);
  expect(Math.min(...lowest.slice(6)) - Math.min(...lowest.slice(2, 4))).toBeLessThan(40);
});
