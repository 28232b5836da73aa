import { InputError, required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { evenSteps } from '../../numeric/sequences.ts';
import { total } from '../../numeric/statistics.ts';
import { projectAll } from '../axes.ts';
import { defineMethod } from '../contract.ts';
import { tableOf } from '../family.ts';
import type { Input } from '../input.ts';
import { components, forComponent, maxIterations, nonzeros, readableCount, tolerance } from '../shared-params.ts';
import { addFactors, canHideCells, decomposer, decompositionSchema, firstFactorOnly } from './decomposition.ts';
import { type Sparsity, sparseFactor } from './sparse-factor.ts';
import { projectedVariance } from './variance.ts';

const params = {
  components,
  nonzeros: { ...nonzeros, unset: 'Follows from the bound' },
  bound: {
    type: 'number',
    label: 'L1 bound',
    help:
      'The most that the absolute loadings of a component may add up to, from 1 (one variable) to the square root ' +
      'of the number of variables (ordinary PCA). Set this or the number of variables, not both.',
    default: null,
    unset: 'Tuned on hidden cells',
    min: 1,
    perComponent: true,
    tunable: true,
    simpler: 'lower',
    advanced: true,
  },
  orthogonal: {
    type: 'boolean',
    label: 'Orthogonal sample factors',
    help: 'Each component is sought among the patterns over samples that are orthogonal to the earlier ones.',
    default: false,
    advanced: true,
  },
  nonnegative: {
    type: 'boolean',
    label: 'No negative loadings',
    help: 'Each component is then a weighted average of variables that rise together.',
    default: false,
    advanced: true,
  },
  tolerance: tolerance(1e-7, 'A component is finished when a round changes its loadings by less than this in all.'),
  maxIterations: maxIterations(500),
} as const satisfies ParamSpecs;
type SpcParams = ParamsOf<typeof params>;

function sparsityOf({ bound, nonzeros }: SpcParams, k: number): Sparsity {
  if (bound !== null) return { bound: forComponent(bound, k) };
  return { nonzeros: forComponent(required(nonzeros, 'the plan sets a bound or a count'), k) };
}

function fitter({ blocks: [block] }: Input) {
  const decompose = decomposer(block);
  return (candidate: SpcParams) =>
    decompose(candidate, (x, start, k, known) =>
      sparseFactor(x, start, sparsityOf(candidate, k), { ...candidate, ...known }),
    );
}

export const spc = defineMethod({
  id: 'spc',
  family: 'components',
  title: 'Sparse principal components',
  summary:
    'PCA in which each component uses a short list of variables, so that an axis can be read. Allows missing cells.',
  citation: 'Witten, Tibshirani and Hastie (2009)',
  accepts: { covariance: true, sparse: true, missing: true },
  scale: 'center',
  centres: true,
  params,
  modelSchema: decompositionSchema,
  check({ bound, nonzeros }) {
    if (bound !== null && nonzeros !== null) throw new InputError('In spc, set bound or nonzeros, not both.');
  },
  plan({ blocks: [block] }, { bound, nonzeros }) {
    if (bound !== null || nonzeros !== null) return {};
    const { x } = block;
    return canHideCells(block)
      ? { grid: { bound: evenSteps(1.2, Math.sqrt(x.cols), 10) } }
      : { defaults: { nonzeros: readableCount(x.cols) } };
  },
  tuning: { by: 'cells', rule: 'one-se', refine: true, trial: firstFactorOnly, impute: addFactors },
  path: 'cold',
  fitter,
  // Variance is settled to twice as many digits as the loadings are.
  curve: { changes: { tolerance: 1e-2 }, most: () => Infinity },
  apply: (model, blocks) => ({ scores: projectAll(model, blocks) }),
  tables: ({ axes, factors }, { blocks: [{ x }] }) => ({
    factors: tableOf(
      ['component', axes.map((axis) => axis.name)],
      ['d', factors.map((factor) => factor.d)],
      ['L1 norm', axes.map((axis) => total(axis.weights.map(Math.abs)))],
      ['cumulative variance by projection', projectedVariance(x, axes)],
    ),
  }),
});
