import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { repositoryFile } from './support/data.js';

const eslint = new ESLint({ cwd: repositoryFile() });

test.each([
  ['core/numeric/probe.js', '../methods/registry.ts', true],
  ['core/methods/probe.js', '../numeric/svd.ts', false],
  ['core/api/probe.js', 'node:fs', true],
  ['core/app/probe.js', 'electron', true],
  ['core/cli/probe.js', '../../electron/start.ts', true],
  ['renderer/probe.js', '../core/data/dataset.ts', true],
  ['renderer/probe.js', '../core/figures/index.ts', false],
])('the import rule: %s importing %s is refused: %s', async (file, specifier, refused) => {
  const [{ messages }] = await eslint.lintText(`import '${specifier}';\n`, { filePath: repositoryFile(file) });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(refused ? ['loadstone/layers'] : []);
});
