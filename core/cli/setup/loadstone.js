#!/usr/bin/env node
// The launcher. It switches to the pinned Node before anything loads SQLite, which crashes on Node 20.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { prepare } from './prepare.js';
import { root, run } from './runtime.js';

const node = await prepare().catch((/** @type {Error} */ error) => {
  console.error(error.message);
  process.exit(1);
});
const cli = path.join(root, 'dist', 'core', 'cli.js');
if (node === process.execPath) await import(pathToFileURL(cli).href);
else process.exitCode = await run(node, [cli, ...process.argv.slice(2)]);
