import { spawn } from 'node:child_process';
import { repositoryFile } from './data.js';

/** Starts the built command line through its launcher. `ended` gives its status and what it printed. */
export function startCli(args, options = {}) {
  const child = spawn(process.execPath, [repositoryFile('core/cli/setup/loadstone.js'), ...args], options);
  const printed = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', (text) => (printed[stream] += text));
  return {
    child,
    printed,
    ended: new Promise((resolve) => child.on('close', (status) => resolve({ status, ...printed }))),
  };
}

export const cli = (...args) => startCli(args).ended;

export async function cliJson(...args) {
  const { status, stdout, stderr } = await cli(...args, '--json');
  if (status !== 0) throw new Error(`loadstone ${args.join(' ')} ended with status ${status}: ${stderr}`);
  return JSON.parse(stdout);
}
