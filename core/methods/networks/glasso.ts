import { formatNumber } from '../../api/words.ts';
import { largestOffDiagonal } from '../../numeric/blocks.ts';
import { graphicalLasso } from '../../numeric/graphical-lasso.ts';
import { logSteps } from '../../numeric/sequences.ts';
import { total } from '../../numeric/statistics.ts';
import { dot, sumAbs } from '../../numeric/vector.ts';
import { defineMethod, Unsolvable } from '../contract.ts';
import { maxIterations, tolerance } from '../shared-params.ts';
import { applyNetworks, edgesOf, networkOf, networksOf, networksSchema } from './model.ts';
import { diagonalOf, isSingular, wholeSample } from './moments.ts';
import { criterionParams, criterionTuning, heldOutLoss } from './tuning.ts';

/** The problem is convex, so a fit this rough scores as the exact one does. */
const TRIAL_TOLERANCE = 1e-3;

export const glasso = defineMethod({
  id: 'glasso',
  family: 'networks',
  title: 'Graphical lasso',
  summary:
    'Links two variables if they still correlate once all the others are accounted for (a partial correlation). Up to 1,000 variables.',
  citation: 'Friedman, Hastie and Tibshirani (2008)',
  accepts: { covariance: true, minSamples: 5, maxVariables: 1000 },
  scale: 'unit',
  centres: true,
  params: {
    lambda: {
      type: 'number',
      label: 'Penalty',
      help: 'A larger penalty keeps fewer edges. At unit scale it is on the scale of a correlation, and 1 leaves none.',
      default: null,
      unset: 'Tuned',
      min: 0,
      tunable: true,
      logScale: true,
      simpler: 'higher',
      advanced: false,
    },
    ...criterionParams,
    penaliseDiagonal: {
      type: 'boolean',
      label: 'Penalise the diagonal',
      help: "Adds the penalty to every variance, as R's glasso does unless told otherwise.",
      default: false,
      advanced: true,
    },
    tolerance: tolerance(1e-6, 'A fit is finished when a round changes no fitted correlation by more than this.'),
    maxIterations: maxIterations(1000),
  },
  modelSchema: networksSchema,

  plan({ blocks: [block] }, { lambda }) {
    const { parts, unit } = wholeSample(block);
    if (lambda !== null) return {};
    const [{ covariance, size }] = parts;
    // Small penalties are slow and fit only noise where the variables outnumber the samples.
    const ratio = (size ?? Infinity) / covariance.rows;
    const [depth, count] = ratio >= 2 ? [0.01, 20] : ratio >= 0.2 ? [0.05, 12] : [0.2, 8];
    const emptying = largestOffDiagonal(covariance) || unit;
    return { grid: { lambda: logSteps(emptying, depth * emptying, count) } };
  },
  tuning: {
    by: 'folds',
    rule: 'one-se',
    measure: heldOutLoss,
    trial: (candidate) => ({ ...candidate, tolerance: Math.max(candidate.tolerance, TRIAL_TOLERANCE) }),
  },
  tuningFor: criterionTuning,
  path: 'cold',

  fitter({ blocks: [block] }) {
    const [moments] = wholeSample(block).parts;
    return (candidate) => {
      const [lambda, { penaliseDiagonal }] = [candidate.lambda ?? 0, candidate];
      const solved =
        lambda === 0 && isSingular(moments)
          ? null
          : graphicalLasso(moments.covariance, lambda, penaliseDiagonal, candidate);
      if (!solved) {
        throw new Unsolvable(
          `At lambda = ${formatNumber(lambda)} no positive definite estimate was reached, as happens with too few ` +
            'samples or with duplicate variables. Raise lambda or the most iterations.',
        );
      }
      const { precision, logDeterminant, iterations, converged } = solved;
      const size = sumAbs(precision.values) - (penaliseDiagonal ? 0 : total(diagonalOf(precision)));
      return {
        model: networksOf('precision', [networkOf(moments, precision, -logDeterminant)]),
        objective: dot(moments.covariance.values, precision.values) - logDeterminant + lambda * size,
        iterations,
        converged,
      };
    };
  },
  apply: applyNetworks,
  edges: edgesOf,
});
