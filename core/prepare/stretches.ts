// A spectrum's unbroken stretches. Nothing is smoothed across a region that was cut out.
import { z } from 'zod';
import { InputError } from '../api/errors.ts';
import { counted, quoted } from '../api/words.ts';
import { integersSchema } from '../data/plain.ts';
import { type Frame, variableName } from './frame.ts';

/** Stretch k has the columns from `bounds[k]` to `bounds[k + 1]`. */
export const stretchesSchema = z.object({ bounds: integersSchema });
export type Stretches = z.infer<typeof stretchesSchema>;

/** A step along the axis this many times those on both sides of it is a gap in the file itself. */
const GAP = 5;

export function findStretches(frame: Frame, step: string, shortest: number): Stretches {
  const { variables, labels } = frame;
  const positions = labels.axis?.positions ?? [];
  const stride = (column: number): number => Math.abs(positions[column] - positions[column - 1]);
  const bounds = [0];
  for (let j = 1; j < variables.length; j++) {
    const column = variables[j];
    const gap = stride(column) > GAP * Math.max(stride(column - 1), stride(column + 1));
    if (gap || column !== variables[j - 1] + 1) bounds.push(j);
  }
  bounds.push(variables.length);
  const short = bounds.findIndex((from, k) => bounds[k + 1] - from < shortest);
  if (short < 0) return { bounds: Int32Array.from(bounds) };
  throw new InputError(
    `The step ${step} needs ${shortest} neighbouring variables, but the stretch that begins at ` +
      `${quoted(variableName(frame, bounds[short]))} has only ${counted(bounds[short + 1] - bounds[short], 'variable')}. ` +
      'Put the step before any filter or range, or leave that stretch out.',
  );
}

/** The stretch that holds column j, as [from, to). */
export function stretchOf({ bounds }: Stretches, j: number): [number, number] {
  const end = bounds.findIndex((bound) => bound > j);
  return [bounds[end - 1], bounds[end]];
}

/** The columns in any of the spans [from, to) that `spanOf` gives for the outputs. Spans must not move backwards. */
export function spanned(outputs: Int32Array, spanOf: (j: number) => [number, number]): Int32Array {
  const columns: number[] = [];
  for (const [from, to] of Array.from(outputs, spanOf)) {
    for (let j = Math.max(from, (columns.at(-1) ?? -1) + 1); j < to; j++) columns.push(j);
  }
  return Int32Array.from(columns);
}

export const stretchNote = ({ bounds }: Stretches): string =>
  bounds.length > 2 ? ` Each of the ${bounds.length - 1} unbroken stretches was treated by itself.` : '';
