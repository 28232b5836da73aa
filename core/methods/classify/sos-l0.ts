import { InputError, required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { counted, formatCount, formatNumber, formatPercent } from '../../api/words.ts';
import { asDense } from '../../numeric/dense.ts';
import { vector, vectorOf } from '../../numeric/heap.ts';
import { logSteps } from '../../numeric/sequences.ts';
import { median } from '../../numeric/statistics.ts';
import { norm } from '../../numeric/vector.ts';
import { type Axis, countSelected } from '../axes.ts';
import { defineMethod } from '../contract.ts';
import type { Input } from '../input.ts';
import { maxIterations, tolerance } from '../shared-params.ts';
import { allVectors, priors } from './discriminant-fit.ts';
import { applyDiscriminant } from './discriminant.ts';
import { balancedError } from './measures.ts';
import { type Direction, directions, nextDirection } from './scoring/alternation.ts';
import { cappedRidge } from './scoring/capped-ridge.ts';
import { rule, scoringFit, scoringSchema, scoringTables } from './scoring/model.ts';
import { greatestStrength, scoreNear, scoringProblem, toScore } from './scoring/problem.ts';

const params = {
  threshold: {
    type: 'number',
    label: 'Threshold',
    help: 'The method never makes a weight exactly zero, so those smaller than this are set to zero afterwards. The paper uses 0.001, which keeps nearly every variable of a narrow table and none of a very wide one.',
    default: null,
    unset: 'Tuned by cross-validation',
    min: 0,
    tunable: true,
    logScale: true,
    simpler: 'higher',
    advanced: false,
  },
  sharpness: {
    type: 'number',
    label: 'Sharpness',
    help: 'A weight above 1 / sqrt(sharpness) is large, and escapes the count penalty. With no large weight the fit is plain ridge regression. Values in the thousands select variables, but are slow.',
    default: null,
    unset: 'Tuned by cross-validation',
    min: 0,
    aboveMin: true,
    tunable: true,
    logScale: true,
    simpler: 'higher',
    advanced: false,
  },
  lambda: {
    type: 'number',
    label: 'Count penalty',
    help: 'What each large weight costs. A small one costs this times sharpness times its square.',
    default: 0.5,
    min: 0,
    tunable: true,
    simpler: 'higher',
    advanced: true,
  },
  ridge: {
    type: 'number',
    label: 'Ridge',
    help: 'Adds this times the sum of squared weights.',
    default: 0.5,
    min: 0,
    aboveMin: true,
    tunable: true,
    simpler: 'lower',
    advanced: true,
  },
  components: allVectors,
  rule,
  priors,
  solver: {
    type: 'choice',
    label: 'Solver',
    help: 'Weighted ridge needs only a few steps at any sharpness, but can end at another solution, often with fewer large weights.',
    default: 'dca',
    choices: [
      { value: 'dca', label: 'As published (DCA)' },
      { value: 'weighted-ridge', label: 'Weighted ridge' },
    ],
    advanced: true,
  },
  tolerance: tolerance(
    1e-6,
    'A vector is finished when a round changes its weights and class scores by less than this.',
  ),
  maxIterations: maxIterations(100_000),
} as const satisfies ParamSpecs;
type L0Params = ParamsOf<typeof params>;

/** Every step solves a system with the size of the table's shorter side. */
const MAX_SIDE = 1000;
const SHARPNESSES = [5, 25, 100];
const USUAL_SHARPNESS = 25;
const PUBLISHED_THRESHOLD = 1e-3;

/** The directions before any threshold. */
function solverOf(input: Input, settings: L0Params) {
  const [{ x }] = input.blocks;
  if (Math.min(x.rows, x.cols) > MAX_SIDE) {
    throw new InputError(
      `sos-l0 needs at most ${formatCount(MAX_SIDE)} samples or at most that many variables, and this table has more ` +
        'of both. Filter the variables, or use dca-sos.',
    );
  }
  const problem = scoringProblem(input, MAX_SIDE);
  const { root, between, samples, shares, total } = problem;
  const a = asDense(root);
  const ones = vectorOf(total.map((squares) => Number(squares > 0)));
  const ranks = shares.map((_, k) => k + 1);
  // When every row has the same sum, the class means of X times ones are rounding noise.
  const noise = 1e-10 * norm(between.values) * norm(ones);
  const solve = (candidate: L0Params, sharpness: number): Direction[] => {
    const regress = cappedRidge(a, samples, { ...candidate, sharpness });
    return directions(problem, null, (used) => {
      const means = vector(shares.length);
      between.multiplyTransposed(ones, means);
      const score = norm(means) > noise && toScore(means, used) ? means : scoreNear(problem, ranks, used);
      return nextDirection(problem, { regress, tolerance: settings.tolerance, untilFlat: true }, used, {
        score,
        b: ones,
      });
    });
  };
  return { problem, solve };
}

function thresholded({ variables, weights, ...axis }: Axis, threshold: number): Axis {
  const kept = (_: number, e: number): boolean => Math.abs(weights[e]) >= threshold;
  return { ...axis, variables: variables.filter(kept), weights: weights.filter(kept) };
}

function weightsFrom(axes: Axis[], least: number): { count: number; squares: number } {
  let [count, squares] = [0, 0];
  for (const { weights } of axes) {
    for (let e = 0; e < weights.length; e++) {
      if (Math.abs(weights[e]) < least) continue;
      count++;
      squares += weights[e] ** 2;
    }
  }
  return { count, squares };
}

function whatWasCut(axes: Axis[], kept: Axis[], threshold: number, sharpness: number): string[] {
  const cap = 1 / Math.sqrt(sharpness);
  const [all, above, large] = [0, threshold, cap].map((least) => weightsFrom(axes, least));
  if (all.count === 0) return [];
  const cut =
    `sos-l0 makes no weight exactly zero. ${formatCount(all.count - above.count)} of ${counted(all.count, 'weight')} ` +
    `fell under the threshold of ${formatNumber(threshold)} and were set to zero, which leaves ` +
    `${counted(countSelected({ axes: kept }), 'variable')}; they held ${formatPercent(1 - above.squares / all.squares)} of the sum of squared weights.`;
  const size = `large (${formatNumber(cap)} or more)`;
  return [
    large.count > 0
      ? `${cut} ${counted(large.count, 'weight is', 'weights are')} ${size}.`
      : `${cut} No weight is ${size}, so the fit is plain ridge regression and the threshold alone made the list.`,
  ];
}

function fitter(input: Input, settings: L0Params) {
  const { problem, solve } = solverOf(input, settings);
  const solved = new Map<string, Direction[]>();
  return (candidate: L0Params) => {
    const sharpness = required(candidate.sharpness, 'the plan sets the sharpness');
    const threshold = required(candidate.threshold, 'the plan sets the threshold');
    const key = [sharpness, candidate.lambda, candidate.ridge].join();
    const all = solved.get(key) ?? solve(candidate, sharpness);
    solved.set(key, all);
    const whole = all.slice(0, candidate.components ?? Infinity);
    const cut = whole.map((direction) => ({ ...direction, axis: thresholded(direction.axis, threshold) }));
    const fit = scoringFit(
      problem,
      cut.filter(({ axis }) => axis.variables.length > 0),
      candidate,
    );
    const note = whatWasCut(
      whole.map(({ axis }) => axis),
      fit.model.axes,
      threshold,
      sharpness,
    );
    // An emptied vector may come before one that is kept, so the number asked for is what reproduces this model.
    return { ...fit, reached: { components: whole.length || 1 }, warnings: [...note, ...fit.warnings] };
  };
}

export const sosL0 = defineMethod({
  id: 'sos-l0',
  family: 'classify',
  title: 'Optimal scoring with a capped ridge',
  summary:
    'Close to ridge discriminant analysis: often accurate, but its list of variables comes from a threshold on the weights.',
  citation: 'Li, Duan and Wu (2020)',
  accepts: { outcome: ['classes'], sparse: true },
  scale: 'unit',
  centres: true,
  params,
  modelSchema: scoringSchema,
  plan(input, settings) {
    const { problem, solve } = solverOf(input, settings);
    greatestStrength(problem);
    const sharpness = settings.sharpness === null && { sharpness: SHARPNESSES };
    if (settings.threshold !== null) return { grid: { ...sharpness } };
    // Weights shrink as variables are added, so the thresholds follow those of one fit.
    const found = solve(settings, settings.sharpness ?? USUAL_SHARPNESS);
    const sizes = Float64Array.from(
      found.flatMap(({ axis }) => [...axis.weights]),
      Math.abs,
    ).sort();
    const largest = sizes.at(-1) ?? 1;
    const least = Math.min(PUBLISHED_THRESHOLD, median(sizes) / 2 || Infinity, largest / 10);
    return { grid: { threshold: logSteps(0.8 * largest, Math.max(least, 1e-4 * largest), 12), ...sharpness } };
  },
  tuning: { by: 'folds', rule: 'best', measure: balancedError },
  path: 'cold',
  fitter,
  apply: applyDiscriminant,
  tables: scoringTables,
});
