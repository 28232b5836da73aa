import { expect, test } from 'vitest';
import { modelJson } from '../../core/app/model-json.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { analyse } from '../../core/validate/analyse.ts';
import { distance, sum } from '../support/algebra.js';
import { column, predictHere, problemOf, resultOf, runOf } from '../support/analysis.js';
import { compressed, datasetOf, planted, withVariables } from '../support/data.js';

const positive = (rows) => rows.map((row) => row.map((value) => value + 10));
const all = planted({ n: 50 });
const rows = positive(all.rows);
const part = (from, to, extra) => datasetOf(rows.slice(from, to), { class: all.labels.class.slice(from, to) }, extra);
const [training, fresh] = [part(0, 30), part(30, 50, { name: 'new', sampleNames: tabulate(20, (i) => `s${31 + i}`) })];

async function trained(method, data, options) {
  const problem = problemOf(method, data, { validate: false, ...options });
  const { result, fitted } = await analyse(runOf(problem));
  return {
    problem,
    fitted,
    result,
    needed: column(result.tables.required, 'variable'),
    predict: (other) => predictHere(problem, fitted, other),
  };
}

test('new samples get what they would as a test set, from the needed variables alone, in any order', async () => {
  const options = { outcome: 'class', steps: [{ id: 'log' }, { id: 'most-variable', params: { count: 20 } }] };
  const { predict, needed, result } = await trained('l1-logistic', training, options);
  const whole = datasetOf(rows, { class: all.labels.class, split: rows.map((_, i) => i >= 30) });
  const expected = await resultOf('l1-logistic', whole, {
    ...options,
    validation: { testSet: { column: 'split', value: 'true' } },
  });
  expect(needed.length).toBe(result.metrics.selected);
  const { tables, metrics, procedure, warnings } = await predict(withVariables(fresh, needed.toReversed()));
  expect(column(tables.predictions, 'predicted')).toEqual(column(expected.tables.predictions, 'predicted'));
  expect(distance(column(tables.predictions, 'P(B)'), column(expected.tables.predictions, 'P(B)'))).toBeLessThan(1e-12);
  expect(metrics).toMatchObject({
    balancedAccuracy: expected.metrics.balancedAccuracy,
    auc: expected.metrics.auc,
    far: 0,
  });
  expect(procedure.join()).toMatch(/Absent but not needed/);
  expect(warnings).toEqual([]);
  await expect(predict(withVariables(fresh, needed.slice(1)))).rejects.toThrow(
    `lacks 1 of the ${needed.length} variables that the model needs: "${needed[0]}"`,
  );
});

test('a total normalisation needs every variable', async () => {
  const { predict, needed, result } = await trained('l1-logistic', training, {
    outcome: 'class',
    steps: [{ id: 'total' }],
  });
  expect(needed).toHaveLength(40);
  expect(column(result.tables.required, 'needed for').filter((use) => use === 'model')).toHaveLength(
    result.metrics.selected,
  );
  await expect(predict(withVariables(fresh, needed.slice(0, -1)))).rejects.toThrow(/lacks 1 of the 40/);
});

test('a missing cell matters only in a variable that is needed, and a sample in other units is marked', async () => {
  const { predict, needed } = await trained('l1-logistic', training, { outcome: 'class' });
  const blank = (keep) =>
    datasetOf([rows[30].map((value, j) => (keep(`v${j + 1}`) ? value : NaN))], {}, { sampleNames: ['new'] });
  expect(column((await predict(blank((name) => needed.includes(name)))).tables.predictions, 'predicted')).toEqual([
    'A',
  ]);
  await expect(predict(blank((name) => name !== needed[0]))).rejects.toThrow(`sample "new", variable "${needed[0]}"`);
  const { tables, warnings } = await predict(datasetOf([rows[30], rows[31].map((value) => 2 * value)]));
  expect(column(tables.distances, 'far')).toEqual([false, true]);
  expect(warnings.join()).toMatch(/same names.*far from the training data/s);
});

test('spectra are interpolated onto the axis of the model, but never beyond their own or across a gap', async () => {
  // Straight lines, which interpolation must give back exactly.
  const spectra = (positions) =>
    datasetOf(
      all.rows.slice(0, 8).map(([a, b]) => positions.map((x) => a + (b * x) / 10)),
      {},
      { variableNames: positions.map(String), axis: { label: 'nm', positions } },
    );
  const { predict, result } = await trained('pca', spectra(tabulate(20, (j) => 100 + j)));
  const shifted = tabulate(30, (j) => 119.6 - 0.7 * j);
  const { tables, procedure } = await predict(spectra(shifted));
  expect(
    distance(
      tables.scores.rows.map((row) => row.slice(1)),
      result.tables.scores.rows.map((row) => row.slice(1)),
    ),
  ).toBeLessThan(1e-10);
  expect(procedure.join()).toMatch(/interpolated/);
  await expect(predict(spectra(shifted.slice(1)))).rejects.toThrow(/lacks 1 of.*"119".*nothing is made up/);
  await expect(predict(spectra(shifted.toSpliced(10, 8)))).rejects.toThrow(/lacks 6 of/);
});

test('an index that a LIBSVM file never uses is zero', async () => {
  const libsvm = (data) => ({ ...compressed(data), format: 'libsvm' });
  const { predict, needed } = await trained('l1-logistic', libsvm(training), { outcome: 'class' });
  const zeroed = datasetOf(rows.map((row) => row.map((value, j) => (`v${j + 1}` === needed[0] ? 0 : value))));
  const short = withVariables(
    zeroed,
    zeroed.variableNames.filter((name) => name !== needed[0]),
  );
  expect(
    distance(
      ...(await Promise.all(
        [libsvm(short), zeroed].map(async (data) => column((await predict(data)).tables.scores, 'B')),
      )),
    ),
  ).toBeLessThan(1e-12);
  await expect(predict(short)).rejects.toThrow(/lacks 1/);
});

test("the model's JSON is enough to compute its scores elsewhere", async () => {
  const { problem, fitted, result } = await trained('plda', training, { outcome: 'class', scale: 'unit' });
  const {
    axes: [axis],
    tables: [{ scaling }],
    rest,
  } = JSON.parse(JSON.stringify(modelJson({ result, version: '' }, problem, fitted)));
  const prepared = (name, at = scaling.variables.indexOf(name)) =>
    (rows[0][training.variableNames.indexOf(name)] - scaling.centres[at]) * scaling.factors[at];
  expect(axis.intercept + sum(axis.variables.map((name, k) => axis.weights[k] * prepared(name)))).toBeCloseTo(
    result.tables.scores.rows[0][1],
    10,
  );
  expect(rest.centroids).toEqual([[expect.any(Number)], [expect.any(Number)]]);
});
