import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { isCheckout, pinnedNode, root, run } from './runtime.js';
import { staleTargets } from './targets.js';

/** Standard output belongs to the command that follows, which may print JSON. */
const QUIET = /** @type {import('node:child_process').SpawnOptions} */ ({ cwd: root, stdio: ['ignore', 2, 2] });

const readJson = (/** @type {string} */ file) => JSON.parse(readFileSync(path.join(root, file), 'utf8'));

/** @param {boolean} development whether the build and test tools are needed too */
export function isInstalled(development) {
  const { packages } = readJson('package-lock.json');
  const names = Object.keys({ ...packages[''].dependencies, ...(development && packages[''].devDependencies) });
  return (
    pinnedNode() !== undefined &&
    names.every((name) => {
      const manifest = `node_modules/${name}/package.json`;
      const locked = packages[`node_modules/${name}`].version;
      return existsSync(path.join(root, manifest)) && readJson(manifest).version === locked;
    })
  );
}

/**
 * Installs and builds whatever is missing or out of date.
 * @param {{ development?: boolean }} [options]
 * @returns {Promise<string>} the Node executable to run Loadstone with
 */
export async function prepare({ development = false } = {}) {
  const stale = isCheckout && staleTargets().length > 0;
  if (isCheckout && !isInstalled(development || stale)) {
    console.error('Installing the packages that Loadstone needs. This happens once.');
    // Only the pinned Node needs its script. For SQLite, which comes compiled, npm would look for Python and a compiler.
    const quietly = '--no-audit --no-fund --loglevel=error';
    const npm = `npm ci --include=dev --ignore-scripts ${quietly} && npm rebuild node ${quietly}`;
    if ((await run(npm, [], { ...QUIET, shell: true })) !== 0) {
      throw new Error('The packages could not be installed. Check the network connection, then try again.');
    }
  }
  const node = pinnedNode() ?? (parseInt(process.versions.node) >= 24 ? process.execPath : undefined);
  if (!node) {
    throw new Error(
      `Loadstone needs Node 24, this is ${process.version}, and the "node" package that brings it is not set up. ` +
        'Allow its install script and run "npm rebuild node", or install Node 24.',
    );
  }
  if (stale && (await run(node, [path.join(root, 'core/cli/setup/compile.js')], QUIET)) !== 0) {
    throw new Error('Loadstone could not be built. The cause is printed above.');
  }
  return node;
}
