// Starts the built program as a user does: in the Electron window where that can open, and else in a browser.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { _electron } from 'playwright-core';
import { expect } from 'vitest';
import { chooseMode, findElectron } from '../../core/cli/window-mode.ts';
import { assetPath } from '../../core/numeric/assets.ts';
import { accessibilityFindings } from './accessibility.js';
import { launchBrowser } from './browser.js';

export const LAUNCHER = assetPath('core', 'cli', 'setup', 'loadstone.js');
const VIEWPORT = { width: 1280, height: 720 };

const choice = chooseMode({ browser: process.env.LOADSTONE_E2E === 'browser' }, process, findElectron());
export const inWindow = choice.mode === 'window';

let browser;
export const closeBrowser = () => browser?.close();

async function startServed(env) {
  // A server that is killed leaves its uploads, so they go where the test cleans up.
  const server = spawn(process.execPath, [LAUNCHER, 'serve'], {
    env: { ...env, TMPDIR: path.dirname(env.LOADSTONE_HOME) },
  });
  let log = '';
  server.stderr.on('data', (text) => (log += text));
  const ended = once(server, 'exit');
  const [address] = await Promise.race([once(createInterface(server.stdout), 'line'), ended.then(() => [])]);
  if (!address) throw new Error(`The server did not start: ${log}`);
  try {
    browser ??= await launchBrowser();
  } catch (error) {
    server.kill();
    throw error;
  }
  const page = await browser.newPage({ viewport: VIEWPORT });
  return {
    page,
    address,
    load: () => page.goto(address),
    async choose(button, file) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button.click()]);
      await chooser.setFiles(file);
    },
    chooseFolder: (button) => button.click(),
    async kill() {
      await page.close();
      server.kill('SIGKILL');
      await ended;
    },
    async stop() {
      await page.close();
      server.kill('SIGTERM');
      const [status] = await ended;
      // Windows has no signals: there the process is ended from outside.
      if (status !== 0 && process.platform !== 'win32') throw new Error(`The server ended with ${status}: ${log}`);
    },
  };
}

async function startWindow(env) {
  const args = [assetPath(), `--user-data-dir=${path.join(env.LOADSTONE_HOME, 'electron')}`];
  const application = await _electron.launch({ executablePath: choice.executable, args, env });
  const page = await application.firstWindow();
  await page.setViewportSize(VIEWPORT);
  async function choose(button, file) {
    await application.evaluate(({ dialog }, chosen) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [chosen] });
    }, file);
    await button.click();
  }
  return {
    page,
    address: 'loadstone://app/',
    load: () => page.waitForLoadState(),
    choose,
    chooseFolder: choose,
    kill: () => application.process().kill('SIGKILL') && once(application.process(), 'exit'),
    stop: () => application.close(),
  };
}

/** `faults` collects errors in the page, boxes that it opens, and requests that go anywhere but to the program. */
export async function startApp(home, faults) {
  const app = await (inWindow ? startWindow : startServed)({ ...process.env, LOADSTONE_HOME: home });
  const { page } = app;
  page.setDefaultTimeout(100_000);
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.stack));
  page.on('dialog', (dialog) => faults.push(`A script ran: ${dialog.message()}`) && dialog.dismiss());
  const isLocal = (url) => [app.address, 'blob:', 'data:'].some((start) => url.startsWith(start));
  page.on('request', (request) => isLocal(request.url()) || faults.push(`Asked for ${request.url()}`));
  await app.load();
  return app;
}

/** Saves what is on screen in both themes, for a person to look at, and fails on a grave fault of accessibility. */
export async function screenshot(page, name) {
  for (const theme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme: theme });
    await page.locator(`html[data-theme=${theme}]`).waitFor();
    await page.screenshot({ path: assetPath('test-results', `${name}-${theme}.png`), animations: 'disabled' });
    // Only the colours differ between the themes.
    const findings = await accessibilityFindings(page, theme === 'dark' ? ['color-contrast'] : undefined);
    expect.soft(findings, `${name}, ${theme} theme`).toEqual([]);
  }
}
