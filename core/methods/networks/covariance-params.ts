// The settings of the methods that estimate sparse covariance matrices.
import { InputError } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { dcaLambda } from '../dca-params.ts';
import { maxIterations, tolerance } from '../shared-params.ts';

/** A step costs the cube of this, and a fit takes hundreds of steps. */
export const MAX_VARIABLES = 200;

/** Up to this many variables, a fuller grid is still quick. */
export const FEW_VARIABLES = 30;

export const covarianceLambda = { ...dcaLambda, help: 'A larger penalty keeps fewer edges.', unset: 'Tuned' } as const;

export const JOINT_PENALTIES = [
  { value: 'l0-l10', label: 'Count of pairs, by their summed size' },
  { value: 'l0-l20', label: 'Count of pairs, by their length (for dense blocks)' },
  { value: 'l00', label: 'Nested count' },
  { value: 'l00-reweighted', label: 'Nested count, reweighted' },
  { value: 'l1-l21', label: 'Sparse group lasso, for comparison' },
] as const;

export type Penalty = 'capped' | 'exponential' | 'l1' | (typeof JOINT_PENALTIES)[number]['value'];

export const mixing = {
  type: 'number',
  label: 'Weight on single conditions',
  help: 'At 0 the penalty counts a pair once, however many conditions link it. At 1 each condition is fitted alone. The nested counts have no such weight.',
  default: null,
  unset: '0 by summed size, otherwise 0.5',
  min: 0,
  max: 1,
  tunable: true,
  simpler: 'lower',
  advanced: true,
} as const;

export const covarianceParams = {
  sharpness: {
    type: 'number',
    label: 'Sharpness',
    help: 'A covariance above 1 / sharpness escapes shrinkage and seldom leaves the network, whatever the penalty. Lower it for fewer edges, or give it a grid to tune it.',
    default: null,
    unset: 'Puts that size at three standard errors of a correlation',
    min: 0,
    aboveMin: true,
    tunable: true,
    logScale: true,
    simpler: 'lower',
    advanced: true,
  },
  ridge: {
    type: 'number',
    label: 'Ridge',
    help: 'This share of the mean variance is added to every variance. Without it, nothing can be estimated from fewer samples than variables. A small one makes fits slow.',
    default: null,
    unset: 'None with ample samples, otherwise 0.1 or 0.3',
    min: 0,
    tunable: true,
    logScale: true,
    simpler: 'higher',
    advanced: true,
  },
  penaliseDiagonal: {
    type: 'boolean',
    label: 'Penalise the diagonal',
    help: 'The papers penalise the variances too. Under a capped penalty that leaves those above 1 / sharpness alone.',
    default: true,
    advanced: true,
  },
  solver: {
    type: 'choice',
    label: 'Solver',
    help: 'The natural solver works through a convex problem in each round. It is slower, and may stop at another local optimum.',
    default: 'proximal',
    choices: [
      { value: 'proximal', label: 'Proximal' },
      { value: 'natural', label: 'Natural' },
    ],
    advanced: true,
  },
  floor: {
    type: 'number',
    label: 'Least eigenvalue',
    help: 'Keeps every eigenvalue of the scaled estimate at or above this, at a great cost in time. At 0 they are only kept positive.',
    default: 0,
    min: 0,
    advanced: true,
  },
  tolerance: tolerance(1e-3, 'A fit is finished when no entry is further than this from its optimality condition.'),
  maxIterations: maxIterations(5000),
} as const satisfies ParamSpecs;

export type CovarianceParams = ParamsOf<typeof covarianceParams> & {
  penalty: Penalty;
  lambda: number | null;
  mixing?: number | null;
};

export const isLasso = (penalty: Penalty): boolean => penalty === 'l1' || penalty === 'l1-l21';
export const isJoint = (penalty: Penalty): boolean => JOINT_PENALTIES.some(({ value }) => value === penalty);
export const isNested = (penalty: Penalty): boolean => penalty === 'l00' || penalty === 'l00-reweighted';

export function checkPenalty({ penalty, sharpness, mixing = null }: Omit<CovarianceParams, 'lambda'>): void {
  if (isLasso(penalty) && sharpness !== null)
    throw new InputError(`The ${penalty} penalty has no sharpness. Leave it out, or choose another penalty.`);
  if (mixing !== null && (!isJoint(penalty) || isNested(penalty)))
    throw new InputError(`The ${penalty} penalty has no mixing weight. Leave it out, or use l0-l10, l0-l20 or l1-l21.`);
}
