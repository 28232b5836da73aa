import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { root } from './runtime.js';

/** What the build makes, and from which folders. */
const TARGETS = {
  kernels: { output: 'dist/kernels.wasm', sources: ['core/numeric/assembly'] },
  core: { output: 'dist/core/cli.js', sources: ['core', 'electron'] },
  renderer: {
    output: 'dist/renderer/index.html',
    sources: ['renderer', 'core/api', 'core/figures', 'resources/fonts'],
  },
};
const COMMON = ['package-lock.json', 'core/cli/setup/compile.js'];

/** @typedef {keyof typeof TARGETS} Target */

const stampFile = (/** @type {Target} */ target) => path.join(root, 'dist', `.${target}.stamp`);

/** A hash of contents, since copying a checkout changes every date. */
export function sourceHash(/** @type {Target} */ target) {
  const files = TARGETS[target].sources
    .flatMap((folder) => readdirSync(path.join(root, folder), { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => path.relative(root, path.join(entry.parentPath, entry.name)));
  const hash = createHash('sha256');
  for (const file of [...COMMON, ...files.sort()]) hash.update(file).update(readFileSync(path.join(root, file)));
  return hash.digest('hex');
}

export function staleTargets() {
  return /** @type {Target[]} */ (Object.keys(TARGETS)).filter(
    (target) =>
      !existsSync(path.join(root, TARGETS[target].output)) ||
      !existsSync(stampFile(target)) ||
      readFileSync(stampFile(target), 'utf8') !== sourceHash(target),
  );
}

export function markBuilt(/** @type {Target} */ target, /** @type {string} */ hash) {
  writeFileSync(stampFile(target), hash);
}
