// From flags to the same recipe that the window submits.
import { InputError } from '../api/errors.ts';
import { type Params, type ParamSpecs, parseParam, specOf } from '../api/params.ts';
import { type Recipe, type RecipeInput, recipeSchema, type StepRecipe } from '../api/recipe.ts';
import { quoted } from '../api/words.ts';
import type { Method } from '../methods/contract.ts';
import { methodById } from '../methods/registry.ts';
import { presetById } from '../prepare/presets.ts';
import { stepById } from '../prepare/registry.ts';
import type { AnalysisFlags } from './analysis-flags.ts';
import type { ImportFlags } from './import-flags.ts';
import { flagsByTable } from './table-flags.ts';

function assignment(flag: string, text: string): [name: string, value: string] {
  const at = text.indexOf('=');
  if (at < 1) throw new InputError(`${flag} takes NAME=VALUE, not ${quoted(text)}.`);
  return [text.slice(0, at).trim(), text.slice(at + 1)];
}

function settings(flag: string, owner: string, specs: ParamSpecs, texts: string[]): Params {
  const pairs = texts.map((text) => assignment(flag, text));
  return Object.fromEntries(pairs.map(([name, value]) => [name, parseParam(specOf(owner, specs, name), value)]));
}

function gridValues(text: string): [string, number[]] {
  const [name, list] = assignment('--grid', text);
  const values = list.split(',').map((value) => (value.trim() === '' ? NaN : Number(value)));
  if (values.every(Number.isFinite) && values.length <= 1000) return [name, values];
  throw new InputError(`--grid ${name} takes up to 1,000 numbers separated by commas, not ${quoted(list)}.`);
}

/** ID, ID:NAME=VALUE:..., or ID:VALUE for the step's first parameter. */
function stepOf(text: string): StepRecipe {
  const [id, ...given] = text.split(':');
  const { params } = stepById(id);
  const named = given.map((each, k) =>
    k === 0 && !each.includes('=') ? `${Object.keys(params)[0] ?? 'value'}=${each}` : each,
  );
  return { id, params: settings('--prep', id, params, named) };
}

/** In a comparison, NAME is for every method that has it and ID.NAME for one. */
function methodSettings(methods: Method[], texts: string[]): Params {
  if (methods.length === 1) return settings('--set', methods[0].id, methods[0].params, texts);
  const specs = methods
    .toReversed()
    .flatMap(({ id, params }) =>
      Object.entries(params).flatMap(([name, spec]) => [[name, spec] as const, [`${id}.${name}`, spec] as const]),
    );
  return settings('--set', 'This comparison', Object.fromEntries(specs), texts);
}

function testSetOf(text: string): Recipe['validation']['testSet'] {
  const [column, value] = text.includes('=') ? assignment('--test-set', text) : [text, 'test'];
  return { column, value };
}

function tableOf(flags: AnalysisFlags, k: number): RecipeInput['data'][number] {
  const preset = flags.preset === undefined ? null : presetById(flags.preset);
  const { scale = preset?.scale, segments, variableGroups } = flags;
  const steps = [...(preset?.steps ?? []), ...(flags.prep ?? []).map(stepOf)];
  return { dataset: k + 1, steps, scale, segments, variableGroups };
}

/** Its datasets are numbered from 1, in the order of the files. */
export function recipeFromFlags(ids: string[], files: number, flags: ImportFlags & AnalysisFlags): Recipe {
  const [method, ...rivals] = ids;
  const { outcome, event, positive, subject, batch, group, responses, covariates } = flags;
  const { validate: enabled, folds, repeats, rule, leaveOut, permutations, stability } = flags;
  const testSet = flags.testSet && testSetOf(flags.testSet);
  return recipeSchema.parse({
    data: flagsByTable(flags, files).map(tableOf),
    roles: { outcome, event, positive, subject, batch, group, responses, covariates },
    maxVariables: flags.maxVariables,
    method,
    rivals,
    params: methodSettings(ids.map(methodById), flags.set ?? []),
    grid: Object.fromEntries((flags.grid ?? []).map(gridValues)),
    validation: { enabled, folds, repeats, rule, leaveOut, permutations, stability, testSet },
    seed: flags.seed,
  });
}
