// The nearest training samples fill a gap (Troyanskaya et al. 2001, with samples as the neighbours).
import { z } from 'zod';
import { InputError } from '../../api/errors.ts';
import { counted, formatCount, quoted } from '../../api/words.ts';
import { type Doubles, doublesSchema } from '../../data/plain.ts';
import { scope, vectorOf } from '../../numeric/heap.ts';
import { range } from '../../numeric/sequences.ts';
import { observedDistance, sum } from '../../numeric/vector.ts';
import { keepColumns, select, selectionSchema } from '../columns.ts';
import { expanded } from '../frame.ts';
import { changeRows, readRows } from '../rows.ts';
import { defineStep } from '../step.ts';
import { filledSentence, missingCells } from './impute.ts';

/** The training samples are saved with the model. */
const MAX_CELLS = 10_000_000;

export const imputeKnn = defineStep({
  id: 'impute-knn',
  title: 'Fill from the nearest samples',
  group: 'Fill missing cells',
  summary: 'Fills each missing cell with the mean of the most similar training samples that have that variable.',
  params: {
    neighbours: {
      type: 'integer',
      label: 'Neighbours',
      help: 'Similarity is measured on standardised variables.',
      default: 5,
      min: 1,
      advanced: false,
    },
  },
  stateSchema: selectionSchema.extend({
    filled: z.int(),
    means: doublesSchema,
    weights: doublesSchema,
    /** Sample after sample, with NaN for a missing cell. */
    donors: z.custom<Doubles>((values) => values instanceof Float64Array),
  }),
  learn(training) {
    const { x, labels } = training;
    if (x.rows * x.cols > MAX_CELLS) {
      throw new InputError(
        `The step impute-knn takes at most ${formatCount(MAX_CELLS)} cells, and ${quoted(labels.name)} has ` +
          `${formatCount(x.rows * x.cols)}. Filter the variables first, or use impute-median.`,
      );
    }
    const { count, mean, squares } = x.moments();
    const selection = select(training, (j) => count[j] > 0, 'impute-knn', 'None has a value to fill the gaps with.');
    const { kept } = selection;
    const donors = new Float64Array(x.rows * kept.length);
    readRows(expanded(training, 'The step impute-knn').x, (row, i) => {
      for (let k = 0; k < kept.length; k++) donors[i * kept.length + k] = row[kept[k]];
    });
    return {
      ...selection,
      filled: missingCells(training, kept),
      means: Float64Array.from(kept, (j) => mean[j]),
      weights: Float64Array.from(kept, (j) => (squares[j] > 0 ? (count[j] - 1) / squares[j] : 0)),
      donors,
    };
  },
  apply(given, state, { neighbours }) {
    const frame = expanded(keepColumns(given, state), 'The step impute-knn');
    if (!Number.isNaN(sum(frame.x.values))) return frame;
    const { cols } = frame.x;
    scope(() => {
      const [donors, weights] = [vectorOf(state.donors), vectorOf(state.weights)];
      const distances = new Float64Array(donors.length / cols);
      changeRows(frame.x, (row) => {
        if (!Number.isNaN(sum(row))) return;
        for (let d = 0; d < distances.length; d++) {
          distances[d] = observedDistance(row, donors.subarray(d * cols, (d + 1) * cols), weights);
        }
        const nearest = range(distances.length)
          .filter((d) => !Number.isNaN(distances[d]))
          .sort((a, b) => distances[a] - distances[b] || a - b);
        for (let j = 0; j < cols; j++) {
          if (!Number.isNaN(row[j])) continue;
          let total = 0;
          let found = 0;
          for (let k = 0; k < nearest.length && found < neighbours; k++) {
            const value = donors[nearest[k] * cols + j];
            if (Number.isNaN(value)) continue;
            total += value;
            found++;
          }
          // A sample that shares no variable with any other is equally far from all.
          row[j] = found > 0 ? total / found : state.means[j];
        }
      });
    });
    return frame;
  },
  needs: ({ kept }, _params, outputs) => (outputs.length > 0 ? kept : outputs),
  describe: (state, { neighbours }) =>
    filledSentence(state, `the mean of the ${counted(neighbours, 'nearest sample')} with a value there`),
});
