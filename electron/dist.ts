// npm run dist: this system's installers, around the runtime that is already here. Arguments go to electron-builder.
import path from 'node:path';
import { run } from '../core/cli/setup/runtime.js';
import { findElectron } from '../core/cli/window-mode.ts';
import { assetPath } from '../core/numeric/assets.ts';

const given = process.argv.slice(2);
const electron = findElectron();
const named = given.some((each) => /^(-c|--config)\.electronDist=/.test(each));
if (!named && !electron?.executable) {
  console.error(
    'Nothing was packed: the Electron runtime is not here. Fetch it with "npx install-electron", and try again.',
  );
  process.exit(1);
}
const runtime = named || !electron ? [] : [`-c.electronDist=${path.join(electron.installer, '..', 'dist')}`];
const builder = assetPath('node_modules', 'electron-builder', 'cli.js');
process.exitCode = await run(process.execPath, [builder, '--publish=never', ...runtime, ...given], {
  cwd: assetPath(),
});
