// What the methods on the coordinate Newton solver share: its settings, and the fit of a model's axes.
import { InputError } from '../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../api/params.ts';
import type { Penalty } from '../numeric/coordinate-newton/iterate.ts';
import { shortRowsOf } from '../numeric/coordinate-newton/row-hessian.ts';
import { CoordinateNewton } from '../numeric/coordinate-newton/solver.ts';
import { vector, vectorOf } from '../numeric/heap.ts';
import type { Loss } from '../numeric/margins.ts';
import { quantile, total } from '../numeric/statistics.ts';
import { type Adjustment, adjustmentFor } from './adjustment.ts';
import type { Axis, Model } from './axes.ts';
import type { Fit } from './contract.ts';
import type { Input } from './input.ts';
import { maxIterations, tolerance } from './shared-params.ts';

export const solverParams = {
  intercept: {
    type: 'boolean',
    label: 'Intercept',
    help: 'Fits a constant term, with no penalty.',
    default: true,
    advanced: true,
  },
  solver: {
    type: 'choice',
    label: 'Solver',
    help: 'Both reach the same optimum. Newton steps on the selected variables are much quicker when those are correlated.',
    default: 'pcdn-newton',
    choices: [
      { value: 'pcdn-newton', label: 'Coordinate bundles with Newton steps' },
      { value: 'pcdn', label: 'Coordinate bundles alone' },
    ],
    advanced: true,
  },
  bundle: {
    type: 'integer',
    label: 'Bundle size',
    help: 'How many coordinates share one line search. It changes the speed and never the optimum.',
    default: null,
    unset: 'Adapts to the data',
    min: 1,
    advanced: true,
  },
  tolerance: tolerance(
    1e-7,
    'The largest violation of the optimality conditions that is accepted, as a share of the penalty. Tuning fits stop at 0.001.',
  ),
  maxIterations: maxIterations(10_000),
} as const satisfies ParamSpecs;

/** What one axis is fitted to. */
export interface Target {
  name: string;
  y: ArrayLike<number>;
  /** Of each row's loss; 1 if absent. */
  rowWeights?: ArrayLike<number>;
}

/** Candidates are only compared with each other, so their fits need fewer digits than the final one. */
export const trialOf = <P extends { tolerance: number }>(candidate: P): P => ({
  ...candidate,
  tolerance: Math.max(candidate.tolerance, 1e-3),
});

function axisOf(name: string, solver: CoordinateNewton, adjustment: Adjustment): Axis {
  const variables = new Int32Array(solver.support());
  const weights = new Float64Array(variables.length);
  for (let k = 0; k < variables.length; k++) weights[k] = solver.weights[variables[k]];
  const { terms, shift } = adjustment.termsFor(solver.covariateWeights);
  const axis = { name, block: 0, variables, weights, intercept: solver.intercept + shift, loadings: null };
  return terms.length > 0 ? { ...axis, covariates: terms } : axis;
}

/** Log odds this far apart come only from a weight that is on its way to infinity. */
const BOUNDLESS = 15;
const SEPARATED =
  'The covariates alone settle the class of some samples, as when a batch holds one class only. Their coefficients ' +
  'have no finite value, and those samples say nothing about the variables.';

/** Before the first solve, when only the covariates are fitted. */
function separates(solver: CoordinateNewton, { columns }: Adjustment): boolean {
  const weights = solver.covariateWeights;
  const effects = columns.at(0)?.map((_, i) => total(columns.map((column, k) => weights[k] * column[i])));
  return effects !== undefined && quantile(effects, 1) - quantile(effects, 0) > BOUNDLESS;
}

/** One warm path for each target. */
export function penalisedLinear(input: Input, settings: ParamsOf<typeof solverParams>, loss: Loss, targets: Target[]) {
  const [{ x }] = input.blocks;
  const { intercept } = settings;
  const adjustment = adjustmentFor(input.blocks[0], intercept);
  const options = { ...settings, accelerate: settings.solver === 'pcdn-newton', random: input.random };
  const byRow = options.accelerate ? shortRowsOf(x) : null;
  const solvers = targets.map(({ y, rowWeights: given }) => {
    const rowWeights = given ? vectorOf(given) : vector(x.rows).fill(1);
    return new CoordinateNewton(
      { x, y: vectorOf(y), loss, rowWeights, intercept, covariates: adjustment.columns, byRow },
      options,
    );
  });
  const separated = loss === 'logistic' && solvers.some((solver) => separates(solver, adjustment));
  return {
    /** Before the first fit: the smallest lasso penalty that selects nothing. `unrelated` says what it means if none is needed. */
    emptyingPenalty(unrelated: string): number {
      const penalty = Math.max(...solvers.map((solver) => solver.emptyingPenalty()));
      if (penalty > 0) return penalty;
      const adjusted = adjustment.columns.length > 0 ? ' once the covariates are allowed for' : '';
      throw new InputError(`${unrelated}${adjusted}, so there is nothing to select.`);
    },
    /** Minimises `factor` times the summed loss, plus the penalty. */
    fit(factor: number, { lasso, ridge }: Penalty): Omit<Fit<Model>, 'reached'> {
      // Divided by the factor, the loss is the same along the path.
      const runs = solvers.map((solver) => solver.solve({ lasso: lasso / factor, ridge: ridge / factor }));
      return {
        model: { axes: solvers.map((solver, k) => axisOf(targets[k].name, solver, adjustment)) },
        objective: factor * total(solvers.map((solver) => solver.objective())),
        iterations: total(runs.map((run) => run.iterations)),
        converged: runs.every((run) => run.converged),
        warnings: [...adjustment.warnings, ...(separated ? [SEPARATED] : [])],
      };
    },
  };
}
