import { required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { scope, type Vector, vector, vectorOf } from '../../numeric/heap.ts';
import { PenalisedEigen } from '../../numeric/penalised-eigen.ts';
import { truncatedSvd } from '../../numeric/svd.ts';
import { dot, maxAbs, normalise, orient, sumAbs } from '../../numeric/vector.ts';
import { fullWeights, type Model, modelSchema, projectAll, sparseAxis } from '../axes.ts';
import { defineMethod, type Fit } from '../contract.ts';
import type { Input } from '../input.ts';
import { components, forComponent, maxIterations, tolerance } from '../shared-params.ts';
import { checkPenaltyOrCount, countWarnings, planReadable, searchCounts, untunedNonzeros } from './counts.ts';
import { componentName, fewerComponents } from './family.ts';
import { fewerRows } from './regression-form.ts';

const params = {
  components,
  nonzeros: {
    ...untunedNonzeros,
    help:
      `${untunedNonzeros.help} The penalty is searched for the nearest count. A component can vanish before its ` +
      'list gets that short.',
  },
  lambda: {
    type: 'number',
    label: 'L1 penalty',
    help:
      "From 0 (ordinary PCA) to about 1, where the penalty on the ordinary component equals that component's " +
      'variance. Set this or the number of variables, not both.',
    default: null,
    unset: 'Follows from the number of variables',
    min: 0,
    perComponent: true,
    advanced: true,
  },
  tolerance: tolerance(1e-4, "A component is finished when the solver's two residuals are under this, per variable."),
  maxIterations: maxIterations(5000),
} as const satisfies ParamSpecs;
type AdmmParams = ParamsOf<typeof params>;

/** `unit` is the weight on the L1 norm that a lambda of 1 stands for. */
function component(problem: PenalisedEigen, start: Vector, unit: number, given: AdmmParams, k: number) {
  const fit = ([gamma]: number[]) =>
    scope(() => {
      const { w, y, ...convergence } = problem.solve(start, gamma, given);
      if (normalise(y) > 0) orient(y);
      return { ...convergence, gamma, w: w.slice(), axis: sparseAxis(componentName(k), y) };
    });
  if (given.lambda !== null) return fit([forComponent(given.lambda, k) * unit]);
  const target = forComponent(required(given.nonzeros, 'the plan sets a penalty or a count'), k);
  if (target >= start.length) return fit([0]);
  const strongest = [2 * Math.max(unit, unit * sumAbs(start) * maxAbs(start))];
  return searchCounts({ targets: [target], strongest, fit, counts: ({ axis }) => [axis.variables.length] }).fit;
}

function fitter({ blocks: [block] }: Input, shared: AdmmParams) {
  const x = fewerRows(block.x);
  const { values, v } = truncatedSvd(x, shared.components);
  return (candidate: AdmmParams): Fit<Model, AdmmParams> => {
    const [problem, scores] = [new PenalisedEigen(x, values[0]), vector(x.rows)];
    const fit: Fit<Model, AdmmParams> = { model: { axes: [] }, objective: 0, iterations: 0, converged: true };
    v.columns().forEach((principal, k) => {
      const start = vectorOf(principal);
      problem.project(start);
      normalise(start);
      const unit = (values[k] / values[0]) ** 2 / sumAbs(principal);
      const { axis, w, gamma, iterations, converged } = component(problem, start, unit, candidate, k);
      const loadings = fullWeights(axis, x.cols);
      x.multiply(loadings, scores);
      fit.model.axes.push(axis);
      fit.objective += dot(scores, scores) / (2 * values[0] ** 2) - gamma * sumAbs(loadings);
      fit.iterations += iterations;
      fit.converged &&= converged;
      if (axis.variables.length > 0) problem.exclude(vectorOf(w));
    });
    return {
      ...fit,
      reached: { components: v.cols },
      warnings: [
        ...countWarnings(fit.model.axes, candidate.nonzeros),
        ...fewerComponents(candidate.components, v.cols),
      ],
    };
  };
}

export const spcaAdmm = defineMethod({
  id: 'spca-admm',
  family: 'components',
  title: 'Sparse PCA with orthogonal loadings',
  summary:
    'Penalises the variance of each component directly, and keeps its loadings at right angles to the earlier ones.',
  citation: 'Ames and Hong (2014)',
  accepts: { covariance: true, sparse: true },
  scale: 'center',
  centres: true,
  params,
  modelSchema,
  check: (given) => checkPenaltyOrCount('spca-admm', given),
  plan: planReadable,
  tuning: null,
  path: 'cold',
  fitter,
  apply: (model, blocks) => ({ scores: projectAll(model, blocks) }),
});
