import type { Exclusion } from '../../core/api/data-calls.ts';
import { listed } from '../../core/api/words.ts';

/** The samples that share each reason. */
export const describeExclusions = (exclusions: Exclusion[]): { reason: string; who: string }[] =>
  [...new Set(exclusions.map(({ reason }) => reason))].map((reason) => ({
    reason,
    who: listed(exclusions.filter((each) => each.reason === reason).map(({ sample }) => sample)),
  }));

/** A sample that several tables exclude is listed once. */
export const mergeExclusions = (lists: Exclusion[][]): Exclusion[] => [
  ...new Map(lists.flat().map((each) => [each.sample, each])).values(),
];
