import { expect, test } from 'vitest';
import { scratchFolder } from '../support/files.js';
import { jsonKeys } from './json-keys.js';
import { dropped } from './listing.js';

const scratch = scratchFolder();

test('no released key is gone from what commands print, what calls take or what a method returns', async () => {
  const today = await jsonKeys(scratch.path('keys.loadstone'));
  expect(dropped('json-keys.txt', today)).toEqual([]);
  expect(dropped('json-keys.txt', { ...today, 'output of run': [] })).toContain('output of run: seconds.analyse');
});
