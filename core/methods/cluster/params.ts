// The parameters and the gap statistic that the clustering methods share.
import { InputError } from '../../api/errors.ts';
import type { ParamSpecs } from '../../api/params.ts';
import { counted, formatCount, quoted } from '../../api/words.ts';
import { logSteps } from '../../numeric/sequences.ts';
import type { Block } from '../input.ts';

export const clusterParams = {
  clusters: {
    type: 'integer',
    label: 'Clusters',
    help: 'How many groups to sort the samples into. The result compares other numbers by their silhouettes.',
    default: null,
    unset: 'The best silhouette, from 2 to 8',
    min: 2,
    max: 100,
    advanced: false,
  },
  bound: {
    type: 'number',
    label: 'L1 bound',
    help:
      'The most that the weights may add up to: 1 keeps one variable, and the square root of the number of ' +
      'variables keeps all. Tuning tends to keep more than are needed, so try a lower value for a shorter list.',
    default: null,
    unset: 'Tuned by the gap statistic',
    min: 1,
    tunable: true,
    logScale: true,
    simpler: 'lower',
    advanced: false,
  },
  dissimilarity: {
    type: 'choice',
    label: 'Differences',
    help: 'How two samples differ on one variable. Absolute differences are less swayed by extreme values.',
    default: 'squared',
    choices: [
      { value: 'squared', label: 'Squared' },
      { value: 'absolute', label: 'Absolute' },
    ],
    advanced: true,
  },
  shuffles: {
    type: 'integer',
    label: 'Shuffles for tuning',
    help: 'The gap statistic compares the data with this many copies in which each variable is shuffled on its own.',
    default: 25,
    min: 2,
    max: 10_000,
    advanced: true,
  },
} as const satisfies ParamSpecs;

/** Witten (2010), Algorithm 5.2. */
export const gapTuning = {
  by: 'permutations',
  label: 'gap statistic',
  shuffle: 'columns',
  count: ({ shuffles }: { shuffles: number }) => shuffles,
  standardise: false,
  statistic: ({ objective }: { objective: number }) => Math.log(objective),
  rule: 'best',
} as const;

export const boundGrid = (variables: number): number[] =>
  variables > 1 ? logSteps(1.2, 0.9 * Math.sqrt(variables), 10) : [1];

const MOST_COMPARED = 8;

/** The numbers of clusters to compare: those that leave about three samples to each, and the one asked for. */
export function countsToCompare(samples: number, asked: number | null): number[] {
  const most = Math.max(2, Math.min(MOST_COMPARED, Math.floor(samples / 3)));
  const counts = Array.from({ length: most - 1 }, (_, k) => k + 2);
  return asked !== null && asked > most ? [...counts, asked] : counts;
}

export function checkSize(
  { name, x }: Block,
  clusters: number | null,
  method: string,
  most: number,
  way: string,
): void {
  if (x.rows > most) {
    throw new InputError(
      `${method} takes at most ${formatCount(most)} samples, since it compares every pair, and ${quoted(name)} has ` +
        `${formatCount(x.rows)}. ${way}`,
    );
  }
  if ((clusters ?? 2) >= x.rows) {
    throw new InputError(
      `${counted(clusters ?? 2, 'cluster')} need more than ${counted(x.rows, 'sample')}. Ask for fewer clusters, or add samples.`,
    );
  }
}
