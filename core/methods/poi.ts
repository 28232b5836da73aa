// What the poi-* methods share: their parameters, the grid, and the way from a pair of matrices to sparse axes.
import { z } from 'zod';
import { required } from '../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../api/params.ts';
import type { Table } from '../api/result.ts';
import { counted, formatCount } from '../api/words.ts';
import { doublesSchema } from '../data/plain.ts';
import { DenseMatrix } from '../numeric/dense.ts';
import { type InnerSolve, orthogonalIteration, startOf } from '../numeric/generalised-eigen/orthogonal-iteration.ts';
import { penalisedSolve, type Penalty, rowSizes } from '../numeric/generalised-eigen/penalised-solve.ts';
import {
  eigenpairsWithin,
  leastSquaresEigenvalue,
  type Metric,
  type Pencil,
} from '../numeric/generalised-eigen/pencil.ts';
import { scope } from '../numeric/heap.ts';
import { logSteps } from '../numeric/sequences.ts';
import { total } from '../numeric/statistics.ts';
import { countThreshold } from '../numeric/threshold.ts';
import { maxAbs } from '../numeric/vector.ts';
import { countSelected, modelSchema, sparseAxis } from './axes.ts';
import { searchCounts } from './components/counts.ts';
import type { Fit } from './contract.ts';
import { tableOf } from './family.ts';
import { maxIterations, nonzeros, tolerance } from './shared-params.ts';

export const POI_CITATION = 'Jung, Ahn and Jeon (2018)';

export function poiParams(solver: 'iterative' | 'fast') {
  return {
    lambda: {
      type: 'number',
      label: 'Penalty',
      help: 'A larger penalty keeps fewer variables. Set this or the number of variables, not both.',
      default: null,
      unset: 'Tuned by cross-validation',
      min: 0,
      tunable: true,
      logScale: true,
      simpler: 'higher',
      advanced: true,
    },
    nonzeros: {
      ...nonzeros,
      label: 'Variables',
      help: 'How many variables to keep. All the axes share this one panel.',
      perComponent: false,
      unset: 'Follows from the penalty',
    },
    penalty: {
      type: 'choice',
      label: 'Kind of penalty',
      help:
        'The entry penalty suits axes that use separate variables, and does poorly on correlated ones. The axes are ' +
        'rotated at the end, so under either penalty a selected variable has a weight on all of them.',
      default: 'row',
      choices: [
        { value: 'row', label: 'Whole variables (row)' },
        { value: 'entry', label: 'Single weights (entry)' },
      ],
      advanced: true,
    },
    solver: {
      type: 'choice',
      label: 'Form',
      help:
        'The fast form takes one penalised step in place of many, which counts with several axes on a wide table. ' +
        'Its penalty is on a scale of its own, under 1.',
      default: solver,
      choices: [
        { value: 'iterative', label: 'Iterative' },
        { value: 'fast', label: 'Fast' },
      ],
      advanced: true,
    },
    eigenvalues: {
      type: 'choice',
      label: 'Eigenvalues',
      help: 'How the table of eigenvalues is estimated. The axes are the same either way.',
      default: 'ratio',
      choices: [
        { value: 'ratio', label: 'Ratio along each axis' },
        { value: 'least-squares', label: 'Least squares' },
      ],
      advanced: true,
    },
    tolerance: tolerance(1e-6, 'The iteration ends when a round turns the axes by less than this angle.'),
    maxIterations: maxIterations(2000),
  } as const satisfies ParamSpecs;
}
export type PoiParams = ParamsOf<ReturnType<typeof poiParams>>;

export const poiSchema = modelSchema.extend({ eigenvalues: doublesSchema, lambda: z.number(), ridge: z.number() });
export type PoiModel = z.infer<typeof poiSchema>;

/** A candidate need not be settled to the last digit to be scored. */
export const poiTrial = <P extends PoiParams>(candidate: P): P => ({
  ...candidate,
  tolerance: Math.max(candidate.tolerance, 1e-4),
  maxIterations: Math.min(candidate.maxIterations, 300),
});

const countRows = (z: DenseMatrix): number => scope(() => rowSizes(z, 'entry').reduce((n, size) => n + +(size > 0), 0));

/** After this many searches the count is taken to be cycling, and the penalty is left as it is. */
const MAX_SEARCHES = 30;

/**
 * Chooses the penalty anew in each round. Where that settles it is a fixed point of the plain iteration, even one that
 * no fixed penalty would reach: those go from a long list straight to none.
 */
function toCount(metric: Metric | null, penalty: Penalty, count: number, found: { lambda: number }): InnerSolve {
  let [share, searches] = [0, 0];
  return (target, z) => {
    const sizes = rowSizes(target, penalty);
    const solve = (lambda: number): boolean => penalisedSolve(metric, target, penalty, (found.lambda = lambda), z);
    if (!metric || count >= z.rows) return solve(countThreshold(sizes, count));
    const strongest = maxAbs(sizes);
    if (searches > 0) {
      const converged = solve(share * strongest);
      if (searches === MAX_SEARCHES || countRows(z) === count) return converged;
    }
    searches++;
    const { penalties } = searchCounts({
      targets: [count],
      strongest: [strongest],
      fit: ([lambda]) => (solve(lambda), countRows(z)),
      counts: (rows) => [rows],
    });
    share = penalties[0] / strongest;
    return solve(penalties[0]);
  };
}

/** Fits up to `dimensions` axes. Candidates share the start, and the first round's solution starts the next one's. */
export function poiFitter(pencil: Pencil, dimensions: number, settings: PoiParams, axisName: (k: number) => string) {
  const [{ metric }, { penalty }, fast] = [pencil, settings, settings.solver === 'fast'];
  const start = startOf(pencil, dimensions, fast);
  const firstRound = new DenseMatrix(start.basis.rows, start.basis.cols);
  const toPenalty =
    (lambda: number): InnerSolve =>
    (target, z) => {
      if (target !== start.target) return penalisedSolve(metric, target, penalty, lambda, z, true);
      const converged = penalisedSolve(metric, target, penalty, lambda, firstRound);
      z.values.set(firstRound.values);
      return converged;
    };

  const fit = (candidate: PoiParams): Omit<Fit<PoiModel>, 'reached'> => {
    const { nonzeros: count } = candidate;
    const used = { lambda: count === null ? required(candidate.lambda, 'the plan sets a penalty or a count') : 0 };
    const solve = count === null ? toPenalty(used.lambda) : toCount(metric, penalty, count, used);
    const { basis, ...run } = orthogonalIteration(pencil, start, solve, { ...candidate, fast });
    const { values, vectors } = eigenpairsWithin(pencil, basis);
    const axes = vectors.columns().map((u, k) => sparseAxis(axisName(k), u));
    const eigenvalues =
      candidate.eigenvalues === 'ratio' ? values : vectors.columns().map((u) => leastSquaresEigenvalue(pencil, u));
    const [selected, warnings] = [countSelected({ axes }), new Array<string>()];
    if (axes.length > 0 && axes.length < dimensions) {
      const cause = axes.length < start.basis.cols ? 'the selected variables carry no more' : 'the data hold no more';
      warnings.push(`Only ${counted(axes.length, 'axis', 'axes')} of ${dimensions} could be found: ${cause}.`);
    }
    if (count !== null && selected !== count)
      warnings.push(`The model has ${counted(selected, 'variable')}, not the ${formatCount(count)} asked for.`);
    const model = { axes, eigenvalues: Float64Array.from(eigenvalues), ...used, ridge: metric?.ridge ?? 0 };
    return { model, objective: total(values), ...run, warnings };
  };
  return { fit, emptyingPenalty: scope(() => maxAbs(rowSizes(start.target, penalty))) };
}

const GRID_SIZE = 20;
/** The paper's grid takes 31 steps of this size. */
const STEP = 0.75;
const STEPS = 31;

/**
 * The paper's grid, less its useless ends: penalties that give no model, and those that keep every variable or
 * several times more than a singular B has dimensions. Empty if A is zero.
 */
export function poiGrid(pencil: Pencil, dimensions: number, settings: PoiParams): number[] {
  const { fit, emptyingPenalty } = poiFitter(pencil, dimensions, settings, String);
  if (!(emptyingPenalty > 0)) return [];
  const countAt = (lambda: number): number =>
    scope(() => countSelected(fit({ ...poiTrial(settings), lambda, nonzeros: null }).model));
  let strongest = emptyingPenalty;
  for (let step = 0; step < 2 * STEPS && countAt(STEP * strongest) === 0; step++) strongest *= STEP;
  const { metric, factor } = pencil;
  const singular = metric !== null && metric.ridge > 0;
  // Beyond the rank of B the iteration needs hundreds of rounds, and the fast form still one.
  const reach = settings.solver === 'fast' ? 5 : 1;
  const most = singular
    ? Math.max(metric.rank, Math.min(factor.cols / 2, reach * metric.rank))
    : 0.99 * (metric?.rank ?? factor.cols);
  let weakest = strongest * STEP ** 2;
  for (let step = 2; step < STEPS && countAt(weakest) < most; step++) weakest *= STEP;
  // Shrinkage goes on after every variable is in.
  if (!singular) weakest *= STEP ** 4;
  return logSteps(strongest, weakest, GRID_SIZE + 1).slice(1);
}

/** The last axes are the ones with eigenvalues. */
export function eigenvalueTable({ axes, eigenvalues, lambda, ridge }: PoiModel): Record<string, Table> {
  const names = axes.slice(axes.length - eigenvalues.length).map((axis) => axis.name);
  return {
    eigenvalues: tableOf(
      ['axis', names],
      ['eigenvalue', eigenvalues],
      ['lambda', names.map(() => lambda)],
      ['ridge', names.map(() => ridge)],
    ),
  };
}
