import { InputError } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { quoted } from '../../api/words.ts';
import { Cholesky } from '../../numeric/cholesky.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { vector, vectorOf } from '../../numeric/heap.ts';
import { range } from '../../numeric/sequences.ts';
import { mean } from '../../numeric/statistics.ts';
import { axpy } from '../../numeric/vector.ts';
import { type Axis, fullWeights, projectAll, sparseAxis } from '../axes.ts';
import { checkPenaltyOrCount } from '../components/counts.ts';
import { defineMethod } from '../contract.ts';
import { groupPencil } from '../group-scatter.ts';
import type { Input } from '../input.ts';
import { eigenvalueTable, POI_CITATION, poiFitter, poiGrid, poiParams, poiSchema, poiTrial } from '../poi.ts';
import { components } from '../shared-params.ts';
import { meanSquaredError } from './measures.ts';
import { responsesOf } from './responses.ts';

const params = {
  ...poiParams('iterative'),
  components: {
    ...components,
    label: 'Directions',
    help:
      'How many combinations of variables the outcome depends on; at most one fewer than there are slices. ' +
      'Predictions are linear in them, so plot the scores to see whether the relation is curved.',
    default: 1,
  },
  slices: {
    type: 'integer',
    label: 'Slices',
    help:
      'The samples are cut into this many equal groups, in order of the outcome; fewer if a group would have under ' +
      'four. Ties stay together.',
    default: 10,
    min: 2,
    advanced: true,
  },
} as const satisfies ParamSpecs;

/** The mean of fewer samples is mostly noise. */
const SMALLEST_SLICE = 4;

/** Each sample's slice, from 0. An outcome with few values gets a slice for each. */
export function slicesOf(y: Float64Array, wanted: number): Int32Array {
  const order = range(y.length).sort((a, b) => y[a] - y[b] || a - b);
  const count = Math.max(2, Math.min(wanted, Math.floor(y.length / SMALLEST_SLICE)));
  const few = new Set(y).size <= Math.max(count, Math.min(wanted, y.length / 2));
  const slices = new Int32Array(y.length);
  for (let from = 0, to = 0, slice = -1, last = -1; from < y.length; from = to) {
    while (to < y.length && y[order[to]] === y[order[from]]) to++;
    // A run of ties goes where its middle falls.
    const place = Math.floor((count * (from + to)) / (2 * y.length));
    if (few || place > last) [slice, last] = [slice + 1, place];
    for (let k = from; k < to; k++) slices[order[k]] = slice;
  }
  return slices;
}

function pencilOf({ blocks: [{ x }], outcome }: Input, settings: ParamsOf<typeof params>) {
  const slices = slicesOf(responsesOf(outcome)[0].values, settings.slices);
  return groupPencil(x, slices, new Set(slices).size, 'total');
}

/** The least-squares fit of the outcome on the directions' scores, as weights on the variables. */
function predictor(directions: Axis[], { blocks, outcome }: Input): Axis {
  const [[{ name, values }], { rows, cols }] = [responsesOf(outcome), blocks[0].x];
  const [scores, intercept] = [DenseMatrix.fromColumns(projectAll({ axes: directions }, blocks), rows), mean(values)];
  const [slopes, weights, gram] = [vector(scores.cols), vector(cols), scores.crossProduct()];
  scores.multiplyTransposed(vectorOf(values.map((value) => value - intercept)), slopes);
  new Cholesky(gram, 1e-12 * Math.max(0, ...gram.values)).solve(slopes);
  directions.forEach((direction, k) => axpy(slopes[k], fullWeights(direction, cols), weights));
  return { ...sparseAxis(name, weights), intercept };
}

export const poiSir = defineMethod({
  id: 'poi-sir',
  family: 'regress',
  title: 'Sparse sliced inverse regression',
  summary: 'Finds the few variables that a measurement depends on, even when the relation is curved or saturates.',
  citation: POI_CITATION,
  accepts: { outcome: ['number'], minSamples: 4 },
  scale: 'unit',
  centres: true,
  params,
  modelSchema: poiSchema,
  check(settings) {
    checkPenaltyOrCount('poi-sir', settings);
    if (settings.components >= settings.slices)
      throw new InputError('In poi-sir, there must be more slices than components. Raise slices.');
  },
  plan(input, settings) {
    if (settings.lambda !== null || settings.nonzeros !== null) return {};
    const lambda = poiGrid(pencilOf(input, settings), settings.components, settings);
    if (lambda.length > 0) return { grid: { lambda } };
    const [{ name }] = responsesOf(input.outcome);
    throw new InputError(`No variable varies with ${quoted(name)}, so there is nothing to select.`);
  },
  tuning: { by: 'folds', rule: 'best', measure: meanSquaredError, trial: poiTrial },
  path: 'cold',
  fitter(input, settings) {
    const { fit } = poiFitter(pencilOf(input, settings), settings.components, settings, (k) => `Direction ${k + 1}`);
    return (candidate) => {
      const { model, ...run } = fit(candidate);
      return { ...run, model: { ...model, axes: [predictor(model.axes, input), ...model.axes] } };
    };
  },
  apply(model, blocks) {
    const scores = projectAll(model, blocks);
    return { scores, predicted: [scores[0]] };
  },
  tables: eigenvalueTable,
});
