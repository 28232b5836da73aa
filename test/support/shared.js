import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

const folder = path.resolve(import.meta.dirname, '../../../shared');

/** Whether the folder of reference cases and larger data sets sits beside the checkout. Use with `skipIf`. */
export const hasShared = existsSync(path.join(folder, 'reference'));
if (!hasShared && process.env.CI) throw new Error('The folder ../shared is missing, and CI may not skip its tests.');
if (!hasShared) console.warn('There is no ../shared folder: the checks that read it are skipped.');

export const sharedFile = (...parts) => path.join(folder, ...parts);

export const referenceCase = (name) =>
  JSON.parse(readFileSync(sharedFile('reference', `${name}.json`), 'utf8')).outputs;
