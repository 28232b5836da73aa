// Runs analyses on the calling thread, through the same code as the workers.
import { recipeSchema } from '../../core/api/recipe.ts';
import { methodById } from '../../core/methods/registry.ts';
import { scope } from '../../core/numeric/heap.ts';
import { range } from '../../core/numeric/sequences.ts';
import { analyse } from '../../core/validate/analyse.ts';
import { fitterOf } from '../../core/validate/choice.ts';
import { newBlocks, trainingInput } from '../../core/validate/inputs.ts';
import { resolveProblem } from '../../core/validate/problem.ts';
import { inlineExecutor } from '../../core/validate/tasks.ts';

/** A recipe in short: the options of the tables, the roles and the validation may stand at the top. */
export function recipeOf(method, tables, options = {}) {
  const {
    scale,
    steps,
    ignore,
    segments,
    variableGroups,
    outcome,
    positive,
    subject,
    roles,
    validate,
    folds,
    validation,
    ...rest
  } = options;
  return recipeSchema.parse({
    method,
    data: tables.map((dataset) => ({ dataset, scale, steps, ignore, segments, variableGroups })),
    roles: { outcome, positive, subject, ...roles },
    validation: { enabled: validate, folds, ...validation },
    ...rest,
  });
}

export function problemOf(method, data, options) {
  const datasets = [data].flat();
  return resolveProblem(
    recipeOf(
      method,
      datasets.map((_, k) => k + 1),
      options,
    ),
    datasets,
  );
}

export const runOf = (problem, method = methodById(problem.recipe.method)) => ({
  method,
  problem,
  execute: inlineExecutor(method, problem),
  threads: 1,
});

export const analyseHere = async (method, data, options) => analyse(runOf(problemOf(method, data, options)));

export const resultOf = async (method, data, options) => (await analyseHere(method, data, options)).result;

/**
 * Fits one setting on the `train` rows (all, by default), and applies it to the `test` rows. `inspect` is called with
 * the input, the fit and the parameters while kernel memory is still there.
 */
export function fitOn(id, data, { train, test, inspect, ...options } = {}) {
  const [method, problem] = [methodById(id), problemOf(id, data, options)];
  return scope(() => {
    const { input, preparations } = trainingInput(
      method,
      problem,
      Int32Array.from(train ?? range(problem.samples.length)),
      [1],
    );
    const fit = fitterOf(method, input, problem.params)(problem.params);
    const blocks = test ? newBlocks(method, problem.tables, Int32Array.from(test), preparations) : input.blocks;
    return {
      ...fit,
      applied: method.apply(fit.model, blocks),
      preparations,
      problem,
      inspected: inspect?.(input, fit, problem.params),
    };
  });
}

export const column = (table, heading) => table.rows.map((row) => row[table.columns.indexOf(heading)]);

/** An axis, or a reference case's sparse vector, at full length. */
export function dense({ variables, weights, loadings, index, value }, length) {
  const full = new Array(length).fill(0);
  (variables ?? index).forEach((j, k) => (full[j] = (loadings ?? weights ?? value)[k]));
  return full;
}

export const rowsWhere = (values, test) => [...values.keys()].filter((i) => test(values[i], i));

/** Applies what an analysis of `problem` fitted to other datasets. */
export const predictHere = (problem, fitted, data) =>
  runOf(problem).execute('predict', { fitted, datasets: [data].flat() });
