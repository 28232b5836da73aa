// From flags to the same recipe that the window submits.
import { InputError } from '../api/errors.ts';
import { type Params, type ParamSpecs, parseParam, specOf } from '../api/params.ts';
import { type Recipe, recipeSchema, type StepRecipe } from '../api/recipe.ts';
import { quoted } from '../api/words.ts';
import { methodById } from '../methods/registry.ts';
import { stepById } from '../prepare/registry.ts';
import type { AnalysisFlags } from './analysis-flags.ts';
import type { ImportFlags } from './import-flags.ts';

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

export function recipeFromFlags(methodId: string, datasets: number[], flags: ImportFlags & AnalysisFlags): Recipe {
  const method = methodById(methodId);
  const {
    outcome,
    positive,
    subject,
    scale,
    segments,
    variableGroups,
    group,
    responses,
    maxVariables,
    folds,
    repeats,
    rule,
    seed,
  } = flags;
  const steps = (flags.prep ?? []).map(stepOf);
  return recipeSchema.parse({
    data: datasets.map((dataset) => ({ dataset, steps, scale, segments, variableGroups })),
    roles: { outcome, positive, subject, group, responses, covariates: flags.covariates },
    maxVariables,
    method: method.id,
    params: settings('--set', method.id, method.params, flags.set ?? []),
    grid: Object.fromEntries((flags.grid ?? []).map(gridValues)),
    validation: { enabled: flags.validate, folds, repeats, rule },
    seed,
  });
}
