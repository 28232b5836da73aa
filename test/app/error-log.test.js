import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CancelledError, toReply, unwrap } from '../../core/api/errors.ts';
import { ErrorLog, LOG_BYTES } from '../../core/app/error-log.ts';
import { assetPath } from '../../core/numeric/assets.ts';
import { startCli } from '../support/cli.js';
import { scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
const logIn = (home) => readFileSync(scratch.path(home, 'errors.log'), 'utf8');
const at = (home) => ({ env: { ...process.env, LOADSTONE_HOME: scratch.path(home) } });

test('an entry has the class, the code and the place of an error, even from another thread', async () => {
  const log = new ErrorLog('server', scratch.path('plain'));
  const reply = structuredClone(await toReply(() => readFileSync(scratch.path('Patient17.csv'))));
  await (async () => unwrap(reply))().catch((error) => log.error(error));
  log.error(new CancelledError());
  const [head, ...places] = logIn('plain').trimEnd().split('\n');
  expect(head).toMatch(/^\d{4}-\S+Z \(Loadstone [\d.]+, Node .*\) server: Error ENOENT$/);
  expect(places).toEqual(expect.arrayContaining([expect.stringMatching(/^ {4}at core\/api\/errors\.ts:\d+:\d+$/)]));
  expect(places.filter((place) => !/^ {4}at (node:|core\/|node_modules\/)/.test(place))).toEqual([]);
});

test('nothing from a message, a property or a function named after data is written', () => {
  const log = new ErrorLog('server', scratch.path('private'));
  const cell = `Patient17\n    at ${assetPath('core/api/errors.ts')}:4242:4242\n    at node:patient:4242:1`;
  const named = { Patient17: () => new TypeError(cell, { cause: new Error(cell) }) }.Patient17();
  const rewritten = Object.assign(new RangeError(`\n    at ${assetPath('core/Patient17')}:1:1`), { message: 'other' });
  const coded = Object.assign(new Error(), { code: 'Patient17', path: 'Patient17' });
  for (const error of [named, rewritten, coded, cell, { cell }]) log.error(error);
  expect(logIn('private').match(/server: .*/g)).toHaveLength(5);
  expect(logIn('private')).not.toMatch(/patient|4242:/i);
  expect(logIn('private')).not.toContain(assetPath());
});

test('the log keeps to two files of bounded size, repeats nothing at once, and never throws', () => {
  const log = new ErrorLog('window', scratch.path('full'));
  for (let k = 0; k < 2000; k++) log.event(`event ${k >> 1} ${'x'.repeat(800)}`);
  const files = readdirSync(scratch.path('full'));
  expect(files.sort()).toEqual(['errors.log', 'errors.old.log']);
  for (const file of files) expect(statSync(scratch.path('full', file)).size).toBeLessThanOrEqual(LOG_BYTES);
  expect(logIn('full').match(/event 999 /g)).toHaveLength(1);
  expect(() => new ErrorLog('window', scratch.write('a file', '')).event('lost')).not.toThrow();
});

test.each([
  ['throw', 'setTimeout(() => { throw new RangeError("Patient17"); })'],
  ['rejection', 'Promise.reject(new RangeError("Patient17"))'],
])('an uncaught %s is logged, and still ends the program', (home, fault) => {
  const module = JSON.stringify(new URL('../../core/app/error-log.ts', import.meta.url));
  const script = `(await import(${module})).logErrors('server'); ${fault}`;
  expect(spawnSync(process.execPath, ['--input-type=module', '-e', script], at(home)).status).toBe(1);
  expect(logIn(home)).toContain('server: uncaught RangeError');
  expect(logIn(home)).not.toContain('Patient17');
});

const table = 'id,GeneA,GeneB\nPatient16,1,2\nPatient17,4242.5,3\nPatient18,2,5\n';

test('the command line logs a refusal without the names that its message gives', async () => {
  const file = scratch.write('Cohort.csv', table);
  const { status, stderr } = await startCli(['inspect', file, '--outcome', 'Relapse'], at('command')).ended;
  expect([status, stderr]).toEqual([2, expect.stringContaining('Relapse')]);
  expect(logIn('command')).toMatch(/command line: InputError\n {4}at dist\/core\//);
  expect(logIn('command')).not.toMatch(/Relapse|Cohort|Gene|Patient|loadstone-test/);
});

test('the server logs its own refusals and those of the Workbench, but never its token', async () => {
  const { child, printed, ended } = startCli(['serve'], at('served'));
  try {
    await expect.poll(() => printed.stdout, { timeout: 60_000 }).toContain('\n');
    const address = new URL(printed.stdout.trim());
    await fetch(`${address}Patient17`);
    await fetch(`${address}api/openExample`, { method: 'POST', body: '{"example":"Patient17"}' });
    expect(logIn('served').match(/\w+: InputError/g)).toEqual(['server: InputError', 'workbench: InputError']);
    expect(logIn('served')).not.toMatch(new RegExp(`Patient|${address.pathname.slice(1, -1)}`));
  } finally {
    child.kill();
    await ended;
  }
});
