// Binds a comparison's recipe to its data: one problem for each method, all with the same folds.
import { InputError } from '../api/errors.ts';
import type { Params } from '../api/params.ts';
import type { Recipe } from '../api/recipe.ts';
import { listed, quoted } from '../api/words.ts';
import type { Dataset } from '../data/dataset.ts';
import type { Method } from '../methods/contract.ts';
import { familyById, methodById } from '../methods/registry.ts';
import { readableCount } from '../methods/shared-params.ts';
import { type Problem, resolveProblem } from './problem.ts';

export interface Comparison {
  recipe: Recipe;
  /** In the order named. A method that cannot take the data has its reason in place of a problem. */
  members: { method: string; problem: Problem | InputError }[];
  /** The first that can run. All have the same samples, outcome and folds. */
  first: Problem;
}

export const comparedMethods = ({ method, rivals }: Pick<Recipe, 'method' | 'rivals'>): Method[] =>
  [method, ...rivals].map(methodById);

/** The parameter of this method that a key sets: NAME is for every method that has it, and ID.NAME for one. */
function parameterOf(method: Method, key: string): string | null {
  const name = key.startsWith(`${method.id}.`) ? key.slice(method.id.length + 1) : key;
  return Object.hasOwn(method.params, name) ? name : null;
}

function ownPart<T>(method: Method, values: Record<string, T>): Record<string, T> {
  const own: Record<string, T> = {};
  // A key for this one method is the longer, so it comes last and wins.
  for (const key of Object.keys(values).sort((a, b) => a.length - b.length)) {
    const name = parameterOf(method, key);
    if (name !== null) own[name] = values[key];
  }
  return own;
}

/** Variance is comparable only on one scale, and with the same numbers of components and variables. */
function levelled(recipe: Recipe, variables: number): Recipe {
  const data = recipe.data.map((table) => ({ ...table, scale: table.scale ?? 'center' }));
  const { nonzeros = readableCount(variables) } = recipe.params;
  const params: Params = { components: Array.isArray(nonzeros) ? nonzeros.length : 2, ...recipe.params, nonzeros };
  return { ...recipe, data, params };
}

function check(recipe: Recipe, methods: Method[]): void {
  const [{ family }] = methods;
  const stranger = methods.find((method) => method.family !== family);
  if (stranger)
    throw new InputError(`${methods[0].id} and ${stranger.id} answer different questions, so they cannot be compared.`);
  if (new Set(methods).size < methods.length) throw new InputError('A method is named twice. Name each once.');
  if (!familyById(family).yardstick)
    throw new InputError(`The methods of the ${family} family have no common score to compare.`);
  const { enabled, permutations, stability } = recipe.validation;
  if (familyById(family).assess && !enabled)
    throw new InputError('A comparison rests on held-out scores, so validation must stay on.');
  if (permutations + stability > 0)
    throw new InputError('Permutations and stability are for one method. Run them on the method that you choose.');
  const unused = Object.keys({ ...recipe.params, ...recipe.grid }).filter((key) =>
    methods.every((method) => parameterOf(method, key) === null),
  );
  if (unused.length > 0) throw new InputError(`None of these methods has the parameter ${listed(unused.map(quoted))}.`);
}

export function resolveComparison(recipe: Recipe, datasets: Dataset[]): Comparison {
  const methods = comparedMethods(recipe);
  check(recipe, methods);
  const common = familyById(methods[0].family).assess ? recipe : levelled(recipe, datasets[0].matrix.cols);
  const members = methods.map((method) => {
    const own = {
      ...common,
      method: method.id,
      rivals: [],
      params: ownPart(method, common.params),
      grid: ownPart(method, common.grid),
    };
    try {
      return { method: method.id, problem: resolveProblem(own, datasets) };
    } catch (error) {
      if (error instanceof InputError) return { method: method.id, problem: error };
      throw error;
    }
  });
  const first = members
    .map(({ problem }) => problem)
    .find((problem): problem is Problem => !(problem instanceof InputError));
  if (!first) throw members[0].problem;
  return { recipe, members, first };
}
