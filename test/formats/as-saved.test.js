import { describe, expect, test } from 'vitest';
import { withRole } from '../../core/api/import.ts';
import { inspectFile, readDataset } from '../../core/formats/index.ts';
import { scratchFolder } from '../support/files.js';
import { labelsOf, refusal, rowsOf } from './support.js';

const scratch = scratchFolder();
const read = (text, options = {}, extras = {}) => readDataset(scratch.write('t.csv', text), options, extras);
const inspect = (text, options = {}) => inspectFile(scratch.write('t.csv', text), options);

const CLEAN = 'id,class,a,b\ns1,Müsli,1234.5,-2\ns2,ND,,0.435\ns3,Müsli,0.25,7\n';
const EUROPEAN = CLEAN.replaceAll(',', ';').replaceAll('.', ',');

describe('the same dataset as the clean file', () => {
  test.each([
    ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le'), 0],
    ['UTF-16 without a mark, big-endian', Buffer.from(CLEAN, 'utf16le').swap16(), 0],
    ['a Windows code page', Buffer.from(CLEAN, 'latin1'), 1],
    ['accents stored apart', CLEAN.replace('ü', 'u\u0308'), 0],
    ['decimal commas', EUROPEAN, 0],
    ['quoted decimal commas', CLEAN.replace(/(\d+)\.(\d+)/g, '"$1,$2"'), 0],
    ['thousands points', EUROPEAN.replace('1234', '1.234'), 1],
    ['thousands commas', CLEAN.replace('1234.5', '"1,234.5"'), 1],
    ['thousands spaces', EUROPEAN.replace('1234', '1\u202f234'), 0],
    ['blanks', CLEAN.replace(',,', ',NA,').replaceAll(',', '   '), 0],
    ['blanks and decimal commas', EUROPEAN.replace(';;', ';NA;').replaceAll(';', ' '), 0],
    ['a Unicode minus', CLEAN.replace('-', '−'), 0],
    ['a title', `Results, March 2024\n\n${CLEAN}`, 1],
    ['a padded title and group names', `Results,,,\nAbout,,Values,\n${CLEAN}`, 1],
    ['words scattered above', `Typed,in,,May\n${CLEAN}`, 1],
    ['export details', `Date:,2024\nUser:,lab\n${CLEAN}`, 1],
    ['comments', `# from the lab, today\n${CLEAN}# end\n`, 0],
    ['a separator line', `sep=;\n${EUROPEAN}`, 0],
    ['a code fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`, 0],
    ['a footnote', `${CLEAN}Values are in mg,,,\n`, 1],
    ['units', CLEAN.replace('\n', '\n,,mg/L,-\n'), 1],
    ['empty rows and columns', `${CLEAN.replace(/^.+$/gm, ',$&,,').replace('\n', '\n,,,,,,\n')}\n \n`, 0],
    ['stray spaces', CLEAN.replaceAll(',', ' , '), 0],
  ])('%s', async (_, text, notes) => {
    const dataset = await read(text);
    expect(rowsOf(dataset)).toEqual([
      [1234.5, -2],
      [NaN, 0.435],
      [0.25, 7],
    ]);
    expect(dataset).toMatchObject({ sampleNames: ['s1', 's2', 's3'], variableNames: ['a', 'b'] });
    expect(labelsOf(dataset.sampleAnnotations)).toEqual({ class: ['Müsli', 'ND', 'Müsli'] });
    expect(dataset.notes).toHaveLength(notes);
  });
});

describe('where two readings are possible, each answer gives one', () => {
  const symbols = Array.from(
    { length: 120 },
    (_, k) => `${'QWXZJK'[k % 6]}${'abcdefghijklmnopqrst'[Math.floor(k / 6)]},${k},${k % 7}\n`,
  );
  const first = (dataset) => rowsOf(dataset)[0][0];
  const samples = (dataset) => dataset.matrix.rows;
  test.each([
    [
      'id\ta\ns1\t1,234\ns2\t5,678\n',
      /line 2, column 2: "1,234".*"Decimal mark" \(--decimal point\|comma\)/,
      first,
      [1234, 1.234],
    ],
    ['id;a\ns1;1.234\ns2;567\n', /"1.234"/, first, [1.234, 1234]],
    [`id,x,z\n${symbols.join('')}`, /120 samples.*--samples/, samples, [120, 2]],
    ['site,5,1,3\nk1,2,7,4\nk2,6,1,8\n', /header or the first row/, samples, [2, 3]],
    ['id,a\ns1,1\ns2,2\nTotal,3\n', /line 4.*"Total"/, samples, [2, 3]],
    [
      'id,a,b\ns1,1,2\ns2,<LOD,4\ns3,5,6\n',
      /line 3, column 2/,
      (dataset) => dataset.variableNames.join(),
      ['a,b', 'b'],
    ],
  ])('%#', async (text, message, measure, expected) => {
    const { dataset, reading } = await inspect(text);
    expect(dataset).toBeNull();
    expect(reading.problem.message).toMatch(message);
    expect(reading.preview.length).toBeGreaterThan(2);
    const results = [];
    for (const { options } of reading.problem.choices) results.push(measure(await read(text, options)));
    expect(results).toEqual(expected);
  });

  test('a code page that is not Western', async () => {
    const text = Buffer.from('id,class,a\ns1,\xea\xee\xed\xf2\xf0\xee\xeb\xfc,1\n', 'latin1');
    const { choices } = (await inspect(text)).reading.problem;
    const { options } = choices.find(({ label }) => label.includes('контроль'));
    expect(labelsOf((await read(text, options)).sampleAnnotations)).toEqual({ class: ['контроль'] });
  });
});

describe('nothing is misread in silence', () => {
  test('0,435 is never 435', async () => {
    expect(rowsOf(await read('id\ta\ns1\t0,435\ns2\t1,250\n'))).toEqual([[0.435], [1.25]]);
    expect(await refusal(read('id\ta\ns1\t0,435\ns2\t1,250\n', { decimal: 'point' }))).toMatch(
      /"0,435" is not a number/,
    );
  });

  test('the decimal mark may first show far down the file', async () => {
    const dataset = await read(
      `sample;a;b\n${Array.from({ length: 4000 }, (_, i) => `s${i};1;2\n`).join('')}t;1.500;2,5\n`,
    );
    expect(rowsOf(dataset).at(-1)).toEqual([1500, 2.5]);
  });

  test.each([
    ['decimal commas between commas', 'id,a,b\ns1,1,5,2,5\ns2,3,5,4,5\n', /line 2.*5 cells/],
    ['one such column', 'id,a,b\ns1,1,5,2\ns2,3,5,4\n', /line 2.*4 cells/],
    ['a column in the other style', 'id;a;b;c\ns1;1.5;2.5;0,5\ns2;3.5;4.5;1,5\n', /column 4.*"0,5"/],
    [
      'thousands commas beside decimal commas',
      'id;a;b\ns1;2,6;1,046\ns2;2,2;955\ns3;1,5;1,120\ns4;1,4;1,300\n',
      /"1,046"/,
    ],
    ['a variable that is mostly below the limit', 'id,a,b\ns1,1,<LOD\ns2,2,<LOD\ns3,3,0.5\n', /"<LOD"/],
    ['a sample that failed', 'id,a,b\ns1,failed,failed\ns2,2,3\ns3,3,5\n', /line 2, column 2.*"failed"/],
    [
      'a stray cell in a first row of data',
      '0.5,#DIV/0!,0.2,0.9\n0.1,0.8,0.3,0.4\n0.7,0.2,0.6,0.1\n',
      /line 1, column 2/,
    ],
    ['infinity', 'id,a\ns1,1e999\ns2,1\n', /"1e999"/],
    ['a header repeated', 'id,a,b\ns1,1,2\nid,a,b\ns2,3,4\n', /line 3/],
  ])('%s', async (_, text, message) => expect(await refusal(read(text))).toMatch(message));

  test.each([
    ['id,dose,a,b\ns1,10,1,2\ns2,20,3,4\n', /"dose" looks like a label/],
    ['id,a,a,\ns1,1,2,3\ns2,4,5,6\n', /Repeated variable names.*"a"/],
    ['id,TP53,2-Sep,1-Mar\ns1,1,2,3\ns2,4,5,6\n', /"2-Sep".*Excel/],
    ['id,w,a\ns1,12 mg,1\ns2,15 mg,2\ns3,9 mg,3\n', /"w" \("12 mg"\)/],
    ['id,a,b\ns1,1,-999\ns2,2,3\n', /-999 \(1 cell\)/],
    ['gene,a,b\nk1,1,2\nk2,3,4\n__no_feature,90,80\n', /unassigned reads/],
  ])('note %#', async (text, note) => expect((await read(text)).notes.join('\n')).toMatch(note));

  test('samples whose names start with # are not comments', async () => {
    expect((await read('#,a,b\n#1,1,2\n#A2,3,4\n#3,5,6\n')).sampleNames).toEqual(['#1', '#A2', '#3']);
  });

  test('names stay verbatim, and repeats never collide', async () => {
    const dataset = await read('id,a,a,a (2),=1+1\n007,1,2,3,4\n1e3,5,6,7,8\n');
    expect(dataset).toMatchObject({ sampleNames: ['007', '1e3'], variableNames: ['a', 'a (3)', 'a (2)', '=1+1'] });
  });

  test('a missing code matches by value, and a numeric label loses its decimal comma', async () => {
    const dataset = await read('id;y;a\ns1;85,3;-200,0\ns2;-200;1,5\n', { missing: ['-200'], labels: ['y'] });
    expect(rowsOf(dataset)).toEqual([[NaN], [1.5]]);
    expect(labelsOf(dataset.sampleAnnotations)).toEqual({ y: ['85.3', null] });
  });

  test('a sheet of doses does not join to numbered samples', async () => {
    const annotations = [scratch.write('sheet.csv', 'tube,dose\nx,1\ny,2\n')];
    expect(await refusal(read('a,b\n1,2\n3,4\n', {}, { annotations }))).toMatch(/no column holds the names/);
  });
});

describe('samples in columns', () => {
  const text = 'name,chr,length,k1,k2\nage,,,40,50\nENSG00000000003,1,900,1,2\nENSG00000000005,X,700,3,4\n';
  test('a named row is a label, and details of the genes are not samples', async () => {
    const dataset = await read(text, { labels: ['age'] });
    expect(rowsOf(dataset)).toEqual([
      [1, 3],
      [2, 4],
    ]);
    expect(labelsOf(dataset.sampleAnnotations)).toEqual({ age: ['40', '50'] });
    expect(labelsOf(dataset.variableAnnotations)).toEqual({ chr: ['1', 'X'], length: ['900', '700'] });
  });

  test('a sample sheet shows the orientation', async () => {
    const annotations = [scratch.write('sheet.tsv', '# about\nid\ttype\nB\tcase\nA\tcontrol\n')];
    const dataset = await read('A\tB\nq\t1\t2\nr\t3\t4\nt\t5\t6\n', { labels: ['type'] }, { annotations });
    expect(labelsOf(dataset.sampleAnnotations)).toEqual({ type: ['control', 'case'] });
  });
});

describe('the reading for the import screen', () => {
  const text = 'My table\nid;batch;class;a\ns1;1;ill;0,5\ns2;2;Ill;1,5\ns3;1;ill;2,5\n';

  test('is plain data, with every guess, the roles and the raw cells', async () => {
    const { reading } = await inspect(text);
    expect(JSON.parse(JSON.stringify(reading))).toEqual(reading);
    expect(Object.fromEntries(reading.guesses.map(({ setting, value }) => [setting, value]))).toEqual({
      format: 'table',
      encoding: 'utf-8',
      separator: 'semicolon',
      skip: 1,
      header: 'yes',
      decimal: 'comma',
      thousands: 'none',
      samples: 'rows',
      ids: 'id',
      zeros: 'values',
      mergeLabels: 'no',
    });
    expect(reading.columns.map(({ role, flagged }) => [role, flagged])).toEqual([
      ['id', false],
      ['data', true],
      ['label', false],
      ['data', false],
    ]);
    expect(reading.preview.map(({ kind }) => kind)).toEqual(['skipped', 'header', 'data', 'data', 'data']);
    expect(reading.preview[2]).toMatchObject({ line: 3, cells: ['s1', '1', 'ill', '0,5'] });
  });

  test('stating every guess changes nothing', async () => {
    const { dataset, reading } = await inspect(text);
    const again = await read(text, Object.fromEntries(reading.guesses.map(({ setting, value }) => [setting, value])));
    expect({ ...again, notes: [] }).toEqual({ ...dataset, notes: [] });
  });

  test('offers can be taken, and roles changed', async () => {
    const { reading } = await inspect(text);
    const taken = Object.assign({}, ...reading.offers.map(({ choices }) => choices[0].options));
    expect(labelsOf((await read(text, taken)).sampleAnnotations)).toEqual({
      batch: ['1', '2', '1'],
      class: ['ill', 'ill', 'ill'],
    });
    expect((await read(text, withRole({}, reading.columns[0], 'label'))).sampleNames).toEqual(['1', '2', '3']);
    expect((await read(text, withRole({}, reading.columns[2], 'id'))).sampleNames).toEqual(['ill', 'Ill', 'ill (2)']);
  });

  test('progress only rises, and ends at 1', async () => {
    const steps = [];
    const dataset = await read(
      `a,b,note\r\n${'1.25,3.5,"x\r\ny"\r\n'.repeat(150_000)}`,
      {},
      { progress: (fraction) => steps.push(fraction) },
    );
    expect(dataset.matrix.rows).toBe(150_000);
    expect(new Set(dataset.sampleAnnotations[0].values)).toEqual(new Set(['x\ny']));
    expect(steps.length).toBeGreaterThan(1);
    expect(steps).toEqual([...new Set(steps)].sort((a, b) => a - b));
    expect(steps.at(-1)).toBe(1);
  });
});
