// What the classifiers on the coordinate Newton solver share.
import { z } from 'zod';
import { required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import type { Doubles } from '../../data/plain.ts';
import type { Loss } from '../../numeric/margins.ts';
import { logSteps } from '../../numeric/sequences.ts';
import { modelSchema } from '../axes.ts';
import type { Measure, Method } from '../contract.ts';
import { classesOf, type Input } from '../input.ts';
import { penalisedLinear, solverParams, trialOf } from '../penalised-linear.ts';
import { evenWeights } from './measures.ts';

const params = {
  cost: {
    type: 'number',
    label: 'Cost',
    help: "The weight of the fit against the L1 penalty. A larger cost keeps more variables. It is LIBLINEAR's C; for logistic regression, glmnet's lambda is 1 / (n cost).",
    default: null,
    unset: 'Tuned by cross-validation',
    min: 0,
    aboveMin: true,
    tunable: true,
    logScale: true,
    simpler: 'lower',
    advanced: false,
  },
  ridge: {
    type: 'number',
    label: 'Ridge',
    help: 'Adds ridge / 2 times the sum of squared weights (the elastic net), which keeps correlated variables together.',
    default: 0,
    min: 0,
    tunable: true,
    simpler: 'lower',
    advanced: true,
  },
  classWeights: {
    type: 'choice',
    label: 'Class weights',
    help:
      'Balanced weights make each class count equally, however few samples it has. ' +
      'Probabilities then assume that the classes are equally common.',
    default: 'none',
    choices: [
      { value: 'none', label: 'Each sample counts equally' },
      { value: 'balanced', label: 'Each class counts equally' },
    ],
    advanced: false,
  },
  ...solverParams,
} as const satisfies ParamSpecs;
type Settings = ParamsOf<typeof params>;

/** One problem for two classes; otherwise each class against the rest. */
function problemOf(loss: Loss, input: Input, settings: Settings) {
  const { classes, values } = classesOf(input.outcome);
  const weights = evenWeights(classesOf(input.outcome));
  const rowWeights = settings.classWeights === 'balanced' ? Float64Array.from(values, (k) => weights[k]) : undefined;
  const targets = (classes.length === 2 ? [1] : [...classes.keys()]).map((k) => ({
    name: classes[k],
    y: values.map((code) => (code === k ? 1 : -1)),
    rowWeights,
  }));
  return penalisedLinear(input, settings, loss, targets);
}

/** `balanced` tells tuning to weight the held-out samples as the fit weighted its own. */
const schema = modelSchema.extend({ balanced: z.boolean().default(false) });
type WeightedModel = z.infer<typeof schema>;

/** The parts of a method that minimises cost x loss + |w|_1 + (ridge / 2) |w|^2. */
export const oneAgainstRest = (loss: Loss, measure: Measure<WeightedModel>) =>
  ({
    accepts: { outcome: ['classes'], sparse: true, covariates: true },
    // Unit variance would give the rarest words or peaks of a sparse table the greatest weight.
    scale: { dense: 'unit', sparse: 'none' },
    centres: false,
    params,
    modelSchema: schema,
    plan(input, settings) {
      if (settings.cost !== null) return {};
      const emptying = problemOf(loss, input, settings).emptyingPenalty(
        'No variable differs between the classes on average',
      );
      return { grid: { cost: logSteps(1 / emptying, 1000 / emptying, 30) } };
    },
    tuning: { by: 'folds', rule: 'best', measure, trial: trialOf },
    path: 'warm',
    fitter(input, settings) {
      const problem = problemOf(loss, input, settings);
      return ({ cost, ridge }) => {
        const fit = problem.fit(required(cost, 'the plan sets the cost'), { lasso: 1, ridge });
        return { ...fit, model: { ...fit.model, balanced: settings.classWeights === 'balanced' } };
      };
    },
  }) satisfies Partial<Method<Settings, WeightedModel>>;

/** Two classes share one margin, which is positive for the second. */
export const decisionFrom = (margins: Doubles[]): Doubles[] =>
  margins.length > 1 ? margins : [new Float64Array(margins[0].length), margins[0]];
