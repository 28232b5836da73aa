import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { annotationsIn, joinAnnotations } from '../../core/api/params.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { median } from '../../core/numeric/statistics.ts';
import { medianOf, Sorter } from '../../core/prepare/order.ts';
import { problemOf, resultOf } from '../support/analysis.js';
import { datasetOf, planted } from '../support/data.js';
import { apply, learn, near, pipelineOf, prepared } from './support.js';

/** Written by fixtures/reference.py. */
const reference = JSON.parse(readFileSync(new URL('fixtures/reference.json', import.meta.url), 'utf8'));

test.each(reference.cases)(
  '$id $params on $data agrees with $source, new rows too',
  ({ id, params, data, expected }) => {
    const dataset = datasetOf(
      reference[data].map((row) => row.map((value) => value ?? NaN)),
      reference.labels,
    );
    const pipeline = pipelineOf([id, params]);
    const preparation = learn(
      dataset,
      pipeline,
      tabulate(reference.training, (i) => i),
    );
    expect(apply(dataset, pipeline, preparation).rows).toEqual(near(expect, expected));
  },
);

test('selection and the radix sort agree with a plain sort', () => {
  const value = fc.oneof(
    fc.integer({ min: -3, max: 3 }),
    fc.double({ min: -1e200, max: 1e200 }),
    fc.nat(9).map((k) => 1 + k * 1e-12),
  );
  const property = fc.property(fc.array(value, { minLength: 1, maxLength: 60 }), fc.nat(9), (list, zeros) => {
    const present = Float64Array.from(
      list.filter((each) => !Number.isNaN(each)),
      (each) => each + 0,
    );
    const sorter = new Sorter(list.length);
    const order = [...Array(sorter.sort(Float64Array.from(list))).keys()].map((k) => sorter.order[k]);
    expect(order.map((k) => list[k] + 0)).toEqual([...present.toSorted()]);
    const expected = median([...present, ...Array(zeros).fill(0)]);
    const error = Math.abs(medianOf(present, present.length, zeros) - expected);
    expect(order.length + zeros === 0 || error <= 1e-15 * Math.max(1, ...present.map(Math.abs))).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

const fromColumns = (columns, ...rest) =>
  datasetOf(
    columns[0].map((_, i) => columns.map((column) => column[i])),
    ...rest,
  );

test('near-constant counts the commonest value among the observed ones', () => {
  const data = fromColumns([
    [1, 2, 3, 4, 5],
    [9, 0, 0, 0, 0],
    [2, 2, 2, 1, 1],
    [NaN, NaN, 4, 4, 4],
  ]);
  expect(prepared(data, ['near-constant', { share: 0.8 }])).toMatchObject({
    variables: [0, 2],
    said: expect.stringContaining('2 variables ("v2" and "v4")'),
  });
  expect(prepared(data, ['near-constant', { share: 1 }]).variables).toEqual([0, 1, 2]);
});

test('most-variable breaks ties by order, and keeps a small table whole', () => {
  const data = fromColumns([
    [0, 1, 0],
    [1, 0, 0],
    [0, 5, 0],
    [0, 0, 1],
  ]);
  expect(prepared(data, ['most-variable', { count: 2 }]).variables).toEqual([0, 2]);
  expect(prepared(data, 'most-variable').variables).toEqual([0, 1, 2, 3]);
});

test.each(['impute-median', 'impute-half-min', 'impute-knn'])('%s drops a variable with no value, and counts', (id) => {
  const { variables, said } = prepared(
    fromColumns([
      [1, NaN, 3],
      [NaN, NaN, NaN],
      [4, 5, NaN],
    ]),
    id,
  );
  expect(variables).toEqual([0, 2]);
  expect(said).toMatch(/Missing cells \(2\).*dropped 1 variable \("v2"\)/);
});

test('nothing is smoothed across a range that was cut, or a gap in the axis', () => {
  const row = tabulate(12, (j) => (j < 6 ? 1 : 100));
  const axis = (positions) => ({ axis: { label: 'nm', positions } });
  const even = datasetOf([row], {}, axis(tabulate(12, (j) => 12 - j)));
  const smooth = ['savgol', { window: 5 }];
  expect(prepared(even, ['range', { from: 7, to: 6, action: 'drop' }], smooth).rows).toEqual(
    near(expect, [row.toSpliced(5, 2)]),
  );
  expect(prepared(datasetOf([row], {}, axis(tabulate(12, (j) => j + row[j]))), smooth).rows).toEqual(
    near(expect, [row]),
  );
  expect(prepared(datasetOf([row], {}, axis(tabulate(12, (j) => 1.1 ** j))), smooth).said).toContain(
    'not evenly spaced',
  );
  expect(() => prepared(even, ['range', { to: 3 }], smooth)).toThrow(/begins at "v10" has only 3/);
  expect(() => prepared(even, ['range', { from: 50 }])).toThrow(/leaves no variable.*from 12 to 1/);
});

test.each([
  [
    'log',
    [
      [1, 2],
      [3, -4],
    ],
    /logarithm of -4, at sample "s2", variable "v2"/,
  ],
  [
    'log',
    [
      [1, 0],
      [3, 4],
    ],
    /of 0, at sample "s1", variable "v2".*log1p/,
  ],
  [
    'log1p',
    [
      [1, 2],
      [-1, 4],
    ],
    /sample "s2", variable "v1"/,
  ],
  [
    'sqrt',
    [
      [1, 2],
      [-1, 4],
    ],
    /square root of -1, at sample "s2"/,
  ],
  [
    'total',
    [
      [1, 2],
      [-5, 4],
    ],
    /sample "s2" by its total.*before any logarithm/,
  ],
  [
    'median',
    [
      [1, 2, 3],
      [0, 0, 4],
    ],
    /sample "s2".*use total or pqn/,
  ],
  [
    'impute-half-min',
    [
      [1, 2],
      [-5, NaN],
    ],
    /sample "s2", variable "v1" is -5/,
  ],
  [
    'snv',
    [
      [1, 2],
      [4, 4],
    ],
    /sample "s2", which is flat/,
  ],
  [
    'range',
    [
      [1, 2],
      [3, 4],
    ],
    /needs an axis/,
  ],
  [
    ['savgol', { window: 4 }],
    [
      [1, 2],
      [3, 4],
    ],
    /must be odd/,
  ],
])('%s refuses %j', (step, rows, message) => expect(() => prepared(datasetOf(rows), step)).toThrow(message));

test('an unseen batch is refused, and a variable that is only the batch is dropped', () => {
  const data = fromColumns(
    [
      [1, 2, 4, 7, 9],
      [-0.1, -0.1, 0.1, 0.1, 3],
    ],
    { run: [1, 1, 2, 2, 3] },
  );
  const pipeline = pipelineOf(['remove-batch', { column: 'run' }]);
  const preparation = learn(data, pipeline, [0, 1, 2, 3]);
  expect(apply(data, pipeline, preparation, [0, 1, 2, 3]).rows).toEqual(near(expect, [[3], [4], [2], [5]]));
  expect(() => apply(data, pipeline, preparation, [4])).toThrow(/sample "s5": its "run" is "3".*only "1" and "2"/);
});

test('one batch, or one covariate given twice over, is harmless', () => {
  const data = fromColumns([[1, 2, 4, 7, 9]], {
    run: [1, 1, 1, 1, 1],
    years: [1, 3, 2, 5, 4],
    months: [12, 36, 24, 60, 48],
  });
  expect(prepared(data, ['remove-batch', { column: 'run' }]).rows).toEqual([[1], [2], [4], [7], [9]]);
  const adjusted = (columns) => prepared(data, ['remove-covariates', { columns }]).rows;
  expect(adjusted('years+months+run')).toEqual(near(expect, adjusted('years')));
});

test('the outcome cannot be removed, and a batch that goes with it is pointed out', async () => {
  const { rows, labels } = planted({ n: 24 });
  const crossed = tabulate(24, (i) => (i >> 1) % 2);
  const data = datasetOf(rows, { ...labels, crossed, nested: tabulate(24, (i) => i % 4) });
  const options = (column) => ({ outcome: 'class', steps: [{ id: 'remove-batch', params: { column } }] });
  expect(() => problemOf('plda', data, options('class'))).toThrow(/"class", which is the outcome/);
  expect(() => problemOf('plda', data, options(''))).toThrow(/needs a label column\. Choose one/);
  expect(() => problemOf('plda', data, options('v1'))).toThrow(/--labels/);
  expect(problemOf('plda', data, options('nested')).warnings).toContainEqual(
    expect.stringContaining("Cramér's V is 1.00"),
  );
  const result = await resultOf('plda', data, options('crossed'));
  expect(result.warnings.join()).not.toContain('Cramér');
  expect(result.procedure).toContain('The means of the 2 batches in "crossed" were made equal.');
});

test('a list of annotations keeps a plus sign inside a name', () => {
  const names = ['CD4+ cells', 'age', 'HER2+'];
  expect(annotationsIn({ type: 'annotation', several: true }, joinAnnotations(names))).toEqual(names);
});
