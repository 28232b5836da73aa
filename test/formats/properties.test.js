import { gzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FILE_FORMATS } from '../../core/api/dataset.ts';
import { inspectFile, readDataset } from '../../core/formats/index.ts';
import { POINT, scanNumber } from '../../core/formats/text/decimal.ts';
import { scratchFolder } from '../support/files.js';
import { FILES, labelsOf, rowsOf, workbook } from './support.js';

const scratch = scratchFolder();
/** For a deeper search, set FUZZ to a multiple of the usual number of runs. */
const DEPTH = Number(process.env.FUZZ ?? 1);
const runs = (count) => ({ seed: 20240 + DEPTH, numRuns: count * DEPTH });

test('a number is the double that Number() gives', () => {
  const digits = (most) =>
    fc
      .array(fc.integer({ min: 0, max: 9 }), { minLength: 1, maxLength: most, size: 'max' })
      .map((list) => list.join(''));
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
  const moderate = fc
    .tuple(fc.noBias(fc.double({ min: 1, max: 2, noNaN: true })), fc.integer({ min: -20, max: 62 }))
    .map(([x, power]) => x * 2 ** power);
  const text = fc.oneof(
    finite.map(String),
    fc.tuple(moderate, fc.integer({ min: 15, max: 21 })).map(([x, precision]) => x.toPrecision(precision)),
    fc.tuple(digits(12), digits(14), fc.integer({ min: -30, max: 30 })).map(([a, b, e]) => `-${a}.${b}e${e}`),
    // Exactly halfway between two doubles.
    fc
      .bigInt({ min: 2n ** 52n, max: 2n ** 53n })
      .chain((n) => fc.constantFrom(`${n}.5`, `${2n * n + 1n}`, `${2n * n + 1n}.000`)),
  );
  const into = new Float64Array(1);
  const agrees = (spelled) =>
    scanNumber(Buffer.from(`${spelled}\n`), 0, POINT, into, 0) === spelled.length &&
    Object.is(into[0], Number(spelled));
  fc.assert(fc.property(text, agrees), runs(20_000));
});

test('any table survives being written and read', async () => {
  const value = fc.oneof(fc.double({ noDefaultInfinity: true }), fc.integer());
  const label = fc.string({ unit: fc.constantFrom(...'ab,;"\t\n é|') }).map((text) => `q${text}q`);
  const rows = fc.array(fc.tuple(label, fc.array(value, { minLength: 3, maxLength: 3 })), {
    minLength: 1,
    maxLength: 8,
  });
  const style = fc.tuple(
    fc.constantFrom(',', ';', '\t'),
    fc.constantFrom('\n', '\r\n', '\r'),
    fc.constantFrom('.', ','),
  );
  const property = fc.asyncProperty(rows, style, async (drawn, [separator, end, mark]) => {
    const table = [...drawn, ['last', [0.5, 0.25, 0.125]], ['very last', [0.5, 0.25, 0.125]]];
    const quote = (text) => (/["\n]/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text);
    const lines = table.map(([text, values], i) => [`s${i}`, text, ...values.map((x) => String(x).replace('.', mark))]);
    const text = [['id', 'note', 'a', 'b', 'c'], ...lines].map((line) => line.map(quote).join(separator)).join(end);
    const dataset = await readDataset(scratch.write('table.csv', text), {});
    expect(rowsOf(dataset)).toEqual(table.map(([, values]) => values.map((x) => Number(String(x)))));
    expect(labelsOf(dataset.sampleAnnotations)).toEqual({ note: table.map(([note]) => note) });
  });
  await fc.assert(property, runs(150));
});

describe('a damaged file gives a sound dataset or a clear error', () => {
  const PIECES = [
    '',
    '\n',
    '\r',
    '"',
    ',',
    ';',
    '\t',
    ' ',
    '#',
    ':',
    '-',
    '.',
    '0',
    'x',
    'NA',
    '\0',
    '\xff',
    '\xff\xff\xff\x7f',
    '1e999',
    '99999999999',
    '\n\n1\n',
  ];
  const edit = fc.tuple(
    fc.constantFrom('replace', 'replace', 'overwrite', 'overwrite', 'cut', 'repeat'),
    fc.noBias(fc.nat(1e6)),
    fc.nat(12),
    fc.constantFrom(...PIECES),
  );
  const edits = fc.array(edit, { minLength: 1, maxLength: 4 });
  const options = fc.oneof(
    { weight: 3, arbitrary: fc.constant({}) },
    fc.constantFrom(
      ...FILE_FORMATS.map((format) => ({ format })),
      { header: 'no' },
      { header: 'yes' },
      { samples: 'columns' },
      { skip: 2 },
      { decimal: 'comma' },
      { separator: 'blanks' },
      { kind: 'covariance' },
      { ids: 'none' },
      { labels: ['a', '1'] },
      { missing: ['1'] },
      { diagonal: 'yes' },
    ),
  );

  function damaged(content, changes) {
    return changes.reduce((bytes, [kind, position, length, text]) => {
      const [at, piece] = [position % (bytes.length + 1), Buffer.from(text, 'latin1')];
      if (kind === 'cut') return bytes.subarray(0, at);
      if (kind === 'repeat') return Buffer.concat([bytes.subarray(0, at + 3 * length), bytes.subarray(at)]);
      return Buffer.concat([
        bytes.subarray(0, at),
        piece,
        bytes.subarray(at + (kind === 'overwrite' ? piece.length : length)),
      ]);
    }, Buffer.from(content));
  }

  function expectSound({ dataset, reading }) {
    if (!dataset) {
      expect(reading.problem.message).toMatch(/^\S+[,:] [^]{20,}\.$/);
      expect(reading.problem.message).not.toMatch(/undefined|\[object/);
      return;
    }
    const { rows, cols, values } = dataset.matrix;
    expect(rows * cols).toBeGreaterThan(0);
    expect([dataset.sampleNames.length, new Set(dataset.sampleNames).size]).toEqual([rows, rows]);
    expect([dataset.variableNames.length, new Set(dataset.variableNames).size]).toEqual([cols, cols]);
    for (const label of dataset.sampleAnnotations) expect(label.values).toHaveLength(rows);
    for (const label of dataset.variableAnnotations) expect(label.values).toHaveLength(cols);
    expect(values.some((value) => Math.abs(value) === Infinity)).toBe(false);
  }

  const cells = FILES['rows.csv']
    .trim()
    .split('\n')
    .map((line) => line.split(',').map((cell) => Number(cell) || cell));
  const binary = {
    'rows.csv.gz': gzipSync(FILES['rows.csv']),
    'book.xlsx': workbook({ cells }),
    'book.xls': workbook({ cells }, 'biff8'),
  };
  test.each(Object.entries({ ...FILES, ...binary }))('%s', async (name, content) => {
    const property = fc.asyncProperty(edits, options, async (changes, chosen) => {
      const always = name === 'matrix.mtx' && { samples: 'columns' };
      expectSound(await inspectFile(scratch.write(name, damaged(content, changes)), { ...always, ...chosen }));
    });
    await fc.assert(property, runs(80));
  });

  test.each([
    ['sheet.csv', 'sample,dose\ns1,10\ns2,20\ns3,30\n', 'rows.csv'],
    ['classes.cls', '3 2 1\n# ill well\n0 0 1\n', 'two.gct'],
    ['words.txt', 'ant\nbee\ncat\ndog\n', 'docword.small.txt'],
    ['features.tsv', 'E1\tA\nE2\tB\nE3\tC\n', 'matrix.mtx'],
  ])('%s', async (name, content, main) => {
    const file = scratch.write(main, FILES[main]);
    const property = fc.asyncProperty(edits, async (changes) => {
      expectSound(await inspectFile(file, {}, { annotations: [scratch.write(name, damaged(content, changes))] }));
    });
    await fc.assert(property, runs(80));
  });
});
