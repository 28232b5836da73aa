// Corrections for light scatter, which shifts and stretches each spectrum. Both pass over missing cells.
import { z } from 'zod';
import { InputError } from '../../api/errors.ts';
import type { Doubles } from '../../data/plain.ts';
import { expanded } from '../frame.ts';
import { changeRows, presentMean, sampleName } from '../rows.ts';
import { allColumns, defineStep } from '../step.ts';

/** A spread under this share of the mean is rounding. */
const FLAT = 1e-13;

/** Barnes, Dhanoa and Lister (1989). */
export const snv = defineStep({
  id: 'snv',
  title: 'Standard normal variate (SNV)',
  group: 'Spectra',
  summary: 'Corrects scatter: gives each spectrum a mean of 0 and a standard deviation of 1.',
  params: {},
  stateSchema: z.object({ width: z.int() }),
  learn: ({ x }) => ({ width: x.cols }),
  apply(given) {
    const frame = expanded(given, 'The step snv');
    changeRows(frame.x, (row, i) => {
      const mean = presentMean(row);
      let squares = 0;
      let count = 0;
      for (let j = 0; j < row.length; j++) {
        if (Number.isNaN(row[j])) continue;
        squares += (row[j] - mean) * (row[j] - mean);
        count++;
      }
      if (count === 0) return;
      const sd = Math.sqrt(squares / (count - 1));
      if (!(sd > FLAT * Math.abs(mean) && sd < Infinity)) {
        throw new InputError(
          `The step snv cannot scale sample ${sampleName(frame, i)}, which ${sd === Infinity ? 'has huge values' : 'is flat'}. Check it, or exclude it.`,
        );
      }
      for (let j = 0; j < row.length; j++) row[j] = (row[j] - mean) / sd;
    });
    return frame;
  },
  needs: allColumns,
  describe: () => 'Each sample was centred and divided by its own standard deviation (standard normal variate).',
});

/** The least-squares line of y on x over the places that both have. Null if there are none; a flat y has slope 0. */
function fitLine(x: Float64Array, y: Float64Array): { intercept: number; slope: number } | null {
  let [count, meanX, meanY, xx, xy, yy] = [0, 0, 0, 0, 0, 0];
  for (let j = 0; j < x.length; j++) {
    if (Number.isNaN(x[j] + y[j])) continue;
    count++;
    meanX += x[j];
    meanY += y[j];
  }
  if (count === 0) return null;
  [meanX, meanY] = [meanX / count, meanY / count];
  for (let j = 0; j < x.length; j++) {
    if (Number.isNaN(x[j] + y[j])) continue;
    xx += (x[j] - meanX) * (x[j] - meanX);
    xy += (x[j] - meanX) * (y[j] - meanY);
    yy += (y[j] - meanY) * (y[j] - meanY);
  }
  const flat = Math.sqrt(yy / count) <= FLAT * Math.abs(meanY) || Math.sqrt(xx / count) <= FLAT * Math.abs(meanX);
  const slope = flat ? 0 : xy / xx;
  return { intercept: meanY - slope * meanX, slope };
}

/** Geladi, MacDougall and Martens (1985). */
export const msc = defineStep({
  id: 'msc',
  title: 'Multiplicative scatter correction (MSC)',
  group: 'Spectra',
  summary: 'Corrects scatter: removes the offset and the slope of each spectrum against the mean training spectrum.',
  params: {},
  stateSchema: z.object({
    width: z.int(),
    /** NaN for a variable with no training value. */
    reference: z.custom<Doubles>((values) => values instanceof Float64Array),
  }),
  learn({ x }) {
    const { count, mean } = x.moments();
    return { width: x.cols, reference: mean.map((value, j) => (count[j] > 0 ? value : NaN)) };
  },
  apply(given, { reference }) {
    const frame = expanded(given, 'The step msc');
    changeRows(frame.x, (row, i) => {
      const line = fitLine(reference, row);
      if (!line) return;
      const { intercept, slope } = line;
      if (!(slope > 0 && slope < Infinity)) {
        throw new InputError(
          `The step msc cannot correct sample ${sampleName(frame, i)}, which does not rise and fall with the mean ` +
            'spectrum. Check it, exclude it, or use snv.',
        );
      }
      for (let j = 0; j < row.length; j++) row[j] = (row[j] - intercept) / slope;
    });
    return frame;
  },
  needs: allColumns,
  describe: () =>
    "Each sample's offset and slope against the mean sample were removed (multiplicative scatter correction).",
});
