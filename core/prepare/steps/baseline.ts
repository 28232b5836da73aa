// Asymmetric least squares (Eilers and Boelens 2005): the baseline z minimises sum w (y - z)^2 + lambda |D2 z|^2,
// where w is small at the points above z.
import { InputError } from '../../api/errors.ts';
import { formatNumber } from '../../api/words.ts';
import { expanded } from '../frame.ts';
import { changeRows, sampleName } from '../rows.ts';
import { defineStep } from '../step.ts';
import { findStretches, spanned, stretchesSchema, stretchNote, stretchOf } from '../stretches.ts';

/** The weights nearly always settle within ten rounds. */
const MOST_ROUNDS = 50;

/** Solves (W + lambda D2'D2) z = W y by the LDL' factors of its five bands. `work` has room for two bands. */
function smooth(y: Float64Array, w: Float64Array, lambda: number, z: Float64Array, work: Float64Array): void {
  const n = y.length;
  // The pivots, the entries of L and the solution so far, one and two rows back.
  let [d1, d2, near1, far1, far2, z1, z2] = [0, 0, 0, 0, 0, 0, 0];
  for (let i = 0; i < n; i++) {
    // Whether a second difference begins at i, is centred there, or ends there.
    const begins = i < n - 2 ? 1 : 0;
    const centred = i > 0 && i < n - 1 ? 1 : 0;
    const ends = i > 1 ? 1 : 0;
    const d = w[i] + lambda * (begins + 4 * centred + ends) - near1 * near1 * d1 - far2 * far2 * d2;
    const value = (w[i] > 0 ? w[i] * y[i] : 0) - near1 * z1 - far2 * z2;
    const inverse = 1 / d;
    near1 = work[2 * i] = (-2 * lambda * (begins + centred) - near1 * far1 * d1) * inverse;
    far2 = far1;
    far1 = work[2 * i + 1] = lambda * begins * inverse;
    z[i] = value * inverse;
    d2 = d1;
    d1 = d;
    z2 = z1;
    z1 = value;
  }
  z1 = z2 = 0;
  for (let i = n - 1; i >= 0; i--) {
    z[i] -= work[2 * i] * z1 + work[2 * i + 1] * z2;
    z2 = z1;
    z1 = z[i];
  }
}

/** Subtracts the baseline in place. A missing cell has weight 0. False if one value is all that there is. */
function subtractBaseline(y: Float64Array, lambda: number, asymmetry: number, room: Float64Array): boolean {
  const n = y.length;
  const [w, z, work] = [room.subarray(0, n), room.subarray(n, 2 * n), room.subarray(2 * n)];
  let observed = 0;
  for (let i = 0; i < n; i++) observed += w[i] = Number.isNaN(y[i]) ? 0 : 1;
  if (observed < 2) return observed === 0;
  for (let round = 0, changed = true; changed && round < MOST_ROUNDS; round++) {
    smooth(y, w, lambda, z, work);
    changed = false;
    for (let i = 0; i < n; i++) {
      const weight = w[i] === 0 ? 0 : y[i] > z[i] ? asymmetry : 1 - asymmetry;
      if (weight !== w[i]) changed = true;
      w[i] = weight;
    }
  }
  // An overflow must not pass for a missing cell.
  for (let i = 0; i < n; i++) y[i] -= Number.isNaN(z[i]) ? Infinity : z[i];
  return true;
}

export const baseline = defineStep({
  id: 'baseline',
  title: 'Remove the baseline',
  group: 'Spectra',
  summary: "Subtracts a smooth curve that runs under each spectrum's peaks (asymmetric least squares).",
  params: {
    lambda: {
      type: 'number',
      label: 'Stiffness',
      help: 'Raise it tenfold if the baseline climbs into the peaks; lower it if it misses the background.',
      default: 1e5,
      min: 0,
      aboveMin: true,
      max: 1e10,
      advanced: false,
    },
    asymmetry: {
      type: 'number',
      label: 'Asymmetry',
      help: 'The weight of points above the baseline. Use 0.99 if the peaks point down.',
      default: 0.01,
      min: 0.0001,
      max: 0.9999,
      advanced: true,
    },
  },
  stateSchema: stretchesSchema,
  learn: (training) => findStretches(training, 'baseline', 3),
  apply(given, { bounds }, { lambda, asymmetry }) {
    const frame = expanded(given, 'The step baseline');
    const room = new Float64Array(4 * frame.x.cols);
    changeRows(frame.x, (row, i) => {
      for (let k = 1; k < bounds.length; k++) {
        if (subtractBaseline(row.subarray(bounds[k - 1], bounds[k]), lambda, asymmetry, room)) continue;
        throw new InputError(
          `The step baseline has only one value to go by in sample ${sampleName(frame, i)}. Exclude it, or fill its missing cells first.`,
        );
      }
    });
    return frame;
  },
  needs: (state, _params, outputs) => spanned(outputs, (j) => stretchOf(state, j)),
  describe: (state, { lambda, asymmetry }) =>
    `Each sample's baseline was removed by asymmetric least squares (stiffness ${formatNumber(lambda)}, ` +
    `asymmetry ${formatNumber(asymmetry)}).${stretchNote(state)}`,
});
