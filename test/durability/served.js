// The real program in a process of its own, driven through `serve` as the interface drives it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { isUnderWay } from '../../core/api/analysis.ts';
import { unwrap } from '../../core/api/errors.ts';
import { Random } from '../../core/numeric/random.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { recipeOf } from '../support/analysis.js';
import { repositoryFile } from '../support/data.js';

/** The first truthy answer. The benchmarks use it too, so it does without the test runner. */
export async function until(condition, interval = 10) {
  for (const deadline = Date.now() + 300_000; Date.now() < deadline; await sleep(interval)) {
    const answer = await condition();
    if (answer) return answer;
  }
  throw new Error(`Waited in vain for ${condition}`);
}

/** `wrapper` is a command that ends by running its arguments, and `nodeFlags` reach every thread. */
export function startProgram(args, home, { wrapper = [], nodeFlags = [] } = {}) {
  const [command, ...rest] = [...wrapper, process.execPath, ...nodeFlags, repositoryFile('dist/core/cli.js'), ...args];
  const child = spawn(command, rest, { env: { ...process.env, LOADSTONE_HOME: home, TMPDIR: path.dirname(home) } });
  const printed = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (text) => (printed[stream] += text));
  const ended = once(child, 'close').then(([status]) => ({ status, ...printed }));
  return { child, printed, ended, stop: (signal = 'SIGTERM') => (child.kill(signal), ended) };
}

export async function serve(project, home, options) {
  const program = startProgram(['serve', project], home, options);
  const [address] = await Promise.race([
    once(createInterface(program.child.stdout), 'line'),
    program.ended.then(({ stderr }) => Promise.reject(new Error(stderr))),
  ]);
  const post = async (route, body) => unwrap(await (await fetch(address + route, { method: 'POST', body })).json());
  const call = (name, args = {}) => post(`api/${name}`, JSON.stringify(args));
  const summary = async () => (await call('state')).project;
  const upload = async (file) => (await post(`upload?name=${path.basename(file)}`, readFileSync(file))).id;
  const submit = async (method, dataset, more) =>
    (await call('submit', { recipe: recipeOf(method, [dataset], more) })).id;
  const settled = (id) =>
    until(async () => (await summary()).analyses.find((each) => each.id === id && !isUnderWay(each.status)));
  return {
    ...program,
    address,
    call,
    summary,
    upload,
    submit,
    settled,
    run: async (...args) => settled(await submit(...args)),
    [Symbol.asyncDispose]: () => program.stop(),
  };
}

/** Asks SQLite itself, not the store. */
export function query(file, sql) {
  const db = new Sqlite(file, { fileMustExist: true, timeout: 60_000 });
  try {
    return db.prepare(sql).pluck().all();
  } finally {
    db.close();
  }
}

export const faultsIn = (file) => [
  ...query(file, 'PRAGMA integrity_check').filter((line) => line !== 'ok'),
  ...query(file, 'PRAGMA foreign_key_check'),
];

/** Noise, but for every tenth variable, which tells the two classes apart. */
export function tableCsv(samples, variables, seed) {
  const random = new Random(seed);
  const cell = (i, j) => (random.normal() + (j % 10 === 0 ? 2 * (i % 2) : 0)).toFixed(3);
  const row = (i) => [`s${i}`, i % 2 ? 'ill' : 'well', ...tabulate(variables, (j) => cell(i, j))].join();
  return [['id', 'class', ...tabulate(variables, (j) => `v${j}`)], ...tabulate(samples, row)].join('\n');
}

export const GAUGED = { nodeFlags: ['--import', new URL('gauge.js', import.meta.url).href] };

/** What the gauge has printed since this was last called: memory in MB, and stalls in milliseconds. */
export function takeReadings({ printed }) {
  const lines = printed.stderr.split('\n');
  printed.stderr = lines.pop();
  return lines.filter((line) => line.startsWith('gauge ')).map((line) => JSON.parse(line.slice('gauge '.length)));
}
