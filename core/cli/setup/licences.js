// The third-party notices, made from what the build really put in and what is installed beside it.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { root } from './runtime.js';
import { ALL_TARGETS } from './targets.js';

const LICENCES = 'dist/THIRD-PARTY-LICENCES.txt';
const RULE = '='.repeat(80);

const INTRODUCTION = `Loadstone includes the work of others, under the terms below.

The desktop app also includes Electron and Chromium, whose terms are in LICENSE.electron.txt and LICENSES.chromium.html
beside this file. The command line runs on Node, which is installed as a package of its own, with its licence.`;

const RESOURCES = {
  'The Inter font': ['resources/fonts/README.md', 'resources/fonts/LICENSE.txt'],
  'The example data': [
    'resources/examples/README.md',
    'resources/licences/GPL-2.txt',
    'resources/licences/LGPL-2.1.txt',
  ],
};

const read = (/** @type {string[]} */ ...parts) => readFileSync(path.join(root, ...parts), 'utf8').trimEnd();
const listFile = (/** @type {string} */ target) => path.join('dist', `.${target}.packages`);

/**
 * Records the packages whose code a target holds.
 * @param {string} target
 * @param {string[]} files every file that went into it
 */
export function notePackages(target, files) {
  const folders = files.flatMap(
    (file) =>
      /node_modules\/(.*\/node_modules\/)?(@[^/]+\/)?[^/]+/.exec(
        file.replaceAll('\\', '/').replace(root.replaceAll('\\', '/'), ''),
      )?.[0] ?? [],
  );
  writeFileSync(path.join(root, listFile(target)), JSON.stringify([...new Set(folders)]));
}

/** The packages that are not bundled but installed with Loadstone, for this system. */
function installedPackages() {
  /** @type {Record<string, { dev?: boolean }>} */
  const locked = JSON.parse(read('package-lock.json')).packages;
  return Object.keys(locked).filter(
    (folder) =>
      folder &&
      !locked[folder].dev &&
      !/^node_modules\/node(-bin-setup)?$/.test(folder) &&
      existsSync(path.join(root, folder)),
  );
}

const licenceFiles = (/** @type {string} */ folder) =>
  existsSync(path.join(root, folder))
    ? readdirSync(path.join(root, folder), { withFileTypes: true })
        .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
        .map(({ name }) => read(folder, name))
    : [];

function packageNotice(/** @type {string} */ folder) {
  const { name, version, license, author } = JSON.parse(read(folder, 'package.json'));
  // A binary for one system is published apart from its package, and without the licence.
  const texts = [folder, folder.replace(/-(linux|darwin|win32)-[\w-]+$/, '')]
    .map(licenceFiles)
    .find((found) => found.length > 0);
  if (!texts && typeof license !== 'string') throw new Error(`${name} names no licence, so it cannot be shipped.`);
  const by = author ? `, by ${author.name ?? author}` : '';
  const fallback = `Published under the ${license} licence${by}. The package carries no text of it.`;
  return [`${name} ${version}${typeof license === 'string' ? ` (${license})` : ''}`, ...(texts ?? [fallback])].join(
    '\n\n',
  );
}

export function writeLicences() {
  const lists = ALL_TARGETS.map(listFile).filter((file) => existsSync(path.join(root, file)));
  const folders = [...lists.flatMap((file) => JSON.parse(read(file))), ...installedPackages()];
  const packages = [...new Set(folders.map(packageNotice))].sort();
  const resources = Object.entries(RESOURCES).map(([title, files]) =>
    [title, ...files.map((file) => read(file))].join('\n\n'),
  );
  writeFileSync(path.join(root, LICENCES), `${[INTRODUCTION, ...packages, ...resources].join(`\n\n${RULE}\n`)}\n`);
}
