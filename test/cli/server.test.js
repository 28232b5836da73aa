import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { request } from 'node:http';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { loadPages } from '../../core/cli/serve/pages.ts';
import { startServer } from '../../core/cli/serve/server.ts';
import { scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
mkdirSync(scratch.path('pages'));
scratch.write('pages/index.html', 'home');
scratch.write('private.txt', 'private');
mkdirSync(scratch.path('elsewhere'));
scratch.write('elsewhere/report.html', 'private');
symlinkSync(scratch.path('elsewhere'), scratch.path('pages/linked'), 'junction');
// Windows lets only some users link to a file.
const canLink = process.platform !== 'win32';
if (canLink) symlinkSync(scratch.path('private.txt'), scratch.path('pages/link.txt'));

let server, workbench;
beforeEach(async () => {
  const granted = [];
  const listeners = new Set();
  workbench = {
    listeners,
    projectsFolder: scratch.path('projects'),
    handle: vi.fn(async (name, args) => ({ ok: true, value: { name, args } })),
    grant: (file) => ({ id: `file${granted.push(file) - 1}`, name: path.basename(file) }),
    pathOf: (id) => granted[id.slice(4)],
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
  server = await startServer(workbench, loadPages(scratch.path('pages')), 0, { call: 100, upload: 1000 });
});
afterEach(() => server.close());

/** Unlike fetch, this sends the path and the headers as they are. A route that starts with a slash has no token. */
function send(route, body, headers = {}) {
  const { hostname, port, pathname } = new URL(server.address);
  const options = { hostname, port, headers, path: route.startsWith('/') ? route : pathname + route };
  return new Promise((resolve, reject) => {
    request({ ...options, method: body === undefined ? 'GET' : 'POST' }, async (response) =>
      resolve({ status: response.statusCode, headers: response.headers, body: await text(response) }),
    )
      .on('error', reject)
      .end(body);
  });
}
const upload = async (name, body) => JSON.parse((await send(`upload?${new URLSearchParams({ name })}`, body)).body);

test('it serves the page under a strict policy, and passes calls on', async () => {
  expect(server.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{32}\/$/);
  const page = await send('');
  expect(page.body).toBe('home');
  expect(page.headers['content-security-policy']).toMatch(/^default-src 'none'/);
  expect(page.headers['content-security-policy']).not.toContain('unsafe');
  const reply = await send('api/state', '{"a":"é"}', { origin: new URL(server.address).origin });
  expect(JSON.parse(reply.body).value).toEqual({ name: 'state', args: { a: 'é' } });
});

test.each([
  ['no token', 403, '/', undefined],
  ['a call with no token', 403, '/api/state', '{}'],
  ['events with no token', 403, '/events', undefined],
  ['an upload with no token', 403, '/upload?name=a.csv', 'a'],
  ['the Origin of a file or a sandboxed frame', 403, 'api/state', '{}', { origin: 'null' }],
  ['a page for a foreign Host', 403, '', undefined, { host: 'example.invalid' }],
  ['a wrong token', 403, `/${'0'.repeat(32)}/api/state`, '{}'],
  ['a foreign Host', 403, 'api/state', '{}', { host: '127.0.0.1.example.invalid' }],
  ['a foreign Origin', 403, 'api/state', '{}', { origin: 'http://example.invalid' }],
  ['an Origin on another port', 403, 'api/state', '{}', { origin: 'http://127.0.0.1:1' }],
  ['a path outside its folder', 404, '../private.txt', undefined],
  ['the same, encoded', 404, '%2e%2e%2fprivate.txt', undefined],
  ['the same, with a backslash', 404, '..\\private.txt', undefined],
  ['the same, with a drive', 404, 'C:%5Cprivate.txt', undefined],
  ['a link to a file outside', 404, 'link.txt', undefined],
  ['a link to a folder outside', 404, 'linked/report.html', undefined],
  ['a download by path', 404, `download/${encodeURI(scratch.path('private.txt'))}`, undefined],
  ['a call by GET', 404, 'api/state', undefined],
  ['a body that is not JSON', 400, 'api/state', '{'],
  ['an oversized call', 413, 'api/state', `"${'x'.repeat(100)}"`],
  ['the same, with no length', 413, 'api/state', `"${'x'.repeat(100)}"`, { 'transfer-encoding': 'chunked' }],
  ['an oversized upload', 413, 'upload?name=a.csv', 'x'.repeat(1001), { 'transfer-encoding': 'chunked' }],
])('it refuses %s', async (_, status, route, body, headers = {}) => {
  const answer = await send(route, body, headers);
  expect(answer.status).toBe(status);
  expect(answer.body).not.toContain('serve/');
  expect(workbench.handle).not.toHaveBeenCalled();
});

test('events flow until the page goes', async () => {
  const reader = (await fetch(`${server.address}events`)).body.getReader();
  workbench.listeners.forEach((listener) => listener({ type: 'state' }));
  expect(Buffer.from((await reader.read()).value).toString()).toBe('data: {"type":"state"}\n\n');
  await reader.cancel();
  await vi.waitFor(() => expect(workbench.listeners.size).toBe(0), 10_000);
});

test('files of one batch lie together under their own names, and cannot leave their folder', async () => {
  const into = async (name) =>
    JSON.parse((await send(`upload?${new URLSearchParams({ name, batch: 'a' })}`, '1')).body);
  const long = `${'sample '.repeat(12)}7.txt`;
  const [first, second, up] = [await into(`oils/olive/${long}`), await into('oils/b.txt'), await into('../c.txt')];
  const folder = workbench.pathOf(first.value.id);
  expect(workbench.pathOf(second.value.id)).toBe(folder);
  expect(existsSync(path.join(folder, 'olive', long))).toBe(true);
  expect(path.dirname(workbench.pathOf(up.value.id))).toBe(path.dirname(folder));
  expect((await into('oils/b.txt')).failure.message).toContain('Two files are named b.txt');
});

test.each([
  '..\\..\\a.csv',
  'C:\\a.csv',
  'C:a.csv',
  '\\\\share\\a.csv',
  '/a.csv',
  '../../a.csv',
  'a.csv:stream',
  'NUL.csv',
  '.. /a.csv',
  '',
])('an upload named %j stays in its folder, on any system', async (name) => {
  for (const query of [{ name }, { name, batch: 'a' }]) {
    const { value } = JSON.parse((await send(`upload?${new URLSearchParams(query)}`, '1')).body);
    const [, top] = workbench.pathOf(value.id).split(/loadstone-upload-\w+[/\\]/);
    expect(top).toBe(value.name);
    const written = readdirSync(path.dirname(workbench.pathOf(value.id)), { recursive: true });
    expect(written).toContain(top);
    for (const part of written.flatMap((each) => each.split(path.sep)))
      expect(part).not.toMatch(/[\\/:]|^\.|[. ]$|^nul\b/i);
  }
});

test('an upload gets a safe name in a folder that goes when the server stops', async () => {
  const { value } = await upload(`../${'long'.repeat(40)}.csv.gz`, 'a,b');
  const file = workbench.pathOf(value.id);
  expect(file).toMatch(/loadstone-upload-\w+[/\\]_(long)+l?\.csv\.gz$/);
  expect(readFileSync(file, 'utf8')).toBe('a,b');
  await server.close();
  expect(existsSync(path.dirname(file))).toBe(false);
});

test('a project is copied beside the others, never over one, and removed if it does not open', async () => {
  await upload('study.loadstone', 'first');
  const { value } = await upload('study.loadstone', 'second');
  expect(readdirSync(workbench.projectsFolder).sort()).toEqual(['study 2.loadstone', 'study.loadstone']);
  workbench.handle.mockResolvedValue({ ok: false, failure: { kind: 'input', message: 'Not a project.' } });
  await send('api/openProject', JSON.stringify({ file: value.id }));
  expect(readdirSync(workbench.projectsFolder)).toEqual(['study.loadstone']);
  expect(readFileSync(scratch.path('projects/study.loadstone'), 'utf8')).toBe('first');
});

test('only exported files can be downloaded', async () => {
  const file = workbench.grant(scratch.write('report.html', 'report'));
  expect((await send(`download/${file.id}`)).status).toBe(404);
  workbench.handle.mockResolvedValue({ ok: true, value: { files: [file] } });
  await send('api/exportAnalysis', '{}');
  const { body, headers } = await send(`download/${file.id}`);
  expect([body, headers['content-disposition']]).toEqual(['report', "attachment; filename*=UTF-8''report.html"]);
});

test.skipIf(!canLink)('a link that replaces an exported file, or its folder, is not followed', async () => {
  mkdirSync(scratch.path('export'));
  const file = workbench.grant(scratch.write('export/report.html', 'report'));
  workbench.handle.mockResolvedValue({ ok: true, value: { files: [file] } });
  await send('api/exportAnalysis', '{}');
  const status = async () => (await send(`download/${file.id}`)).status;
  expect(await status()).toBe(200);
  rmSync(scratch.path('export/report.html'));
  symlinkSync(scratch.path('private.txt'), scratch.path('export/report.html'));
  expect(await status()).toBe(404);
  renameSync(scratch.path('export'), scratch.path('moved'));
  symlinkSync(scratch.path('elsewhere'), scratch.path('export'));
  expect(await status()).toBe(404);
});

test('a port that is taken gets a clear message', async () => {
  await expect(startServer(workbench, new Map(), Number(new URL(server.address).port))).rejects.toThrow(/in use/);
});
