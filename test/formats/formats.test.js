import { mkdirSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { inspectFile, readDataset } from '../../core/formats/index.ts';
import { scratchFolder } from '../support/files.js';
import { FILES, labelsOf, refusal, rowsOf } from './support.js';

const scratch = scratchFolder();
const read = (name, options = {}, extras = {}) => readDataset(scratch.write(name, FILES[name]), options, extras);
const readText = (text, options = {}) => readDataset(scratch.write('other.txt', text), options);

function folderOf(name, files) {
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(scratch.path(name, file, '..'), { recursive: true });
    scratch.write(`${name}/${file}`, content);
  }
  return scratch.path(name);
}

test.each([
  [
    'columns.csv',
    's1 s2 s3 s4',
    '70.1__34.7 80.2__40.1',
    [
      [1.5, 5],
      [2, 6],
      [3, 7],
      [4, 8.5],
    ],
    { Label: ['x', 'x', 'y', 'y'] },
  ],
  [
    'european.csv',
    'k1 k2 k3',
    'a b',
    [
      [1234.5, 0.435],
      [-200, -200],
      [7, 2.5],
    ],
    { Zeit: ['18.00.00', '19.00.00', '19.00.00'] },
  ],
  [
    'short.txt',
    '1 2',
    'a b',
    [
      [41, NaN],
      [36, 8.5],
    ],
    {},
  ],
  [
    'orange.csv',
    '1 2',
    '1801.2 1797.4 1793.5',
    [
      [0.1, 0.3, 0.2],
      [0.4, 0.2, 0.6],
    ],
    { type: ['1', '2'] },
  ],
  [
    'series.tsv',
    '1 2 3 4 5',
    '1 2 3',
    [
      [0.5, 0.1, 0.7],
      [0.2, 0.9, 0.3],
      [0.6, 0.2, 0.8],
      [0.1, 0.8, 0.4],
      [0.3, 0.7, 0.2],
    ],
    { label: ['0', '1', '0', '1', '1'] },
  ],
  [
    'geo.txt',
    'GSM1 GSM2',
    '20 21',
    [
      [1.5, 3],
      [NaN, 4],
    ],
    { age: ['40', null], state: ['well', 'ill'], title: ['first', 'second'] },
  ],
  [
    'two.gct',
    'a b c',
    'g1 g2',
    [
      [1, 4],
      [2, 5],
      [3, -6.5],
    ],
    {},
  ],
  [
    'three.gct',
    'a b',
    'g1 g2',
    [
      [1, 3],
      [NaN, 4],
    ],
    { dose: ['10', null], drug: ['x', 'y'] },
  ],
  [
    'proteinGroups.txt',
    'a b',
    'P1;P2 P4',
    [
      [100, 300],
      [NaN, 400],
    ],
    {},
  ],
  [
    'counts.txt',
    'WT_1 KO_1',
    'g1 g2',
    [
      [11, 7],
      [0, 9],
    ],
    {},
  ],
  ['one.dpt', 'one', '4000.10 3998.20 3996.30', [[0.9, 0.8, 0.85]], {}],
  [
    'lower.txt',
    '1 2 3 4',
    '1 2 3 4',
    [
      [1, 0.8, 0.7, 0.4],
      [0.8, 1, 0.2, 0.5],
      [0.7, 0.2, 1, 0.1],
      [0.4, 0.5, 0.1, 1],
    ],
    {},
  ],
  [
    'docword.small.txt',
    '1 2',
    '1 2 3 4',
    [
      [2, 0, 1, 0],
      [0, 5, 0, 0],
    ],
    {},
  ],
])('%s', async (name, samples, variables, rows, labels) => {
  const dataset = await read(name);
  expect(dataset).toMatchObject({ sampleNames: samples.split(' '), variableNames: variables.split(' ') });
  expect(rowsOf(dataset)).toEqual(rows);
  expect(labelsOf(dataset.sampleAnnotations)).toEqual(labels);
});

test.each([
  ['geo.txt', (text) => text.replace('!series_matrix_table_end\n', ''), /cut short/],
  ['geo.txt', (text) => text.replace(/20\t.*\n21.*\n/, ''), /2 samples but 0 variables.*GSE1_counts.csv.gz/],
  ['two.gct', (text) => text.replace(/g2.*\n/, ''), /line 2: the header promises 2 rows, but the file has 1/],
  ['two.gct', (text) => text.replace('2\t3', '2000000\t3000'), /line 2: the limit is 150,000,000/],
  ['two.gct', (text) => text.replace('-6.5', 'low'), /line 5, column 5 \("c"\): "low"/],
  ['counts.txt', (text) => `${text}Total\t\t\t\t\t562\t18\t9\n`, /line 5.*summary/],
  ['matrix.mtx', (text) => text, /3 rows or the 2 columns/],
  ['matrix.mtx', (text) => text.replace('3 2 3', '3 2 9000000000'), /line 3: the limit/],
  ['docword.small.txt', (text) => text.replace('2 2 5\n', ''), /promises 3 entries, but the file has 2/],
  ['docword.small.txt', (text) => text.replace('2 2 5', '2 9 5'), /line 6, column 2: "9" is not an index from 1 to 4/],
  ['docword.small.txt', (text) => text.replace('2 2 5', '1 1 5'), /two lines start with "1 1"/],
  [
    'one.dpt',
    (text) => text.replace('3998.20\t0.8', '3998.20\t0.8\n3997.5\t0.7\n3997.1\t0.7\n3997\t0.7\n3996.9\tx'),
    /line 6, column 2: "x"/,
  ],
  ['square.csv', (text) => text.replace('b,1,', 'b,1.1,'), /"b" and "a" differ \(1.1 and 1\)/],
  ['square.csv', (text) => text.replace('a,4', 'a,0'), /variance must be positive/],
  ['lower.txt', () => '0.5\n0.1 0.6\n0.2 0.1 0.7\n', /covariances of 3 variables.*correlations of 4.*--diagonal/],
  ['rows.csv', () => '$FL2@(#) SPSS DATA FILE', /SPSS.*save it as CSV/],
  ['rows.csv', () => '<!DOCTYPE html><html>', /web page/],
])('%s refused %#', async (name, change, message) =>
  expect(await refusal(readText(change(FILES[name])))).toMatch(message),
);

test.each(['counts.txt', 'proteinGroups.txt'])('a row of units added to %s is not a variable', async (name) => {
  const edited = await readText(FILES[name].replace(/^(Geneid|Protein IDs).*\n/m, '$&\t\t-\t-\t-\t-\t-\t-\n'));
  expect(rowsOf(edited)).toEqual(rowsOf(await read(name)));
});

test('MaxQuant gives another block, or its zeros', async () => {
  expect(rowsOf(await read('proteinGroups.txt', { quantity: 'iBAQ' }))).toEqual([
    [1, 5],
    [2, 6],
  ]);
  expect(rowsOf(await read('proteinGroups.txt', { zeros: 'values' }))[1]).toEqual([0, 400]);
});

test('a series without values serves as the sample sheet of its counts', async () => {
  const series = scratch.write('series.txt', FILES['geo.txt'].replace(/20\t.*\n21.*\n/, ''));
  expect((await inspectFile(series, {})).reading.description).toMatchObject({ samples: 2, variables: 0 });
  const dataset = await readDataset(
    scratch.write('c.csv', ',second,first\nk1,1,2\nk2,3,4\nk3,5,6\n'),
    { labels: ['state'] },
    { annotations: [series] },
  );
  expect(labelsOf(dataset.sampleAnnotations)).toMatchObject({ sample: ['GSM2', 'GSM1'], state: ['ill', 'well'] });
});

test('a damaged covariance cell is refused, not read as samples', async () => {
  expect(await refusal(readText(FILES['square.csv'].replace('b,1,9', 'b,1,')))).toMatch(/"b" and "b" is missing/);
});

describe('companions', () => {
  test.each([
    ['3 2 1\n# ill well\nwell ill ill\n', { class: ['well', 'ill', 'ill'] }],
    ['3 2 1\n# ill well\n0 0 1\n', { class: ['ill', 'ill', 'well'] }],
    ['3 2 1\n# ill well\n1 0 0\n', { class: ['1', '0', '0'] }],
    ['#numeric\n#dose\n1 2.5 4\n', { dose: ['1', '2.5', '4'] }],
  ])('CLS %#, beside the file or added', async (text, labels) => {
    const folder = folderOf('cls', { 'a.gct': FILES['two.gct'], 'a.cls': text });
    expect(labelsOf((await readDataset(`${folder}/a.gct`, {})).sampleAnnotations)).toEqual(labels);
    expect(labelsOf((await read('two.gct', {}, { annotations: [`${folder}/a.cls`] })).sampleAnnotations)).toEqual(
      labels,
    );
  });

  test('a CLS file of another length is refused', async () => {
    const annotations = [scratch.write('b.cls', '2 2 1\n# a b\na b\n')];
    expect(await refusal(read('two.gct', {}, { annotations }))).toMatch(/2 labels, but two.gct has 3 samples/);
  });

  test('a vocabulary, beside the file or added', async () => {
    const folder = folderOf('words', {
      'docword.w.txt.gz': gzipSync(FILES['docword.small.txt']),
      'vocab.w.txt': 'ant\nbee\ncat\nnull\n',
    });
    const expected = { variableNames: ['ant', 'bee', 'cat', 'null'], notes: [] };
    expect(await readDataset(`${folder}/docword.w.txt.gz`, {})).toMatchObject(expected);
    expect(await read('docword.small.txt', {}, { annotations: [`${folder}/vocab.w.txt`] })).toMatchObject(expected);
  });

  test('10x opens from its folder, any of its files, or with its lists added', async () => {
    const folder = folderOf('tenx', {
      'matrix.mtx.gz': gzipSync(FILES['matrix.mtx']),
      'barcodes.tsv': 'AA-1\nCC-1\n',
      'features.tsv.gz': gzipSync('E1\tA\nE2\tB\nE3\tA\n'),
    });
    const annotations = [`${folder}/barcodes.tsv`, `${folder}/features.tsv.gz`];
    for (const dataset of [
      await readDataset(folder, {}),
      await readDataset(annotations[1], {}),
      await read('matrix.mtx', {}, { annotations }),
    ]) {
      expect(dataset).toMatchObject({
        sampleNames: ['AA-1', 'CC-1'],
        variableNames: ['A', 'B', 'A (2)'],
        matrix: { storage: 'sparse' },
      });
      expect(rowsOf(dataset)).toEqual([
        [2, 0, 7],
        [0, 5, 0],
      ]);
      expect([...dataset.matrix.indices]).toEqual([0, 1, 0]);
    }
    scratch.write('tenx/barcodes.tsv', 'AA-1\n');
    expect(await refusal(readDataset(folder, {}))).toMatch(/2 samples, but barcodes.tsv has 1 line/);
  });
});

describe('spectra', () => {
  test('a folder is read in natural order, with subfolders as labels', async () => {
    const files = {
      'a/s10.txt': 'nm\tA\n400\t4\n410\t5\n420\t6\n',
      'a/s2.csv': '400;1,5\n410;2,5\n420;3\n',
      'b/t.dpt': '420 9\n410 8\n400 7\n',
      'notes.txt': 'From the lab.\n',
    };
    const dataset = await readDataset(folderOf('spectra', files), {});
    expect(dataset).toMatchObject({ sampleNames: ['s2', 's10', 't'], axis: { positions: [400, 410, 420] } });
    expect(rowsOf(dataset)).toEqual([
      [1.5, 2.5, 3],
      [4, 5, 6],
      [7, 8, 9],
    ]);
    expect(labelsOf(dataset.sampleAnnotations)).toEqual({ folder: ['a', 'a', 'b'] });
    expect(dataset.notes).toEqual([expect.stringContaining('notes.txt')]);
  });

  test('another axis is refused', async () => {
    const folder = folderOf('shifted', { 'a.txt': '400 1\n410 2\n', 'b.txt': '400 1\n412 2\n' });
    expect(await refusal(readDataset(folder, {}))).toMatch(/^b.txt: point 2 lies at 412, but at 410 in a.txt/);
  });

  test.each([
    'id,nm900,nm902,nm904\na,1,3,2\nb,4,6,5\n',
    '900,902,904\n0.1,0.3,0.2\n0.4,0.6,0.5\n',
    'Wavelength (nm),a,b\n900,1,4\n902,3,6\n904,2,5\n',
  ])('a table has an axis %#', async (text) => {
    expect(await readText(text)).toMatchObject({ matrix: { rows: 2 }, axis: { positions: [900, 902, 904] } });
  });
});

describe('covariance matrices', () => {
  const whole = [
    [4, 1, 0.5],
    [1, 9, 2],
    [0.5, 2, 1],
  ];
  test.each([
    ['whole', FILES['square.csv']],
    ['rows in another order', ',a,b,c\nc,0.5,2,1\nA,4,1,0.5\nb,1,9,2\n'],
    ['no row names', 'a,b,c\n4,1,0.5\n1,9,2\n0.5,2,1\n'],
    ['lower half', ',a,b,c\na,4,,\nb,1,9,\nc,0.5,2,1\n'],
    ['upper half', ',a,b,c\na,4,1,0.5\nb,,9,2\nc,,,1\n'],
    ['ragged, with row names', 'a 4\nb 1 9\nc .5 2 1\n'],
  ])('%s', async (_, text) => {
    const dataset = await readText(text, { n: 50 });
    expect(dataset).toMatchObject({ kind: 'covariance', sampleSize: 50, variableNames: ['a', 'b', 'c'] });
    expect(rowsOf(dataset)).toEqual(whole);
  });

  test('as a journal prints it', async () => {
    const dataset = await readText(
      'Variable\t1\t2\t3\t4\n1. Age\t—\n2. Pay\t.30\t—\n3. Joy\t−.10\t.20\t—\n4. Fear\t.15\t.25\t.35\t—\n',
    );
    expect(dataset.variableNames).toEqual(['1. Age', '2. Pay', '3. Joy', '4. Fear']);
    expect(rowsOf(dataset)[2]).toEqual([-0.1, 0.2, 1, 0.35]);
  });

  test('an ignored variable takes its row with it', async () => {
    expect(rowsOf(await read('square.csv', { ignore: ['b'] }))).toEqual([
      [4, 0.5],
      [0.5, 1],
    ]);
  });

  test.each(['id,a,b,c\ns1,1,2,3\ns2,4,5,\ns3,6,,\n', '1.5,2.5,0.3\n4.5,0.5,6.1\n7.5,8.5,0.9\n'])(
    'samples stay samples %#',
    async (text) => {
      expect((await readText(text)).kind).toBe('samples');
    },
  );
});
