// Entry of the npm scripts: sets up a fresh clone, then runs the tools under the pinned Node.
import path from 'node:path';
import { prepare } from '../core/cli/setup/prepare.js';
import { root, run } from '../core/cli/setup/runtime.js';

const [suite, ...extra] = process.argv.slice(2);
const vitest = (project) => ['node_modules/vitest/vitest.mjs', 'run', '--project', project, ...extra];
const checks = [
  ['node_modules/prettier/bin/prettier.cjs', '--check', '.'],
  ['node_modules/eslint/bin/eslint.js', '--max-warnings', '0', '.'],
  ['node_modules/typescript/bin/tsc'],
  ['node_modules/svelte-check/bin/svelte-check', '--workspace', 'renderer', '--fail-on-warnings'],
];
/** Each is a list of stages, whose commands run side by side. */
const suites = {
  check: [checks],
  // With a file name or another argument, only the chosen tests run.
  quick: [extra.length > 0 ? [] : checks, [vitest('quick')]],
  long: [[vitest('long')]],
  electron: [[['test/electron/need-window.js']], [[...vitest('quick'), '--project', 'long', 'test/e2e']]],
  bench: [[['test/bench/index.js', ...extra]]],
  reproduce: [[['test/reproduce/index.js', ...extra]]],
};

const node = await prepare({ development: true });
const env = {
  ...process.env,
  PATH: path.dirname(node) + path.delimiter + process.env.PATH,
  // Keeps the tests' recent projects and logged errors out of the user's own.
  LOADSTONE_HOME: path.join(root, 'node_modules', '.cache', 'home'),
  // Without it, every test file and worker would strip the types from the whole source again.
  NODE_COMPILE_CACHE: path.join(root, 'node_modules', '.cache', 'compiled'),
};
if (suite === 'electron') delete env.LOADSTONE_E2E;
for (const stage of suites[suite]) {
  const statuses = await Promise.all(stage.map((command) => run(node, command, { cwd: root, env })));
  if (statuses.some(Boolean)) process.exit(1);
}
