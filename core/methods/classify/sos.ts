import { InputError, required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { counted } from '../../api/words.ts';
import { scope, uninitialised, type Vector } from '../../numeric/heap.ts';
import type { Matrix } from '../../numeric/matrix.ts';
import { dot, scale, sumAbs } from '../../numeric/vector.ts';
import { checkPenaltyOrCount, countWarnings, searchCounts } from '../components/counts.ts';
import { defineMethod } from '../contract.ts';
import type { Input } from '../input.ts';
import { forComponent, maxIterations, nonzeros, tolerance } from '../shared-params.ts';
import { allVectors, priors } from './discriminant-fit.ts';
import { applyDiscriminant } from './discriminant.ts';
import { balancedError } from './measures.ts';
import { type Alternation, directions, nextDirection } from './scoring/alternation.ts';
import { elasticNetStep } from './scoring/elastic-net-step.ts';
import { rule, scoringFit, scoringSchema, scoringTables } from './scoring/model.ts';
import {
  greatestStrength,
  meanVariance,
  penaltyGrid,
  scoreNear,
  type ScoringProblem,
  scoringProblem,
  strongestScore,
} from './scoring/problem.ts';
import { diagonalRoot, maternRoot, stackedUnder, truncatedMaternRoot } from './scoring/structured-ridge.ts';

const params = {
  lambda: {
    type: 'number',
    label: 'Penalty',
    help: 'The sum of squared errors is minimised, plus lambda times the sum of absolute weights. A larger penalty keeps fewer variables.',
    default: null,
    unset: 'Tuned by cross-validation',
    min: 0,
    tunable: true,
    logScale: true,
    simpler: 'higher',
    advanced: false,
  },
  nonzeros: {
    ...nonzeros,
    label: 'Variables per vector',
    help: 'In place of the penalty, how many variables each vector uses: one number for all, or a list such as 20,10.',
    unset: 'Follows from the penalty',
  },
  ridge: {
    type: 'number',
    label: 'Ridge',
    help: 'Adds this times the sum of squared weights. It keeps correlated variables together, and allows more variables than samples.',
    default: null,
    unset: 'Tuned by cross-validation',
    min: 0,
    tunable: true,
    logScale: true,
    simpler: 'lower',
    advanced: false,
  },
  components: allVectors,
  structure: {
    type: 'choice',
    label: 'Structure of the ridge',
    help: 'The smooth ridge makes neighbouring variables take similar weights. Use it for spectra or traces.',
    default: 'plain',
    choices: [
      { value: 'plain', label: 'The same for every variable' },
      { value: 'diagonal', label: 'In proportion to the variance within classes' },
      { value: 'matern', label: 'Smooth along ordered variables (Matérn)' },
    ],
    advanced: true,
  },
  reach: {
    type: 'number',
    label: 'Reach',
    help: 'With the smooth ridge, the distance over which weights stay alike, counted in variables.',
    default: null,
    unset: '1',
    min: 0.01,
    max: 1e6,
    advanced: true,
  },
  rank: {
    type: 'integer',
    label: 'Rank of the ridge',
    help: 'With the smooth ridge, penalises only this many of the roughest patterns.',
    default: null,
    unset: 'All',
    min: 1,
    advanced: true,
  },
  rule,
  priors,
  solver: {
    type: 'choice',
    label: 'Solver',
    help: 'All solve the same problem. The active set is much the quickest; the others are those of the paper, and the plain gradient steps often run out of iterations.',
    default: 'active-set',
    choices: [
      { value: 'active-set', label: 'Active set with Newton steps' },
      { value: 'apg', label: 'Accelerated proximal gradient (SDAAP)' },
      { value: 'apg-backtracking', label: 'Accelerated proximal gradient with backtracking' },
      { value: 'pg', label: 'Proximal gradient (SDAP)' },
      { value: 'pg-backtracking', label: 'Proximal gradient with backtracking' },
      { value: 'admm', label: 'ADMM (SDAD)' },
    ],
    advanced: true,
  },
  tolerance: tolerance(
    1e-5,
    'The largest violation of the optimality conditions, as a share of the penalty that would empty the model. The class scores are settled to 100 times this.',
  ),
  maxIterations: maxIterations(5000),
} as const satisfies ParamSpecs;
type SosParams = ParamsOf<typeof params>;

/** The class scores are settled to this multiple of the tolerance, as published. */
const SCORE_TOLERANCE = 100;

/** The published ridge, nearly a lasso, then shares of the samples. All are for variables of unit variance. */
const ridges = (samples: number): number[] => [1e-3, 0.2 * samples, 0.6 * samples, 2 * samples];

/** For any ridge, a matrix A and a plain ridge whose |A b|^2 + plain |b|^2 is the quadratic part of the objective. */
function quadraticOf(problem: ScoringProblem, { blocks: [{ segments }] }: Input, settings: SosParams) {
  const stepFor = (a: Matrix) => elasticNetStep(a, { ...settings, mu: problem.samples * meanVariance(problem) });
  const { structure, rank } = settings;
  if (structure === 'plain') {
    const step = stepFor(problem.root);
    return (ridge: number) => ({ a: problem.root, plain: ridge, step });
  }
  const reach = settings.reach ?? 1;
  const root =
    structure === 'diagonal'
      ? diagonalRoot(problem.within.map((squares) => squares / (problem.samples * meanVariance(problem))))
      : rank === null
        ? maternRoot(segments, reach)
        : truncatedMaternRoot(segments, reach, rank);
  const stacked = stackedUnder(problem.root, root);
  return (ridge: number) => {
    const a = stacked(ridge);
    return { a, plain: 0, step: stepFor(a) };
  };
}

function fitter(input: Input, settings: SosParams) {
  const problem = scoringProblem(input);
  const quadraticAt = quadraticOf(problem, input, settings);
  const ranks = problem.shares.map((_, k) => k + 1);
  const wanted = Math.min(settings.components ?? Infinity, ranks.length - 1);
  if (Array.isArray(settings.nonzeros) && settings.nonzeros.length !== wanted) {
    throw new InputError(
      `In sos, nonzeros needs one number, or one for each of the ${counted(wanted, 'discriminant vector')}.`,
    );
  }
  return (candidate: SosParams) => {
    const { a, plain, step } = quadraticAt(required(candidate.ridge, 'the plan sets the ridge'));
    const [linear, fitted] = [uninitialised(a.cols), uninitialised(a.rows)];
    const directionAt = (lambda: number, used: Vector[]) => {
      const regress: Alternation['regress'] = (cross, b) => {
        scale(2, cross, linear);
        const run = step(linear, lambda, plain, b);
        a.multiply(b, fitted);
        const loss = problem.samples - dot(linear, b) + dot(fitted, fitted);
        return { ...run, objective: loss + plain * dot(b, b) + lambda * sumAbs(b) };
      };
      const alternation = { regress, tolerance: SCORE_TOLERANCE * candidate.tolerance, untilFlat: false };
      return scope(() =>
        nextDirection(problem, alternation, used, { score: scoreNear(problem, ranks, used), contested: true }),
      );
    };
    const found = directions(problem, candidate.components, (used, k) => {
      if (candidate.nonzeros === null) return directionAt(required(candidate.lambda, 'the plan sets lambda'), used);
      const { strength } = strongestScore(problem, used);
      return searchCounts({
        targets: [forComponent(candidate.nonzeros, k)],
        strongest: [2 * strength],
        fit: ([lambda]) => directionAt(lambda, used),
        counts: (direction) => [direction?.axis.variables.length ?? 0],
      }).fit;
    });
    const fit = scoringFit(problem, found, candidate);
    return { ...fit, warnings: [...fit.warnings, ...countWarnings(fit.model.axes, candidate.nonzeros)] };
  };
}

export const sos = defineMethod({
  id: 'sos',
  family: 'classify',
  title: 'Sparse optimal scoring',
  summary: 'Separates groups on a few axes with short lists of variables, allowing for the correlation between them.',
  citation: 'Clemmensen, Hastie, Witten and Ersbøll (2011); Atkins, Einarsson, Ames and Clemmensen (2024)',
  accepts: { outcome: ['classes'], sparse: true, ordered: true },
  scale: { dense: 'unit', sparse: 'center' },
  centres: true,
  params,
  modelSchema: scoringSchema,
  check(settings) {
    checkPenaltyOrCount('sos', settings);
    if (settings.structure !== 'matern' && (settings.reach !== null || settings.rank !== null))
      throw new InputError('In sos, reach and rank need the smooth ridge: set structure to matern.');
  },
  plan(input, settings) {
    const problem = scoringProblem(input, 0);
    const emptying = 2 * greatestStrength(problem);
    return {
      grid: {
        ...(settings.lambda === null && settings.nonzeros === null && { lambda: penaltyGrid(problem, emptying, 10) }),
        ...(settings.ridge === null && {
          ridge: ridges(problem.samples).map((ridge) => ridge * meanVariance(problem)),
        }),
      },
    };
  },
  tuning: { by: 'folds', rule: 'best', measure: balancedError },
  path: 'cold',
  fitter,
  apply: applyDiscriminant,
  tables: scoringTables,
});
