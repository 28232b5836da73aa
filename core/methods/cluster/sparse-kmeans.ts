import { InputError, required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { formatNumber } from '../../api/words.ts';
import type { Doubles } from '../../data/plain.ts';
import type { DenseMatrix } from '../../numeric/dense.ts';
import { indicesOf, scope, uninitialised, vector } from '../../numeric/heap.ts';
import { countLabels } from '../../numeric/partitions.ts';
import { Random } from '../../numeric/random.ts';
import { tabulate } from '../../numeric/sequences.ts';
import { tally } from '../../numeric/statistics.ts';
import { axpy } from '../../numeric/vector.ts';
import { fullWeights, projectAll } from '../axes.ts';
import { type Applied, defineMethod, type Fit, type Plan, Unsolvable } from '../contract.ts';
import { mergeFindings, tableOf } from '../family.ts';
import type { Block, Input } from '../input.ts';
import { maxIterations, tolerance } from '../shared-params.ts';
import { compareCounts, fewerClusters } from './counts.ts';
import { clusterFamily } from './family.ts';
import {
  clusterName,
  denseOf,
  dissimilarityOf,
  type PartitionModel,
  partitionSchema,
  toDistances,
  weightAxis,
} from './model.ts';
import { boundGrid, checkSize, clusterParams, countsToCompare, gapTuning } from './params.ts';
import { alternate, equalWeights, meansStep, medoidsStep, type PartitionStep, type Round } from './partition.ts';

const params = {
  clusters: clusterParams.clusters,
  bound: clusterParams.bound,
  medoids: {
    type: 'boolean',
    label: 'Medoids',
    help: 'Each cluster gathers around one of its own samples instead of its mean. This allows absolute differences.',
    default: false,
    advanced: true,
  },
  dissimilarity: clusterParams.dissimilarity,
  weighting: {
    type: 'choice',
    label: 'Weights for medoids',
    help:
      'The thesis weighs a variable by the differences from the medoids alone, which are mostly noise. The default ' +
      'departs from it and uses all pairs of samples, as k-means does.',
    default: 'pairs',
    choices: [
      { value: 'pairs', label: 'From all pairs of samples' },
      { value: 'medoids', label: 'From the medoids, as published' },
    ],
    advanced: true,
  },
  starts: {
    type: 'integer',
    label: 'Random starts',
    help: 'Each round of k-means keeps the best of this many starts. Medoids need none.',
    default: 20,
    min: 1,
    max: 10_000,
    advanced: true,
  },
  shuffles: clusterParams.shuffles,
  tolerance: tolerance(1e-4, 'The fit ends when a round changes the weights by less than this share.'),
  maxIterations: maxIterations(100),
} as const satisfies ParamSpecs;
type Settings = ParamsOf<typeof params>;

const MOST_SAMPLES = { means: 5000, medoids: 1000 };

function checkSamples(block: Block, { clusters, medoids }: Settings): void {
  if (medoids) checkSize(block, clusters, 'sparse-kmeans with medoids', MOST_SAMPLES.medoids, 'Switch medoids off.');
  else checkSize(block, clusters, 'sparse-kmeans', MOST_SAMPLES.means, 'Cluster a subset, and predict the rest.');
}

function centresOf(x: DenseMatrix, { labels, medoids, weights: { variables } }: Round): Doubles[] {
  if (medoids) return medoids.map((i) => Float64Array.from(variables, (j) => x.get(i, j)));
  return scope(() => {
    const [columns, members, sums] = [indicesOf(variables), uninitialised(x.rows), uninitialised(variables.length)];
    return tally(labels, countLabels(labels)).map((size, k) => {
      for (let i = 0; i < x.rows; i++) members[i] = Number(labels[i] === k) / size;
      x.dotColumns(columns, members, sums);
      return sums.slice();
    });
  });
}

const CIRCLED = 'The rounds did not settle on one partition, as can happen with medoids, so the best of them was kept.';

function fitter(
  { blocks: [block], seed }: Input,
  settings: Settings,
): (candidate: Settings) => Fit<PartitionModel, Settings> {
  checkSamples(block, settings);
  const { medoids, dissimilarity: difference, weighting, starts } = settings;
  const [x, clusters] = [denseOf(block), required(settings.clusters, 'the plan sets the number of clusters')];
  // Only the recipe's seed counts, so that tuning and the final fit take the same starts.
  const stepFor = (stage: string): PartitionStep =>
    medoids
      ? medoidsStep(x, clusters, difference, weighting === 'pairs')
      : meansStep(x, clusters, starts, new Random(seed[0], 'clusters', stage));
  const start = stepFor('equal weights')(weightAxis(equalWeights(x.cols)), null);
  return (candidate) => {
    const limits = { ...candidate, bound: required(candidate.bound, 'the plan sets the bound') };
    const { round, iterations, ending } = alternate(stepFor('rounds'), start, {
      ...limits,
      keepBest: weighting === 'medoids',
    });
    if (!round || round.objective <= 0)
      throw new Unsolvable('No variable separates the samples into clusters. Try squared differences or more samples.');
    const { weights, labels, objective } = round;
    const found = countLabels(labels);
    return {
      model: { axes: [weights], difference, labels, centres: centresOf(x, round), medoids: round.medoids },
      objective,
      iterations,
      converged: ending !== 'stopped',
      reached: { clusters: found },
      warnings: [...fewerClusters(clusters, found), ...(ending === 'circled' ? [CIRCLED] : [])],
    };
  };
}

/**
 * Each number of clusters is fitted three quarters of the way up the usual bounds: a tight bound has room for the
 * variables of only one split. A fit's own weights would flatter it, by ignoring the variables that split its clusters
 * further, so all are judged under the mean of their weights.
 */
function chooseCount(input: Input, settings: Settings): Pick<Plan<Settings>, 'chosen' | 'findings'> {
  const [x, bounds] = [denseOf(input.blocks[0]), boundGrid(input.blocks[0].x.cols)];
  const bound = bounds[0] ** 0.25 * bounds[bounds.length - 1] ** 0.75;
  const models = countsToCompare(x.rows, settings.clusters).map((clusters) => {
    const candidate = { ...settings, clusters, bound, weighting: 'pairs' as const };
    return scope(() => fitter(input, candidate)(candidate).model);
  });
  const weights = vector(x.cols);
  for (const { axes } of models) axpy(1 / models.length, fullWeights(axes[0], x.cols), weights);
  const distances = toDistances(
    dissimilarityOf(x, weightAxis(weights), settings.dissimilarity),
    settings.dissimilarity,
  );
  const how = `each fitted at a bound of ${formatNumber(bound, 3)} and all judged under the mean of their weights`;
  const partitions = models.map(({ labels }) => labels);
  const { clusters, findings } = compareCounts(distances, partitions, settings.clusters, how);
  return { chosen: { clusters }, findings };
}

function apply(model: PartitionModel, blocks: Block[]): Applied {
  const [x, [{ variables, weights }]] = [denseOf(blocks[0]), model.axes];
  const apart = model.difference === 'squared' ? (d: number) => d * d : Math.abs;
  const decision = model.centres.map((centre) => {
    const closeness = new Float64Array(x.rows);
    variables.forEach((j, k) =>
      x.column(j).forEach((value, i) => (closeness[i] -= weights[k] * apart(value - centre[k]))),
    );
    return closeness;
  });
  return { scores: projectAll(model, blocks), decision };
}

export const sparseKmeans = defineMethod({
  id: 'sparse-kmeans',
  family: 'cluster',
  title: 'Sparse k-means',
  summary:
    'Sorts the samples into groups, and finds the few variables that set those groups apart. Can place new samples.',
  citation: 'Witten and Tibshirani (2010)',
  accepts: { minSamples: 3 },
  scale: 'center',
  centres: true,
  params,
  modelSchema: partitionSchema,
  check({ medoids, dissimilarity, weighting, starts }) {
    if (!medoids && dissimilarity === 'absolute')
      throw new InputError('Means go with squared differences. For absolute ones, switch medoids on.');
    if (!medoids && weighting === 'medoids')
      throw new InputError('Weights can come from the medoids only if medoids are switched on.');
    if (medoids && starts !== params.starts.default)
      throw new InputError('Medoids are found without random starts. Leave starts unset.');
  },
  plan(input, settings) {
    const [block] = input.blocks;
    checkSamples(block, settings);
    return { ...chooseCount(input, settings), grid: settings.bound === null ? { bound: boundGrid(block.x.cols) } : {} };
  },
  tuning: gapTuning,
  path: 'cold',
  fitter,
  apply,
  clustersOf: ({ labels }) => labels,
  describe(final) {
    const { model, input, samples } = final;
    const [[block], [{ variables, weights }]] = [input.blocks, model.axes];
    const places = tabulate(variables.length, (k) => k).sort((a, b) => weights[b] - weights[a]);
    const heading = (k: number): string => `${clusterName(k)}${model.medoids ? ` (${samples[model.medoids[k]]})` : ''}`;
    const centres = tableOf(
      ['variable', places.map((k) => block.variableName(variables[k]))],
      ...model.centres.map(
        (centre, c) => [heading(c), places.map((k) => block.unscaled(centre[k], variables[k]))] as const,
      ),
    );
    return mergeFindings(clusterFamily.describe(final), { tables: { centres } });
  },
});
