import { z } from 'zod';
import { InputError } from '../api/errors.ts';
import type { Scale } from '../api/recipe.ts';
import { quoted } from '../api/words.ts';
import { doublesSchema, integersSchema } from '../data/plain.ts';
import { scope, vectorOf } from '../numeric/heap.ts';
import type { ColumnMoments } from '../numeric/matrix.ts';
import { type Frame, variableName } from './frame.ts';

/** A value becomes (value - centre) factor. `constant` lists the variables that do not vary in the training rows. */
export const scalingSchema = z.object({ centres: doublesSchema, factors: doublesSchema, constant: integersSchema });
export type Scaling = z.infer<typeof scalingSchema>;

export const SCALE_SENTENCES: Record<Scale, string> = {
  none: 'Variables were neither centred nor scaled.',
  center: 'Variables were centred and not scaled.',
  unit: 'Variables were centred and divided by their standard deviation.',
  pareto: 'Variables were centred and divided by the square root of their standard deviation (Pareto scaling).',
  range: 'Variables were centred and divided by their range.',
};

/** Solvers form up to fourth powers of the data, which must stay within a double's range. */
const LARGEST = 1e60;

function divisor(scale: Scale, { count, squares, min, max }: ColumnMoments, j: number): number {
  if (squares[j] === 0 || scale === 'none' || scale === 'center') return 1;
  const sd = Math.sqrt(squares[j] / (count[j] - 1));
  return scale === 'unit' ? sd : scale === 'pareto' ? Math.sqrt(sd) : max[j] - min[j];
}

/** Missing cells are left out of every mean and spread. */
export function learnScaling(training: Frame, scale: Scale): Scaling {
  return scope(() => {
    const moments = training.x.moments();
    const { cols } = training.x;
    const [centres, factors] = [new Float64Array(cols), new Float64Array(cols)];
    const constant: number[] = [];
    for (let j = 0; j < cols; j++) {
      if (Math.max(-moments.min[j], moments.max[j]) > LARGEST) {
        throw new InputError(
          `Variable ${quoted(variableName(training, j))} has values beyond ${LARGEST}, too large to compute with. ` +
            'If such a value stands for "missing", declare it as a missing code; otherwise take logarithms.',
        );
      }
      // Rounding in an earlier step can leave a constant varying in its last digits, which scaling would blow up.
      if (moments.max[j] - moments.min[j] <= 1e-14 * Math.abs(moments.mean[j])) moments.squares[j] = 0;
      if (moments.squares[j] === 0) constant.push(j);
      centres[j] = scale === 'none' ? 0 : moments.mean[j];
      factors[j] = scale !== 'none' && moments.squares[j] === 0 ? 0 : 1 / divisor(scale, moments, j);
    }
    return { centres, factors, constant: Int32Array.from(constant) };
  });
}

export function applyScaling({ x }: Frame, { centres, factors }: Scaling): void {
  scope(() => x.shiftAndScale(vectorOf(centres), vectorOf(factors)));
}
