// It sits in the lowest folder that may use Node, since the kernels need it.
import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);
const root = path.dirname(require.resolve('#manifest'));

export const VERSION = (require('#manifest') as { version: string }).version;

const { electron, node, v8 } = process.versions;
/** With the version, it fixes every bit of a result. */
export const RUNTIME = `${electron ? `Electron ${electron}` : `Node ${node}`}, V8 ${v8}`;

/**
 * A file that ships with Loadstone, whether this runs from the source, the bundle or a packed app.
 * Workers and native code cannot read Electron's archive, so the path leads to the unpacked copy.
 */
export function assetPath(...parts: string[]): string {
  return path.join(root.replace(/app\.asar$/, 'app.asar.unpacked'), ...parts);
}

const THREAD_SOURCES = { worker: 'core/workers/worker.ts', workbench: 'core/app/thread-entry.ts' };

/** The file that a thread starts from: source when this is source, and else the bundle. */
export const threadEntry = (name: keyof typeof THREAD_SOURCES): string =>
  import.meta.url.endsWith('.ts') ? assetPath(THREAD_SOURCES[name]) : assetPath('dist', 'core', `${name}.js`);

/** The default grows with the machine's memory, and every thread would fill its own with garbage. */
export const THREAD_LIMITS = { maxYoungGenerationSizeMb: 24 };
