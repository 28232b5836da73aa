#!/usr/bin/env node
// The launcher. It switches to the pinned Node before anything loads SQLite, which crashes on Node 20.
import module from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { prepare } from './prepare.js';
import { CODE_CACHE, root, run } from './runtime.js';

const node = await prepare().catch((/** @type {Error} */ error) => {
  console.error(error.message);
  process.exit(1);
});
const cli = path.join(root, 'dist', 'core', 'cli.js');
// Every thread reads this as it starts.
process.env.NODE_COMPILE_CACHE ??= CODE_CACHE;
if (node === process.execPath) {
  module.enableCompileCache(process.env.NODE_COMPILE_CACHE);
  await import(pathToFileURL(cli).href);
} else process.exitCode = await run(node, [cli, ...process.argv.slice(2)]);
