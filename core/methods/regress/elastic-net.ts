import { InputError, required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { quoted } from '../../api/words.ts';
import { columnSquares } from '../../numeric/matrix.ts';
import { logSteps } from '../../numeric/sequences.ts';
import { mean } from '../../numeric/statistics.ts';
import { sum } from '../../numeric/vector.ts';
import { modelSchema, projectAll } from '../axes.ts';
import { defineMethod } from '../contract.ts';
import type { Input } from '../input.ts';
import { penalisedLinear, solverParams, trialOf } from '../penalised-linear.ts';
import { meanSquaredError } from './measures.ts';
import { responsesOf } from './responses.ts';

const params = {
  lambda: {
    type: 'number',
    label: 'Lasso penalty',
    help:
      'Half the mean squared error is minimised, plus lambda times the sum of absolute weights, as in glmnet. ' +
      'A larger lambda keeps fewer variables; 0 gives ridge regression, which keeps them all.',
    default: null,
    unset: 'Tuned by cross-validation',
    min: 0,
    tunable: true,
    logScale: true,
    simpler: 'higher',
    advanced: false,
  },
  ridge: {
    type: 'number',
    label: 'Ridge',
    help: 'Adds ridge / 2 times the sum of squared weights, which keeps correlated variables together.',
    default: null,
    unset: 'None, or tuned when lambda is 0',
    min: 0,
    tunable: true,
    logScale: true,
    simpler: 'higher',
    advanced: false,
  },
  ...solverParams,
} as const satisfies ParamSpecs;

function problemOf(input: Input, settings: ParamsOf<typeof params>) {
  const [{ name, values }] = responsesOf(input.outcome);
  // An outcome far from zero would drown the residuals in rounding.
  const centre = settings.intercept ? mean(values) : 0;
  const y = values.map((value) => value - centre);
  return { centre, name, ...penalisedLinear(input, settings, 'squared', [{ name, y }]) };
}

export const elasticNet = defineMethod({
  id: 'elastic-net',
  family: 'regress',
  title: 'Lasso and elastic net regression',
  summary: 'Predicts a measurement from a short list of variables. A good first choice for dense or sparse tables.',
  citation: 'Zou and Hastie (2005), solved as in Bian, Li, Liu and Yang (2013)',
  accepts: { outcome: ['number'], sparse: true, covariates: true, minSamples: 3 },
  scale: { dense: 'unit', sparse: 'none' },
  centres: false,
  params,
  modelSchema,
  plan(input, settings) {
    const [{ x }] = input.blocks;
    if (settings.lambda === 0 && settings.ridge === null) {
      // The total variance bounds every eigenvalue, so the first candidate shrinks every direction by 10 or more.
      const variance = sum(columnSquares(x)) / x.rows;
      return { grid: { ridge: logSteps(10 * variance, 1e-6 * variance, 22) } };
    }
    if (settings.lambda !== null) return {};
    const problem = problemOf(input, settings);
    const emptying = problem.emptyingPenalty(`No variable varies with ${quoted(problem.name)}`) / (2 * x.rows);
    return { grid: { lambda: logSteps(emptying, emptying / 1000, 30) } };
  },
  tuning: { by: 'folds', rule: 'best', measure: meanSquaredError, trial: trialOf },
  path: 'warm',
  fitter(input, settings) {
    const [{ x }] = input.blocks;
    const problem = problemOf(input, settings);
    return (candidate) => {
      const [lasso, ridge] = [required(candidate.lambda, 'the plan sets lambda'), candidate.ridge ?? 0];
      if (lasso === 0 && ridge === 0 && x.cols >= x.rows) {
        throw new InputError(
          'With no penalty and as many variables as samples, countless models fit perfectly. Set lambda or ridge above 0.',
        );
      }
      const fit = problem.fit(1 / (2 * x.rows), { lasso, ridge });
      fit.model.axes[0].intercept += problem.centre;
      return { ...fit, reached: { ridge } };
    };
  },
  apply(model, blocks) {
    const scores = projectAll(model, blocks);
    return { scores, predicted: scores };
  },
});
