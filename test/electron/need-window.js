// The first stage of npm run test:electron, which must not pass by falling back to a browser.
import { chooseMode, findElectron } from '../../core/cli/window-mode.ts';

const { mode, reason } = chooseMode(
  {},
  { platform: process.platform, env: { ...process.env, CI: '' } },
  findElectron(),
);
if (mode !== 'window') {
  const missing = 'the Electron runtime is not here. Nothing was downloaded: "npx install-electron" fetches it';
  console.error(`No test ran in the real window, since ${findElectron()?.executable ? reason : missing}.`);
  console.error('"npm test" and "npm run test:long" run the same suite in a browser.');
  process.exit(1);
}
