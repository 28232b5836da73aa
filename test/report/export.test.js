import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { openSync } from 'fontkit';
import { expect, test } from 'vitest';
import { InputError } from '../../core/api/errors.ts';
import { toCsv } from '../../core/report/csv.ts';
import { exportAnalysis } from '../../core/report/index.ts';
import { FONT_FILES } from '../../core/report/look.ts';
import { scratchFolder } from '../support/files.js';
import { classifierResult, finishedAnalysis, table } from '../support/results.js';

const scratch = scratchFolder();
const save = (name, formats, overwrite = false, analysis = finishedAnalysis()) =>
  exportAnalysis(analysis, formats, scratch.path(name), { overwrite });
const read = (...parts) => readFileSync(scratch.path(...parts), 'utf8');

test('CSV keeps every digit and makes formulas inert', () => {
  const cells = [0.1 + 0.2, -1e-300, null, true, '-1', '+', '=1+1', '-2+3', '@x', ' =1', 'a,"b"', 'x;=1'];
  expect(toCsv(table(['=a'], ...cells.map((cell) => [cell]))).split('\n')).toEqual([
    ...["'=a", '0.30000000000000004', '-1e-300', '', 'TRUE', '-1', '+'],
    ...["'=1+1", "'-2+3", "'@x", "' =1", '"a,""b"""', '"x;=1"', ''],
  ]);
  expect(toCsv(table(['α']))).toBe('\ufeffα\n');
});

test('a decimal comma changes the numbers and the separator, and no text', () => {
  const own = table(['a.b', 'c;d'], ['1.5', -1.25e-7], [0.1 + 0.2, 12]);
  expect(toCsv(own, { decimalComma: true })).toBe('a.b;"c;d"\n1.5;-1,25e-7\n0,30000000000000004;12\n');
});

test('the report is one page with the whole record, and names stay text', async () => {
  await save('deep/report', ['html']);
  const page = read('deep/report/report.html');
  const expected = ['Three variables', '87.5%', 'is small', 'Commas separate', 'inside each fold', '4711', '0.1.0'];
  for (const text of [...expected, 'c'.repeat(64), 'f'.repeat(64), '&lt;img src=x']) expect(page).toContain(text);
  expect(page).not.toMatch(/<(img|script|link)/);
  expect(page.match(/<svg/g)).toHaveLength(4);
  const ids = page.match(/ id="[^"]+"/g);
  expect(new Set(ids).size).toBe(ids.length);
});

test('figures are vectors with whole labels, the same every time', async () => {
  const files = await save('svg', ['svg']);
  const names = ['samples-held-out.svg', 'samples-training.svg', 'tuning.svg', 'loadings.svg'];
  expect(files.map((file) => path.basename(file))).toEqual(names);
  expect(read('svg/loadings.svg')).toContain('>HLA-DR α</text>');
  expect(read('svg/loadings.svg')).toContain('>-2.0</text>');
  await save('svg-again', ['svg']);
  for (const name of names) expect(read('svg-again', name)).toBe(read('svg', name));
});

test('a PNG shows the bars on white', async () => {
  await save('png', ['png']);
  const image = await loadImage(scratch.path('png/loadings.png'));
  const context = createCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  const colours = (x) => {
    const pixels = Buffer.from(context.getImageData(x, 0, 1, image.height).data);
    return [...new Set(pixels.toString('hex').match(/.{8}/g))];
  };
  expect(image.width).toBe(2160);
  expect(colours(0)).toEqual(['ffffffff']);
  expect(colours(1200)).toContain('0072b2ff');
});

test('figures are lettered in the regular weight', async () => {
  await import('../../core/report/pictures.ts');
  const [context, text] = [createCanvas(1, 1).getContext('2d'), 'Standard deviations'];
  context.font = '100px Inter';
  const font = openSync(FONT_FILES.regular);
  expect(context.measureText(text).width).toBeCloseTo((100 * font.layout(text).advanceWidth) / font.unitsPerEm, 0);
});

test('a PNG has the chosen size, and says its resolution', async () => {
  const { loadings } = classifierResult().tables;
  const analysis = finishedAnalysis({ ...classifierResult(), tables: { loadings } });
  const [file] = await exportAnalysis(analysis, ['png'], scratch.path('sized'), { width: 89, height: 61, dpi: 150 });
  const [image, bytes] = [await loadImage(file), readFileSync(file)];
  expect([image.width, image.height]).toEqual([526, 360]);
  // 150 dots to the inch are 5,906 (0x1712) to the metre. The last four bytes are the checksum.
  expect(bytes.subarray(33, 54).toString('hex')).toBe('00000009' + '70485973' + '000017120000171201' + '679fd252');
  expect(bytes.lastIndexOf('pHYs')).toBe(37);
});

test('nothing is written when a file is in the way, unless overwriting was asked for', async () => {
  mkdirSync(scratch.path('taken'));
  scratch.write('taken/tuning.csv', 'mine');
  await expect(save('taken', ['csv'])).rejects.toThrow(/already holds tuning.csv/);
  expect(readdirSync(scratch.path('taken'))).toEqual(['tuning.csv']);
  expect(read('taken/tuning.csv')).toBe('mine');
  expect(await save('taken', ['csv'], true)).toHaveLength(6);
  expect(readdirSync(scratch.path('taken'))).toHaveLength(6);
  expect(read('taken/tuning.csv')).toMatch(/^lambda,deviance/);
});

test('a folder that is a file is refused with the cause', async () => {
  scratch.write('plain', '');
  await expect(save('plain', ['csv'])).rejects.toThrow(InputError);
});

test('table names make safe and distinct file names', async () => {
  const tables = Object.fromEntries(['../x', 'CON', 'a', 'A'].map((name) => [name, table(['v'])]));
  await save('names', ['csv'], false, finishedAnalysis({ ...classifierResult(), tables }));
  expect(readdirSync(scratch.path('names')).sort()).toEqual(['A-2.csv', '_CON.csv', '_x.csv', 'a.csv']);
});
