// A packed app starts here, inside its archive. Workers and native modules cannot read that, so all else runs from
// the unpacked copy. Electron waits for this import before it is ready.
import { pathToFileURL } from 'node:url';
import { assetPath } from '../core/numeric/assets.ts';

await import(pathToFileURL(assetPath('dist', 'electron', 'start.js')).href);
