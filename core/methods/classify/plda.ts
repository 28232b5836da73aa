import { z } from 'zod';
import { InputError, required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { counted } from '../../api/words.ts';
import { doublesSchema } from '../../data/plain.ts';
import { vector } from '../../numeric/heap.ts';
import { evenSteps, tabulate } from '../../numeric/sequences.ts';
import { total } from '../../numeric/statistics.ts';
import { dot, orient, scale, sumAbs } from '../../numeric/vector.ts';
import { modelSchema, projectAll, sparseAxis } from '../axes.ts';
import { defineMethod, type Fit } from '../contract.ts';
import type { Input } from '../input.ts';
import { components, maxIterations, tolerance } from '../shared-params.ts';
import { centroidDecision } from './decisions.ts';
import { balancedError } from './measures.ts';
import { type Discriminant, PenalisedFisher } from './penalised-fisher.ts';
import { type StandardisedClasses, standardiseClasses } from './plda-problem.ts';

const params = {
  lambda: {
    type: 'number',
    label: 'Penalty',
    help: 'A larger penalty keeps fewer variables. The list shortens gradually, then drops to nothing at once.',
    default: null,
    unset: 'Tuned by cross-validation',
    min: 0,
    tunable: true,
    simpler: 'higher',
    advanced: false,
  },
  components: {
    ...components,
    label: 'Discriminant vectors',
    help: 'How many vectors to classify with; at most one fewer than there are classes.',
    default: null,
    unset: 'Tuned by cross-validation',
    tunable: true,
    simpler: 'lower',
  },
  penalty: {
    type: 'choice',
    label: 'Kind of penalty',
    help: 'The fused penalty selects whole bands of neighbouring variables. Use it for spectra or positions along a genome.',
    default: 'l1',
    choices: [
      { value: 'l1', label: 'Single variables (L1)' },
      { value: 'fused', label: 'Bands of ordered variables (fused)' },
    ],
    advanced: false,
  },
  fusion: {
    type: 'number',
    label: 'Fusion',
    help: 'With the fused penalty, the weight on differences between neighbouring loadings.',
    default: null,
    unset: 'Equal to the penalty',
    min: 0,
    tunable: true,
    simpler: 'higher',
    advanced: true,
  },
  within: {
    type: 'choice',
    label: 'Within-class covariance',
    help: 'The shrunken estimate allows for correlation within classes, such as a shared drift. It is much slower.',
    default: 'diagonal',
    choices: [
      { value: 'diagonal', label: 'Diagonal' },
      { value: 'shrunken', label: 'Shrunken towards the diagonal' },
    ],
    advanced: true,
  },
  shrinkage: {
    type: 'number',
    label: 'Shrinkage',
    help: 'With the shrunken estimate, the share that comes from the diagonal.',
    default: 0.5,
    min: 0,
    aboveMin: true,
    max: 1,
    advanced: true,
  },
  priors: {
    type: 'boolean',
    label: 'Class priors',
    help: 'Favours the larger classes in proportion to their sizes.',
    default: false,
    advanced: true,
  },
  tolerance: tolerance(1e-6, 'A vector is finished when a round changes its objective by less than this share.'),
  maxIterations: maxIterations(500),
} as const satisfies ParamSpecs;
type PldaParams = ParamsOf<typeof params>;

/** For each class, its centroid on the axes and its log prior. */
const pldaSchema = modelSchema.extend({ centroids: z.array(doublesSchema), logPriors: doublesSchema });
type PldaModel = z.infer<typeof pldaSchema>;

const problemOf = (input: Input, { within, shrinkage, tolerance }: PldaParams): StandardisedClasses =>
  standardiseClasses(input, within === 'shrunken' ? shrinkage : 1, tolerance);

/** One vector as plain data: its axis on the table's own scale, and where it puts each class. */
function record({ v, ...run }: Discriminant, k: number, { between, kept, deviations, priors }: StandardisedClasses) {
  // Of two classes, the positive one scores higher.
  if (priors.length > 2) orient(v);
  else if (dot(between.column(1), v) < 0) scale(-1, v);
  const places = vector(priors.length);
  between.multiplyTransposed(v, places);
  const axis = sparseAxis(`Discriminant ${k + 1}`, v);
  axis.loadings = axis.weights.slice();
  for (let e = 0; e < axis.variables.length; e++) {
    axis.weights[e] /= deviations[axis.variables[e]];
    axis.variables[e] = kept[axis.variables[e]];
  }
  return { ...run, axis, places: priors.map((prior, c) => places[c] / Math.sqrt(prior)) };
}

function fitter(input: Input, settings: PldaParams) {
  const problem = problemOf(input, settings);
  const { priors } = problem;
  const fisher = new PenalisedFisher(problem);
  const logPriors = Float64Array.from(priors, (prior) => (settings.priors ? Math.log(prior) : 0));
  // One fit at full rank serves every smaller one.
  let last: { lambda: number; fusion: number; vectors: ReturnType<typeof record>[] } | undefined;
  return (candidate: PldaParams): Fit<PldaModel, PldaParams> => {
    const lambda = required(candidate.lambda, 'the plan sets the penalty');
    const fusion = candidate.penalty === 'fused' ? (candidate.fusion ?? lambda) : 0;
    if (last?.lambda !== lambda || last.fusion !== fusion) {
      const vectors = fisher.vectors(priors.length - 1, { ...candidate, lambda, fusion });
      last = { lambda, fusion, vectors: vectors.map((each, k) => record(each, k, problem)) };
    }
    const asked = candidate.components ?? priors.length - 1;
    const vectors = last.vectors.slice(0, asked);
    const fewer = `Only ${counted(vectors.length, 'discriminant vector')} of the ${asked} asked for could be found.`;
    return {
      model: {
        axes: vectors.map((each) => each.axis),
        centroids: priors.map((_, c) => Float64Array.from(vectors, (each) => each.places[c])),
        logPriors,
      },
      objective: total(vectors.map((each) => each.objective)),
      iterations: total(vectors.map((each) => each.iterations)),
      converged: vectors.every((each) => each.converged),
      reached: { components: vectors.length || asked, ...(candidate.penalty === 'fused' && { fusion }) },
      warnings: [...problem.warnings, ...(vectors.length > 0 && vectors.length < asked ? [fewer] : [])],
    };
  };
}

export const plda = defineMethod({
  id: 'plda',
  family: 'classify',
  title: 'Penalised linear discriminant analysis',
  summary: 'Plots several groups on a few axes, very quickly. It keeps long lists, or whole bands of a spectrum.',
  citation: 'Witten and Tibshirani (2011)',
  accepts: { outcome: ['classes'], sparse: true, ordered: true },
  scale: 'center',
  centres: true,
  params,
  modelSchema: pldaSchema,
  check({ penalty, fusion }) {
    if (penalty !== 'fused' && fusion)
      throw new InputError('In plda, fusion needs the fused penalty: set penalty to fused.');
  },
  plan(input, settings) {
    const problem = problemOf(input, settings);
    const start = new PenalisedFisher(problem).start([]);
    if (!start)
      throw new InputError('No variable differs between the classes on average, so there is nothing to select.');
    const ranks = tabulate(problem.priors.length - 1, (k) => k + 1);
    return {
      grid: {
        // The useful penalties shrink like 1 / sqrt(p), as the inverse L1 norm of the unpenalised vector does.
        ...(settings.lambda === null && { lambda: evenSteps(0, 2 / sumAbs(start.v), 20) }),
        ...(settings.components === null && ranks.length > 1 && { components: ranks }),
      },
    };
  },
  tuning: { by: 'folds', rule: 'best', measure: balancedError },
  path: 'cold',
  fitter,
  apply(model, blocks) {
    const scores = projectAll(model, blocks);
    return { scores, decision: centroidDecision(scores, model.centroids, model.logPriors, blocks[0].x.rows) };
  },
});
