import { z } from 'zod';
import { InputError, required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { type Doubles, doublesSchema } from '../../data/plain.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { type Vector, vector } from '../../numeric/heap.ts';
import { columnSquares, type Matrix } from '../../numeric/matrix.ts';
import { Random } from '../../numeric/random.ts';
import { range, tabulate } from '../../numeric/sequences.ts';
import { tally } from '../../numeric/statistics.ts';
import { truncatedSvd } from '../../numeric/svd.ts';
import { scale, sum } from '../../numeric/vector.ts';
import { modelSchema, projectAll, sparseAxis } from '../axes.ts';
import { defineMethod, type Plan } from '../contract.ts';
import { tableOf } from '../family.ts';
import { classesOf, type Input } from '../input.ts';
import { maxIterations, tolerance } from '../shared-params.ts';
import { softmax } from './decisions.ts';
import { priors } from './discriminant-fit.ts';
import { LATENT_SOLVERS } from './latent/solvers.ts';
import { latentStart } from './latent/start.ts';
import { deviance } from './measures.ts';

const params = {
  subtypes: {
    type: 'integer',
    label: 'Subtypes per class',
    help: 'Each class gets this many linear scorers. With 1, the model is multinomial logistic regression. Tuning tries more only if there are at least twice as many samples as variables for each.',
    default: null,
    unset: 'Tuned by cross-validation',
    min: 1,
    max: 100,
    tunable: true,
    simpler: 'lower',
    advanced: false,
  },
  ridge: {
    type: 'number',
    label: 'Ridge',
    help: 'Adds ridge / 2 times the sum of squared weights to the mean loss. Without it, the weights grow for ever when the classes can be separated.',
    default: null,
    unset: '0.0001, or tuned when there are fewer than 10 samples for each variable',
    min: 0,
    tunable: true,
    logScale: true,
    simpler: 'higher',
    advanced: true,
  },
  priors: { ...priors, default: true },
  solver: {
    type: 'choice',
    label: 'Solver',
    help: 'Small batches are the quickest for many samples, and stop when samples set aside no longer gain. The automatic choice takes them from 5,000 samples on, and the natural DCA under that.',
    default: 'auto',
    choices: [
      { value: 'auto', label: 'By the number of samples' },
      { value: 'natural', label: 'Natural DCA' },
      { value: 'proximal', label: 'Proximal DCA' },
      { value: 'stochastic', label: 'Stochastic DCA (small batches)' },
    ],
    advanced: true,
  },
  batch: {
    type: 'integer',
    label: 'Batch size',
    help: 'With the stochastic solver, the samples in each step.',
    default: null,
    unset: '64',
    min: 1,
    advanced: true,
  },
  holdOut: {
    type: 'number',
    label: 'Share set aside',
    help: 'With the stochastic solver, the share of the training samples that only says when to stop.',
    default: null,
    unset: '0.1',
    min: 0,
    max: 0.5,
    advanced: true,
  },
  tolerance: {
    ...tolerance(
      1e-5,
      'A fit is finished when a round, or ten stochastic passes, lower the loss by less than this share of one plus the loss.',
    ),
    default: null,
    unset: '0.00001, or 0.001 for the stochastic solver, whose loss is measured on a sample',
  },
  maxIterations: { ...maxIterations(1), default: null, unset: '200 passes of the stochastic solver, or 10,000 rounds' },
} as const satisfies ParamSpecs;
type LatentParams = ParamsOf<typeof params>;

/** The axes are the subtypes, class after class. `trace` is the loss at the start and after each round. */
const latentSchema = modelSchema
  .extend({ subtypes: z.int().min(1), trace: doublesSchema })
  .refine(({ axes, subtypes }) => axes.length > 0 && axes.length % subtypes === 0);

const MANY_SAMPLES = 5000;
const SUBTYPES = [1, 2, 3, 5, 10];
const FEWER_SUBTYPES = [1, 3, 10];
const USUAL_RIDGE = 1e-4;
/** For variables of unit variance. */
const RIDGES = [1, 0.1, 0.01, 1e-3, USUAL_RIDGE];
const SAMPLES_PER_SUBTYPE = 5;
const MAX_ROTATED_SAMPLES = 500;

const solverFor = (samples: number, { solver, batch, holdOut }: LatentParams) =>
  solver !== 'auto' ? solver : samples >= MANY_SAMPLES || batch !== null || holdOut !== null ? 'stochastic' : 'natural';

/** The weights lie in the span of the rows, so a wide, dense table is fitted on its principal coordinates. */
function coordinatesOf(x: Matrix): { table: Matrix; weightsOf(v: Vector): Vector } {
  if (!(x instanceof DenseMatrix) || x.cols <= 2 * x.rows || x.rows > MAX_ROTATED_SAMPLES)
    return { table: x, weightsOf: (v) => v };
  const { u, values, v: rotation } = truncatedSvd(x, x.rows - 1);
  u.columns().forEach((column, k) => scale(values[k], column));
  return {
    table: u,
    weightsOf(v) {
      const weights = vector(x.cols);
      rotation.multiply(v, weights);
      return weights;
    },
  };
}

function fitter({ blocks: [{ x }], outcome, seed }: Input, settings: LatentParams) {
  const { classes, values } = classesOf(outcome);
  const { table, weightsOf } = coordinatesOf(x);
  const solver = solverFor(x.rows, settings);
  const [start, solve] = [latentStart(table, classesOf(outcome)), LATENT_SOLVERS[solver](table, values)];
  // The fit learns the classes' shares, so equal priors take them out again.
  const offsets = tally(values, classes.length).map((size) => (settings.priors ? 0 : -Math.log(size / x.rows)));
  return (candidate: LatentParams) => {
    const subtypes = required(candidate.subtypes, 'the plan sets the subtypes');
    const random = new Random(...seed, 'subtypes', subtypes);
    const t = start(subtypes, random);
    const { trace, ...run } = solve(
      {
        ...{ classes: classes.length, subtypes, batch: candidate.batch ?? 64, holdOut: candidate.holdOut ?? 0.1 },
        ridge: candidate.ridge ?? USUAL_RIDGE,
        tolerance: candidate.tolerance ?? (solver === 'stochastic' ? 1e-3 : 1e-5),
        maxIterations: candidate.maxIterations ?? (solver === 'stochastic' ? 200 : 10_000),
      },
      t.values,
      random,
    );
    const axes = t.columns().map((scorer, m) => {
      const c = Math.floor(m / subtypes);
      const name = subtypes > 1 ? `${classes[c]}, subtype ${(m % subtypes) + 1}` : classes[c];
      return { ...sparseAxis(name, weightsOf(scorer.subarray(0, -1))), intercept: scorer[table.cols] + offsets[c] };
    });
    return { ...run, model: { axes, subtypes, trace: Float64Array.from(trace) } };
  };
}

function plan({ blocks: [{ x }], outcome }: Input, settings: LatentParams): Plan<LatentParams> {
  const { classes, values } = classesOf(outcome);
  const solver = solverFor(x.rows, settings);
  // Where a straight boundary can separate any labels, subtypes cannot be learned, and the ridge is what matters.
  const most = Math.min(Math.max(...tally(values, classes.length)) / SAMPLES_PER_SUBTYPE, x.rows / (2 * x.cols));
  const subtypes = (x.rows >= MANY_SAMPLES ? FEWER_SUBTYPES : SUBTYPES).filter((count) => count <= most);
  const variance = sum(columnSquares(x)) / ((x.rows - 1) * x.cols);
  const [grid, defaults]: [NonNullable<Plan<LatentParams>['grid']>, Partial<LatentParams>] = [{}, {}];
  if (settings.solver === 'auto') defaults.solver = solver;
  if (settings.subtypes === null && subtypes.length > 1) grid.subtypes = subtypes;
  else if (settings.subtypes === null) defaults.subtypes = 1;
  if (settings.ridge === null && x.rows < 10 * x.cols) grid.ridge = RIDGES.map((ridge) => ridge * variance);
  else if (settings.ridge === null) defaults.ridge = USUAL_RIDGE;
  return { grid, defaults };
}

function logSumExp(scores: Doubles[]): Doubles {
  return scores[0].map((_, i) => {
    let [largest, total] = [-Infinity, 0];
    for (const score of scores) largest = Math.max(largest, score[i]);
    for (const score of scores) total += Math.exp(score[i] - largest);
    return largest + Math.log(total);
  });
}

export const latentLoglinear = defineMethod({
  id: 'latent-loglinear',
  family: 'classify',
  title: 'Log-linear classifier with hidden subtypes',
  summary: 'For many samples whose classes hide subtypes, so that no straight boundary works. It uses every variable.',
  citation: 'Phan (2016)',
  accepts: { outcome: ['classes'], sparse: true },
  scale: { dense: 'unit', sparse: 'center' },
  centres: true,
  params,
  modelSchema: latentSchema,
  check({ solver, batch, holdOut }) {
    if ((solver === 'natural' || solver === 'proximal') && (batch !== null || holdOut !== null))
      throw new InputError(
        'In latent-loglinear, batch and holdOut need the stochastic solver: set solver to stochastic.',
      );
  },
  plan,
  tuning: { by: 'folds', rule: 'one-se', measure: deviance },
  path: 'cold',
  fitter,
  apply(model, blocks) {
    const [scores, { subtypes }] = [projectAll(model, blocks), model];
    const decision = tabulate(scores.length / subtypes, (c) =>
      logSumExp(scores.slice(c * subtypes, (c + 1) * subtypes)),
    );
    return { scores, decision, probabilities: softmax(decision) };
  },
  tables(model, { blocks }, samples) {
    const shares = softmax(projectAll(model, blocks));
    return {
      subtypes: tableOf(['sample', samples], ...model.axes.map(({ name }, m) => [name, shares[m]] as const)),
      lossTrace: tableOf(['round', range(model.trace.length)], ['loss', model.trace]),
    };
  },
});
