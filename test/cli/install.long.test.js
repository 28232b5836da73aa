// Installs Loadstone as a user does, from the package registry's dependencies and a copy of this checkout.
import { execFileSync, execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { assetPath } from '../../core/numeric/assets.ts';
import { cliJson } from '../support/cli.js';
import { scratchFolder } from '../support/files.js';
import { systemNode, userEnvironment } from '../support/system-node.js';

const scratch = scratchFolder();
const env = { ...userEnvironment(), LOADSTONE_HOME: scratch.path('home') };
const shell = (command, cwd) => execSync(command, { cwd, env, encoding: 'utf8', stdio: 'pipe', timeout: 840_000 });
const IRIS = `run "${assetPath('resources/examples/iris.csv')}" --method l1-logistic --outcome species`;

async function installAndUse(name, source) {
  const folder = scratch.path(name);
  mkdirSync(folder);
  shell(`npm install --prefix . --prefer-offline --no-audit --no-fund "${source}"`, folder);
  const installed = (...parts) => path.join(folder, 'node_modules', 'loadstone', ...parts);
  expect(readdirSync(installed('dist')).sort()).toEqual([
    'THIRD-PARTY-LICENCES.txt',
    'core',
    'electron',
    'kernels.wasm',
    'renderer',
  ]);

  // Neither npx nor an npm script: both would put the pinned Node on the path, and spare the launcher its work.
  const loadstone = path.join('node_modules', '.bin', 'loadstone');
  const result = JSON.parse(shell(`${loadstone} ${IRIS} --project iris.loadstone --out out --json`, folder));
  const here = await cliJson(
    'run',
    assetPath('resources/examples/iris.csv'),
    '--method',
    'l1-logistic',
    '--outcome',
    'species',
  );
  expect(result.fingerprint).toBe(here.fingerprint);
  expect(existsSync(path.join(folder, 'out', 'report.html'))).toBe(true);

  const server = spawn(systemNode(), [installed('core/cli/setup/loadstone.js'), 'serve', 'iris.loadstone'], {
    cwd: folder,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(server, 'exit');
  onTestFinished(() => (server.kill(), ended));
  const [address] = await Promise.race([once(createInterface(server.stdout), 'line'), ended]);
  expect(await (await fetch(address)).text()).toContain('<title>Loadstone</title>');
  const call = async (route, args) =>
    (await (await fetch(`${address}api/${route}`, { method: 'POST', body: JSON.stringify(args) })).json()).value;
  expect((await call('state', {})).project.analyses).toMatchObject([{ fingerprint: here.fingerprint }]);
  expect(await call('openExample', { example: 'gasoline' })).toMatchObject({ samples: 60 });
}

test("the tarball installs into an empty folder under the system's Node, and runs and serves there", async () => {
  const printed = shell(`npm pack --pack-destination "${scratch.folder}"`, assetPath());
  await installAndUse('from tarball', scratch.path(printed.trim().split('\n').at(-1)));
});

test.skipIf(!existsSync(assetPath('.git')))('so does a git URL, which must build itself first', async () => {
  // A repository of the files as they are now, committed or not.
  const repository = scratch.path('repository');
  const git = (cwd, ...args) => execFileSync('git', args, { cwd, env, encoding: 'utf8' });
  const files = git(assetPath(), 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((each) => each && existsSync(assetPath(each))))
    cpSync(assetPath(file), path.join(repository, file));
  git(repository, 'init', '--quiet');
  git(repository, 'add', '.');
  git(
    repository,
    '-c',
    'user.name=test',
    '-c',
    'user.email=',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '--quiet',
    '-m',
    'Copy',
  );
  await installAndUse('from git', `git+${pathToFileURL(repository)}`);
});
