// Savitzky and Golay (1964). Near an end, the polynomial of the last whole window is used (Gorry 1990).
import { z } from 'zod';
import { InputError } from '../../api/errors.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { scope, uninitialised, vector } from '../../numeric/heap.ts';
import { qr } from '../../numeric/qr.ts';
import { requireComplete } from '../columns.ts';
import { expanded, type Frame } from '../frame.ts';
import { defineStep } from '../step.ts';
import { findStretches, spanned, type Stretches, stretchesSchema, stretchNote, stretchOf } from '../stretches.ts';

interface Filter {
  window: number;
  degree: number;
  derivative: number;
}

/** Column t has the weights that give the fitted polynomial's derivative at place t of the window. */
function filterWeights({ window, degree, derivative }: Filter): DenseMatrix {
  const half = (window - 1) / 2;
  const powers = new DenseMatrix(window, degree + 1);
  for (let t = 0; t < window; t++) for (let d = 0; d <= degree; d++) powers.set(t, d, (t / half - 1) ** d);
  const { q, r } = qr(powers);
  const [weights, solved] = [new DenseMatrix(window, window), vector(degree + 1)];
  for (let t = 0; t < window; t++) {
    // The weights are Q z, where R'z holds the derivatives of the powers at t.
    for (let d = 0; d <= degree; d++) {
      let value = d < derivative ? 0 : (t / half - 1) ** (d - derivative) / half ** derivative;
      for (let k = 0; k < derivative; k++) value *= d - k;
      for (let k = 0; k < d; k++) value -= r.get(k, d) * solved[k];
      solved[d] = value / r.get(d, d);
    }
    q.multiply(solved, weights.column(t));
  }
  return weights;
}

function windowOf(stretches: Stretches, window: number, j: number): [number, number] {
  const [from, to] = stretchOf(stretches, j);
  const start = Math.max(from, Math.min(j - (window - 1) / 2, to - window));
  return [start, start + window];
}

/** Whether the steps along the axis differ, within a stretch, by more than rounded positions would. */
function isUneven({ labels, variables }: Frame, { bounds }: Stretches): boolean {
  const positions = labels.axis?.positions;
  if (!positions) return false;
  const starts = new Set(bounds);
  const strides = Array.from(variables, (column) => Math.abs(positions[column] - positions[column - 1]))
    .filter((_, j) => !starts.has(j))
    .sort((a, b) => a - b);
  return strides[strides.length - 1] > 1.25 * strides[0];
}

const whole = { type: 'integer', advanced: false } as const;

export const savgol = defineStep({
  id: 'savgol',
  title: 'Savitzky-Golay filter',
  group: 'Spectra',
  summary: 'Smooths each spectrum, or takes its derivative, by fitting a polynomial in a moving window.',
  params: {
    window: {
      ...whole,
      label: 'Window',
      help: 'An odd number of variables. Wider is smoother.',
      default: 11,
      min: 3,
      max: 1001,
    },
    degree: {
      ...whole,
      label: 'Degree',
      help: 'Of the polynomial. Higher keeps sharper peaks.',
      default: 2,
      min: 0,
      max: 6,
    },
    derivative: {
      ...whole,
      label: 'Derivative',
      help: '0 smooths, 1 also removes an offset, and 2 a sloping baseline.',
      default: 0,
      min: 0,
      max: 4,
    },
  },
  stateSchema: stretchesSchema.extend({ uneven: z.boolean() }),
  learn(training, { window, degree, derivative }) {
    if (window % 2 === 0 || degree >= window || derivative > degree) {
      throw new InputError(
        'In savgol, the window must be odd and larger than the degree, and the degree at least the derivative. ' +
          `They are ${window}, ${degree} and ${derivative}.`,
      );
    }
    requireComplete(training, 'savgol');
    const stretches = findStretches(training, 'savgol', window);
    return { ...stretches, uneven: isUneven(training, stretches) };
  },
  apply(given, state, filter) {
    const frame = expanded(given, 'The step savgol');
    const { rows, cols, values } = frame.x;
    const out = new DenseMatrix(rows, cols, uninitialised(values.length));
    scope(() => {
      const weights = filterWeights(filter);
      for (let j = 0; j < cols; j++) {
        const [from, to] = windowOf(state, filter.window, j);
        const window = new DenseMatrix(rows, filter.window, values.subarray(from * rows, to * rows));
        window.multiply(weights.column(j - from), out.column(j));
      }
    });
    return { ...frame, x: out };
  },
  needs: (state, { window }, outputs) => spanned(outputs, (j) => windowOf(state, window, j)),
  describe: (state, { window, degree, derivative }) =>
    `Each sample was ${derivative === 0 ? 'smoothed' : `replaced by its ${['first', 'second', 'third', 'fourth'][derivative - 1]} derivative`} ` +
    `with a Savitzky-Golay filter (window ${window}, degree ${degree}).${stretchNote(state)}` +
    (state.uneven ? ' The axis is not evenly spaced, but the filter treats it as if it were.' : ''),
});
