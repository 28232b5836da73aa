import { required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { BlockDescent } from '../../numeric/block-descent/solver.ts';
import { dcaLeastSquares } from '../../numeric/dca/least-squares.ts';
import { Random } from '../../numeric/random.ts';
import { scale } from '../../numeric/vector.ts';
import { defineMethod } from '../contract.ts';
import { capNotes, DCA_TOLERANCE, dcaLambda, dcaParams, penaltyOf } from '../dca-params.ts';
import type { Input } from '../input.ts';
import { maxIterations, tolerance } from '../shared-params.ts';
import { lastResult, priors, rankGrid, tunedVectors } from './discriminant-fit.ts';
import { applyDiscriminant } from './discriminant.ts';
import { balancedError } from './measures.ts';
import { type Alternation, directions, nextDirection } from './scoring/alternation.ts';
import { rule, scoringFit, scoringSchema, scoringTables } from './scoring/model.ts';
import { greatestStrength, penaltyGrid, scoreNear, scoringProblem } from './scoring/problem.ts';

const params = {
  lambda: dcaLambda,
  mixing: {
    type: 'number',
    label: 'Mixing',
    help: 'The share of the penalty that selects variables. The rest is a ridge, which keeps correlated variables together; at 1, their weights may not be unique.',
    default: null,
    unset: 'Tuned by cross-validation',
    min: 0,
    max: 1,
    tunable: true,
    simpler: 'higher',
    advanced: true,
  },
  components: tunedVectors,
  ...dcaParams,
  rule: { ...rule, default: 'lda' },
  priors: { ...priors, default: true },
  tolerance: tolerance(1e-5, DCA_TOLERANCE),
  maxIterations: maxIterations(1000),
} as const satisfies ParamSpecs;
type DcaSosParams = ParamsOf<typeof params>;

const MIXINGS = [0.1, 0.5, 0.9];

function fitter(input: Input, settings: DcaSosParams) {
  const problem = scoringProblem(input);
  const { root, samples, shares } = problem;
  const solver = new BlockDescent({ a: root, weight: 1 / samples, responses: 1, groups: null });
  const directionsAt = lastResult((lambda: number, mixing: number) => {
    const penalty = { ...penaltyOf(settings, lambda * mixing), ridge: lambda * (1 - mixing) };
    const regress: Alternation['regress'] = (cross, b) => {
      scale(1 / samples, cross);
      return dcaLeastSquares(solver, { cross, squares: 1 }, penalty, b, settings);
    };
    const random = new Random(...input.seed, 'scores');
    return directions(problem, null, (used) => {
      const score = scoreNear(
        problem,
        shares.map((share) => (2 * random.uniform() - 1) / share),
        used,
      );
      return nextDirection(problem, { regress, tolerance: settings.tolerance, untilFlat: true }, used, { score });
    });
  });
  return (candidate: DcaSosParams) => {
    const lambda = required(candidate.lambda, 'the plan sets lambda');
    const fit = scoringFit(
      problem,
      directionsAt(lambda, required(candidate.mixing, 'the plan sets mixing')),
      candidate,
    );
    return {
      ...fit,
      notes: capNotes(
        settings,
        fit.model.axes.map(({ weights }) => weights),
      ),
    };
  };
}

export const dcaSos = defineMethod({
  id: 'dca-sos',
  family: 'classify',
  title: 'Optimal scoring with a count-like penalty',
  summary: 'A short panel of markers for each axis, whose large weights are not shrunk as the lasso would shrink them.',
  citation: 'Phan (2016)',
  accepts: { outcome: ['classes'], sparse: true },
  scale: 'unit',
  centres: true,
  params,
  modelSchema: scoringSchema,
  plan(input, settings) {
    const problem = scoringProblem(input, 0);
    const emptying =
      greatestStrength(problem) / (problem.samples * settings.sharpness * (settings.mixing || MIXINGS[0]));
    return {
      grid: {
        ...(settings.lambda === null && { lambda: penaltyGrid(problem, emptying, 10) }),
        ...(settings.mixing === null && { mixing: MIXINGS }),
        ...rankGrid(input, settings),
      },
    };
  },
  tuning: { by: 'folds', rule: 'best', measure: balancedError },
  path: 'cold',
  fitter,
  apply: applyDiscriminant,
  tables: scoringTables,
});
