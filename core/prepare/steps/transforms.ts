// Transforms learn nothing. A missing cell stays missing.
import { z } from 'zod';
import { InputError } from '../../api/errors.ts';
import type { NumberSpec } from '../../api/params.ts';
import { formatNumber } from '../../api/words.ts';
import type { DenseMatrix } from '../../numeric/dense.ts';
import { cellName, expanded, type Frame } from '../frame.ts';
import { changeRows, presentMean } from '../rows.ts';
import { allColumns, defineStep, sameColumns } from '../step.ts';

const cellwise = { stateSchema: z.null(), learn: () => null, needs: sameColumns };

const offset = {
  type: 'number',
  label: 'Offset',
  help: 'Added to every value first, so that zeros have a logarithm.',
  default: 0,
  min: 0,
  advanced: false,
} as const satisfies NumberSpec;

const NEGATIVE = 'If the values are already logarithms, or an earlier step centred them, leave this step out.';
const ZERO =
  'For counts, give an offset or use log1p. If zero means "not measured", import zeros as missing (--zeros missing).';

function refusal(frame: Frame, at: number, step: string, what: string): InputError {
  const value = frame.x.values[at];
  return new InputError(
    `The step ${step} cannot take the ${what} of ${formatNumber(value)}, at ${cellName(frame, at)}. ` +
      (value < 0 ? NEGATIVE : ZERO),
  );
}

function logarithms(given: Frame, step: string, shift: number, factor: number): Frame & { x: DenseMatrix } {
  const frame = expanded(given, `The step ${step} (unlike log1p)`);
  const { values } = frame.x;
  for (let at = 0; at < values.length; at++) {
    if (values[at] + shift <= 0) throw refusal(frame, at, step, 'logarithm');
    values[at] = Math.log(values[at] + shift) * factor;
  }
  return frame;
}

const afterAdding = (shift: number): string => (shift > 0 ? `, after adding ${formatNumber(shift)}` : '');

export const log = defineStep({
  ...cellwise,
  id: 'log',
  title: 'Logarithm',
  group: 'Transform',
  summary: 'Turns ratios into differences, for intensities and concentrations above zero.',
  params: {
    base: {
      type: 'choice',
      label: 'Base',
      help: 'With base 2, a difference of 1 is a doubling.',
      default: 'e',
      choices: [
        { value: 'e', label: 'e (natural)' },
        { value: '2', label: '2' },
        { value: '10', label: '10' },
      ],
      advanced: false,
    },
    offset,
  },
  apply: (frame, _state, params) =>
    logarithms(frame, 'log', params.offset, { e: 1, 2: Math.LOG2E, 10: Math.LOG10E }[params.base]),
  describe: (_state, params) =>
    `Values were replaced by their ${params.base === 'e' ? 'natural' : `base-${params.base}`} logarithms${afterAdding(params.offset)}.`,
});

export const log1p = defineStep({
  ...cellwise,
  id: 'log1p',
  title: 'Logarithm of 1 + x',
  group: 'Transform',
  summary: 'The natural logarithm for counts: zero stays zero.',
  params: {},
  apply(frame) {
    const { values } = frame.x;
    for (let at = 0; at < values.length; at++) {
      if (values[at] <= -1) throw refusal(frame, at, 'log1p', 'logarithm');
      values[at] = Math.log1p(values[at]);
    }
    return frame;
  },
  describe: () => 'Each value x was replaced by the natural logarithm of 1 + x.',
});

export const sqrt = defineStep({
  ...cellwise,
  id: 'sqrt',
  title: 'Square root',
  group: 'Transform',
  summary: 'Evens out the variance of counts, more gently than a logarithm.',
  params: {},
  apply(frame) {
    const { values } = frame.x;
    for (let at = 0; at < values.length; at++) {
      if (values[at] < 0) throw refusal(frame, at, 'sqrt', 'square root');
      values[at] = Math.sqrt(values[at]);
    }
    return frame;
  },
  describe: () => 'Values were replaced by their square roots.',
});

export const clr = defineStep({
  id: 'clr',
  title: 'Centred log-ratio',
  group: 'Transform',
  summary: "For parts of a whole, such as microbial abundances: the logarithm, less the sample's mean logarithm.",
  params: { offset },
  stateSchema: z.object({ width: z.int() }),
  learn: ({ x }) => ({ width: x.cols }),
  apply(given, _state, params) {
    const frame = logarithms(given, 'clr', params.offset, 1);
    changeRows(frame.x, (row) => {
      const centre = presentMean(row);
      for (let j = 0; j < row.length; j++) row[j] -= centre;
    });
    return frame;
  },
  needs: allColumns,
  describe: (_state, params) => `Values were replaced by centred log-ratios${afterAdding(params.offset)}.`,
});
