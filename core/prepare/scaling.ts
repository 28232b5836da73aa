import { z } from 'zod';
import { InputError } from '../api/errors.ts';
import type { Scale } from '../api/recipe.ts';
import { quoted } from '../api/words.ts';
import { doublesSchema, integersSchema } from '../data/plain.ts';
import { scope, vectorOf } from '../numeric/heap.ts';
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

/** What a variable is divided by, given its standard deviation and its range. */
const DIVISORS: Record<Scale, (sd: number, range: number) => number> = {
  none: () => 1,
  center: () => 1,
  unit: (sd) => sd,
  pareto: (sd) => Math.sqrt(sd),
  range: (_, range) => range,
};

/** Missing cells are left out of every mean and spread. */
export function learnScaling(training: Frame, scale: Scale): Scaling {
  return scope(() => {
    const { count, mean, squares, min, max } = training.x.moments();
    const [divisor, centred] = [DIVISORS[scale], scale !== 'none'];
    const { cols } = training.x;
    const [centres, factors] = [new Float64Array(cols), new Float64Array(cols)];
    const constant: number[] = [];
    for (let j = 0; j < cols; j++) {
      if (-min[j] > LARGEST || max[j] > LARGEST) {
        throw new InputError(
          `Variable ${quoted(variableName(training, j))} has values beyond ${LARGEST}, too large to compute with. ` +
            'If such a value stands for "missing", declare it as a missing code; otherwise take logarithms.',
        );
      }
      // Rounding in an earlier step can leave a constant varying in its last digits, which scaling would blow up.
      const flat = squares[j] === 0 || max[j] - min[j] <= 1e-14 * Math.abs(mean[j]);
      if (flat) constant.push(j);
      centres[j] = centred ? mean[j] : 0;
      factors[j] = flat ? Number(!centred) : 1 / divisor(Math.sqrt(squares[j] / (count[j] - 1)), max[j] - min[j]);
    }
    return { centres, factors, constant: Int32Array.from(constant) };
  });
}

export function applyScaling({ x }: Frame, { centres, factors }: Scaling): void {
  scope(() => x.shiftAndScale(vectorOf(centres), vectorOf(factors)));
}
