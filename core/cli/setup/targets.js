import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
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
const COMMON = ['package-lock.json', 'core/cli/setup/compile.js', 'core/cli/setup/licences.js'];

/** @typedef {keyof typeof TARGETS} Target */

export const ALL_TARGETS = /** @type {Target[]} */ (Object.keys(TARGETS));

const stampFile = (/** @type {string} */ name) => path.join(root, 'dist', `.${name}.stamp`);
const stamp = (/** @type {string} */ name) =>
  existsSync(stampFile(name)) ? readFileSync(stampFile(name), 'utf8') : '';

/** @type {(folder: string) => string[]} */
const filesIn = (folder) =>
  readdirSync(root + folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesIn(`${folder}/${entry.name}`) : entry.isFile() ? [`${folder}/${entry.name}`] : [],
  );

/** A hash of contents, since copying a checkout changes every date. */
export function sourceHash(/** @type {Target} */ target) {
  // Loaded here, since most starts need no hash.
  const { createHash } = /** @type {typeof import('node:crypto')} */ (createRequire(import.meta.url)('node:crypto'));
  const hash = createHash('sha256');
  const files = [...COMMON, ...TARGETS[target].sources.flatMap(filesIn).sort()];
  for (const file of files) hash.update(file).update(readFileSync(root + file));
  return hash.digest('hex');
}

/** Changes whenever a source does. Unlike the date of a file's contents, that of its last change cannot be set back. */
function sourceDates() {
  const named = new Set(ALL_TARGETS.flatMap((target) => TARGETS[target].sources));
  const folders = [...named].filter((folder) => !named.has(folder.split('/')[0]) || !folder.includes('/'));
  const line = (/** @type {string} */ file) => {
    const { size, mtimeMs, ctimeMs } = statSync(root + file);
    return `${file} ${size} ${mtimeMs} ${ctimeMs}`;
  };
  return [...COMMON, ...folders.flatMap(filesIn)].map(line).join('\n');
}

/** Every start asks this, so the sources are read only if one has been touched since all were last found built. */
export function staleTargets() {
  const isThere = (/** @type {Target} */ target) => existsSync(root + TARGETS[target].output);
  const dates = [...ALL_TARGETS.map(stamp), sourceDates()].join('\n');
  if (dates === stamp('dates') && ALL_TARGETS.every(isThere)) return [];
  const stale = ALL_TARGETS.filter((target) => !isThere(target) || stamp(target) !== sourceHash(target));
  try {
    if (stale.length === 0) writeFileSync(stampFile('dates'), dates);
  } catch {
    // A checkout that cannot be written to only starts more slowly.
  }
  return stale;
}

export function markBuilt(/** @type {Target} */ target, /** @type {string} */ hash) {
  writeFileSync(stampFile(target), hash);
}
