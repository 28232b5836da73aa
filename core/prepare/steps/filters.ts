// Filters drop variables by what the training rows show, and never look at the outcome.
import { counted, formatCount, formatNumber } from '../../api/words.ts';
import { copyObserved, droppedList, impliedZeros, keepColumns, select, selectionSchema } from '../columns.ts';
import { defineStep, keptColumns } from '../step.ts';

const percent = (share: number): string => `${formatNumber(100 * share)}%`;

export const missingShare = defineStep({
  id: 'missing-share',
  title: 'Drop variables with many missing cells',
  group: 'Filter',
  summary: 'Drops each variable that is missing in more than a given share of the training samples.',
  params: {
    share: {
      type: 'number',
      label: 'Largest missing share',
      help: '0.2 keeps the variables that were measured in at least 80% of the samples.',
      default: 0.2,
      min: 0,
      max: 1,
      advanced: false,
    },
  },
  stateSchema: selectionSchema,
  apply: keepColumns,
  needs: keptColumns,
  learn(training, { share }) {
    const { rows } = training.x;
    const { count } = training.x.moments();
    return select(training, (j) => (rows - count[j]) / rows <= share, 'missing-share', 'Allow a larger share.');
  },
  describe: (state, { share }) =>
    `The filter for variables missing in more than ${percent(share)} of the samples dropped ${droppedList(state)}.`,
});

/** How often the commonest value occurs, if that is more than half the time (the vote of Boyer and Moore, 1991). */
function majority(values: Float64Array, count: number, zeros: number): number {
  let candidate = 0;
  let lead = zeros;
  for (let i = 0; i < count; i++) {
    if (lead === 0) candidate = values[i];
    lead += values[i] === candidate ? 1 : -1;
  }
  let votes = candidate === 0 ? zeros : 0;
  for (let i = 0; i < count; i++) if (values[i] === candidate) votes++;
  return votes;
}

export const nearConstant = defineStep({
  id: 'near-constant',
  title: 'Drop near-constant variables',
  group: 'Filter',
  summary: 'Drops each variable that has one and the same value, such as zero, in nearly all training samples.',
  params: {
    share: {
      type: 'number',
      label: 'Share with one value',
      help: 'A variable goes if at least this share of its values are the same. 1 drops only constants.',
      default: 0.95,
      min: 0.5,
      aboveMin: true,
      max: 1,
      advanced: false,
    },
  },
  stateSchema: selectionSchema,
  apply: keepColumns,
  needs: keptColumns,
  learn(training, { share }) {
    const { x } = training;
    const column = new Float64Array(x.rows);
    const varies = (j: number): boolean => {
      const [count, zeros] = [copyObserved(x, j, column), impliedZeros(x, j)];
      return majority(column, count, zeros) / (count + zeros) < share;
    };
    return select(training, varies, 'near-constant', 'Raise the share.');
  },
  describe: (state, { share }) =>
    `The filter for variables with one value in at least ${percent(share)} of the samples dropped ${droppedList(state)}.`,
});

export const mostVariable = defineStep({
  id: 'most-variable',
  title: 'Keep the most variable',
  group: 'Filter',
  summary: 'Keeps the variables with the largest variance among the training samples. Take logarithms first.',
  params: {
    count: {
      type: 'integer',
      label: 'Variables to keep',
      help: 'A table with fewer is kept whole.',
      default: 1000,
      min: 1,
      advanced: false,
    },
  },
  stateSchema: selectionSchema,
  apply: keepColumns,
  needs: keptColumns,
  learn(training, { count }) {
    const moments = training.x.moments();
    const variances = moments.squares.map((squares, j) => squares / Math.max(moments.count[j] - 1, 1));
    const least = variances.toSorted()[Math.max(variances.length - count, 0)];
    // Variances that tie but for rounding, as those of counts often do, go by their order in the table.
    const [below, above] = [least * (1 - 1e-12), least * (1 + 1e-12)];
    let ties = count - variances.filter((variance) => variance > above).length;
    const keep = (j: number): boolean => variances[j] > above || (variances[j] >= below && ties-- > 0);
    return select(training, keep, 'most-variable', 'Check the table for huge values.');
  },
  describe: ({ kept, width }) =>
    kept.length === width
      ? `The filter for the most variable kept all ${counted(width, 'variable')}.`
      : `Of ${counted(width, 'variable')}, the ${formatCount(kept.length)} with the largest variance went on.`,
});
