// What the classifiers on the coordinate Newton solver share.
import { InputError, required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import type { Doubles } from '../../data/plain.ts';
import type { Loss } from '../../numeric/margins.ts';
import { logSteps } from '../../numeric/sequences.ts';
import { classesOf, type Input } from '../input.ts';
import { penalisedLinear, solverParams } from '../penalised-linear.ts';

export const params = {
  cost: {
    type: 'number',
    label: 'Cost',
    help: "The weight of the fit against the L1 penalty. A larger cost keeps more variables. glmnet's lambda is 1 / (n cost).",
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
  ...solverParams,
} as const satisfies ParamSpecs;
type Settings = ParamsOf<typeof params>;

/** One problem for two classes; otherwise each class against the rest. */
function problemOf(loss: Loss, input: Input, settings: Settings) {
  const { classes, values } = classesOf(input.outcome);
  const targets = (classes.length === 2 ? [1] : [...classes.keys()]).map((k) => ({
    name: classes[k],
    y: values.map((code) => (code === k ? 1 : -1)),
  }));
  return penalisedLinear(input, settings, loss, targets);
}

/** The parts of a method that minimises cost x loss + |w|_1 + (ridge / 2) |w|^2. */
export const oneAgainstRest = (loss: Loss) => ({
  plan(input: Input, settings: Settings) {
    if (settings.cost !== null) return {};
    const emptying = problemOf(loss, input, settings).emptyingPenalty();
    if (emptying === 0)
      throw new InputError('No variable differs between the classes on average, so there is nothing to select.');
    return { grid: { cost: logSteps(1 / emptying, 1000 / emptying, 30) } };
  },
  fitter(input: Input, settings: Settings) {
    const problem = problemOf(loss, input, settings);
    return ({ cost, ridge }: Settings) => problem.fit(required(cost, 'the plan sets the cost'), { lasso: 1, ridge });
  },
});

/** Two classes share one margin, which is positive for the second. */
export const decisionFrom = (margins: Doubles[]): Doubles[] =>
  margins.length > 1 ? margins : [new Float64Array(margins[0].length), margins[0]];
