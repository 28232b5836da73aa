import { copyFileSync, existsSync, readdirSync, readFileSync, truncateSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { InputError } from '../../core/api/errors.ts';
import { openDatabase } from '../../core/store/database.ts';
import { MIGRATIONS, versionOf } from '../../core/store/migrations.ts';
import { isAlive, THIS_PROCESS } from '../../core/store/owner.ts';
import { Project } from '../../core/store/project.ts';
import { analyseHere, recipeOf } from '../support/analysis.js';
import { compressed, datasetOf, importedOf, planted } from '../support/data.js';
import { scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
const { dataset } = planted();
const analysed = await analyseHere('pca', dataset);

const original = scratch.path('original.loadstone');
{
  using project = Project.create(original);
  project.addDataset(importedOf(dataset));
  for (const name of ["Robert'); DROP TABLE analyses;--", 'second'])
    project.finish(project.addAnalysis(name, recipeOf('pca', [1])), analysed, 1);
}

let copies = 0;
function altered(sql = '') {
  const file = scratch.path(`copy-${++copies}.loadstone`);
  copyFileSync(original, file);
  new Sqlite(file).exec(sql).close();
  return file;
}

test('dense and sparse datasets come back bit for bit, across chunks and past 2,000 columns', () => {
  const wide = datasetOf(
    Array.from({ length: 12 }, (_, i) =>
      Array.from({ length: 50_000 }, (_, j) => (j % 7 ? Math.sin(i + j) : i ? 0 : NaN)),
    ),
  );
  const file = scratch.path('wide.loadstone');
  {
    using project = Project.create(file);
    expect([wide, compressed(wide), wide].map((each) => project.addDataset(importedOf(each)).id)).toEqual([1, 2, 1]);
  }
  using project = new Project(file);
  [wide, compressed(wide)].forEach(({ matrix, ...labels }, k) => {
    const { matrix: stored, ...storedLabels } = project.dataset(k + 1);
    expect(storedLabels).toEqual(labels);
    expect(Buffer.from(stored.values.buffer).equals(Buffer.from(matrix.values.buffer))).toBe(true);
    expect(stored.starts).toEqual(matrix.starts);
  });
});

test('a project is one file with a rollback journal, and keeps names as text', () => {
  using project = new Project(original);
  expect(project.analyses().map(({ name }) => name)).toEqual(["Robert'); DROP TABLE analyses;--", 'second']);
  expect(readdirSync(scratch.folder).filter((name) => !name.endsWith('.loadstone'))).toEqual([]);
  const header = readFileSync(original);
  expect([header[18], header.readUInt32BE(60), header.toString('latin1', 68, 72)]).toEqual([
    1,
    MIGRATIONS.length,
    'LdSt',
  ]);
});

test.each([
  ['a text file', () => scratch.write('text.loadstone', 'id,a\n1,2\n'), /not a Loadstone project/],
  ['an empty file', () => scratch.write('empty.loadstone', ''), /not a Loadstone project/],
  ['another SQLite file', () => altered('PRAGMA application_id = 7'), /not a Loadstone project/],
  ['a newer project', () => altered('PRAGMA user_version = 999'), /newer Loadstone \(format 999/],
  [
    'a project with a trigger',
    () => altered('CREATE TRIGGER t AFTER INSERT ON analyses BEGIN DELETE FROM outputs; END'),
    /not safe/,
  ],
  ['a project with a virtual table', () => altered('CREATE VIRTUAL TABLE v USING fts5(a)'), /not safe/],
  [
    'a project with a computed column',
    () => altered('ALTER TABLE analyses ADD COLUMN c TEXT AS (hex(id))'),
    /not safe/,
  ],
  ['a project that lacks a table', () => altered('DROP TABLE inputs'), /changed by another program/],
  ['a truncated project', (file = altered()) => (truncateSync(file, 40_000), file), /damaged or cut short/],
])('%s is refused with the cause, and left untouched', (_name, make, message) => {
  const file = make();
  const before = readFileSync(file);
  expect(() => new Project(file)).toThrow(InputError);
  expect(() => new Project(file)).toThrow(message);
  expect(() => Project.create(file)).toThrow(/already exists/);
  expect(readFileSync(file).equals(before)).toBe(true);
});

test.each([
  ["UPDATE outputs SET json = '{' WHERE analysis = 1"],
  [`UPDATE outputs SET json = replace(json, '"selected":40', '"selected":41') WHERE analysis = 1`],
])('a damaged result is named and does not block the rest: %s', (sql) => {
  using project = new Project(altered(sql));
  expect(() => project.analysis(1)).toThrow(/Analysis 1 is damaged/);
  expect(project.analysis(2).result.fingerprint).toBe(analysed.result.fingerprint);
});

test.each([
  'UPDATE chunks SET bytes = zeroblob(length(bytes))',
  'DELETE FROM chunks',
  'UPDATE datasets SET rows = 1e9',
])('damaged data are never analysed: %s', (sql) => {
  using project = new Project(altered(sql));
  expect(() => project.dataset(1)).toThrow(/Dataset 1 is damaged/);
});

test('an analysis whose program has ended shows as interrupted', () => {
  using project = new Project(altered("UPDATE analyses SET status = 'running', owner = 'elsewhere:1' WHERE id = 1"));
  project.setStatus(project.addAnalysis('ours', recipeOf('pca', [1])), 'running');
  expect(project.analyses().map(({ status }) => status)).toEqual(['interrupted', 'done', 'running']);
});

test('a process number that has come round again does not keep an analysis running', () => {
  const [computer] = THIS_PROCESS.split(':');
  const owners = [`${computer}:${process.ppid}:1`, `${computer}:${process.pid}:1`, THIS_PROCESS];
  expect(owners.map(isAlive)).toEqual([false, false, true]);
});

test('a crafted recipe or model is refused as data, and changes no prototype', () => {
  const poison = `'{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}},' || substr(recipe, 2)`;
  using project = new Project(
    altered(`UPDATE analyses SET recipe = ${poison} WHERE id = 1;
      UPDATE outputs SET json = '{"model":{"$float64":"AAAA"},"preparations":"process.exit()"}' WHERE part = 'fitted'`),
  );
  expect(() => project.analysis(1)).toThrow(/Analysis 1 is damaged/);
  expect(() => project.fitted({ id: 2, method: 'pca' })).toThrow(/model of analysis 2 is damaged/);
  expect(() => project.fitted({ id: 2, method: '../../cli/main' })).toThrow(InputError);
  expect({}.polluted).toBeUndefined();
});

test('migrations run in order after a backup, and one that fails leaves the version before it', () => {
  const file = altered();
  const steps = [
    ...MIGRATIONS,
    (db) => db.exec('ALTER TABLE analyses ADD COLUMN extra TEXT'),
    (db) => db.exec("UPDATE analyses SET extra = 'x'; NONSENSE"),
  ];
  expect(() => openDatabase(file, steps)).toThrow(/NONSENSE/);
  const db = openDatabase(file, steps.slice(0, -1));
  expect(versionOf(db)).toBe(MIGRATIONS.length + 1);
  expect(db.prepare('SELECT extra FROM analyses').pluck().all()).toEqual([null, null]);
  db.close();
  const backup = `${file}.format-${MIGRATIONS.length}.bak`;
  expect(existsSync(backup)).toBe(true);
  using project = new Project(backup);
  expect(project.analyses()).toHaveLength(2);
});
