import * as XLSX from '@e965/xlsx';
import { expect, test } from 'vitest';
import { inspectFile, readDataset } from '../../core/formats/index.ts';
import { scratchFolder } from '../support/files.js';
import { labelsOf, refusal, rowsOf, workbook } from './support.js';

const scratch = scratchFolder();
const read = (bytes, options = {}) => readDataset(scratch.write('book.xlsx', bytes), options);
const TABLE = [
  ['id', 'class', 'a', 'b'],
  ['s1', 'é', 1 / 3, 1.234],
  ['s2', 'y', null, 5],
  ['s3', 'y', 7, 8],
];

test.each(['xlsx', 'biff8', 'xlsb', 'ods'])('%s gives the stored numbers', async (type) => {
  const dataset = await read(workbook({ About: [['Read me']], Data: TABLE }, type));
  expect(rowsOf(dataset)).toEqual([
    [1 / 3, 1.234],
    [NaN, 5],
    [7, 8],
  ]);
  expect(labelsOf(dataset.sampleAnnotations)).toEqual({ class: ['é', 'y', 'y'] });
  expect(dataset.notes).toEqual([]);
});

test('several sheets with numbers are a question, and another can give the labels', async () => {
  const doses = [
    ['sample', 'dose', 'day'],
    ['s3', 30, 1],
    ['s2', 20, 1],
    ['s1', 10, 2],
  ];
  const file = scratch.write('two.xlsx', workbook({ Data: TABLE, Doses: doses }));
  const { problem } = (await inspectFile(file, {})).reading;
  expect(problem.choices.map(({ options }) => options.sheet)).toEqual(['Data', 'Doses']);
  const dataset = await readDataset(file, { sheet: 'Data' }, { annotations: [file] });
  expect(labelsOf(dataset.sampleAnnotations).dose).toEqual(['10', '20', '30']);
  expect(await refusal(readDataset(file, { sheet: 'Dta' }))).toMatch(/no sheet "Dta", only "Data" and "Doses"/);
});

test('dates, padded IDs, merged labels, numbers as text and #N/A', async () => {
  const sheet = XLSX.utils.aoa_to_sheet([
    ['id', 'class', 'taken', 'a', 'b'],
    [{ t: 'n', v: 7, z: '000' }, 'x', { t: 'n', v: 45537, z: 'd-mmm' }, '1,5', { t: 'n', v: 0.256, z: '0%' }],
    [{ t: 'n', v: 8, z: '000' }, null, { t: 'n', v: 45538, z: 'd-mmm' }, 2.5, { t: 'e', v: 42 }],
  ]);
  sheet['!merges'] = [XLSX.utils.decode_range('B2:B3')];
  const dataset = await read(workbook({ Data: sheet }));
  expect(dataset.sampleNames).toEqual(['007', '008']);
  expect(labelsOf(dataset.sampleAnnotations)).toEqual({ class: ['x', 'x'], taken: ['2024-09-02', '2024-09-03'] });
  expect(rowsOf(dataset)).toEqual([
    [1.5, 0.256],
    [2.5, NaN],
  ]);
});

test.each([
  [{ t: 'e', v: 7 }, /sheet "Data", row 5, column 4 \("b"\): "#DIV\/0!"/],
  [{ t: 'n', f: 'SUM(D2:D4)' }, /"=SUM\(D2:D4\)" is not a number/],
])('a cell without a value is refused %#', async (cell, message) => {
  expect(await refusal(read(workbook({ Data: [...TABLE, ['s4', 'y', 1, cell]] })))).toMatch(message);
});

test('a cut archive, or one that claims an absurd size, is refused', async () => {
  const bytes = workbook({ Data: TABLE });
  expect(await refusal(read(bytes.subarray(0, -200)))).toMatch(/cut short or damaged/);
  bytes.writeUInt32LE(4e9, bytes.indexOf('PK\x01\x02') + 24);
  bytes.writeUInt32LE(4e9, 22);
  expect(await refusal(read(bytes))).toMatch(/the limit for a workbook/);
});
