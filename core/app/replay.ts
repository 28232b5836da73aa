import type { Recipe } from '../api/recipe.ts';
import type { Result } from '../api/result.ts';
import { InputError } from '../api/errors.ts';
import { counted, listed, quoted } from '../api/words.ts';
import type { Dataset } from '../data/dataset.ts';
import { RUNTIME, VERSION } from '../numeric/assets.ts';
import type { Finished } from './work.ts';

/** The same recipe for other tables. Samples and variables that it leaves out by name need not be there. */
export function recipeFor({ recipe, id }: Finished, ids: number[], datasets: Dataset[]): Recipe {
  if (datasets.length !== recipe.data.length)
    throw new InputError(`Analysis ${id} takes ${counted(recipe.data.length, 'table')}.`);
  const samples = new Set(datasets.flatMap(({ sampleNames }) => sampleNames));
  const data = recipe.data.map((table, k) => {
    const present = new Set(datasets[k].variableNames);
    return { ...table, dataset: ids[k], ignore: table.ignore.filter((name) => present.has(name)) };
  });
  return {
    ...recipe,
    data,
    exclude: recipe.exclude.filter(({ sample }) => samples.has(sample)),
    // No choice on the slider saw these samples.
    slider: undefined,
    origin: recipe.origin?.kind === 'prediction' ? recipe.origin : null,
  };
}

export const sameSoftware = ({ version, runtime }: Finished): boolean => version === VERSION && runtime === RUNTIME;

/** Says in the result whether it repeats the stored one. Sentences are no part of a fingerprint. */
export function withVerdict(result: Result, stored: Finished): Result {
  if (result.fingerprint === stored.result.fingerprint) {
    return {
      ...result,
      summary: [
        `This replay gives every number of analysis ${stored.id} again: the fingerprints match.`,
        ...result.summary,
      ],
    };
  }
  const selection = ({ tables }: Result): string =>
    JSON.stringify((tables.loadings?.rows ?? []).map(([name]) => name).sort());
  const variables =
    selection(result) === selection(stored.result) ? 'The same variables are selected' : 'Other variables are selected';
  const cause = sameSoftware(stored)
    ? 'The software is the same, so this is a fault in Loadstone or a change to the project file'
    : `It was computed by Loadstone ${stored.version} on ${stored.runtime}, and last digits differ between versions`;
  return {
    ...result,
    warnings: [
      `This replay does not match the fingerprint of analysis ${stored.id}. ${variables}. ${cause}.`,
      ...result.warnings,
    ],
  };
}
/** A recipe analyses whatever variables a table has, so a difference in them must not pass unnoticed. */
export function variableChanges(stored: Dataset[], fresh: Dataset[]): string[] {
  return stored.flatMap((dataset, k) => {
    const only = (a: Dataset, b: Dataset): string[] => {
      const names = [...new Set(a.variableNames).difference(new Set(b.variableNames))].map(quoted);
      return names.length > 0
        ? [`Only ${quoted(a.name)} has ${counted(names.length, 'variable')}: ${listed(names)}.`]
        : [];
    };
    return [...only(fresh[k], dataset), ...only(dataset, fresh[k])];
  });
}
