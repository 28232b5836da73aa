import { InputError, required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import type { Doubles } from '../../data/plain.ts';
import { CoordinateNewton } from '../../numeric/coordinate-newton/solver.ts';
import { vector, vectorOf } from '../../numeric/heap.ts';
import { logSteps } from '../../numeric/sequences.ts';
import { total } from '../../numeric/statistics.ts';
import { type Axis, modelSchema, projectAll } from '../axes.ts';
import { defineMethod } from '../contract.ts';
import { classesOf, type Input } from '../input.ts';
import { maxIterations, tolerance } from '../shared-params.ts';
import { deviance } from './measures.ts';

const params = {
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
type LogisticParams = ParamsOf<typeof params>;

/** One problem for two classes; otherwise each class against the rest. */
function solversFor({ blocks: [{ x }], outcome, random }: Input, settings: LogisticParams) {
  const { classes, values } = classesOf(outcome);
  const rowWeights = vector(x.rows).fill(1);
  const options = { ...settings, accelerate: settings.solver === 'pcdn-newton', random };
  return (classes.length === 2 ? [1] : [...classes.keys()]).map((k) => {
    const y = vectorOf(values.map((code) => (code === k ? 1 : -1)));
    const solver = new CoordinateNewton({ x, y, loss: 'logistic', rowWeights, intercept: settings.intercept }, options);
    return { name: classes[k], solver };
  });
}

function axisOf(name: string, solver: CoordinateNewton): Axis {
  const variables = Int32Array.from(solver.support());
  const weights = Float64Array.from(variables, (j) => solver.weights[j]);
  return { name, block: 0, variables, weights, intercept: solver.intercept, loadings: null };
}

const logSigmoid = (m: number): number => Math.min(m, 0) - Math.log1p(Math.exp(-Math.abs(m)));

/** Each class's own probability, rescaled so that they add up to one. */
function probabilitiesOf(margins: Doubles[]): Doubles[] {
  const shares = margins.map((margin) => margin.map(logSigmoid));
  for (let i = 0; i < shares[0].length; i++) {
    let [largest, sum] = [-Infinity, 0];
    for (const share of shares) largest = Math.max(largest, share[i]);
    for (const share of shares) sum += share[i] = Math.exp(share[i] - largest);
    for (const share of shares) share[i] /= sum;
  }
  return shares;
}

export const l1Logistic = defineMethod({
  id: 'l1-logistic',
  family: 'classify',
  title: 'Lasso logistic regression',
  summary:
    'A short list of variables, with a probability for each sample. A good first choice for dense or sparse tables.',
  citation: 'Bian, Li, Liu and Yang (2013)',
  accepts: { outcome: ['classes'], sparse: true },
  // Unit variance would give the rarest words or peaks of a sparse table the greatest weight.
  scale: { dense: 'unit', sparse: 'none' },
  centres: false,
  params,
  modelSchema,
  plan(input, settings) {
    if (settings.cost !== null) return {};
    const emptying = Math.max(...solversFor(input, settings).map(({ solver }) => solver.emptyingPenalty()));
    if (emptying === 0)
      throw new InputError('No variable differs between the classes on average, so there is nothing to select.');
    return { grid: { cost: logSteps(1 / emptying, 1000 / emptying, 30) } };
  },
  tuning: { by: 'folds', rule: 'best', measure: deviance },
  path: 'warm',
  fitter(input, settings) {
    const problems = solversFor(input, settings);
    return (candidate) => {
      // cost x loss + |w|_1 + (ridge / 2) |w|^2, divided by the cost so that the loss is the same along the path.
      const cost = required(candidate.cost, 'the plan sets the cost');
      const runs = problems.map(({ solver }) => solver.solve({ lasso: 1 / cost, ridge: candidate.ridge / cost }));
      return {
        model: { axes: problems.map(({ name, solver }) => axisOf(name, solver)) },
        objective: cost * total(problems.map(({ solver }) => solver.objective())),
        iterations: total(runs.map((run) => run.iterations)),
        converged: runs.every((run) => run.converged),
      };
    };
  },
  apply(model, blocks) {
    const scores = projectAll(model, blocks);
    if (scores.length > 1) return { scores, decision: scores, probabilities: probabilitiesOf(scores) };
    const [margin] = scores;
    return {
      scores,
      decision: [margin.map(() => 0), margin],
      probabilities: probabilitiesOf([margin.map((m) => -m), margin]),
    };
  },
});
