// Settings of the recipe itself, described like a method's so that the same field serves.
import type { MethodDescription } from '../../core/api/catalogue.ts';
import type { NamedParamSpec } from '../../core/api/params.ts';
import type { Recipe } from '../../core/api/recipe.ts';

const whole = { type: 'integer', advanced: false } as const;

export const RESAMPLING: NamedParamSpec[] = [
  {
    ...whole,
    name: 'maxVariables',
    label: 'Most variables',
    help: 'Tuning chooses only among models this small, as when an assay can afford no more.',
    default: null,
    unset: 'No limit',
    min: 1,
  },
  {
    ...whole,
    name: 'folds',
    label: 'Folds',
    help: 'The number of parts that the data are split into, for tuning and for validation.',
    default: null,
    unset: '5, or 10 where cells are hidden in place of samples',
    min: 2,
  },
  {
    ...whole,
    name: 'repeats',
    label: 'Repeats',
    help: 'Repeating with new splits steadies the estimate, and takes that many times as long.',
    default: 1,
    min: 1,
    max: 1000,
  },
  {
    ...whole,
    name: 'permutations',
    label: 'Permutations',
    help: 'Repeats everything on this many shuffled outcomes, to see what chance alone scores. 200 is usual.',
    default: 0,
    min: 0,
    max: 100_000,
  },
  {
    ...whole,
    name: 'stability',
    label: 'Subsamples',
    help: 'Counts how often each variable, edge or cluster comes back in this many halves of the samples. 100 is usual.',
    default: 0,
    min: 0,
    max: 100_000,
  },
  {
    ...whole,
    name: 'seed',
    label: 'Seed',
    help: 'Fixes every random choice. The same data, settings and seed give the same numbers.',
    default: 1,
    min: 0,
    max: 0xffffffff,
  },
];

const LINK_SHUFFLES: NamedParamSpec = {
  ...whole,
  name: 'permutations',
  label: 'Permutations',
  help: 'The link is tested against this many shuffles of the tables. With 999, the p-value can go down to 0.001.',
  default: null,
  unset: '99',
  min: 1,
  max: 100_000,
};

/** Those that bear on this analysis. */
export function resamplingFor(
  { accepts, linked, ...method }: MethodDescription,
  { validation, rivals }: Recipe,
): NamedParamSpec[] {
  const [supervised, alone] = [accepts.outcome.length > 0, rivals.length === 0];
  const validated = method.validated && validation.enabled;
  const applies: Record<string, boolean> = {
    maxVariables: supervised || (method.shuffled && !linked),
    folds: method.validated || !method.shuffled,
    repeats: validated && validation.leaveOut === null && validation.testSet === null,
    permutations: (validated || linked) && alone,
    stability: alone,
  };
  return RESAMPLING.filter(({ name }) => applies[name] ?? true).map((spec) =>
    linked && spec.name === 'permutations' ? LINK_SHUFFLES : spec,
  );
}
