import { existsSync } from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];

/** An installed Chromium, Chrome or Edge, or else the Linux build that comes with the packages. */
export async function launchBrowser() {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const onPath = COMMANDS.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync);
  const candidates = [
    ...(onPath ? [async () => ({ executablePath: onPath })] : []),
    ...['chrome', 'msedge'].map((channel) => async () => ({ channel })),
    async () => ({ executablePath: await (await import('@sparticuz/chromium')).default.executablePath() }),
  ];
  const errors = [];
  for (const candidate of candidates) {
    try {
      return await chromium.launch({ ...(await candidate()), args: ['--disable-gpu', '--disable-quic'] });
    } catch (error) {
      errors.push(error);
    }
  }
  throw new AggregateError(errors, 'No browser could be started. Install Chrome, Chromium or Edge.');
}
