// What every method in the registry must do. A new method inherits these tests.
import { describe, expect, test } from 'vitest';
import { accepts, isNumberSpec } from '../../core/api/params.ts';
import { checksumOf } from '../../core/data/checksum.ts';
import { describeDataset } from '../../core/data/describe.ts';
import { acceptsOf, familyById, METHODS } from '../../core/methods/registry.ts';
import { scope } from '../../core/numeric/heap.ts';
import { range } from '../../core/numeric/sequences.ts';
import { Project } from '../../core/store/project.ts';
import { newBlocks } from '../../core/validate/inputs.ts';
import { distance } from '../support/algebra.js';
import { analyseHere, column, predictHere, problemOf, resultOf } from '../support/analysis.js';
import { compressed, withVariables } from '../support/data.js';
import { scratchFolder } from '../support/files.js';
import { caseFor } from './cases.js';

const scratch = scratchFolder();

describe.each(METHODS.map((method) => [method.id, method]))('%s', (id, method) => {
  const { data, options } = caseFor(method);
  let once;
  const standard = () => (once ??= analyseHere(id, data, options));
  const applied = (fitted, rows) =>
    scope(() =>
      method.apply(fitted.model, newBlocks(method, problemOf(id, data, options).tables, rows, fitted.preparations)),
    );

  test('describes itself and each parameter', () => {
    expect(METHODS.filter((other) => other.id === id)).toHaveLength(1);
    expect(method.citation).toMatch(/\(\d{4}/);
    for (const spec of Object.values(method.params)) {
      expect(spec.help).toMatch(/\.$/);
      expect(accepts(spec, spec.default)).toBe(true);
      if (isNumberSpec(spec) && spec.default === null) expect(spec.unset).toBeTruthy();
    }
  });

  test('with nothing set, gives a converged model that is not empty, and leaves the data alone', async () => {
    const before = data.map(checksumOf);
    const { result } = await standard();
    expect(result.converged).toBe(true);
    expect(result.metrics.selected).toBeGreaterThan(0);
    expect(result.summary.length).toBeGreaterThan(0);
    if (familyById(method.family).assess) expect(result.tables.folds.rows).toHaveLength(5);
    if (result.tuning) expect(column(result.tables.tuning, 'chosen').filter(Boolean)).toHaveLength(1);
    expect(data.map(checksumOf)).toEqual(before);
  });

  test('predicts the same from a reopened project, whatever the order and company of the rows', async () => {
    const analysed = await standard();
    const saved = Project.create(scratch.path(`${id}.loadstone`));
    for (const dataset of data)
      saved.addDataset({ dataset, description: describeDataset(dataset), checksum: checksumOf(dataset) });
    saved.finish(saved.addAnalysis(id, problemOf(id, data, options).recipe), analysed, 0);
    saved.close();
    using project = new Project(saved.path);
    const [analysis, all] = [project.analysis(1), range(problemOf(id, data, options).samples.length)];
    const fitted = project.fitted(analysis);
    expect(JSON.stringify(analysis.result)).toBe(JSON.stringify(analysed.result));
    expect(fitted).toEqual(analysed.fitted);
    if (all.length === 0) return;
    const whole = applied(fitted, all);
    expect(whole).toEqual(applied(analysed.fitted, all));
    for (const rows of [Int32Array.of(7), Int32Array.of(9, 2, 4)]) {
      for (const [key, arrays] of Object.entries(applied(fitted, rows))) {
        expect(
          distance(
            arrays,
            whole[key].map((values) => Array.from(rows, (row) => values[row])),
          ),
        ).toBeLessThan(1e-10);
      }
    }
  });

  test.runIf(data[0].kind === 'samples')(
    'gives its scores again from only the variables that it says it needs',
    async () => {
      const { result, fitted } = await standard();
      const needed = column(result.tables.required, 'variable').toReversed();
      const reduced = data.map((table) =>
        withVariables(
          table,
          [...new Set(needed)].filter((name) => table.variableNames.includes(name)),
        ),
      );
      const { tables } = await predictHere(problemOf(id, data, options), fitted, reduced);
      expect(
        distance(...[tables, result.tables].map(({ scores }) => scores.rows.map((row) => row.slice(1)))),
      ).toBeLessThan(1e-9);
    },
  );

  test('reaches the tuned model again from the parameters that it reports', async () => {
    const { result } = await standard();
    const again = await resultOf(id, data, { ...options, params: result.params, validate: false });
    expect(again.metrics.selected).toBe(result.metrics.selected);
    expect(again.metrics.objective).toBeCloseTo(result.metrics.objective, 6);
  });

  test.runIf(acceptsOf(method).sparse)('gives the same model from sparse and dense storage', async () => {
    const thinned = caseFor(method, (rows) =>
      rows.map((row) => row.map((value, j) => (j > 0 && value < 0.3 ? 0 : value))),
    ).data;
    const dense = await resultOf(id, thinned, { ...options, scale: 'unit', validate: false });
    const sparse = await resultOf(id, thinned.map(compressed), {
      ...options,
      scale: 'unit',
      validate: false,
      params: dense.params,
    });
    const numbers = ({ tables }) => tables.scores.rows.map((row) => row.slice(1));
    expect(dense.metrics.selected).toBeGreaterThan(0);
    expect(distance(numbers(sparse), numbers(dense))).toBeLessThan(1e-5);
  });
});
