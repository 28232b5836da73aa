import { z } from 'zod';
import { counted } from '../../api/words.ts';
import { doublesSchema } from '../../data/plain.ts';
import { median } from '../../numeric/statistics.ts';
import { expanded } from '../frame.ts';
import { defineStep } from '../step.ts';

export const imputeMedian = defineStep({
  id: 'impute-median',
  title: 'Fill with the median',
  summary: "Fills each missing cell with its variable's median among the training samples.",
  params: {},
  stateSchema: z.object({ medians: doublesSchema, unseen: z.array(z.int()), filled: z.int() }),
  learn(training) {
    const { x } = expanded(training, 'Filling with the median');
    const medians = Float64Array.from(x.columns(), median);
    const unseen = [...medians.keys()].filter((j) => Number.isNaN(medians[j]));
    for (const j of unseen) medians[j] = 0;
    return { medians, unseen, filled: x.values.reduce((count, value) => count + Number(Number.isNaN(value)), 0) };
  },
  apply(frame, { medians, unseen }) {
    const dense = expanded(frame, 'Filling with the median');
    dense.x.columns().forEach((column, j) => column.forEach((v, i) => Number.isNaN(v) && (column[i] = medians[j])));
    for (const j of unseen) dense.x.column(j).fill(0);
    return dense;
  },
  describe: ({ filled, unseen }) =>
    `Missing cells (${filled}) were filled with their variable's median.` +
    (unseen.length > 0 ? ` ${counted(unseen.length, 'variable')} had no value at all and played no part.` : ''),
});
