// Builds the targets named as arguments, or else those that are out of date. Runs under the pinned Node.
// Each target's function returns the files that went into it, for the third-party notices.
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { notePackages, writeLicences } from './licences.js';
import { CODE_CACHE, root } from './runtime.js';
import { markBuilt, sourceHash, staleTargets } from './targets.js';

async function kernels() {
  const { default: asc } = await import('assemblyscript/asc');
  const { error, stderr } = await asc.main([
    ...['core/numeric/assembly/index.ts', '--outFile', 'dist/kernels.wasm', '-O3', '--noAssert'],
    ...['--runtime', 'stub', '--use', 'abort=', '--enable', 'simd,threads'],
    ...['--importMemory', '--sharedMemory', '--initialMemory', '1', '--maximumMemory', '65536'],
  ]);
  if (error) throw new Error(stderr.toString());
  // Parts of its standard library are compiled in.
  return ['node_modules/assemblyscript/std'];
}

/**
 * zod's `z` is an object, which keeps all of zod and its 50 languages in a bundle that every thread must compile.
 * As a namespace it keeps only what is used.
 * @type {import('esbuild').Plugin}
 */
const leanZod = {
  name: 'lean-zod',
  setup: (build) =>
    build.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace("import { z } from 'zod';", "import * as z from 'zod';"),
      loader: 'ts',
    })),
};

/** @type {import('esbuild').BuildOptions} */
const NODE_BUNDLE = {
  bundle: true,
  splitting: true,
  platform: 'node',
  format: 'esm',
  target: 'node24',
  external: ['better-sqlite3', '@napi-rs/canvas', 'piscina', 'electron'],
  // Bundled CommonJS packages call require() for Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  plugins: [leanZod],
  metafile: true,
  logLevel: 'warning',
};

async function core() {
  const { build } = await import('esbuild');
  for (const folder of ['dist/core', 'dist/electron', CODE_CACHE]) rmSync(folder, { recursive: true, force: true });
  const commands = await build({
    ...NODE_BUNDLE,
    entryPoints: { cli: 'core/cli/main.ts', worker: 'core/workers/worker.ts', workbench: 'core/app/thread-entry.ts' },
    outdir: 'dist/core',
  });
  const shell = await build({
    ...NODE_BUNDLE,
    entryPoints: ['electron/main.ts', 'electron/start.ts'],
    outdir: 'dist/electron',
  });
  const preload = await build({
    entryPoints: ['electron/preload.ts'],
    outfile: 'dist/electron/preload.cjs',
    bundle: true,
    format: 'cjs',
    external: ['electron'],
    metafile: true,
    logLevel: 'warning',
  });
  const outputs = [commands, shell, preload].flatMap(({ metafile }) => Object.values(metafile?.outputs ?? {}));
  return outputs.flatMap(({ inputs }) => Object.keys(inputs));
}

async function renderer() {
  const [{ build }, { svelte }] = await Promise.all([import('vite'), import('@sveltejs/vite-plugin-svelte')]);
  const built = await build({
    configFile: false,
    root: 'renderer',
    base: './',
    plugins: [svelte({ configFile: false })],
    build: {
      outDir: '../dist/renderer',
      emptyOutDir: true,
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 2000,
      modulePreload: false,
      rolldownOptions: { checks: { bundlerTimings: false } },
    },
    logLevel: 'warn',
  });
  const outputs = [built].flat().flatMap((each) => ('output' in each ? each.output : []));
  return outputs.flatMap((output) => (output.type === 'chunk' ? output.moduleIds : []));
}

process.chdir(root);
mkdirSync('dist', { recursive: true });
const named = process.argv.slice(2);
for (const target of staleTargets().filter((stale) => named.length === 0 || named.includes(stale))) {
  console.error(`Building the ${target}.`);
  const hash = sourceHash(target);
  notePackages(target, await { kernels, core, renderer }[target]());
  writeLicences();
  markBuilt(target, hash);
}
