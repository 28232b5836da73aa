import { z } from 'zod';
import { InputError, required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import type { Table } from '../../api/result.ts';
import { counted, formatCount, formatNumber, formatPercent } from '../../api/words.ts';
import { type Doubles, doublesSchema } from '../../data/plain.ts';
import { Cholesky } from '../../numeric/cholesky.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { scope, vector } from '../../numeric/heap.ts';
import { kMeans } from '../../numeric/kmeans.ts';
import { Random } from '../../numeric/random.ts';
import { truncatedSvd } from '../../numeric/svd.ts';
import { scale } from '../../numeric/vector.ts';
import { modelSchema } from '../axes.ts';
import { type Applied, defineMethod, type Fit } from '../contract.ts';
import { type Findings, mergeFindings, tableOf } from '../family.ts';
import type { Block, Input } from '../input.ts';
import { components, maxIterations, readableCount, tolerance } from '../shared-params.ts';
import { checkPenaltyOrCount, searchCounts, untunedNonzeros } from './counts.ts';
import { componentName, componentsFamily } from './family.ts';
import { complete } from './mispca-complete.ts';
import { observe, type Observed, screen, type Screened, withHoles } from './mispca-screen.ts';

const params = {
  components,
  zerosMissing: {
    type: 'boolean',
    label: 'Zeros are missing',
    help: 'Treats each zero as a dropout, as in single-cell data. Leave the scaling off, since it would move the zeros.',
    default: false,
    advanced: false,
  },
  nonzeros: {
    ...untunedNonzeros,
    label: 'Variables',
    help: 'How many variables to keep. All the components share them.',
    perComponent: false,
    unset: 'Follows from the penalty',
  },
  lambda: {
    type: 'number',
    label: 'Penalty',
    help:
      'How far above the noise a variable must vary, as a multiple of the level in the paper. The noise is the median ' +
      'variance, so take logarithms if needed, but do not scale variables to equal variance. Try 0.25 to 2.',
    default: null,
    unset: '1, unless that keeps too few variables',
    min: 0,
    aboveMin: true,
    advanced: true,
  },
  ridge: {
    type: 'number',
    label: 'Ridge on filled cells',
    help: "Pulls filled cells towards their variable's mean. Set 0 if cells are missing at random.",
    default: null,
    unset: 'By the rule in the paper',
    min: 0,
    advanced: true,
  },
  clusters: {
    type: 'integer',
    label: 'Clusters',
    help: 'Groups the samples by k-means on their scores. The paper uses as many components as clusters.',
    default: null,
    unset: 'No clustering',
    min: 2,
    max: 1000,
    advanced: false,
  },
  tolerance: tolerance(1e-6, 'Filling ends when a round changes the matrix by less than this share.'),
  maxIterations: maxIterations(2000),
} as const satisfies ParamSpecs;
type Settings = ParamsOf<typeof params>;

/** Every axis lists the same variables. `means` and the columns of `denoised` follow that list. */
const mispcaSchema = modelSchema.extend({
  zerosMissing: z.boolean(),
  means: doublesSchema,
  denoised: z.array(doublesSchema),
  /** For each component, the noise variance over its own. */
  noiseRatios: doublesSchema,
  noise: z.number(),
  gamma: z.number(),
});
type MispcaModel = z.infer<typeof mispcaSchema>;

/** The paper's, on the squared change of the factorisation, when the tolerance is at its default. */
const SCREEN_TOLERANCE = 1e-4 / params.tolerance.default;
const KMEANS_RESTARTS = 30;
const MAX_CURVE_CELLS = 500_000;

function observedOf({ blocks: [block] }: Input, { zerosMissing }: Settings): Observed {
  if (zerosMissing) {
    const { mean, squares } = block.x.moments();
    if (mean.every((centre, j) => centre * centre <= 1e-20 * squares[j]))
      throw new InputError(
        'These variables are centred, so their zeros no longer mark dropouts. Set the scale to none.',
      );
  }
  return observe(block, zerosMissing);
}

function select(observed: Observed, settings: Settings): { screened: Screened; lambda: number } {
  const at = (lambda: number): Screened =>
    screen(observed, lambda, { ...settings, tolerance: SCREEN_TOLERANCE * settings.tolerance });
  if (settings.nonzeros === null) return { screened: at(settings.lambda ?? 1), lambda: settings.lambda ?? 1 };
  // Above the strength of the last variable wanted, too few are even candidates.
  const strengths = observed.strengths.filter(Boolean).sort().reverse();
  const count = Math.min(settings.nonzeros, strengths.length);
  const { fit, penalties } = searchCounts({
    targets: [count],
    strongest: [strengths[count - 1]],
    fit: ([lambda]) => at(lambda),
    counts: ({ variables }) => [variables.length],
    factor: 0.9,
  });
  return { screened: fit, lambda: penalties[0] };
}

function fitOne(observed: Observed, settings: Settings, random: Random): Fit<MispcaModel, Settings> {
  const { screened, lambda } = select(observed, settings);
  const { variables, shifts, objective } = screened;
  const [{ noise }, { zerosMissing, nonzeros }, unit] = [
    observed,
    settings,
    observed.noise * Math.sqrt(observed.y.rows),
  ];
  const means = Float64Array.from(variables, (j, s) => observed.means[j] + unit * shifts[s]);
  const model: MispcaModel = {
    axes: [],
    zerosMissing,
    means,
    denoised: [],
    noiseRatios: new Float64Array(),
    noise,
    gamma: 0,
  };
  if (variables.length === 0)
    return { model, objective, iterations: screened.iterations, converged: screened.converged };

  const { matrix, gamma, ridge, iterations, converged } = complete(observed, screened, settings, random);
  const { values, v } = truncatedSvd(matrix, settings.components);
  model.axes = v.columns().map((weights, k) => ({
    ...{ name: componentName(k), block: 0, variables: Int32Array.from(variables), weights: weights.slice() },
    ...{ intercept: 0, loadings: null },
  }));
  model.noiseRatios = values.map((value) => 1 / value ** 2);
  model.denoised = matrix.columns().map((column, s) => column.map((value) => means[s] + unit * value));
  model.gamma = noise * gamma;
  const warnings: string[] = [];
  if (nonzeros !== null && variables.length !== nonzeros)
    warnings.push(
      `The model has ${counted(variables.length, 'variable')}, not the ${formatCount(nonzeros)} asked for.`,
    );
  if (v.cols < settings.components) {
    warnings.push(
      `Only ${counted(v.cols, 'component')} of the ${settings.components} asked for stand above the noise in the ` +
        `${counted(variables.length, 'selected variable')}.`,
    );
  }
  return {
    model,
    objective: objective * noise ** 2,
    iterations: screened.iterations + iterations,
    converged: screened.converged && converged,
    reached: { ridge, ...(nonzeros === null && { lambda }) },
    warnings,
  };
}

/** Each sample's best linear prediction of its scores, from the selected variables that it has. */
function apply({ axes, means, noiseRatios, zerosMissing }: MispcaModel, [block]: Block[]): Applied {
  if (axes.length === 0) return { scores: [] };
  return scope(() => {
    const [x, [{ variables }], size] = [withHoles(block, zerosMissing), axes, axes.length];
    const scores = axes.map(() => new Float64Array(x.rows));
    const [system, solution] = [new DenseMatrix(size, size), vector(size)];
    for (let i = 0; i < x.rows; i++) {
      system.values.fill(0);
      solution.fill(0);
      noiseRatios.forEach((ratio, k) => system.set(k, k, ratio));
      variables.forEach((j, s) => {
        if (Number.isNaN(x.get(i, j))) return;
        for (let k = 0; k < size; k++) {
          solution[k] += axes[k].weights[s] * (x.get(i, j) - means[s]);
          for (let l = 0; l <= k; l++) system.values[k * size + l] += axes[k].weights[s] * axes[l].weights[s];
        }
      });
      scope(() => new Cholesky(system).solve(solution));
      solution.forEach((score, k) => (scores[k][i] = score));
    }
    return { scores };
  });
}

function matrixTables({ axes: [{ variables }], denoised, zerosMissing }: MispcaModel, block: Block, samples: string[]) {
  const x = withHoles(block, zerosMissing);
  const table = (cell: (estimate: number, observed: number) => number): Table =>
    tableOf(
      ['sample', samples],
      ...Array.from(variables, (j, s) => {
        const column = denoised[s].map((estimate, i) => block.unscaled(cell(estimate, x.get(i, j)), j));
        return [block.variableName(j), column] as const;
      }),
    );
  return {
    completed: table((estimate, observed) => (Number.isNaN(observed) ? estimate : observed)),
    denoised: table((estimate) => estimate),
  };
}

function clusterFindings(scores: Doubles[], samples: string[], clusters: number, random: Random): Findings {
  const { labels } = kMeans(DenseMatrix.fromColumns(scores).transposed(), clusters, KMEANS_RESTARTS, random);
  const found = new Set(labels).size;
  return {
    procedure: [`Samples were clustered by k-means on their scores, the best of ${KMEANS_RESTARTS} starts.`],
    warnings: found < clusters ? [`The scores allow only ${counted(found, 'cluster')}, not ${clusters}.`] : [],
    tables: { clusters: tableOf(['sample', samples], ['cluster', Array.from(labels, (k) => `Cluster ${k + 1}`)]) },
  };
}

export const mispca = defineMethod({
  id: 'mispca',
  family: 'components',
  title: 'Sparse PCA with missing cells',
  summary:
    'For tables with many holes, such as single-cell data with dropouts. It keeps the variables that vary above the ' +
    'noise, fills them in, and can cluster the samples. It is slow on thousands of samples and variables.',
  citation: 'Park and Zhao (2019)',
  accepts: { missing: true, minSamples: 3 },
  scale: 'none',
  centres: false,
  params,
  modelSchema: mispcaSchema,
  check: (settings) => checkPenaltyOrCount('mispca', settings),
  plan(input, settings) {
    const { strengths } = observedOf(input, settings);
    if (settings.lambda !== null || settings.nonzeros !== null) return {};
    // Where most variables carry signal, their median variance is no noise level and the paper's rule keeps nothing.
    const enough = strengths.filter((strength) => strength > 1).length > settings.components;
    return enough ? {} : { defaults: { nonzeros: readableCount(strengths.length) } };
  },
  tuning: null,
  path: 'cold',
  fitter(input, settings) {
    const observed = observedOf(input, settings);
    return (candidate) => fitOne(observed, candidate, new Random(...input.seed, 'noise'));
  },
  // Each point of the curve is a search over whole fits.
  curve: { most: ({ blocks: [{ x }] }) => (x.rows * x.cols > MAX_CURVE_CELLS ? 0 : 100) },
  apply,
  describe(final) {
    const { model, input, samples, params: settings } = final;
    const [block] = input.blocks;
    // Variance is measured on the observed cells, about their means.
    const { y, holes, noise } = observe(block, model.zerosMissing);
    scale(noise * Math.sqrt(y.rows), y.values);
    const centred = { ...input, blocks: [{ ...block, x: y, missing: holes }] };
    const standard = componentsFamily.describe({ ...final, input: centred });
    if (model.axes.length === 0) return standard;
    const { scores } = required(final.applied, 'mispca is fitted on samples');
    const share = formatPercent(holes.rows.length / y.values.length);
    return mergeFindings(
      standard,
      {
        summary: model.zerosMissing
          ? [`Zeros were treated as missing, which leaves ${share} of the cells unobserved.`]
          : [],
        procedure: [
          `The noise had a standard deviation of ${formatNumber(noise)}. Only the selected variables were completed. They were denoised with ` +
            `gamma = ${formatNumber(model.gamma)}, and each sample was scored from those of them that it has.`,
        ],
        metrics: { noiseVariance: noise ** 2 },
        tables: matrixTables(model, block, samples),
      },
      settings.clusters === null
        ? {}
        : clusterFindings(scores, samples, settings.clusters, new Random(...input.seed, 'clusters')),
    );
  },
});
