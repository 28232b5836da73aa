import { z } from 'zod';
import { InputError, required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { counted, formatNumber, listed } from '../../api/words.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { type GroupingPenalty, penaltyOf } from '../../numeric/grouping/penalty.ts';
import { type GroupingSolver, proximalSolver } from '../../numeric/grouping/regression.ts';
import { scope, vectorOf } from '../../numeric/heap.ts';
import { risingOrder } from '../../numeric/order.ts';
import { rowsOf } from '../../numeric/row-space.ts';
import { tabulate } from '../../numeric/sequences.ts';
import { total } from '../../numeric/statistics.ts';
import { axpy, dot, maxAbs, normalise, scale, sum } from '../../numeric/vector.ts';
import { modelSchema, projectAll } from '../axes.ts';
import { defineMethod, type Fit } from '../contract.ts';
import { tableOf } from '../family.ts';
import { GROUPING_CITATION, groupingParams, groupingProblem, MAX_GROUPED } from '../feature-grouping.ts';
import type { Block, Input } from '../input.ts';
import { components, forComponent, maxIterations, tolerance } from '../shared-params.ts';
import { equalLoadings, groupTable } from '../variable-groups.ts';
import { checkPenaltyOrCount, countWarnings, searchCounts, untunedNonzeros } from './counts.ts';
import { fewerComponents } from './family.ts';
import { explainedSquares, RegressionForm, unitAxes } from './regression-form.ts';

const { solver, ...penalties } = groupingParams('loading', 'Tuned by BIC, if the number of samples is known');

const params = {
  components,
  nonzeros: {
    ...untunedNonzeros,
    help:
      'Searches for the price of a variable that leaves this many: one number for all components, or a list. Whole ' +
      'groups come in at once, so the count is often only approached.',
    unset: 'Follows from the price of a variable',
  },
  ...penalties,
  lambda: { ...penalties.lambda, perComponent: true },
  ridge: {
    type: 'number',
    label: 'Ridge penalty',
    help: 'Like the prices, it is in units of the mean variance. A larger one lets correlated variables come in together.',
    default: null,
    unset: 'A millionth, or 0.1 with too few samples for the variables',
    min: 0,
    advanced: true,
  },
  nonnegative: {
    type: 'boolean',
    label: 'No negative loadings',
    help: 'Negative loadings are penalised, and any that remain are set to zero.',
    default: false,
    advanced: true,
  },
  negativePenalty: {
    type: 'number',
    label: 'Penalty on negative loadings',
    help: 'Multiplies the squares of negative loadings, when they are not wanted.',
    default: null,
    unset: '10',
    min: 0,
    aboveMin: true,
    advanced: true,
  },
  start: {
    type: 'choice',
    label: 'Start',
    help: 'The fit ends in a local optimum near its start. With both, the better fit is kept.',
    default: 'both',
    choices: [
      { value: 'both', label: 'Both' },
      { value: 'pca', label: 'Ordinary PCA' },
      { value: 'elastic-net', label: 'Sparse PCA by the elastic net' },
    ],
    advanced: true,
  },
  startLambda: {
    type: 'number',
    label: 'L1 penalty of the start',
    help: 'For the elastic net start, in units of the mean variance: one number for all components, or a list.',
    default: null,
    unset: 'The price of a variable over the reach',
    min: 0,
    perComponent: true,
    advanced: true,
  },
  solver,
  tolerance: tolerance(1e-5, 'The fit is finished when the squared changes of a round add up to less than this.'),
  maxIterations: maxIterations(200),
} as const satisfies ParamSpecs;
type FgsParams = ParamsOf<typeof params>;

/** The BIC is null when the number of samples is not known. */
const fgsSchema = modelSchema.extend({ bic: z.number().nullable() });
type FgsModel = z.infer<typeof fgsSchema>;

const INNER = { tolerance: 1e-8, maxIterations: 10_000 };
const ELASTIC_NET = { tolerance: 1e-3, maxIterations: 200 };
/** No loading comes near this reach, so the truncated penalty is the lasso's. */
const UNREACHED = 1e6;

const sampleSizeOf = ({ x, covariance }: Block): number | null => (covariance ? covariance.sampleSize : x.rows);

function squaredChange(before: DenseMatrix, after: DenseMatrix): number {
  const change = vectorOf(after.values);
  axpy(-1, before.values, change);
  return dot(change, change);
}

/** At unit length, and with a positive sum. */
function asStart(loadings: DenseMatrix): DenseMatrix {
  for (const column of loadings.columns()) scale((sum(column) < 0 ? -1 : 1) * Math.sign(normalise(column)), column);
  return loadings;
}

/** The fits of one table, on the scale at which its mean variance is 1. */
class GroupedComponents {
  readonly count: number;
  readonly ridge: number;
  /** The L1 penalties at which the components of the elastic net are empty. */
  readonly emptying: number[];
  /** What turns a sum of squares back to the table's units. */
  readonly squares: number;
  private readonly form: RegressionForm;
  private readonly principal: DenseMatrix;
  private readonly solve: GroupingSolver;
  private readonly lasso: GroupingSolver;
  private readonly settings: FgsParams;

  constructor({ x }: Block, settings: FgsParams) {
    const { space, unit, solve } = groupingProblem(x, settings.solver, INNER);
    this.count = Math.min(settings.components, space.root.rows);
    this.ridge = settings.ridge ?? (space.root.rows < x.cols ? 0.1 : 1e-6);
    this.squares = unit * unit;
    this.form = new RegressionForm(space.root);
    this.principal = asStart(rowsOf(space.root, 0, this.count).transposed());
    this.emptying = this.principal.columns().map((v, k) => 2 * space.values[k] ** 2 * maxAbs(v));
    this.solve = solve;
    this.lasso = proximalSolver(space, INNER);
    this.settings = settings;
  }

  private elasticNet(lambdas: number[]): DenseMatrix {
    const penalty = { fusion: 0, tau: UNREACHED, ridge: this.ridge, negative: 0 };
    const { b } = this.form.alternate(
      this.principal,
      (y, own, k) => this.lasso(y, own, { ...penalty, lambda: UNREACHED * lambdas[k] }),
      ELASTIC_NET,
    );
    return asStart(b);
  }

  private from(start: DenseMatrix, penalties: GroupingPenalty[]) {
    const solved = penalties.map(() => true);
    const run = this.form.alternate(start, (y, b, k) => (solved[k] = this.solve(y, b, penalties[k]).converged), {
      ...this.settings,
      change: squaredChange,
    });
    const columns = run.b.columns().map((column) => column.slice());
    const residual = start.rows - explainedSquares(run);
    const objective = residual + total(columns.map((b, k) => penaltyOf(b, risingOrder(b), penalties[k])));
    return {
      columns,
      residual,
      objective,
      iterations: run.iterations,
      converged: run.converged && !solved.includes(false),
    };
  }

  fit(lambdas: number[], fusion: number, tau: number) {
    const { start, startLambda, nonnegative, negativePenalty } = this.settings;
    const negative = nonnegative ? (negativePenalty ?? 10) : 0;
    const penalties = lambdas.map((lambda) => ({ lambda, fusion, tau, ridge: this.ridge, negative }));
    const relaxed = lambdas.map((lambda, k) => forComponent(startLambda ?? lambda / tau, k));
    return scope(() => {
      const fits = [
        ...(start === 'elastic-net' ? [] : [this.from(this.principal, penalties)]),
        ...(start === 'pca' ? [] : [this.from(this.elasticNet(relaxed), penalties)]),
      ];
      const best = fits.reduce((kept, fit) => (fit.objective < kept.objective - 1e-9 ? fit : kept));
      const b = DenseMatrix.fromColumns(best.columns);
      const clipped = nonnegative ? b.values.filter((value) => value < 0).length : 0;
      if (nonnegative) b.values.forEach((value, at) => (b.values[at] = Math.max(value, 0)));
      return { ...best, clipped, axes: unitAxes(b) };
    });
  }
}

function fitter({ blocks: [block] }: Input, settings: FgsParams) {
  const problem = new GroupedComponents(block, settings);
  const n = sampleSizeOf(block);
  return (candidate: FgsParams): Fit<FgsModel, FgsParams> => {
    const { lambda, nonzeros } = candidate;
    const [fusion, tau] = [candidate.fusion, candidate.tau].map((value) =>
      required(value, 'the plan sets the penalty'),
    );
    const each = (value: number | number[]): number[] => tabulate(problem.count, (k) => forComponent(value, k));
    const searched =
      nonzeros === null
        ? null
        : searchCounts({
            targets: each(nonzeros),
            strongest: problem.emptying.map((penalty) => penalty * tau),
            fit: (lambdas) => problem.fit(lambdas, fusion, tau),
            counts: ({ axes }) => axes.map(({ variables }) => variables.length),
            bisections: 8,
          });
    const { axes, residual, clipped, objective, iterations, converged } =
      searched?.fit ?? problem.fit(each(required(lambda, 'the plan sets a penalty or a count')), fusion, tau);
    const groups = total(axes.map((axis) => new Set(axis.weights).size));
    const squares = problem.squares * Math.max(residual, 1e-12) * (block.covariance && n ? n - 1 : 1);
    return {
      model: { axes, bic: n === null ? null : n * Math.log(squares / n) + groups * Math.log(n) },
      ...{ objective, iterations, converged },
      reached: { components: problem.count, ridge: problem.ridge },
      warnings: [
        ...countWarnings(axes, nonzeros),
        ...fewerComponents(candidate.components, problem.count),
        ...(clipped > 0
          ? [`${counted(clipped, 'loading was', 'loadings were')} still negative, and set to zero.`]
          : []),
      ],
      notes: searched
        ? [
            `The search for the counts ended at lambda = ${listed(
              searched.penalties.map((p) => formatNumber(p)),
              20,
            )}.`,
          ]
        : [],
    };
  };
}

export const fgspca = defineMethod({
  id: 'fgspca',
  family: 'components',
  title: 'Sparse PCA with equal loadings',
  summary:
    'Small loadings become zero and similar ones equal, so that a component reads as a plain average of a few groups. ' +
    'For tens to a few hundred variables.',
  citation: GROUPING_CITATION,
  accepts: { covariance: true, maxVariables: MAX_GROUPED },
  scale: 'center',
  centres: true,
  params,
  modelSchema: fgsSchema,
  check(given) {
    checkPenaltyOrCount('fgspca', given);
    if (given.negativePenalty !== null && !given.nonnegative)
      throw new InputError('In fgspca, negativePenalty acts only with nonnegative. Set both, or neither.');
    if (given.startLambda !== null && given.start === 'pca')
      throw new InputError(
        'In fgspca, startLambda belongs to the elastic net start. Leave it unset, or change the start.',
      );
  },
  plan({ blocks: [block] }, given) {
    const p = block.x.cols;
    const unset = Object.entries({
      ...(given.lambda === null && given.nonzeros === null && { lambda: [0.01, 0.05, 0.25] }),
      ...(given.fusion === null && { fusion: [0.02, 0.1, 0.5].map((value) => value / p) }),
      ...(given.tau === null && { tau: [0.3, 0.6, 0.95].map((value) => value / Math.sqrt(p)) }),
    });
    return sampleSizeOf(block) !== null && given.nonzeros === null
      ? { grid: Object.fromEntries(unset) }
      : { defaults: Object.fromEntries(unset.map(([name, values]) => [name, values[1]])) };
  },
  tuning: {
    by: 'criterion',
    label: 'BIC',
    rule: 'best',
    value({ model: { bic } }) {
      if (bic === null) throw new InputError('BIC needs the number of samples behind the matrix (--n).');
      return bic;
    },
  },
  path: 'cold',
  // Each point is a search over penalties.
  curve: { most: ({ blocks: [{ x }] }) => (x.cols <= 100 ? x.cols : 0) },
  fitter,
  apply: (model, blocks) => ({ scores: projectAll(model, blocks) }),
  tables: ({ axes }, { blocks: [block] }) => ({
    variableGroups: groupTable(
      axes.flatMap((axis) => equalLoadings(axis)),
      block,
    ),
    groupCounts: tableOf(
      ['component', axes.map((axis) => axis.name)],
      ['nonzeros', axes.map((axis) => axis.variables.length)],
      ['groups', axes.map((axis) => new Set(axis.weights).size)],
    ),
  }),
});
