// Builds the targets named as arguments, or else those that are out of date. Runs under the pinned Node.
import { mkdirSync, rmSync } from 'node:fs';
import { root } from './runtime.js';
import { markBuilt, sourceHash, staleTargets } from './targets.js';

async function kernels() {
  const { default: asc } = await import('assemblyscript/asc');
  const { error, stderr } = await asc.main([
    ...['core/numeric/assembly/index.ts', '--outFile', 'dist/kernels.wasm', '-O3', '--noAssert'],
    ...['--runtime', 'stub', '--use', 'abort=', '--enable', 'simd,threads'],
    ...['--importMemory', '--sharedMemory', '--initialMemory', '1', '--maximumMemory', '65536'],
  ]);
  if (error) throw new Error(stderr.toString());
}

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
  logLevel: 'warning',
};

async function core() {
  const { build } = await import('esbuild');
  for (const folder of ['dist/core', 'dist/electron']) rmSync(folder, { recursive: true, force: true });
  await build({
    ...NODE_BUNDLE,
    entryPoints: { cli: 'core/cli/main.ts', worker: 'core/workers/worker.ts', workbench: 'core/app/thread-entry.ts' },
    outdir: 'dist/core',
  });
  await build({ ...NODE_BUNDLE, entryPoints: ['electron/main.ts', 'electron/start.ts'], outdir: 'dist/electron' });
  await build({
    entryPoints: ['electron/preload.ts'],
    outfile: 'dist/electron/preload.cjs',
    bundle: true,
    format: 'cjs',
    external: ['electron'],
    logLevel: 'warning',
  });
}

async function renderer() {
  const [{ build }, { svelte }] = await Promise.all([import('vite'), import('@sveltejs/vite-plugin-svelte')]);
  await build({
    configFile: false,
    root: 'renderer',
    base: './',
    plugins: [svelte({ configFile: false })],
    build: { outDir: '../dist/renderer', emptyOutDir: true, assetsInlineLimit: 0, chunkSizeWarningLimit: 2000 },
    logLevel: 'warn',
  });
}

process.chdir(root);
mkdirSync('dist', { recursive: true });
const named = process.argv.slice(2);
for (const target of staleTargets().filter((stale) => named.length === 0 || named.includes(stale))) {
  console.error(`Building the ${target}.`);
  const hash = sourceHash(target);
  await { kernels, core, renderer }[target]();
  markBuilt(target, hash);
}
