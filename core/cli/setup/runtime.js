// This folder runs under the system's Node, before anything is installed: plain JavaScript and Node modules only.
import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** Ends in a separator. */
export const root = fileURLToPath(new URL('../../..', import.meta.url));

/** A clone has the source and may need installing and building; an installed package is ready as it is. */
export const isCheckout = existsSync(path.join(root, 'tsconfig.json'));

/** Where Node keeps the bundles' compiled code. If that cannot be written, it does without. */
export const CODE_CACHE = path.join(root, 'dist', '.cache');

/** @returns {string | undefined} the executable of the Node version that package.json pins, if it is installed */
export function pinnedNode() {
  const manifest = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));
  if (process.versions.node === manifest.dependencies.node) return process.execPath;
  const name = process.platform === 'win32' ? 'node.exe' : 'node';
  const folders = createRequire(import.meta.url).resolve.paths('node') ?? [];
  return folders.map((folder) => path.join(folder, 'node', 'bin', name)).find((file) => existsSync(file));
}

/**
 * Runs a program to its end and passes on the signals that stop this one.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<number>} its exit status
 */
export function run(program, args, options = {}) {
  const child = spawn(program, args, { stdio: 'inherit', ...options });
  /** @type {NodeJS.Signals[]} */
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  const forward = (/** @type {NodeJS.Signals} */ signal) => child.kill(signal);
  for (const signal of signals) process.on(signal, forward);
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('exit', (status, signal) => {
      for (const each of signals) process.off(each, forward);
      resolve(status ?? 128 + (signal ? constants.signals[signal] : 0));
    });
  });
}
