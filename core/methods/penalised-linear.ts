// What the methods on the coordinate Newton solver share: its settings, and the fit of a model's axes.
import type { ParamsOf, ParamSpecs } from '../api/params.ts';
import type { Penalty } from '../numeric/coordinate-newton/iterate.ts';
import { CoordinateNewton } from '../numeric/coordinate-newton/solver.ts';
import { vector, vectorOf } from '../numeric/heap.ts';
import type { Loss } from '../numeric/margins.ts';
import { total } from '../numeric/statistics.ts';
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
    'The largest violation of the optimality conditions that is accepted, as a share of the penalty.',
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

function axisOf(name: string, solver: CoordinateNewton): Axis {
  const variables = Int32Array.from(solver.support());
  const weights = Float64Array.from(variables, (j) => solver.weights[j]);
  return { name, block: 0, variables, weights, intercept: solver.intercept, loadings: null };
}

/** One warm path for each target. */
export function penalisedLinear(input: Input, settings: ParamsOf<typeof solverParams>, loss: Loss, targets: Target[]) {
  const [{ x }] = input.blocks;
  const options = { ...settings, accelerate: settings.solver === 'pcdn-newton', random: input.random };
  const solvers = targets.map(({ y, rowWeights: given }) => {
    const rowWeights = given ? vectorOf(given) : vector(x.rows).fill(1);
    return new CoordinateNewton({ x, y: vectorOf(y), loss, rowWeights, intercept: settings.intercept }, options);
  });
  return {
    /** Before the first fit: the smallest lasso penalty that selects nothing. */
    emptyingPenalty: (): number => Math.max(...solvers.map((solver) => solver.emptyingPenalty())),
    /** Minimises `factor` times the summed loss, plus the penalty. */
    fit(factor: number, { lasso, ridge }: Penalty): Omit<Fit<Model>, 'reached'> {
      // Divided by the factor, the loss is the same along the path.
      const runs = solvers.map((solver) => solver.solve({ lasso: lasso / factor, ridge: ridge / factor }));
      return {
        model: { axes: solvers.map((solver, k) => axisOf(targets[k].name, solver)) },
        objective: factor * total(solvers.map((solver) => solver.objective())),
        iterations: total(runs.map((run) => run.iterations)),
        converged: runs.every((run) => run.converged),
      };
    },
  };
}
