import { expect, test } from 'vitest';
import { exportAnalyses } from '../../core/report/index.ts';
import { LIMITS, toXlsx } from '../../core/report/workbook.ts';
import { scratchFolder } from '../support/files.js';
import { finishedAnalysis, HOSTILE, table } from '../support/results.js';
import { readWorkbook } from './readers.js';

const scratch = scratchFolder();
const sheet = (name, content = table(['a'])) => ({ name, title: 'Title', caption: '', ...content });

test('the workbook has every table with its numbers exact, and the numbers behind the figures', async () => {
  const analysis = finishedAnalysis();
  const { files } = await exportAnalyses([analysis], ['xlsx', 'figure-data'], scratch.folder, {});
  const { rows, cells } = readWorkbook(files[0]);
  for (const [name, own] of Object.entries(analysis.result.tables))
    expect(rows[name]).toEqual([own.columns, ...own.rows]);
  expect(rows['figure-loadings'].slice(1)).toEqual([
    [HOSTILE, -2],
    ['HLA-DR α', 0.1 + 0.2],
    ['=1+1', 1e-9],
  ]);
  expect(rows['figure-samples-held-out'][2]).toEqual(['b', 0.5, 'well', null]);
  expect(rows.About).toContainEqual(['Data checksum', 'c'.repeat(64)]);
  expect(cells.filter((cell) => cell.f || cell.l)).toEqual([]);
});

test('text stays the same text', async () => {
  const texts = [
    '=1+1',
    '@SUM(A1)',
    '007',
    'MARCH1',
    ' a ',
    '_x0041_',
    'a\u0001b',
    '<v>&amp;',
    '__proto__',
    '肝😀\ufffd',
    "$&$'",
  ];
  const own = table(['constructor'], ...texts.map((text) => [text]));
  const { rows, cells } = readWorkbook(await toXlsx([sheet('t', own)], new Set()));
  expect(rows.t.flat()).toEqual(['constructor', ...texts]);
  expect(cells.filter((cell) => cell.f)).toEqual([]);
});

test('a wide table keeps its columns in order', async () => {
  const row = Array.from({ length: 800 }, (_, j) => j + 0.5);
  const { rows } = readWorkbook(await toXlsx([sheet('t', table(row.map(String), row))], new Set()));
  expect(rows.t).toEqual([row.map(String), row]);
});

test('sheets get names that Excel takes', async () => {
  const wanted = ['a/b[1]:*?\\', "'q'", 'History', 'contents', '', 'x'.repeat(40), 'X'.repeat(35), 'a<$&"b'];
  const { names } = readWorkbook(
    await toXlsx(
      wanted.map((name) => sheet(name)),
      new Set(),
    ),
  );
  expect(names).toEqual([
    ...['Contents', 'a_b_1_____', 'q', 'History (2)', 'contents (2)', 'table'],
    ...['x'.repeat(31), `${'X'.repeat(27)} (2)`, 'a<$&"b'],
  ]);
});

test("a table past Excel's limits goes on over further sheets, and cut text is reported", async () => {
  expect(LIMITS).toEqual({ rows: 2 ** 20, columns: 2 ** 14, characters: 2 ** 15 - 1, name: 31 });
  const own = table(['v', 'a', 'b', 'c'], ['r1', 1, 2, 3], ['r2', 4, 5, 6], ['r'.repeat(50), 7, 8, 9]);
  const notices = new Set();
  const limits = { ...LIMITS, rows: 3, columns: 3, characters: 40 };
  const { rows } = readWorkbook(await toXlsx([sheet('t', own)], notices, limits));
  const cut = `${'r'.repeat(39)}…`;
  expect(['t', 't (2)', 't (3)', 't (4)'].map((name) => rows[name].join(';'))).toEqual([
    ...['v,a,b;r1,1,2;r2,4,5', 'v,c;r1,3;r2,6'],
    ...[`v,a,b;${cut},7,8`, `v,c;${cut},9`],
  ]);
  expect(rows.Contents[4].slice(0, 2)).toEqual(['t (4)', 'Title: rows 3 to 3, columns 4 to 4']);
  expect([...notices]).toEqual([expect.stringContaining('cut short')]);
});
