// The slider on the calling thread, through the same code as the workers.
import { expect } from 'vitest';
import { methodById } from '../../core/methods/registry.ts';
import { analyse } from '../../core/validate/analyse.ts';
import { resolveProblem } from '../../core/validate/problem.ts';
import { pathFor, pointOf, recipeAt } from '../../core/validate/slider.ts';
import { problemOf, runOf } from './analysis.js';

/** Runs an analysis, and gives its slider with the point at any stop and the analysis that keeping it makes. */
export async function sliderOn(problem) {
  const [method, datasets] = [methodById(problem.recipe.method), problem.tables.map(({ dataset }) => dataset)];
  const { result } = await analyse(runOf(problem));
  const path = pathFor(method, problem, { ...result, curve: result.tables.tuning });
  const problemAt = (stop) => resolveProblem(recipeAt(problem.recipe, 1, path, stop), datasets);
  return {
    result,
    path,
    pointAt: (stop) => pointOf(method, problemAt(stop)),
    keep: (stop) => sliderOn(problemAt(stop)),
  };
}

export const sliderOf = (method, data, options) => sliderOn(problemOf(method, data, options));

/** For a result without validation, whose predictions are then those of the final model too. */
export function expectSameModel(point, result) {
  expect(point.tables.loadings.rows.length).toBeGreaterThan(0);
  expect(point.params).toEqual(result.params);
  for (const [name, table] of Object.entries(point.tables)) expect(table, name).toEqual(result.tables[name]);
}
