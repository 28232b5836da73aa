// Which samples are held out together, when that is not left to random folds.
import { InputError } from '../api/errors.ts';
import type { Recipe } from '../api/recipe.ts';
import { listed, quoted } from '../api/words.ts';
import { levelsOf } from '../data/levels.ts';

export interface HoldOut {
  /** Each group is left out in turn, or only group 1 is, as a test set that the final model never sees. */
  kind: 'groups' | 'test';
  column: string;
  labels: string[];
  /** Each sample's place in `labels`. */
  codes: Int32Array;
}

export const holdOutColumn = ({ validation }: Recipe): string | null =>
  validation.testSet?.column ?? validation.leaveOut;

/** `values` are that column's, for each sample. */
export function resolveHoldOut(
  { validation, roles }: Recipe,
  column: string,
  values: string[],
  subjects: string[],
): HoldOut {
  const { testSet, leaveOut, repeats } = validation;
  if (testSet && leaveOut !== null) throw new InputError('Choose a test set or groups to leave out, not both.');
  if (repeats > 1)
    throw new InputError(`${quoted(column)} fixes which samples are held out, so there is nothing to repeat.`);
  const levels = levelsOf(values);
  if (levels.length < 2)
    throw new InputError(`${quoted(column)} is the same for every sample, so none can be held out by it.`);
  if (testSet && !levels.includes(testSet.value)) {
    throw new InputError(
      `No sample has ${quoted(testSet.value)} in ${quoted(column)}. Its values are ${listed(levels.map(quoted))}.`,
    );
  }
  const codes = Int32Array.from(values, (value) => (testSet ? Number(value === testSet.value) : levels.indexOf(value)));
  const sides = new Map(subjects.map((subject, i) => [subject, codes[i]]));
  const split = [...new Set(subjects.filter((subject, i) => sides.get(subject) !== codes[i]))];
  if (split.length > 0) {
    throw new InputError(
      `${quoted(column)} would put samples of one ${quoted(roles.subject ?? '')} on both sides of a split: ` +
        `${listed(split.map(quoted))}. The held-out score would then be too high. Exclude those samples, or use ordinary folds.`,
    );
  }
  return { kind: testSet ? 'test' : 'groups', column, labels: testSet ? ['training', testSet.value] : levels, codes };
}
