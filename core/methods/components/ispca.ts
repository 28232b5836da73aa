import { InputError, required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { counted } from '../../api/words.ts';
import { Cholesky } from '../../numeric/cholesky.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { vectorOf } from '../../numeric/heap.ts';
import { Random } from '../../numeric/random.ts';
import { logSteps, tabulate } from '../../numeric/sequences.ts';
import { mean, total } from '../../numeric/statistics.ts';
import { dot } from '../../numeric/vector.ts';
import { fullWeights } from '../axes.ts';
import { defineMethod, type Measure } from '../contract.ts';
import { mergeFindings } from '../family.ts';
import type { Input } from '../input.ts';
import { components, maxIterations, readableCount, tolerance } from '../shared-params.ts';
import { checkPenaltyOrCount, countWarnings, untunedNonzeros } from './counts.ts';
import { comparisonTables, occurrenceFindings, varianceFindings } from './ispca-findings.ts';
import {
  applyByStudy,
  type IspcaModel,
  ispcaSchema,
  jointComponents,
  largestEntry,
  modelOf,
  unitAxis,
} from './ispca-model.ts';
import { CONCAVITY, principalStart } from './ispca-solver.ts';
import { prepareStudies, splitStudies } from './ispca-studies.ts';
import { totalSquares } from './variance.ts';

const params = {
  components,
  lambda: {
    type: 'number',
    label: 'Penalty',
    help: 'A larger penalty keeps fewer variables. It is in units of the median standard deviation within studies.',
    default: null,
    unset: 'Tuned by cross-validation',
    min: 0,
    tunable: true,
    logScale: true,
    simpler: 'higher',
    advanced: true,
  },
  nonzeros: {
    ...untunedNonzeros,
    help: 'How many variables each component may use, counted over all the studies. Set this or the penalty, not both.',
    perComponent: false,
    unset: 'Follows from the penalty',
  },
  contrast: {
    type: 'choice',
    label: 'What the studies share',
    help: 'Besides which variables matter. Sizes are comparable only between studies of similar size and strength.',
    default: 'sign',
    choices: [
      { value: 'none', label: 'Nothing more' },
      { value: 'sign', label: 'The signs of the loadings' },
      { value: 'magnitude', label: 'The sizes of the loadings' },
    ],
    advanced: false,
  },
  fusion: {
    type: 'number',
    label: 'Fusion',
    help: 'The weight on differences between the studies, in sign or in size.',
    default: null,
    unset: 'Tuned by cross-validation',
    min: 0,
    tunable: true,
    simpler: 'higher',
    advanced: true,
  },
  penalty: {
    type: 'choice',
    label: 'Kind of penalty',
    help: 'The composite penalty lets a study drop a variable that others keep. The group penalty gives all one list.',
    default: 'composite',
    choices: [
      { value: 'composite', label: 'A list for each study (composite)' },
      { value: 'group', label: 'One list (group)' },
    ],
    advanced: true,
  },
  within: {
    type: 'choice',
    label: 'Within each study',
    help: 'Centring removes batch offsets. Standardise as well if the studies were measured on different scales.',
    default: 'center',
    choices: [
      { value: 'center', label: 'Centre' },
      { value: 'unit', label: 'Centre and standardise' },
      { value: 'none', label: 'Leave as it is' },
    ],
    advanced: false,
  },
  resamples: {
    type: 'integer',
    label: 'Refits for the occurrence index',
    help: 'The index is the share of refits on three quarters of each study that select a variable again. 0 skips it.',
    default: 100,
    min: 0,
    max: 10_000,
    advanced: true,
  },
  tolerance: tolerance(1e-4, 'A component is finished when a round changes its loadings by less than this share.'),
  maxIterations: maxIterations(1000),
} as const satisfies ParamSpecs;
type Settings = ParamsOf<typeof params>;

/** Divided by the mean size of a study. */
const FUSIONS = [0, 0.03, 0.3, 3, 30];

function studiesOf({ blocks }: Input, { within }: Settings) {
  const { studies, noise } = prepareStudies(splitStudies(blocks), within);
  if (noise > 0) return studies;
  throw new InputError('Every variable is constant among the samples of each study, so there is nothing to analyse.');
}

/** Added over the studies: the variance of the held-out rows that lies in the span of their study's loadings. */
const heldOutVariance: Measure<IspcaModel> = {
  label: 'variance captured',
  better: 'higher',
  score({ model, applied: { scores }, blocks: [{ x, groups }] }) {
    if (scores.length === 0) return 0;
    const labels = required(groups, 'held-out rows have their study');
    const captured = model.studies.map(({ name, axes }) => {
      const loadings = DenseMatrix.fromColumns(axes.map((axis) => fullWeights(unitAxis(axis), x.cols)));
      const gram = new Cholesky(loadings.crossProduct(), 1e-10);
      const squares = [...labels.keys()]
        .filter((i) => labels[i] === name)
        .map((i) => {
          const [row, solved] = tabulate(2, () => vectorOf(scores.map((score) => score[i])));
          gram.solve(solved);
          return dot(row, solved);
        });
      return squares.length > 0 ? mean(squares) : 0;
    });
    return total(captured);
  },
};

export const ispca = defineMethod({
  id: 'ispca',
  family: 'components',
  title: 'Sparse PCA across studies',
  summary:
    'For several small studies or batches of the same variables. Each gets its own components, and borrows evidence ' +
    'from the others. Give one table with a column for the study, or a covariance matrix for each.',
  citation: 'Fang, Fan, Zhang and Ma (2018)',
  accepts: { tables: [1, 20], groups: 'needed', covariance: true, minSamples: 4 },
  scale: 'center',
  centres: false,
  params,
  modelSchema: ispcaSchema,
  check(settings) {
    checkPenaltyOrCount('ispca', settings);
    if (settings.contrast === 'none' && settings.fusion)
      throw new InputError('In ispca, fusion needs a contrast: set contrast to sign or magnitude.');
  },
  plan(input, settings) {
    const studies = studiesOf(input, settings);
    const fusions = FUSIONS.map((fusion) => fusion / mean(studies.map(({ samples }) => samples)));
    const needsFusion = settings.contrast !== 'none' && settings.fusion === null;
    const needsLambda = settings.lambda === null && settings.nonzeros === null;
    if (studies[0].isRoot) {
      const nonzeros = readableCount(studies[0].x.cols);
      return { defaults: { ...(needsLambda && { nonzeros }), ...(needsFusion && { fusion: fusions[2] }) } };
    }
    // A loading survives above about CONCAVITY times lambda, and noise alone gives loadings of about 2.
    const largest = Math.max(4, Math.min(...principalStart(studies).u.map(largestEntry)));
    const lambda = logSteps(2 / CONCAVITY, largest / CONCAVITY, 8);
    return { grid: { ...(needsLambda && { lambda }), ...(needsFusion && { fusion: fusions }) } };
  },
  tuning: {
    by: 'folds',
    rule: 'best',
    measure: heldOutVariance,
    trial: (candidate) => ({ ...candidate, tolerance: Math.max(candidate.tolerance, 1e-3) }),
  },
  path: 'cold',
  fitter(input, settings) {
    const studies = studiesOf(input, settings);
    const start = principalStart(studies);
    const unexplained = total(studies.map(({ x, samples }) => totalSquares(x) / (2 * samples)));
    return (candidate) => {
      const { lambda, nonzeros, components: asked } = candidate;
      const goal =
        lambda === null ? { nonzeros: required(nonzeros, 'the plan sets a penalty or a count') } : { lambda };
      const [goals, fusion] = [tabulate(asked, () => goal), candidate.fusion ?? 0];
      const found = jointComponents(studies, start, { ...candidate, goals, fusion });
      const model = modelOf(studies, found);
      const fewer = `Only ${counted(found.length, 'component')} of the ${asked} asked for survived the penalty.`;
      return {
        model,
        objective: unexplained + total(found.map(({ change }) => change)),
        iterations: total(found.map(({ iterations }) => iterations)),
        converged: found.every(({ converged }) => converged),
        warnings: [
          ...countWarnings(model.axes, nonzeros),
          ...(found.length > 0 && found.length < asked ? [fewer] : []),
        ],
      };
    };
  },
  apply: applyByStudy,
  describe({ model, input, params: settings, selected, preview }) {
    if (model.axes.length === 0) return {};
    const [[block], fusion] = [input.blocks, settings.fusion ?? 0];
    const random = new Random(...input.seed, 'occurrence');
    const treated = { center: 'centred', unit: 'centred and standardised', none: 'not centred' }[settings.within];
    return mergeFindings(
      { procedure: [`Within each study, variables were ${treated}.`], tables: comparisonTables(model, block) },
      varianceFindings(model, studiesOf(input, settings), selected),
      settings.resamples > 0 && !block.covariance && !preview
        ? occurrenceFindings(model, block, splitStudies(input.blocks), { ...settings, fusion }, random)
        : {},
    );
  },
});
