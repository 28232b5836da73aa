import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';

const NAME = process.platform === 'win32' ? 'node.exe' : 'node';

/** A user's environment: without what npm and the test runner add, and so with the system's Node first on the path. */
export function userEnvironment() {
  const added =
    /^(npm_(?!config_)|npm_config_(local_prefix|prefix|global_prefix)$|NODE$|NODE_ENV$|NODE_COMPILE_CACHE$|VITEST|CI$|PATH$)/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !added.test(name)));
  const isPackaged = (folder) => /(^|[/\\])node_modules([/\\]|$)/.test(folder);
  const folders = process.env.PATH.split(path.delimiter).filter((folder) => !isPackaged(folder));
  return { ...env, PATH: folders.join(path.delimiter) };
}

/** The Node that a user's shell would start, whatever its version. */
export function systemNode() {
  const found = userEnvironment()
    .PATH.split(path.delimiter)
    .map((folder) => path.join(folder, NAME))
    .find(existsSync);
  if (!found) throw new Error('There is no Node on the path but the one that Loadstone brings.');
  return realpathSync(found);
}
