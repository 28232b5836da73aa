import { required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { scope, vector } from '../../numeric/heap.ts';
import { LOG_ZERO, logPenaltyOf, logRegression, zeroUnder } from '../../numeric/reweighted-ridge.ts';
import { logSteps } from '../../numeric/sequences.ts';
import { axpy, dot, scale } from '../../numeric/vector.ts';
import { countSelected, type Model, modelSchema } from '../axes.ts';
import { defineMethod, type Fit } from '../contract.ts';
import type { Input } from '../input.ts';
import { delta, LOG_CITATION, unitSpace, ZEROING_NOTE } from '../log-penalty.ts';
import { maxIterations, tolerance } from '../shared-params.ts';
import { centredResponse, predictLinear, strongestVariable } from './least-squares.ts';
import { meanSquaredError } from './measures.ts';

const params = {
  lambda: {
    type: 'number',
    label: 'Log penalty',
    help:
      'A larger penalty keeps fewer variables. It has no units: the table is divided by its largest singular value, ' +
      'and the outcome by its length.',
    default: null,
    unset: 'Tuned by cross-validation',
    min: 0,
    aboveMin: true,
    tunable: true,
    logScale: true,
    simpler: 'higher',
    advanced: false,
  },
  delta,
  tolerance: tolerance(1e-6, 'The fit is finished when a step changes the weights by less than this.'),
  maxIterations: maxIterations(5000),
} as const satisfies ParamSpecs;
type IrlsParams = ParamsOf<typeof params>;

function fitter(input: Input) {
  const { space, largest } = unitSpace(input.blocks[0].x, 'use elastic-net');
  const response = centredResponse(input);
  const y = space.turn(response.y);
  scale(1 / response.length, y);
  return (candidate: IrlsParams): Fit<Model, IrlsParams> => {
    const penalty = { lambda: required(candidate.lambda, 'the plan sets lambda'), delta: candidate.delta };
    const [b, residual] = [vector(space.root.cols), vector(y.length)];
    const run = logRegression(space, y, penalty, candidate, b);
    zeroUnder(b, LOG_ZERO);
    space.root.multiply(b, residual);
    axpy(-1, y, residual);
    return {
      ...run,
      model: { axes: [response.axis(b, response.length / largest)] },
      objective: 1 - dot(y, y) + dot(residual, residual) + logPenaltyOf(b, penalty),
      notes: [ZEROING_NOTE],
    };
  };
}

export const irlsRegression = defineMethod({
  id: 'irls-regression',
  family: 'regress',
  title: 'Regression with a log penalty',
  summary:
    'Keeps fewer variables than the lasso and shrinks them less. Best when a few variables carry a strong signal.',
  citation: LOG_CITATION,
  accepts: { outcome: ['number'], minSamples: 3 },
  scale: 'unit',
  centres: true,
  params,
  modelSchema,
  plan(input, settings) {
    if (settings.lambda !== null) return {};
    // No variable survives this penalty, but among many variables the first does so only at a far lower one.
    let top = strongestVariable(input).share / 4;
    const fit = fitter(input);
    const isEmpty = (lambda: number): boolean => scope(() => countSelected(fit({ ...settings, lambda }).model) === 0);
    while (top > 1e-9 && isEmpty(top / 2)) top /= 2;
    return { grid: { lambda: logSteps(top, top / 1e4, 13) } };
  },
  tuning: { by: 'folds', rule: 'best', measure: meanSquaredError },
  path: 'cold',
  fitter,
  apply: predictLinear,
});
