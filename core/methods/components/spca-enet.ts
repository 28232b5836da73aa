import { InputError, required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { formatCount } from '../../api/words.ts';
import type { DenseMatrix } from '../../numeric/dense.ts';
import { type Vector, vector } from '../../numeric/heap.ts';
import { Lars, type PathEnd } from '../../numeric/lars.ts';
import type { Matrix } from '../../numeric/matrix.ts';
import { tabulate } from '../../numeric/sequences.ts';
import { total } from '../../numeric/statistics.ts';
import { truncatedSvd } from '../../numeric/svd.ts';
import { countThreshold, softThreshold } from '../../numeric/threshold.ts';
import { dot, multiplyElements, sumAbs } from '../../numeric/vector.ts';
import { type Model, modelSchema, projectAll } from '../axes.ts';
import { defineMethod, type Fit } from '../contract.ts';
import type { Block, Input } from '../input.ts';
import { components, forComponent, maxIterations, tolerance } from '../shared-params.ts';
import { checkPenaltyOrCount, countWarnings, planReadable, searchCounts, untunedNonzeros } from './counts.ts';
import { fewerComponents } from './family.ts';
import { explainedSquares, fewerRows, RegressionForm, unitAxes } from './regression-form.ts';
import { covarianceDivisor, totalSquares } from './variance.ts';

const params = {
  components,
  nonzeros: untunedNonzeros,
  lambda: {
    type: 'number',
    label: 'L1 penalty',
    help:
      'A larger penalty leaves fewer variables. It is in the units of the covariance matrix (with divisor n): one ' +
      'number for all components, or a list. Set this or the number of variables, not both.',
    default: null,
    unset: 'Follows from the number of variables',
    min: 0,
    perComponent: true,
    advanced: true,
  },
  solver: {
    type: 'choice',
    label: 'Regression step',
    help:
      'Soft thresholding is the elastic net with an infinite ridge. It is much faster, and more accurate when there ' +
      'are at least as many variables as samples; then it is the automatic choice, unless a ridge is set.',
    default: 'auto',
    choices: [
      { value: 'auto', label: 'Automatic' },
      { value: 'elastic-net', label: 'Elastic net' },
      { value: 'soft-threshold', label: 'Soft thresholding' },
    ],
    advanced: true,
  },
  ridge: {
    type: 'number',
    label: 'Ridge penalty',
    help: 'Added to the diagonal of the covariance matrix. A larger one lets correlated variables come in together.',
    default: null,
    unset: 'A millionth of the mean variance',
    min: 0,
    aboveMin: true,
    advanced: true,
  },
  adaptive: {
    type: 'boolean',
    label: 'Adaptive weights',
    help: 'Divides the penalty on each variable by the size of its ordinary PCA loading, so large loadings shrink less.',
    default: false,
    advanced: true,
  },
  tolerance: tolerance(1e-3, 'The fit is finished when a round moves no loading by more than this.'),
  maxIterations: maxIterations(1000),
} as const satisfies ParamSpecs;
type EnetParams = ParamsOf<typeof params>;

/** The exact path takes a step, and a row of a Cholesky factor, for each variable. */
const MAX_ON_PATH = 1000;

/** Writes the coefficients for the response y to b, and returns the penalty at which it stopped. */
type Step = (y: Vector, k: number, end: PathEnd, b: Vector) => number;

function usesLimit({ x, covariance }: Block, { solver, ridge }: EnetParams): boolean {
  if (solver !== 'auto' || ridge !== null) return solver === 'soft-threshold';
  return x.cols >= (covariance ? (covariance.sampleSize ?? Infinity) : x.rows);
}

/** Each variable's weight in the L1 penalty, for each component. */
const penaltyWeights = (principal: DenseMatrix, adaptive: boolean): Vector[] =>
  principal.columns().map((v) => {
    const weights = vector(v.length).fill(1);
    if (adaptive) v.forEach((loading, j) => (weights[j] = 1 / Math.max(Math.abs(loading), 1e-8)));
    return weights;
  });

function thresholdStep(x: Matrix, weights: Vector[] | null): Step {
  return (y, k, end, b) => {
    x.multiplyTransposed(y, b);
    if (weights) for (let j = 0; j < b.length; j++) b[j] /= weights[k][j];
    const threshold = 'lambda' in end ? end.lambda / 2 : countThreshold(b, end.count);
    softThreshold(b, threshold);
    if (weights) multiplyElements(b, weights[k]);
    return 2 * threshold;
  };
}

function pathStep(x: Matrix, weights: Vector[], ridge: number): Step {
  const lars = new Lars(x, ridge, Math.min(x.cols, MAX_ON_PATH));
  return (y, k, end, b) => {
    const lambda = lars.solve(y, weights[k], end, b);
    if (lambda !== null) return lambda;
    throw new InputError(
      `The elastic net of spca-enet takes at most ${formatCount(MAX_ON_PATH)} variables per component. Ask for fewer, ` +
        'raise lambda, or set solver to soft-threshold.',
    );
  };
}

/** It works with X'X rather than the covariance matrix, so the penalties are multiplied by the divisor. */
function fitter({ blocks: [block] }: Input, shared: EnetParams) {
  const [x, divisor, limit] = [fewerRows(block.x), covarianceDivisor(block), usesLimit(block, shared)];
  const [form, principal, trace] = [new RegressionForm(x), truncatedSvd(x, shared.components).v, totalSquares(x)];
  const weights = penaltyWeights(principal, shared.adaptive);
  const ridge = shared.ridge === null ? (1e-6 * trace) / x.cols : shared.ridge * divisor;
  const step = limit ? thresholdStep(x, shared.adaptive ? weights : null) : pathStep(x, weights, ridge);
  return (candidate: EnetParams): Fit<Model, EnetParams> => {
    const { lambda, nonzeros } = candidate;
    const alternate = (start: DenseMatrix, endOf: (k: number) => PathEnd) => {
      const lambdas = tabulate(start.cols, () => 0);
      return { ...form.alternate(start, (y, b, k) => (lambdas[k] = step(y, k, endOf(k), b)), candidate), lambdas };
    };
    const countOf = (k: number): number => forComponent(required(nonzeros, 'the plan sets a penalty or a count'), k);
    const first = alternate(principal, (k) =>
      lambda === null ? { count: countOf(k) } : { lambda: forComponent(lambda, k) * divisor },
    );
    // Holding the counts can cycle, while under fixed penalties the objective only falls: so search among those.
    const run =
      first.converged || lambda !== null
        ? first
        : searchCounts({
            targets: tabulate(principal.cols, countOf),
            strongest: first.lambdas.map((each) => 2 * each),
            fit: (penalties) => alternate(first.b, (k) => ({ lambda: penalties[k] })),
            counts: ({ b }) => b.columns().map((column) => column.filter(Boolean).length),
            bisections: 6,
          }).fit;
    const { b, scores, responses, lambdas, converged } = run;
    const iterations = first.iterations + (run === first ? 0 : run.iterations);
    const [axes, squares] = [unitAxes(b), dot(b.values, b.values)];
    weights.forEach((each, k) => multiplyElements(b.column(k), each));
    const penalty = total(lambdas.map((each, k) => each * sumAbs(b.column(k))));
    const objective = limit
      ? (squares - 2 * dot(responses.values, scores.values) + penalty) / divisor ** 2
      : (trace - explainedSquares(run) + ridge * squares + penalty) / divisor;
    return {
      ...{ model: { axes }, objective, iterations, converged },
      reached: { components: axes.length, solver: limit ? 'soft-threshold' : 'elastic-net' },
      warnings: [...countWarnings(axes, nonzeros), ...fewerComponents(candidate.components, axes.length)],
    };
  };
}

export const spcaEnet = defineMethod({
  id: 'spca-enet',
  family: 'components',
  title: 'Sparse PCA by the elastic net',
  summary:
    'The best-known sparse PCA, and the usual baseline: all components are fitted together as sparse regressions.',
  citation: 'Zou, Hastie and Tibshirani (2006)',
  accepts: { covariance: true, sparse: true },
  scale: 'center',
  centres: true,
  params,
  modelSchema,
  check(given) {
    checkPenaltyOrCount('spca-enet', given);
    if (given.solver === 'soft-threshold' && given.ridge !== null) {
      throw new InputError('In spca-enet, soft thresholding stands for an infinite ridge. Leave ridge unset.');
    }
  },
  plan: planReadable,
  tuning: null,
  path: 'cold',
  fitter,
  curve: { most: ({ blocks: [block] }, given) => (usesLimit(block, given) ? Infinity : 100) },
  apply: (model, blocks) => ({ scores: projectAll(model, blocks) }),
});
