// What a recipe asks for: one analysis, a comparison of several, or a saved model applied to new samples.
import type { Analysis } from '../api/analysis.ts';
import type { DatasetSummary } from '../api/dataset.ts';
import { InputError } from '../api/errors.ts';
import type { Recipe } from '../api/recipe.ts';
import type { Result } from '../api/result.ts';
import type { Dataset } from '../data/dataset.ts';
import { methodById } from '../methods/registry.ts';
import type { Project } from '../store/project.ts';
import { type Comparison, resolveComparison } from '../validate/compare.ts';
import type { Fitted } from '../validate/final.ts';
import { type Problem, resolveProblem } from '../validate/problem.ts';

export type Finished = Analysis & { result: Result };

export interface Prediction {
  recipe: Recipe;
  source: Finished;
  /** The problem that the model was fitted to. */
  trained: Problem;
  fitted: Fitted;
  datasets: Dataset[];
}

export type Work = Problem | Comparison | Prediction;

export const datasetsOf = (project: Project, { data }: Recipe): Dataset[] =>
  data.map(({ dataset }) => project.dataset(dataset));

/** In the order of the analysis's tables. */
export const summariesOf = (held: DatasetSummary[], { datasets }: Pick<Analysis, 'datasets'>): DatasetSummary[] =>
  datasets.flatMap((id) => held.filter((each) => each.id === id));

export function finished(project: Project, id: number): Finished {
  const { result, ...analysis } = project.analysis(id);
  if (!result) throw new InputError(`Analysis ${id} has no result: its status is "${analysis.status}".`);
  return { ...analysis, result };
}

/** The latest finished analysis, or with `withModel` the latest that fitted a model of its own. */
export function latest(project: Project, withModel = false): number {
  const found = project
    .analyses()
    .findLast(({ status, kind }) => status === 'done' && (!withModel || kind === 'model'));
  if (!found)
    throw new InputError(
      `The project ${project.path} has no finished ${withModel ? 'model' : 'analysis'}. Run one first.`,
    );
  return found.id;
}

/** The recipe that applies an analysis's model to other datasets. */
export function predictionRecipe({ id, recipe, kind }: Analysis, datasets: number[]): Recipe {
  if (kind !== 'model')
    throw new InputError(
      `Analysis ${id} is a ${kind}, and has no model of its own. Choose one that fitted a single method.`,
    );
  if (datasets.length !== recipe.data.length)
    throw new InputError(
      `The model of analysis ${id} needs ${recipe.data.length} tables of new samples, in its own order.`,
    );
  return {
    ...recipe,
    data: recipe.data.map((table, k) => ({ ...table, dataset: datasets[k] })),
    origin: { kind: 'prediction', analysis: id },
  };
}

/** Refuses, with the cause, a recipe that cannot run. Only a prediction needs the project. */
export function resolveWork(recipe: Recipe, datasets: Dataset[], project: Project | null): Work {
  if (recipe.origin?.kind === 'prediction' && project) {
    const source = finished(project, recipe.origin.analysis);
    const own = predictionRecipe(
      source,
      recipe.data.map(({ dataset }) => dataset),
    );
    return {
      recipe: own,
      source,
      trained: resolveProblem(source.recipe, datasetsOf(project, source.recipe)),
      fitted: project.fitted(source),
      datasets,
    };
  }
  return recipe.rivals.length > 0 ? resolveComparison(recipe, datasets) : resolveProblem(recipe, datasets);
}

export const storedWork = (project: Project, recipe: Recipe): Work =>
  resolveWork(recipe, datasetsOf(project, recipe), project);

/** What can be said before anything runs. */
export function earlyWarnings(work: Work): string[] {
  if ('fitted' in work) return [];
  if (!('members' in work)) return work.warnings;
  const refusals = work.members.flatMap(({ problem }) => (problem instanceof InputError ? [problem.message] : []));
  return [...work.first.warnings, ...refusals];
}

export function defaultName(work: Work): string {
  if ('fitted' in work) return `Prediction for ${work.datasets[0].name}`;
  const title =
    'members' in work ? `Comparison of ${work.members.length} methods` : methodById(work.recipe.method).title;
  const { outcome } = 'members' in work ? work.first : work;
  return outcome ? `${title}: ${outcome.name}` : title;
}
