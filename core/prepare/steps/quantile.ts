// Bolstad et al. (2003), with the target distribution taken from the training rows alone.
import { z } from 'zod';
import { doublesSchema } from '../../data/plain.ts';
import { expanded } from '../frame.ts';
import { Sorter } from '../order.ts';
import { changeRows, readRows } from '../rows.ts';
import { allColumns, defineStep } from '../step.ts';

/** The value at `place` of `count` even places, when those are spread over the first `length` sorted values. */
function interpolate(sorted: Float64Array, length: number, place: number, count: number): number {
  const at = count === length ? place : count === 1 ? (length - 1) / 2 : (place * (length - 1)) / (count - 1);
  const below = Math.floor(at);
  return at === below ? sorted[below] : sorted[below] + (at - below) * (sorted[below + 1] - sorted[below]);
}

export const quantile = defineStep({
  id: 'quantile',
  title: 'Quantile normalisation',
  group: 'Normalise samples',
  summary: 'Gives every sample the same distribution, the mean one of the training samples, as for microarrays.',
  params: {},
  stateSchema: z.object({ width: z.int(), reference: doublesSchema }),
  learn(training) {
    const { x } = expanded(training, 'The step quantile');
    const [reference, sorter] = [new Float64Array(x.cols), new Sorter(x.cols)];
    let samples = 0;
    readRows(x, (row) => {
      const count = sorter.sort(row);
      if (count === 0) return;
      samples++;
      for (let k = 0; k < row.length; k++) reference[k] += interpolate(sorter.values, count, k, row.length);
    });
    return { width: x.cols, reference: reference.map((sum) => sum / Math.max(samples, 1)) };
  },
  apply(given, { width, reference }) {
    const frame = expanded(given, 'The step quantile');
    const sorter = new Sorter(width);
    changeRows(frame.x, (row) => {
      const count = sorter.sort(row);
      const { values, order } = sorter;
      for (let first = 0, last = 0; first < count; first = ++last) {
        while (last + 1 < count && values[last + 1] === values[first]) last++;
        // Tied values share their mean rank.
        const value = interpolate(reference, width, (first + last) / 2, count);
        for (let k = first; k <= last; k++) row[order[k]] = value;
      }
    });
    return frame;
  },
  needs: allColumns,
  describe: () => "Each sample was given the samples' mean distribution (quantile normalisation).",
});
