// Each sample is divided by its own size, to undo differences in dilution, loading or depth.
import { z } from 'zod';
import { InputError } from '../../api/errors.ts';
import { formatNumber } from '../../api/words.ts';
import { doublesSchema } from '../../data/plain.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { copyObserved, impliedZeros, startOf } from '../columns.ts';
import type { Frame } from '../frame.ts';
import { medianOf, observedMedian } from '../order.ts';
import { copyPresent, multiplyRows, readRows, sampleName } from '../rows.ts';
import { allColumns, defineStep } from '../step.ts';

const stateSchema = z.object({ width: z.int(), target: z.number() });

/** Each sample's sum. It is NaN for a sample with only zeros and missing cells, which no divisor would change. */
function totals({ x }: Frame): Float64Array {
  const { rows, values } = x;
  const indices = x instanceof DenseMatrix ? null : x.indices;
  const [sums, filled] = [new Float64Array(rows), new Uint8Array(rows)];
  for (let j = 0; j < x.cols; j++) {
    for (let start = startOf(x, j), at = start, end = startOf(x, j + 1); at < end; at++) {
      if (!(Math.abs(values[at]) > 0)) continue;
      const i = indices ? indices[at] : at - start;
      sums[i] += values[at];
      filled[i] = 1;
    }
  }
  return sums.map((sum, i) => (filled[i] ? sum : NaN));
}

function medians(frame: Frame): Float64Array {
  const { cols } = frame.x;
  const [sizes, work] = [totals(frame), new Float64Array(cols)];
  readRows(frame.x, (values, i) => {
    if (!Number.isNaN(sizes[i])) sizes[i] = medianOf(work, copyPresent(values, work), cols - values.length);
  });
  return sizes;
}

function positive(sizes: Float64Array, frame: Frame, step: string, what: string): Float64Array {
  const i = sizes.findIndex((size) => size <= 0 || size === Infinity);
  if (i < 0) return sizes;
  const fix =
    sizes[i] < 0
      ? 'The step is for amounts: put it before any logarithm or centring.'
      : step === 'median' && sizes[i] === 0
        ? 'Most of its values are zero: use total or pqn.'
        : 'Check that sample, or exclude it.';
  throw new InputError(
    `The step ${step} cannot divide sample ${sampleName(frame, i)} by its ${what}, which is ${formatNumber(sizes[i])}. ${fix}`,
  );
}

const typical = (sizes: Float64Array): number => observedMedian(sizes) || 1;

function rescale(frame: Frame, sizes: Float64Array, target: number): Frame {
  multiplyRows(
    frame.x,
    sizes.map((size) => (Number.isNaN(size) ? 1 : target / size)),
  );
  return frame;
}

export const total = defineStep({
  id: 'total',
  title: 'Normalise by the total',
  group: 'Normalise samples',
  summary: 'Rescales each sample so that all have the same sum, as for read counts or total ion current.',
  params: {
    target: {
      type: 'number',
      label: 'Total',
      help: '1 gives proportions, and 1000000 gives counts per million.',
      default: null,
      unset: 'The median total of the training samples',
      min: 0,
      aboveMin: true,
      advanced: false,
    },
  },
  stateSchema,
  learn: (training, { target }) => ({
    width: training.x.cols,
    target: target ?? typical(positive(totals(training), training, 'total', 'total')),
  }),
  apply: (frame, { target }) => rescale(frame, positive(totals(frame), frame, 'total', 'total'), target),
  needs: allColumns,
  describe: ({ target }) => `Each sample was rescaled to a total of ${formatNumber(target)}.`,
});

export const median = defineStep({
  id: 'median',
  title: 'Normalise by the median',
  group: 'Normalise samples',
  summary: 'Rescales each sample so that all have the same median, which a few large values cannot move.',
  params: {},
  stateSchema,
  learn: (training) => ({
    width: training.x.cols,
    target: typical(positive(medians(training), training, 'median', 'median')),
  }),
  apply: (frame, { target }) => rescale(frame, positive(medians(frame), frame, 'median', 'median'), target),
  needs: allColumns,
  describe: ({ target }) => `Each sample was rescaled to a median of ${formatNumber(target)}.`,
});

/** Dieterle et al. (2006). Their first rescaling to a common total cancels, except in the reference. */
export const pqn = defineStep({
  id: 'pqn',
  title: 'Probabilistic quotient (PQN)',
  group: 'Normalise samples',
  summary: 'Undoes dilution: divides each sample by the median of its ratios to the typical training sample.',
  params: {},
  stateSchema: z.object({ width: z.int(), reference: doublesSchema }),
  learn(training) {
    const { x } = training;
    const sizes = positive(totals(training), training, 'pqn', 'total');
    const [target, column] = [typical(sizes), new Float64Array(x.rows)];
    const raw = x.values.slice();
    rescale(training, sizes, target);
    const reference = new Float64Array(x.cols).map(
      (_, j) => medianOf(column, copyObserved(x, j, column), impliedZeros(x, j)) || 0,
    );
    x.values.set(raw);
    if (reference.some((value) => value > 0)) return { width: x.cols, reference };
    throw new InputError('The step pqn has no reference, since no variable has a median above zero. Use total.');
  },
  apply(frame, { reference }) {
    const [sizes, quotients] = [totals(frame), new Float64Array(frame.x.cols)];
    readRows(frame.x, (values, i, columns) => {
      if (Number.isNaN(sizes[i])) return;
      let count = 0;
      for (let k = 0; k < values.length; k++) {
        if (values[k] > 0 && reference[columns[k]] > 0) quotients[count++] = values[k] / reference[columns[k]];
      }
      sizes[i] = count > 0 ? medianOf(quotients, count) : 0;
    });
    return rescale(frame, positive(sizes, frame, 'pqn', 'median quotient'), 1);
  },
  needs: allColumns,
  describe: () => 'Each sample was divided by the median of its ratios to the median sample (probabilistic quotient).',
});
