import { existsSync, mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import disk from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { safeFileName, writeFiles } from '../../core/report/files.ts';
import { scratchFolder } from '../support/files.js';

const { rename } = disk;
for (const name of ['writeFile', 'link', 'rename']) vi.spyOn(disk, name);
syncBuiltinESMExports();
afterEach(() => vi.resetAllMocks());
afterAll(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

const scratch = scratchFolder();
const files = ['a', 'b'].map((stem) => ({ stem, extension: 'csv', content: `new ${stem}` }));
const fault = (code) => Object.assign(new Error(code), { code });
const contents = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(`${folder}/${name}`, 'utf8')]));

function folderWith(name, held) {
  mkdirSync(scratch.path(name));
  for (const [file, content] of Object.entries(held)) scratch.write(`${name}/${file}`, content);
  return scratch.path(name);
}

function fillDiskAtSecondFile() {
  disk.writeFile.mockImplementationOnce(writeFileSync).mockImplementationOnce((file) => {
    writeFileSync(file, 'ne');
    throw fault('ENOSPC');
  });
}

test('a full disk leaves the folder as it was', async () => {
  const folder = folderWith('full', { 'a.csv': 'old' });
  fillDiskAtSecondFile();
  await expect(writeFiles(files, folder, true)).rejects.toThrow(/the disk is full\. Nothing was written/);
  expect(contents(folder)).toEqual({ 'a.csv': 'old' });
  fillDiskAtSecondFile();
  await expect(writeFiles(files, scratch.path('fresh'), false)).rejects.toThrow(/the disk is full/);
  expect(existsSync(scratch.path('fresh'))).toBe(false);
});

test('a file that appears during the export is not replaced', async () => {
  const folder = folderWith('race', {});
  disk.writeFile.mockImplementationOnce((file, content) => {
    writeFileSync(file, content);
    scratch.write('race/b.csv', 'theirs');
  });
  await expect(writeFiles(files, folder, false)).rejects.toThrow(/already holds b\.csv/);
  expect(contents(folder)).toEqual({ 'b.csv': 'theirs' });
});

test('a disk without links is written all the same, and abandoned drafts are cleared', async () => {
  const [old, young] = ['0', '1'].map((digit) => `.loadstone-${digit.repeat(36)}.part`);
  const folder = folderWith('stick', { [old]: 'x', [young]: 'y', 'mine.part': 'z' });
  for (const name of [old, 'mine.part']) utimesSync(`${folder}/${name}`, 0, 0);
  disk.link.mockRejectedValue(fault('EPERM'));
  await writeFiles(files, folder, false);
  expect(contents(folder)).toEqual({ 'a.csv': 'new a', 'b.csv': 'new b', [young]: 'y', 'mine.part': 'z' });
});

test('when a file is open in another program, the error says which were replaced', async () => {
  const folder = folderWith('busy', { 'a.csv': 'old', 'b.csv': 'old' });
  disk.rename.mockImplementationOnce(rename).mockRejectedValueOnce(fault('EBUSY'));
  await expect(writeFiles(files, folder, true)).rejects.toThrow(/another program\. Only a\.csv had been replaced/);
  expect(contents(folder)).toEqual({ 'a.csv': 'new a', 'b.csv': 'old' });
});

test('names that a system would refuse or misread are made safe', () => {
  const names = ['..\\..\\x', 'NUL .txt', 'com¹', 'a\u202evsc.exe', ' . ', 'é α'];
  expect(names.map(safeFileName)).toEqual(['_.._x', '_NUL .txt', '_com¹', 'a_vsc.exe', 'unnamed', 'é α']);
});
