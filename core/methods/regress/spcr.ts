import { z } from 'zod';
import { required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { vector } from '../../numeric/heap.ts';
import { rowSpace } from '../../numeric/row-space.ts';
import { logSteps, tabulate } from '../../numeric/sequences.ts';
import { SupervisedComponents, type SupervisedFit } from '../../numeric/supervised-components.ts';
import { dot, norm, orient, scale } from '../../numeric/vector.ts';
import { axisSchema, fullWeights, modelSchema, project, sparseAxis } from '../axes.ts';
import { componentName, fewerComponents } from '../components/family.ts';
import { totalSquares } from '../components/variance.ts';
import { defineMethod, type Fit } from '../contract.ts';
import { tableOf } from '../family.ts';
import type { Input } from '../input.ts';
import { components, maxIterations, tolerance } from '../shared-params.ts';
import { centredResponse, predictLinear, strongestVariable } from './least-squares.ts';
import { meanSquaredError } from './measures.ts';

const penalty = {
  type: 'number',
  default: null,
  unset: 'Tuned by cross-validation',
  min: 0,
  tunable: true,
  logScale: true,
  simpler: 'higher',
} as const;

const params = {
  components: {
    ...components,
    help: 'How many sparse components to regress on. One is often enough to predict.',
    default: 1,
    max: 50,
  },
  lambda: {
    ...penalty,
    label: 'Penalty on the loadings',
    help: "A larger one keeps fewer variables, down to one for each component. It is in the units of the outcome's variance.",
    advanced: false,
  },
  lambdaBeta: {
    ...penalty,
    label: 'Penalty on the coefficients',
    help: 'A larger one shrinks the prediction, and switches components off.',
    advanced: true,
  },
  weight: {
    type: 'number',
    label: 'Weight of the table',
    help:
      'What describing the table counts for against predicting the outcome, each in its own units. A large weight ' +
      'gives ordinary principal component regression.',
    default: 0.01,
    min: 0,
    tunable: true,
    logScale: true,
    simpler: 'higher',
    advanced: true,
  },
  solver: {
    type: 'choice',
    label: 'Solver',
    help: 'Both minimise the same objective. The linearised one needs several times as many rounds on correlated variables.',
    default: 'admm',
    choices: [
      { value: 'admm', label: 'ADMM' },
      { value: 'linearised', label: 'Linearised ADMM' },
    ],
    advanced: true,
  },
  start: {
    type: 'choice',
    label: 'Start',
    help: 'With several components the starts end in different local optima. With both, the better fit is kept.',
    default: 'both',
    choices: [
      { value: 'both', label: 'Both' },
      { value: 'ridge', label: 'Ridge regression' },
      { value: 'pca', label: 'Ordinary PCA' },
    ],
    advanced: true,
  },
  tolerance: tolerance(1e-4, 'The fit is finished when its copies of the loadings agree, and move, to within this.'),
  maxIterations: maxIterations(20_000),
} as const satisfies ParamSpecs;
type SpcrParams = ParamsOf<typeof params>;

/** The one axis is the prediction: the sum of the components, each times its coefficient. */
const spcrSchema = modelSchema.extend({ components: z.array(axisSchema), coefficients: z.array(z.number()) });
type SpcrModel = z.infer<typeof spcrSchema>;

/** By their part in the prediction, and then by their variance. */
function ordered({ loadings, beta, scores }: SupervisedFit, factor: number) {
  const parts = tabulate(beta.length, (k) => {
    const [loading, spread] = [loadings.column(k), norm(scores.column(k))];
    orient(loading, beta.subarray(k, k + 1));
    return { loading, spread, coefficient: factor * beta[k] + 0 };
  }).sort((a, b) => Math.abs(b.coefficient) * b.spread - Math.abs(a.coefficient) * a.spread || b.spread - a.spread);
  return {
    components: parts.map(({ loading }, k) => sparseAxis(componentName(k), loading)),
    coefficients: parts.map(({ coefficient }) => coefficient),
  };
}

/** The solver sees the response, and the variables on average, at variance 1: its steps then suit any units. */
function fitter(input: Input, settings: SpcrParams) {
  const [{ x }] = input.blocks;
  const [response, unit] = [centredResponse(input), Math.sqrt(totalSquares(x) / x.cols)];
  const space = rowSpace(x, 1 / unit);
  const [y, count] = [space.turn(response.y), Math.min(settings.components, space.root.rows)];
  scale(1 / response.length, y);
  const [variance, factor] = [response.length ** 2 / x.rows, response.length / unit];
  const solver = new SupervisedComponents(space, y, count);
  return (candidate: SpcrParams): Fit<SpcrModel, SpcrParams> => {
    const fit = solver.fit({
      linearised: candidate.solver === 'linearised',
      start: candidate.start,
      weight: candidate.weight / factor ** 2,
      lambda: required(candidate.lambda, 'the plan sets lambda') / variance,
      lambdaBeta: (required(candidate.lambdaBeta, 'the plan sets lambdaBeta') * factor) / variance,
      tolerance: candidate.tolerance,
      maxIterations: candidate.maxIterations,
    });
    const weights = vector(x.cols);
    fit.loadings.multiply(fit.beta, weights);
    return {
      model: { axes: [response.axis(weights, factor)], ...ordered(fit, factor) },
      objective: variance * (1 - dot(y, y) + fit.objective),
      iterations: fit.iterations,
      converged: fit.converged,
      reached: { components: count },
      warnings: fewerComponents(candidate.components, count),
    };
  };
}

/** The prediction settles long before the loadings do, and whatever the start: the loss hardly changes as components turn. */
const trial = (candidate: SpcrParams): SpcrParams => ({
  ...candidate,
  start: candidate.start === 'both' ? 'ridge' : candidate.start,
  tolerance: (candidate.components > 1 ? 30 : 10) * candidate.tolerance,
});

export const spcr = defineMethod({
  id: 'spcr',
  family: 'regress',
  title: 'Sparse principal component regression',
  summary:
    'Predicts from a few sparse components that are chosen with the outcome in view, so a predictor of low variance ' +
    'is not lost as it is in ordinary principal component regression.',
  citation: 'Kawano (2021)',
  accepts: { outcome: ['number'], minSamples: 3 },
  scale: 'unit',
  centres: true,
  params,
  modelSchema: spcrSchema,
  plan(input, given) {
    const [{ x }] = input.blocks;
    const { product, share } = strongestVariable(input);
    // About where one variable is left: what it explains of the outcome, and of the table.
    const single = (share * centredResponse(input).length ** 2 + (given.weight * totalSquares(x)) / x.cols) / x.rows;
    const covariance = product / x.rows;
    return {
      grid: {
        ...(given.lambda === null && { lambda: logSteps(single, single / 1000, 7) }),
        ...(given.lambdaBeta === null && { lambdaBeta: logSteps(covariance / 2, covariance / 400, 3) }),
      },
    };
  },
  tuning: { by: 'folds', rule: 'best', measure: meanSquaredError, trial },
  path: 'cold',
  fitter,
  apply: predictLinear,
  tables({ components: axes, coefficients }, { blocks }, samples) {
    const [{ x, variableName }] = blocks;
    const columns = axes.map((axis) => fullWeights(axis, x.cols));
    const used = tabulate(x.cols, (j) => j).filter((j) => columns.some((column) => column[j] !== 0));
    return {
      componentCoefficients: tableOf(
        ['component', axes.map((axis) => axis.name)],
        ['nonzeros', axes.map((axis) => axis.variables.length)],
        ['coefficient', coefficients],
      ),
      componentLoadings: tableOf(
        ['variable', used.map((j) => variableName(j))],
        ...axes.map((axis, k) => [axis.name, used.map((j) => columns[k][j])] as const),
      ),
      componentScores: tableOf(['sample', samples], ...axes.map((axis) => [axis.name, project(axis, blocks)] as const)),
    };
  },
});
