// The window's two guards against the network, in a real Chromium. The only other host is a server of this test's own.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { chromium } from 'playwright-core';
import { afterAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { loadPages } from '../../core/cli/serve/pages.ts';
import { startServer } from '../../core/cli/serve/server.ts';
import { OFFLINE_SWITCHES } from '../../electron/guards.ts';
import { launchBrowser } from '../e2e/browser.js';

let connections;
beforeEach(() => void (connections = 0));
const other = createServer((_, response) => response.end('reached')).on('connection', () => connections++);
await once(other.listen(0, '127.0.0.1'), 'listening');
afterAll(() => other.close().closeAllConnections());
const { port } = other.address();

async function newPage(switches = []) {
  const launch = chromium.launch.bind(chromium);
  const spy = vi
    .spyOn(chromium, 'launch')
    .mockImplementation((options) => launch({ ...options, args: [...options.args, ...switches] }));
  const browser = await launchBrowser().finally(() => spy.mockRestore());
  onTestFinished(() => browser.close());
  return browser.newPage();
}

test("the page's policy stops each kind of request to another server", async () => {
  const pages = loadPages().set('', { type: 'text/html', body: Buffer.from('<!doctype html><body>') });
  const server = await startServer({}, pages);
  onTestFinished(() => server.close());
  const page = await newPage();
  await page.goto(server.address);
  const stopped = await page.evaluate(async (address) => {
    const add = (tag, members) => document.body.append(Object.assign(document.createElement(tag), members));
    const attempts = [
      () => fetch(address),
      () => new WebSocket(address.replace('http', 'ws')),
      () => navigator.sendBeacon(address),
      () => add('img', { src: address }),
      () => add('script', { src: address }),
      () => add('link', { rel: 'stylesheet', href: address }),
      () => new FontFace('other', `url(${address})`).load(),
    ];
    const directives = [];
    for (const attempt of attempts) {
      const violation = new Promise((resolve) =>
        document.addEventListener('securitypolicyviolation', resolve, { once: true }),
      );
      (async () => attempt())().catch(() => undefined);
      directives.push((await violation).effectiveDirective.split('-')[0]);
    }
    return directives;
  }, `http://127.0.0.1:${port}/`);
  expect(stopped).toEqual(['connect', 'connect', 'connect', 'img', 'script', 'style', 'font']);
  expect(connections).toBe(0);
  expect(await (await page.goto(`http://127.0.0.1:${port}/`)).text()).toBe('reached');
});

test("with the window's switches, Chromium reaches no server by name or by number", async () => {
  const page = await newPage(
    Object.entries(OFFLINE_SWITCHES).map(([name, value]) => `--${name}${value ? `=${value}` : ''}`),
  );
  for (const host of ['127.0.0.1', 'localhost']) {
    const tab = await page.context().browser().newPage();
    await expect(tab.goto(`http://${host}:${port}/`)).rejects.toThrow('ERR_NAME_NOT_RESOLVED');
  }
  expect(connections).toBe(0);
});
