// The parameters that scca and multi-cca share.
import { InputError } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { evenSteps } from '../../numeric/sequences.ts';
import type { Plan, Tuning } from '../contract.ts';
import type { Input } from '../input.ts';
import type { Model } from '../axes.ts';
import { components, maxIterations, nonzeros, tolerance } from '../shared-params.ts';
import { checkLists, checkOneOf, trainingCorrelation } from './links.ts';

export const perTable = { type: 'number', default: null, perComponent: true, advanced: true } as const;

export const tableNonzeros = {
  ...nonzeros,
  label: 'Variables per table',
  help: 'How many variables a component may use in each table: one number for all, or one for each, such as 20,5.',
} as const;

export const ccaParams = {
  components: { ...components, help: 'How many linked patterns to find. Tuning and the test are of the first.' },
  boundShare: {
    ...perTable,
    label: 'Sparsity',
    help: 'Near 0 keeps one variable and 1 keeps all. Give one number for all the tables, or one for each, such as 0.1,0.6.',
    unset: 'Tuned against shuffled tables',
    min: 0,
    aboveMin: true,
    max: 1,
    tunable: true,
    simpler: 'lower',
    advanced: false,
  },
  nonzeros: { ...tableNonzeros, unset: 'Follows from the sparsity' },
  bound: {
    ...perTable,
    label: 'L1 bound',
    help: 'The most that the sizes of the weights may add up to: the sparsity times the root of the number of variables.',
    unset: 'Follows from the sparsity',
    min: 1,
    tunable: true,
    simpler: 'lower',
  },
  lambda: {
    ...perTable,
    label: 'Penalty',
    help: 'A threshold in place of a bound, as a share of the strongest link that a variable has at the start.',
    unset: 'A bound is used',
    min: 0,
    max: 1,
    tunable: true,
    simpler: 'higher',
  },
  penalty: {
    type: 'choice',
    label: 'Kind of penalty',
    help: 'Fused also gives neighbouring variables equal weights, as suits copy numbers or spectra.',
    default: 'l1',
    choices: [
      { value: 'l1', label: 'Single variables (L1)' },
      { value: 'fused', label: 'Stretches of neighbours (fused)' },
    ],
    advanced: true,
  },
  fusion: {
    ...perTable,
    label: 'Fusion',
    help: 'How strongly the fused penalty joins neighbours. Give 0 for a table whose variables have no order, as in 0,2.',
    unset: '2 for every table, under the fused penalty',
    min: 0,
  },
  nonnegative: {
    type: 'boolean',
    label: 'No negative weights',
    help: 'Makes every score a weighted average, which is easier to read.',
    default: false,
    advanced: true,
  },
  signs: {
    ...perTable,
    type: 'integer',
    label: 'Signs by table',
    help: 'For each table, 1 allows only positive weights, -1 only negative ones and 0 both, as in 1,-1.',
    unset: 'Both signs',
    min: -1,
    max: 1,
  },
  shuffles: {
    type: 'integer',
    label: 'Shuffles for tuning',
    help: 'Tuning takes the sparsity whose correlation stands highest above this many shuffles. The test has its own.',
    default: 25,
    min: 2,
    max: 10_000,
    advanced: true,
  },
  tolerance: tolerance(1e-6, 'The iteration ends when a round moves the weights by less than this in all.'),
  maxIterations: maxIterations(5000),
} as const satisfies ParamSpecs;
export type CcaParams = ParamsOf<typeof ccaParams>;

const SPARSITIES = ['boundShare', 'nonzeros', 'bound', 'lambda'] as const;

export function checkCca(params: CcaParams): void {
  checkOneOf(params, [...SPARSITIES]);
  if (params.fusion !== null && params.penalty !== 'fused')
    throw new InputError('fusion belongs to the fused penalty. Set penalty=fused, or leave fusion out.');
  if (params.nonnegative && params.signs !== null) throw new InputError('Set nonnegative or signs, not both.');
}

export function planCca({ blocks }: Input, params: CcaParams): Plan<CcaParams> {
  checkLists(params, blocks.length);
  return SPARSITIES.every((name) => params[name] === null) ? { grid: { boundShare: evenSteps(0.1, 0.7, 10) } } : {};
}

/** A correlation settles long before the last digits of the weights do. Real and shuffled fits stop alike. */
const TRIAL_TOLERANCE = 0.03;
const TRIAL_ROUNDS = 200;

export const ccaTuning = <P extends CcaParams>(): Tuning<Model, P> => ({
  by: 'permutations',
  label: 'z of the correlation',
  shuffle: 'rows',
  count: ({ shuffles }) => shuffles,
  standardise: true,
  statistic: trainingCorrelation,
  rule: 'best',
  trial: (candidate) => ({
    ...candidate,
    components: 1,
    tolerance: Math.max(candidate.tolerance, TRIAL_TOLERANCE),
    maxIterations: Math.min(candidate.maxIterations, TRIAL_ROUNDS),
  }),
});
