// What must hold for every step in the registry.
import { describe, expect, test } from 'vitest';
import { InputError } from '../../core/api/errors.ts';
import { decodePlain, encodePlain } from '../../core/data/plain.ts';
import { Random } from '../../core/numeric/random.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { fitsSteps, requiredAnnotations, requiredVariables } from '../../core/prepare/pipeline.ts';
import { PRESETS } from '../../core/prepare/presets.ts';
import { STEPS } from '../../core/prepare/registry.ts';
import { compressed, datasetOf } from '../support/data.js';
import { apply, learn, near, pipelineOf } from './support.js';

const [N, P] = [21, 24];
const [TRAIN, HELD] = [tabulate(16, (i) => i), tabulate(5, (i) => 16 + i)];
const ALL = tabulate(P, (j) => j);
const PARAMS = {
  'missing-share': { share: 0.1 },
  'most-variable': { count: 9 },
  log: { offset: 1 },
  clr: { offset: 1 },
  range: { from: 910, to: 920, action: 'drop' },
  savgol: { window: 5, derivative: 1 },
  'remove-covariates': { columns: 'age+batch' },
  'remove-batch': { column: 'batch' },
};
const NEED_EVERY_CELL = ['savgol', 'remove-covariates', 'remove-batch'];
const EXPAND = ['impute-knn', 'quantile', 'log', 'clr', 'snv', 'msc', 'baseline', ...NEED_EVERY_CELL];

/** Peaks with some zeros. The fourth variable is constant. */
function table(seed, gaps) {
  const random = new Random('steps', seed);
  const cell = (j) => (random.uniform() < 0.1 ? 0 : (1 + 20 * (j % 5)) * (1 + random.uniform()));
  return tabulate(N, () => tabulate(P, (j) => (j === 3 ? 7 : gaps && random.uniform() < 0.1 ? NaN : cell(j))));
}
const labels = { age: tabulate(N, (i) => 20 + ((i * 17) % 40)), batch: tabulate(N, (i) => 'abc'[i % 3]) };
const axis = { label: 'nm', positions: tabulate(P, (j) => 900 + 2 * j) };
const dataset = (rows, annotations = labels) => datasetOf(rows, annotations, { axis });
const only = (rows, columns) => rows.map((row) => row.map((value, j) => (columns.includes(j) ? value : NaN)));

/** Applies the preparation to held-out rows that have only what it says it needs. Returns what that is. */
function expectEnough(rows, pipeline, places, told) {
  const preparation = learn(dataset(rows), pipeline, TRAIN);
  const outputs = places.map((k) => preparation.variables.at(k));
  const needed = [...requiredVariables(pipeline, preparation, ALL, outputs)];
  const annotations = Object.fromEntries(requiredAnnotations(pipeline).map((name) => [name, labels[name]]));
  const lean = apply(dataset(only(rows, needed), annotations), pipeline, preparation, HELD, told ? outputs : undefined);
  const wanted = (result) => result.rows.map((row) => places.map((k) => row.at(k)));
  expect(wanted(lean)).toEqual(wanted(apply(dataset(rows), pipeline, preparation, HELD)));
  return needed;
}

describe.each(STEPS)('$id', (step) => {
  const pipeline = pipelineOf([step.id, PARAMS[step.id]]);
  const rows = table(1, !NEED_EVERY_CELL.includes(step.id));
  const preparation = learn(dataset(rows), pipeline, TRAIN);
  const result = apply(dataset(rows), pipeline, preparation);

  test('changes the table, and says so in a sentence', () => {
    expect(result.rows).not.toEqual(rows);
    expect(step.describe(preparation.states[0], pipeline.steps[0].params)).toMatch(/^[A-Z](?!.*(NaN|undefined)).*\.$/);
  });

  test('learns nothing from held-out rows or their labels', () => {
    const other = table(2, true).map((row, i) => (HELD.includes(i) ? row.map((value) => 1e3 * value) : rows[i]));
    const relabel = (values) => values.map((value, i) => (HELD.includes(i) ? 'new' : value));
    const changed = dataset(other, { age: relabel(labels.age), batch: relabel(labels.batch) });
    expect(learn(changed, pipeline, TRAIN)).toEqual(preparation);
  });

  test('gives a row the same bits alone as among others, after its state was saved', () => {
    const saved = decodePlain(encodePlain(preparation));
    expect([saved, { states: [{ width: 'wrong' }] }].map((each) => fitsSteps(pipeline.steps, each))).toEqual([
      true,
      false,
    ]);
    expect(rows.map((_, i) => apply(dataset(rows), pipeline, saved, [i]).rows[0])).toEqual(result.rows);
  });

  test('needs no more than the variables and annotations that it names', () => {
    for (const places of [[], [0], [2, 7, -1]]) expectEnough(rows, pipeline, places, false);
  });

  test('treats a sparse table as the dense one', () => {
    const sparse = compressed(dataset(rows));
    const got = apply(sparse, pipeline, learn(sparse, pipeline, TRAIN));
    expect(got.rows).toEqual(near(expect, result.rows));
    expect(got.sparse).toBe(!EXPAND.includes(step.id));
  });

  test('leaves a missing cell missing, fills it, or asks for a step that does', () => {
    const gappy = table(1, true);
    if (NEED_EVERY_CELL.includes(step.id))
      return expect(() => learn(dataset(gappy), pipeline)).toThrow(/sample "s\d+".*before it, such as impute-median/);
    const gaps = gappy.map((row) =>
      [...preparation.variables].map((j) => Number.isNaN(row[j]) && step.group !== 'Fill missing cells'),
    );
    expect(result.rows.map((row) => row.map(Number.isNaN))).toEqual(gaps);
  });

  test.each([0, -3, 5, 1e-320, 1.7e308])('gives finite numbers or a refusal for a new row of %d', (value) => {
    for (const row of [ALL.map(() => value), ALL.map((j) => (j % 2 ? value : j))]) {
      let got;
      try {
        got = apply(dataset(rows.with(20, row)), pipeline, preparation, [20]);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toContain('"s21"');
        continue;
      }
      expect(got.rows[0].filter((each) => !Number.isFinite(each))).toEqual([]);
    }
  });
});

test('needs are traced back through a pipeline', () => {
  const rows = table(1, false);
  const smooth = ['savgol', { window: 5 }];
  expect(expectEnough(rows, pipelineOf('log1p', ['range', { from: 910 }]), [0, 3])).toEqual([5, 8]);
  expect(expectEnough(rows, pipelineOf(['range', PARAMS.range], smooth), [4, 9])).toEqual([
    0, 1, 2, 3, 4, 13, 14, 15, 16, 17,
  ]);
  expect(expectEnough(rows, pipelineOf('near-constant', 'total', 'sqrt'), [0])).toEqual(ALL.toSpliced(3, 1));
});

test('a value made up for an absent variable is not refused by a later step', () => {
  // The median of the second variable is 0, which the batch shift takes below 0 for new rows of batch a.
  const rows = tabulate(N, (i) => [5 + i, i % 3 ? 0 : 9 + (i % 2) / 10, 1 + (i % 4) / 9]);
  const pipeline = pipelineOf('impute-median', ['remove-batch', { column: 'batch' }], 'log');
  expect(() => expectEnough(rows, pipeline, [0], false)).toThrow(/logarithm/);
  expect(expectEnough(rows, pipeline, [0], true)).toEqual([0]);
});

test.each(PRESETS)('the preset $id leaves finite numbers', ({ id, steps, scale }) => {
  const data = dataset(table(3, !['spectra', 'counts'].includes(id)).map((row) => row.map((value) => value + 1)));
  const pipeline = { ...pipelineOf(...steps.map((step) => [step.id, step.params])), scale };
  expect(
    apply(data, pipeline, learn(data, pipeline, TRAIN), HELD)
      .rows.flat()
      .every(Number.isFinite),
  ).toBe(true);
});
