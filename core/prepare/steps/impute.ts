// Imputation by one value for each variable. A variable that offers no such value is dropped, never filled with zero.
import { z } from 'zod';
import { InputError } from '../../api/errors.ts';
import { formatCount, formatNumber } from '../../api/words.ts';
import { type Doubles, doublesSchema } from '../../data/plain.ts';
import {
  copyObserved,
  droppedList,
  impliedZeros,
  keepColumns,
  select,
  type Selection,
  selectionSchema,
  startOf,
} from '../columns.ts';
import { cellName, type Frame } from '../frame.ts';
import { medianOf } from '../order.ts';
import { defineStep, keptColumns } from '../step.ts';

const stateSchema = selectionSchema.extend({ fills: doublesSchema, filled: z.int() });
type State = z.infer<typeof stateSchema>;

export function missingCells({ x }: Frame, kept: Int32Array): number {
  const { count } = x.moments();
  return kept.reduce((cells, j) => cells + x.rows - count[j], 0);
}

export const filledSentence = (state: Selection & { filled: number }, fill: string, lack = 'no value at all'): string =>
  `Missing cells (${formatCount(state.filled)}) were filled with ${fill}.` +
  (state.kept.length < state.width ? ` For having ${lack}, the step dropped ${droppedList(state)}.` : '');

/** `fills` has NaN for a variable with nothing to fill it with. */
function stateOf(training: Frame, fills: Doubles, step: string): State {
  const selection = select(training, (j) => !Number.isNaN(fills[j]), step, 'None has a value to fill the gaps with.');
  const { kept } = selection;
  return { ...selection, fills: fills.filter((fill) => !Number.isNaN(fill)), filled: missingCells(training, kept) };
}

function fill(given: Frame, state: State): Frame {
  const frame = keepColumns(given, state);
  const { x } = frame;
  const { values } = x;
  for (let j = 0; j < x.cols; j++) {
    for (let at = startOf(x, j), end = startOf(x, j + 1); at < end; at++) {
      if (Number.isNaN(values[at])) values[at] = state.fills[j];
    }
  }
  return frame;
}

export const imputeMedian = defineStep({
  id: 'impute-median',
  title: 'Fill with the median',
  group: 'Fill missing cells',
  summary: "Fills each missing cell with its variable's median among the training samples.",
  params: {},
  stateSchema,
  apply: fill,
  needs: keptColumns,
  learn(training) {
    const { x } = training;
    const column = new Float64Array(x.rows);
    const medians = new Float64Array(x.cols).map((_, j) =>
      medianOf(column, copyObserved(x, j, column), impliedZeros(x, j)),
    );
    return stateOf(training, medians, 'impute-median');
  },
  describe: (state) => filledSentence(state, "the variable's median"),
});

export const imputeHalfMin = defineStep({
  id: 'impute-half-min',
  title: 'Fill with half the minimum',
  group: 'Fill missing cells',
  summary: "For values below a detection limit: fills with half the variable's smallest positive training value.",
  params: {},
  stateSchema,
  apply: fill,
  needs: keptColumns,
  learn(training) {
    const { x } = training;
    const { values } = x;
    const halves = new Float64Array(x.cols);
    for (let j = 0; j < x.cols; j++) {
      let least = Infinity;
      for (let at = startOf(x, j), end = startOf(x, j + 1); at < end; at++) {
        if (values[at] > 0 && values[at] < least) least = values[at];
        if (!(values[at] < 0)) continue;
        throw new InputError(
          `The step impute-half-min is for amounts, but ${cellName(training, at)} is ${formatNumber(values[at])}. ` +
            'Put it before any logarithm, or use impute-median or impute-knn.',
        );
      }
      halves[j] = least < Infinity ? least / 2 : NaN;
    }
    return stateOf(training, halves, 'impute-half-min');
  },
  describe: (state) => filledSentence(state, "half the variable's smallest positive value", 'no positive value'),
});
