import { required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import type { Table } from '../../api/result.ts';
import { counted, formatNumber } from '../../api/words.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { agglomerate, cutTree, leafOrder, type Merge } from '../../numeric/linkage.ts';
import type { Difference } from '../../numeric/pairs.ts';
import { agreement } from '../../numeric/partitions.ts';
import { type Axis, projectAll } from '../axes.ts';
import { defineMethod } from '../contract.ts';
import { mergeFindings, tableOf } from '../family.ts';
import type { Block, Input } from '../input.ts';
import { maxIterations, tolerance } from '../shared-params.ts';
import { compareCounts, fewerClusters } from './counts.ts';
import { clusterFindings } from './family.ts';
import { denseOf, toDistances, treeSchema } from './model.ts';
import { boundGrid, checkSize, clusterParams, countsToCompare, gapTuning } from './params.ts';
import { unitDissimilarities, weightFinder } from './tree-weights.ts';

const params = {
  clusters: { ...clusterParams.clusters, help: 'Where to cut the tree. The tree and the weights do not depend on it.' },
  bound: clusterParams.bound,
  linkage: {
    type: 'choice',
    label: 'Linkage',
    help: 'How far apart two branches are. It shapes the tree, and leaves the weights alone.',
    default: 'complete',
    choices: [
      { value: 'complete', label: 'Complete: their farthest samples' },
      { value: 'average', label: 'Average: all pairs of their samples' },
      { value: 'single', label: 'Single: their nearest samples' },
    ],
    advanced: false,
  },
  complementary: {
    type: 'integer',
    label: 'Clusterings to set aside',
    help:
      'With 1, the main clustering is set aside and the result is a complementary one, unrelated to it; with 2, the ' +
      'one after that. All use the same bound, which tuning chooses for the main one.',
    default: 0,
    min: 0,
    max: 5,
    advanced: true,
  },
  dissimilarity: clusterParams.dissimilarity,
  shuffles: clusterParams.shuffles,
  tolerance: tolerance(1e-4, 'The fit ends when a round changes the weights by less than this share.'),
  maxIterations: maxIterations(1000),
} as const satisfies ParamSpecs;
type Settings = ParamsOf<typeof params>;

const MOST_SAMPLES = 1000;

const checkSamples = (block: Block, { clusters }: Settings): void =>
  checkSize(block, clusters, 'sparse-hclust', MOST_SAMPLES, 'Use sparse-kmeans, or exclude some samples.');

/** That of the last weights. A complementary one has negative entries, so it is raised until the least is zero. */
function treeDissimilarity(x: DenseMatrix, axes: Axis[], difference: Difference): DenseMatrix {
  const unit = unitDissimilarities(x, axes, difference)[axes.length - 1];
  const { values, rows } = unit;
  const least = values.reduce((lowest, value) => Math.min(lowest, value), 0);
  if (least < 0) for (let k = 0; k < values.length; k++) if (k % (rows + 1) > 0) values[k] -= least;
  return unit;
}

/** The tree of the last weights, and its cut. */
function grow(x: DenseMatrix, axes: Axis[], { dissimilarity: difference, linkage, clusters: asked }: Settings) {
  const dissimilarity = treeDissimilarity(x, axes, difference);
  const tree = agglomerate(dissimilarity, linkage);
  // Samples that do not differ are never parted.
  const distinct = Math.max(2, 1 + tree.filter(({ height }) => height > 0).length);
  const cut = (count: number) => cutTree(tree, Math.min(count, distinct));
  const distances = toDistances(DenseMatrix.from(dissimilarity), difference);
  const compare = () =>
    compareCounts(distances, countsToCompare(x.rows, asked).map(cut), asked, 'each a cut of the same tree');
  const clusters = asked ?? compare().clusters;
  return { dissimilarity, distances, tree, compare, clusters: Math.min(clusters, distinct), labels: cut(clusters) };
}

function fitter({ blocks: [block] }: Input, settings: Settings) {
  checkSamples(block, settings);
  const [x, difference] = [denseOf(block), settings.dissimilarity];
  const findMain = weightFinder(x, difference, []);
  return (candidate: Settings) => {
    const limits = { ...candidate, bound: required(candidate.bound, 'the plan sets the bound') };
    const fits = [findMain(limits)];
    const axes = (): Axis[] => fits.map(({ axis }) => axis);
    while (fits.length <= candidate.complementary)
      fits.push(weightFinder(x, difference, unitDissimilarities(x, axes(), difference))(limits));
    const [{ axis, objective }, { labels, clusters }] = [fits[fits.length - 1], grow(x, axes(), candidate)];
    return {
      model: { axes: [axis], difference, labels, earlier: axes().slice(0, -1) },
      objective,
      iterations: Math.max(...fits.map(({ iterations }) => iterations)),
      converged: fits.every(({ converged }) => converged),
      reached: { clusters },
      warnings: fewerClusters(candidate.clusters ?? clusters, clusters),
    };
  };
}

/** As R's hclust numbers them: minus a sample's row, or an earlier merge, both from 1. */
function treeTable(tree: Merge[]): Table {
  const n = tree.length + 1;
  const numbered = (node: number): number => (node < n ? -node - 1 : node - n + 1);
  return {
    columns: ['merge', 'left', 'right', 'height', 'samples'],
    rows: tree.map(({ left, right, height, size }, m) => [m + 1, numbered(left), numbered(right), height, size]),
  };
}

export const sparseHclust = defineMethod({
  id: 'sparse-hclust',
  family: 'cluster',
  title: 'Sparse hierarchical clustering',
  summary:
    'Draws a tree of the samples from the few variables on which they differ most. Variables with a wide spread ' +
    'attract the weight, so consider scaling.',
  citation: 'Witten and Tibshirani (2010)',
  accepts: { minSamples: 3 },
  scale: 'center',
  centres: true,
  params,
  modelSchema: treeSchema,
  plan({ blocks: [block] }, settings) {
    checkSamples(block, settings);
    return settings.bound === null ? { grid: { bound: boundGrid(block.x.cols) } } : {};
  },
  tuning: { ...gapTuning, trial: (candidate) => ({ ...candidate, clusters: 2, complementary: 0 }) },
  path: 'cold',
  fitter,
  apply: (model, blocks) => ({ scores: projectAll(model, blocks) }),
  clustersOf: ({ labels }) => labels,
  describe(final) {
    const { model, input, samples, path } = final;
    const settings = { ...final.params, clusters: (path.candidates[path.chosen] as Settings).clusters };
    const x = denseOf(input.blocks[0]);
    const { dissimilarity, distances, tree, compare } = grow(x, [...model.earlier, ...model.axes], settings);
    const main = model.earlier.length > 0 ? grow(x, model.earlier.slice(0, 1), final.params).labels : null;
    return mergeFindings(clusterFindings(final, distances, leafOrder(tree)), compare().findings, {
      summary: main
        ? [
            `This clustering complements ${counted(model.earlier.length, 'earlier one')}; its adjusted Rand index with ` +
              `the main one is ${formatNumber(agreement(main, model.labels).adjustedRand, 2)}.`,
          ]
        : [],
      procedure: [
        `The tree was built by ${settings.linkage} linkage on the weighted ${model.difference} differences, scaled to ` +
          `unit Frobenius norm${main ? ' once the earlier clusterings were projected out, and raised so that none is negative' : ''}.`,
      ],
      tables: {
        tree: treeTable(tree),
        dissimilarity: tableOf(
          ['sample', samples],
          ...samples.map((name, i) => [name, dissimilarity.column(i)] as const),
        ),
      },
    });
  },
});
