import { required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { groupingObjective, proximalSolver } from '../../numeric/grouping/regression.ts';
import { vectorOf } from '../../numeric/heap.ts';
import { logSteps } from '../../numeric/sequences.ts';
import { dot, scale } from '../../numeric/vector.ts';
import { type Model, modelSchema } from '../axes.ts';
import { totalSquares } from '../components/variance.ts';
import { defineMethod, type Fit } from '../contract.ts';
import { GROUPING_CITATION, groupingParams, groupingProblem, MAX_GROUPED } from '../feature-grouping.ts';
import type { Input } from '../input.ts';
import { maxIterations, tolerance } from '../shared-params.ts';
import { equalLoadings, groupTable } from '../variable-groups.ts';
import { centredResponse, predictLinear, strongestVariable } from './least-squares.ts';
import { meanSquaredError } from './measures.ts';

const params = {
  ...groupingParams('weight', 'Tuned by cross-validation'),
  ridge: {
    type: 'number',
    label: 'Ridge',
    help: 'Times the sum of squared weights. Like the prices, it is added to the sum of squared errors.',
    default: null,
    unset: "A millionth of a variable's sum of squares, or a thousandth with too few samples for the variables",
    min: 0,
    tunable: true,
    logScale: true,
    simpler: 'higher',
    advanced: true,
  },
  tolerance: tolerance(1e-8, 'The fit is finished when a step changes no standardised weight by more than this.'),
  maxIterations: maxIterations(10_000),
} as const satisfies ParamSpecs;
type FgsParams = ParamsOf<typeof params>;

const START = { tolerance: 1e-6, maxIterations: 2000 };

/**
 * The solvers see a response of length 1, and variables of about that length. A fit starts from the one without fusion:
 * from zero, the pull of all the other zeros would hold every weight there.
 */
function fitter(input: Input, settings: FgsParams) {
  const { space, unit, solve } = groupingProblem(input.blocks[0].x, settings.solver, settings);
  const response = centredResponse(input);
  const [y, squares, weight] = [space.turn(response.y), response.length ** 2, response.length / unit];
  scale(1 / response.length, y);
  const [unfused, starts] = [proximalSolver(space, START), new Map<string, Float64Array>()];
  return (candidate: FgsParams): Fit<Model, FgsParams> => {
    const [lambda, fusion, tau] = [candidate.lambda, candidate.fusion, candidate.tau].map((value) =>
      required(value, 'the plan sets the penalty'),
    );
    const ridge = candidate.ridge ?? (space.root.rows < space.root.cols ? 1e-3 : 1e-6) * unit ** 2;
    const penalty = {
      lambda: lambda / squares,
      fusion: fusion / squares,
      tau: tau / weight,
      ridge: ridge / unit ** 2,
      negative: 0,
    };
    const key = `${lambda} ${tau} ${ridge}`;
    const b = vectorOf(starts.get(key) ?? new Float64Array(space.root.cols));
    if (!starts.has(key)) unfused(y, b, { ...penalty, fusion: 0 });
    starts.set(key, b.slice());
    const run = solve(y, b, penalty);
    return {
      ...run,
      model: { axes: [response.axis(b, weight)] },
      objective: squares * (1 - dot(y, y) + groupingObjective(space.root, y, b, penalty)),
      reached: { ridge },
    };
  };
}

export const fgsRegression = defineMethod({
  id: 'fgs-regression',
  family: 'regress',
  title: 'Regression with equal weights',
  summary:
    'Small weights become zero and similar ones equal, so that the prediction reads as a few averages of variables. ' +
    'For tens to a few hundred variables.',
  citation: GROUPING_CITATION,
  accepts: { outcome: ['number'], minSamples: 3, maxVariables: MAX_GROUPED },
  scale: 'unit',
  centres: true,
  params,
  modelSchema,
  plan(input, given) {
    const [{ x }] = input.blocks;
    const { product } = strongestVariable(input);
    // About the weight of the best variable alone. At zero a weight is held by lambda / tau against twice its product.
    const weight = product / (totalSquares(x) / x.cols);
    const emptying = 2 * product * (given.tau ?? weight / 2);
    const grid = {
      ...(given.lambda === null && { lambda: logSteps(emptying / 2, emptying / 2000, 7) }),
      ...(given.fusion === null && { fusion: logSteps(emptying / 50, emptying / (500 * x.cols), 3) }),
      ...(given.tau === null && { tau: [weight / 10, weight / 2] }),
    };
    return { grid };
  },
  tuning: { by: 'folds', rule: 'best', measure: meanSquaredError },
  path: 'cold',
  fitter,
  apply: predictLinear,
  tables: ({ axes: [axis] }, { blocks: [block] }) => ({
    variableGroups: groupTable(equalLoadings(axis, 'Group'), block),
  }),
});
