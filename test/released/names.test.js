import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { surface } from './surface.js';

test('no released command, flag, call, method, step, parameter or option is gone', async () => {
  const today = await surface();
  const released = readFileSync(new URL('names.txt', import.meta.url), 'utf8')
    .trim()
    .split(/\r?\n/);
  expect(released.length).toBeGreaterThan(70);
  for (const line of released) {
    const [owner, names] = line.split(':');
    expect(today[owner], owner).toEqual(expect.arrayContaining(names.split(' ').filter(Boolean)));
  }
});
