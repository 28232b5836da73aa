import type { Params } from '../api/params.ts';
import { formatNumber } from '../api/words.ts';
import type { Method } from '../methods/contract.ts';
import type { Findings } from '../methods/family.ts';
import { familyById } from '../methods/registry.ts';
import type { Problem } from './problem.ts';

function caution(method: Method, { recipe: { validation }, holdOut, samples }: Problem): string {
  const start = 'The sparsity was chosen by the user';
  if (holdOut?.kind === 'test')
    return `${start}, from the training samples. The held-out score is optimistic if an earlier one guided that choice.`;
  const seen = `${start} after seeing all the ${samples.length > 0 ? 'samples' : 'data'}`;
  const { assess, link } = familyById(method.family);
  const flattered = [
    ...(assess && validation.enabled ? ['the held-out score'] : []),
    ...(link || validation.permutations > 0 ? ['the p-value'] : []),
  ];
  return flattered.length > 0
    ? `${seen}, so ${flattered.join(' and ')} ${flattered.length > 1 ? 'are' : 'is'} optimistic.`
    : `${seen}, so the pattern may look clearer here than it would in new ones.`;
}

/** What a result says when its sparsity came from the slider, which no fold can repeat. */
export function chosenFindings(method: Method, problem: Problem, params: Params): Findings {
  const { slider, origin } = problem.recipe;
  if (!slider && origin?.kind !== 'chosen') return {};
  const setting = slider ? `${slider.parameter} = ${formatNumber(Number(params[slider.parameter]))}` : 'the sparsity';
  return {
    warnings: [caution(method, problem)],
    procedure: [
      `The user chose ${setting} on the sparsity slider of an earlier analysis. Whatever else that analysis tuned was fixed at its tuned value.`,
    ],
  };
}
