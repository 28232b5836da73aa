import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readDataset } from '../../core/formats/index.ts';
import { scratchFolder } from '../support/files.js';
import { labelsOf, refusal, rowsOf, shapeOf } from './support.js';

const scratch = scratchFolder();
const read = (text, options = {}, extras = {}) => readDataset(scratch.write('t.csv', text), options, extras);
const CLEAN = 'id,class,a,b\ns1,x,1.5,-2\ns2,y,,4e2\ns3,x,0.1,7\n';

describe('tables', () => {
  test.each([
    ['clean', CLEAN],
    ['gzipped', gzipSync(CLEAN)],
    ['tabs', CLEAN.replaceAll(',', '\t')],
    ['a byte-order mark and CRLF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
    ['CR and no final line end', CLEAN.trim().replaceAll('\n', '\r')],
    ['quotes', CLEAN.replace(/[^,\n]+/g, '"$&"')],
    ...['NA', 'NaN', '#N/A', 'n.d.'].map((mark) => [mark, CLEAN.replace(',,', `,${mark},`)]),
  ])('%s', async (_, text) => {
    const dataset = await read(text);
    expect(rowsOf(dataset)).toEqual([
      [1.5, -2],
      [NaN, 400],
      [0.1, 7],
    ]);
    expect(dataset).toMatchObject({ sampleNames: ['s1', 's2', 's3'], variableNames: ['a', 'b'], notes: [] });
    expect(labelsOf(dataset.sampleAnnotations)).toEqual({ class: ['x', 'y', 'x'] });
    expect(dataset.matrix.values.buffer).toBeInstanceOf(SharedArrayBuffer);
  });

  test('without IDs the samples are numbered', async () => {
    expect(await read('a,b\n1,2\n3,4\n')).toMatchObject({ sampleNames: ['1', '2'], variableNames: ['a', 'b'] });
  });

  test('a stray text cell is placed, counting the lines inside quotes, and can be declared missing', async () => {
    const text = 'id,note,a\ns1,"two\nlines, ""quoted""",1\ns2,x,<LOD\ns3,x,3\n';
    expect(await refusal(read(text, {}, { name: 'mine.csv' }))).toMatch(
      /^mine.csv, line 4, column 3 \("a"\): "<LOD".*--missing/,
    );
    const dataset = await read(text, { missing: ['<LOD'] });
    expect(rowsOf(dataset)).toEqual([[1], [NaN], [3]]);
    expect(dataset.sampleAnnotations[0].values[0]).toBe('two\nlines, "quoted"');
  });

  test('named columns are never variables', async () => {
    expect(labelsOf((await read(CLEAN, { labels: ['b', 'absent'] })).sampleAnnotations).b).toEqual(['-2', '4e2', '7']);
    expect((await read(CLEAN, { ignore: ['a'] })).variableNames).toEqual(['b']);
    expect(await refusal(read(CLEAN, { ignore: ['c'] }))).toMatch(/no column "c"/);
  });

  test.each([
    ['', /empty/],
    ['id,a\n', /no rows/],
    [`${CLEAN}s4,x,1`, /line 5.*3 cells.*4 columns/],
    [`${CLEAN}s4,"x,1,2\n`, /line 5.*never closes/],
    [gzipSync(CLEAN).subarray(0, 30), /cut short/],
    [Buffer.from([1, 0, 0, 0, 7, 200, 0, 0, 3, 9]), /not a text file/],
  ])('refusal %#', async (text, message) => expect(await refusal(read(text))).toMatch(message));

  test('a symmetric table is a covariance matrix', async () => {
    const dataset = await readDataset('resources/examples/harman74.csv', { n: 145 });
    expect(dataset).toMatchObject({ kind: 'covariance', sampleSize: 145, notes: [] });
    expect(shapeOf(dataset)).toEqual([24, 24]);
  });
});

describe('LIBSVM', () => {
  test('stays sparse, and +1 and 1 are one class', async () => {
    const dataset = await read('+1 1:0.5 3:2 \n-1\n1 3:-1 2:4 # why\n');
    expect(dataset.matrix.storage).toBe('sparse');
    expect(rowsOf(dataset)).toEqual([
      [0.5, 0, 2],
      [0, 0, 0],
      [0, 4, -1],
    ]);
    expect(dataset.variableNames).toEqual(['1', '2', '3']);
    expect(labelsOf(dataset.sampleAnnotations)).toEqual({ label: ['1', '-1', '1'] });
  });

  test.each([
    ['1 1:2\n1 1:2 2:x\n', /line 2, column 3: "2:x"/],
    ['1 1:2 1:3\n', /line 1: index 1 is given twice/],
    ['1 99999999999:1\n', /limit/],
  ])('refusal %#', async (text, message) => expect(await refusal(read(text))).toMatch(message));
});

describe('sheets', () => {
  test('gene descriptions join to the variables', async () => {
    const annotations = ['resources/examples/golub_genes.csv'];
    const dataset = await readDataset('resources/examples/golub.csv.gz', {}, { annotations });
    expect(shapeOf(dataset)).toEqual([38, 3051]);
    expect(dataset.variableAnnotations[0].values[0]).toBe('AFFX-HUMISGF3A/M97935_MA_at (endogenous control)');
    expect(dataset.notes).toEqual([]);
  });

  test('a sample sheet joins by ID, and what did not match is listed', async () => {
    const annotations = [scratch.write('sheet.csv', 'dose,sample\n30,s3\n10,s1\n90,s9\n')];
    const dataset = await read(CLEAN, { labels: ['dose'] }, { annotations });
    expect(labelsOf(dataset.sampleAnnotations).dose).toEqual(['10', null, '30']);
    expect(dataset.notes).toEqual([expect.stringContaining('"s2"'), expect.stringContaining('"s9"')]);
  });

  test.each([
    ['id,dose\nq,1\n', /no column holds the names/],
    ['id,dose\ns1,1\ns1,2\n', /line 3.*also on line 2/],
  ])('refusal %#', async (text, message) => {
    expect(await refusal(read(CLEAN, {}, { annotations: [scratch.write('sheet.csv', text)] }))).toMatch(message);
  });
});
