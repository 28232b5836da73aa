import { InputError } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { counted, formatCount, formatNumber, quoted } from '../../api/words.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { metricOf, type Pencil } from '../../numeric/generalised-eigen/pencil.ts';
import { columnSquares } from '../../numeric/matrix.ts';
import { scale } from '../../numeric/vector.ts';
import { projectAll } from '../axes.ts';
import { defineMethod } from '../contract.ts';
import type { Block, Input } from '../input.ts';
import { eigenvalueTable, POI_CITATION, poiFitter, poiParams, poiSchema } from '../poi.ts';
import { components } from '../shared-params.ts';
import { checkPenaltyOrCount, planReadable, untunedNonzeros } from './counts.ts';
import { componentName } from './family.ts';
import { inOrderOf } from './same-variables.ts';

const shared = poiParams('iterative');
const params = {
  components,
  ...shared,
  lambda: { ...shared.lambda, tunable: false, unset: 'Follows from the number of variables' },
  nonzeros: { ...shared.nonzeros, tunable: false, unset: untunedNonzeros.unset },
  standardise: {
    type: 'boolean',
    label: 'Standardise by the second matrix',
    help:
      'Divides each variable, in both matrices, by its standard deviation in the second, so that units do not sway ' +
      'the selection. Use this and not the scaling of the tables, which would treat each matrix on its own.',
    default: false,
    advanced: false,
  },
} as const satisfies ParamSpecs;

function problemOf({ blocks: [first, second] }: Input, { standardise }: ParamsOf<typeof params>) {
  const [a, b] = [DenseMatrix.from(first.x), inOrderOf(first, second)];
  const [ofA, ofB] = [columnSquares(a), columnSquares(b)];
  const factors = Array.from(ofB, (variance) => (standardise && variance > 0 ? 1 / Math.sqrt(variance) : 1));
  for (const root of [a, b]) root.columns().forEach((column, j) => scale(factors[j], column));
  const metric = metricOf(b, ofA.filter((variance, j) => variance + ofB[j] > 0).length);
  if (metric.rank === 0) throw new InputError(`Every variable of ${quoted(second.name)} is constant.`);
  return { pencil: { factor: a, divisor: 1, metric } satisfies Pencil, factors };
}

const isCorrelation = ({ x }: Block): boolean => columnSquares(x).every((variance) => Math.abs(variance - 1) < 1e-6);

export const poiGep = defineMethod({
  id: 'poi-gep',
  family: 'components',
  title: 'Sparse contrast of two covariance matrices',
  summary:
    'Finds the few variables whose combinations vary most in the first matrix relative to the second, such as cases ' +
    'against controls. Variables are matched by name.',
  citation: POI_CITATION,
  accepts: { tables: [2, 2], covariance: true, samples: false, maxVariables: 1000 },
  scale: 'center',
  centres: true,
  params,
  modelSchema: poiSchema,
  check: (settings) => checkPenaltyOrCount('poi-gep', settings),
  plan: planReadable,
  tuning: null,
  path: 'cold',
  fitter(input, settings) {
    const { pencil, factors } = problemOf(input, settings);
    const { fit } = poiFitter(pencil, settings.components, settings, componentName);
    return (candidate) => {
      const found = fit(candidate);
      for (const axis of settings.standardise ? found.model.axes : []) {
        axis.loadings = axis.weights;
        axis.weights = axis.weights.map((weight, k) => weight * factors[axis.variables[k]]);
      }
      return found;
    };
  },
  apply: (model, blocks) => ({ scores: projectAll(model, blocks) }),
  tables: eigenvalueTable,
  // The axes maximise a ratio, so a share of the first matrix's variance would say nothing of them.
  describe({ model: { eigenvalues, ridge }, input: { blocks }, selected }) {
    if (eigenvalues.length === 0) return {};
    const [first, second] = blocks.map(({ name }) => quoted(name));
    const detail = `Variance in ${first} over that in ${second}`;
    return {
      summary: [
        `With ${formatCount(selected)} of ${counted(blocks[0].x.cols, 'variable')}, the first component has an ` +
          `eigenvalue of ${formatNumber(eigenvalues[0])}: its variance in ${first} relative to that in ${second}.`,
      ],
      headlines: [{ label: 'First eigenvalue', value: eigenvalues[0], format: 'number', detail }],
      warnings: [
        ...(ridge > 0
          ? [
              `${second} is singular, so ${formatNumber(ridge)} was added to its diagonal. The eigenvalues depend on that.`,
            ]
          : []),
        ...(blocks.some(isCorrelation)
          ? ['A matrix was read as correlations, so differences in variance between the two are not measured.']
          : []),
      ],
    };
  },
});
