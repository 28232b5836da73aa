// What the discriminant methods share in their parameters, plans and fits.
import { InputError } from '../../api/errors.ts';
import { counted } from '../../api/words.ts';
import type { Run } from '../../numeric/dca/loop.ts';
import { tabulate } from '../../numeric/sequences.ts';
import { total } from '../../numeric/statistics.ts';
import { classesOf, type Input } from '../input.ts';
import { components } from '../shared-params.ts';

export const tunedVectors = {
  ...components,
  label: 'Discriminant vectors',
  help: 'How many vectors to classify with; at most one fewer than there are classes.',
  default: null,
  unset: 'Tuned by cross-validation',
  tunable: true,
  simpler: 'lower',
} as const;

export const allVectors = { ...tunedVectors, unset: 'One fewer than there are classes' } as const;

export const priors = {
  type: 'boolean',
  label: 'Class priors',
  help: 'Favours the larger classes in proportion to their sizes.',
  default: false,
  advanced: true,
} as const;

export const vectorName = (k: number): string => `Discriminant ${k + 1}`;

export const noDifference = (): InputError =>
  new InputError('No variable differs between the classes on average, so there is nothing to select.');

/** Every number of vectors, unless it is set or there is no choice. */
export function rankGrid({ outcome }: Input, settings: { components: number | null }): { components?: number[] } {
  const ranks = tabulate(classesOf(outcome).classes.length - 1, (k) => k + 1);
  return settings.components === null && ranks.length > 1 ? { components: ranks } : {};
}

/** Remembers the last answer. Vectors are nested, so one fit at full rank serves every smaller one. */
export function lastResult<Key extends number[], T>(compute: (...key: Key) => T): (...key: Key) => T {
  let last: { key: Key; result: T } | undefined;
  return (...key) => {
    if (!last || last.key.some((value, k) => value !== key[k])) last = { key, result: compute(...key) };
    return last.result;
  };
}

export const shortfall = (found: number, asked: number): string[] =>
  found > 0 && found < asked
    ? [`Only ${counted(found, 'discriminant vector')} of the ${asked} asked for could be found.`]
    : [];

/** The first vectors, and all of a fit but its model. */
export function leadingVectors<T extends Run>(found: T[], asked: number) {
  const vectors = found.slice(0, asked);
  return {
    vectors,
    objective: total(vectors.map((each) => each.objective)),
    iterations: total(vectors.map((each) => each.iterations)),
    converged: vectors.every((each) => each.converged),
    reached: { components: vectors.length || asked },
    warnings: shortfall(vectors.length, asked),
  };
}
