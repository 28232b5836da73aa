import { expect, test } from 'vitest';
import { dropped } from './listing.js';
import { surface } from './surface.js';

test('no released command, flag, call, method, step, parameter or option is gone', async () => {
  const today = await surface();
  expect(dropped('names.txt', today)).toEqual([]);
  expect(dropped('names.txt', { ...today, 'command list': [] })).toEqual(['command list: --json']);
});
