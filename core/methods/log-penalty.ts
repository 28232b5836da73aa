// What `spca-irls` and `irls-regression` share.
import { InputError } from '../api/errors.ts';
import type { NumberSpec } from '../api/params.ts';
import { formatCount } from '../api/words.ts';
import type { Matrix } from '../numeric/matrix.ts';
import { LOG_ZERO } from '../numeric/reweighted-ridge.ts';
import { type RowSpace, rowSpace } from '../numeric/row-space.ts';

export const LOG_CITATION = 'Masák (2017)';

export const delta = {
  type: 'number',
  label: 'Smoothing',
  help:
    'The log penalty is lambda times the sum of log(weight squared + delta). Letting delta fall avoids poor local ' +
    'optima; a large fixed one acts like a ridge, and leaves few zeros.',
  default: null,
  unset: 'Falls from 1 to a millionth',
  min: 0,
  aboveMin: true,
  advanced: true,
} as const satisfies NumberSpec;

export const ZEROING_NOTE = `The log penalty gives no exact zeros: on its own scale, weights under ${LOG_ZERO} were set to zero.`;

/** Every step factorises a matrix of the table's short side. */
const MAX_SHORT_SIDE = 500;

/** The table over its largest singular value, which makes the penalty free of units. */
export function unitSpace(x: Matrix, otherwise: string): { space: RowSpace; largest: number } {
  if (Math.min(x.rows, x.cols) > MAX_SHORT_SIDE) {
    throw new InputError(
      `With more than ${MAX_SHORT_SIDE} samples the log penalty takes at most as many variables, and the table has ` +
        `${formatCount(x.cols)}. Keep the most variable (--prep most-variable:${MAX_SHORT_SIDE}), or ${otherwise}.`,
    );
  }
  let largest = 1;
  const space = rowSpace(x, (value) => 1 / (largest = value));
  return { space, largest };
}
