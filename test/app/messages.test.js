// What holds for every call, present and future: its arguments are checked, and it takes no path.
import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { CALL_SCHEMAS } from '../../core/api/calls.ts';
import { handle } from '../../core/api/data-calls.ts';
import { Workbench } from '../../core/app/workbench.ts';
import { scratchFolder } from '../support/files.js';

const [scratch, unchosen] = [scratchFolder(), scratchFolder()];
const workbench = new Workbench({ threads: 1, home: scratch.folder });
afterAll(() => workbench.close());
const refusal = async (name, args) => (await workbench.handle(name, args)).failure;

test('every call refuses arguments of the wrong shape, and keys that it does not know', async () => {
  for (const name of Object.keys(CALL_SCHEMAS)) {
    for (const args of [undefined, null, 'text', [], { path: 'a.csv' }, JSON.parse('{"__proto__":{"file":1},"x":1}')])
      expect((await refusal(name, args))?.message, name).toMatch(/^The request is not valid/);
  }
  for (const name of ['close', 'grant', 'constructor', '__proto__', ['state'], null])
    expect((await refusal(name, {})).message).toBe('There is no such call.');
});

test('every call that names a file or folder refuses a path in place of a handle', async () => {
  const text = 'id,a,b\nx,1,2\ny,3,5\nz,2,2\n';
  const file = unchosen.write('table.csv', text);
  const chosen = workbench.grant(scratch.write('table.csv', text)).id;
  const dataset = (await workbench.call('importData', { file: chosen })).id;
  const { id: analysis } = await workbench.call('submit', { recipe: { data: [{ dataset }], method: 'pca' } });
  await expect
    .poll(async () => (await workbench.call('analysis', { analysis })).status, { timeout: 60_000 })
    .toBe('done');

  const folder = unchosen.folder;
  const calls = {
    groupFiles: [{ files: [chosen, file] }],
    inspectData: [
      { ticket: 'a', file },
      { ticket: 'a', file: chosen, annotations: [file] },
    ],
    importData: [{ file }, { file: chosen, annotations: [file] }],
    openProject: [{ file }],
    createProject: [{ file }],
    saveAs: [{ file }],
    exportAnalysis: [{ analysis, formats: ['csv'], folder }],
    saveFigure: [{ analysis, figure: 'samples', format: 'csv', folder }],
  };
  const takesHandle = ({ def }) =>
    def === handle.def ||
    [def.innerType, def.element, ...(def.options ?? []), ...Object.values(def.shape ?? {})].some(
      (part) => part && takesHandle(part),
    );
  const withHandles = Object.keys(CALL_SCHEMAS).filter((name) => takesHandle(CALL_SCHEMAS[name]));
  expect(Object.keys(calls).sort()).toEqual(withHandles.sort());
  for (const [name, cases] of Object.entries(calls))
    for (const args of cases)
      expect((await refusal(name, args))?.message, name).toMatch(
        /no longer available|not valid at \w+\.(file|folder|annot)/,
      );

  // Names become parts of paths, and stay in the projects folder.
  for (const name of ['saveAs', 'createProject']) {
    const { project } = await workbench.call(name, { name: `../..\\${name}` });
    expect(project.path).toBe(scratch.path('projects', `_.._${name}.loadstone`));
  }
  expect((await refusal('openExample', { example: file })).message).toMatch(/no example/);
  expect([readdirSync(folder), readFileSync(file, 'utf8')]).toEqual([['table.csv'], text]);
});
