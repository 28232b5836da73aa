// node packed-session.js APP FOLDER: starts a packed app from its own main file, with the stand-in in Electron's place,
// and works as its page would. Prints what came of it.
import { readFileSync } from 'node:fs';
import { registerHooks } from 'node:module';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { unwrap } from '../../core/api/errors.ts';
import { EXPORT_FORMATS } from '../../core/api/export-calls.ts';
import { standIn } from './stand-in.ts';

const [app, folder] = process.argv.slice(2);
const { electron, seen, preload } = standIn();
globalThis.electron = electron;
const url = `data:text/javascript,export const { ${Object.keys(electron)} } = globalThis.electron;`;
registerHooks({
  resolve: (name, context, next) => (name === 'electron' ? { url, shortCircuit: true } : next(name, context)),
});

async function until(isDone) {
  while (!(await isDone())) await setTimeout(50);
}

const { main } = JSON.parse(readFileSync(path.join(app, 'package.json'), 'utf8'));
await import(pathToFileURL(path.join(app, main)).href);
await until(() => seen.shown === 'shown');
const { loadstone } = preload(readFileSync(seen.window.webPreferences.preload, 'utf8'), new Map());
const call = async (name, args = {}) => unwrap(await loadstone.call(name, args));

const page = await (await seen.serve({ url: 'loadstone://app/' })).text();
const examples = {};
for (const { id } of (await call('catalogue')).examples) examples[id] = await call('openExample', { example: id });
const recipe = { data: [{ dataset: examples.golub.id }], method: 'l1-logistic', roles: { outcome: 'class' } };
const { id: analysis } = await call('submit', { recipe });
await until(async () => !['queued', 'running'].includes((await call('analysis', { analysis })).status));

seen.chosen = folder;
const chosen = unwrap(await loadstone.choose('folder')).id;
const exported = await call('exportAnalysis', { analysis, formats: [...EXPORT_FORMATS], folder: chosen });
const { result } = await call('analysis', { analysis });
const { project } = await call('state');
electron.app.quit();
await until(() => seen.exited);
console.log(JSON.stringify({ page, examples, recipe, result, project: project.path, exported: exported.path }));
