import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';

/** A folder that lives as long as the test file. Call it at the top level. */
export function scratchFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), 'loadstone-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return {
    folder,
    path: (...parts) => path.join(folder, ...parts),
    write(name, content) {
      writeFileSync(path.join(folder, name), content);
      return path.join(folder, name);
    },
  };
}
