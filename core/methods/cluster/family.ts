import type { Table } from '../../api/result.ts';
import { counted, formatCount, listed, quoted } from '../../api/words.ts';
import type { DenseMatrix } from '../../numeric/dense.ts';
import { countLabels, silhouettes } from '../../numeric/partitions.ts';
import { evenSteps, range } from '../../numeric/sequences.ts';
import { mean, tally, total } from '../../numeric/statistics.ts';
import { truncatedSvd } from '../../numeric/svd.ts';
import { norm } from '../../numeric/vector.ts';
import type { Axis } from '../axes.ts';
import { predictedClasses } from '../classify/decisions.ts';
import { type Family, type FinalFit, type Findings, mergeFindings, tableOf } from '../family.ts';
import type { Block } from '../input.ts';
import { agreementFindings } from './agreement.ts';
import { clusterName, clusterSchema, denseOf, dissimilarityOf, toDistances, weightedColumns } from './model.ts';

/** Kaufman and Rousseeuw (1990) read a mean silhouette up to this as no substantial structure. */
const WEAK = 0.25;
const LONG_LIST = 20;
const HEAT_MAP = { variables: 30, samples: 1000 };

/** Rows placed on the two principal axes of the training samples' weighted variables. */
function mapTable(axis: Axis, trained: Block, placed: Block, samples: string[]): Table {
  const { v } = truncatedSvd(weightedColumns(denseOf(trained), axis), Math.min(2, axis.variables.length));
  const scores = weightedColumns(denseOf(placed), axis).times(v).columns();
  return tableOf(['sample', samples], ...scores.map((score, k) => [`Weighted PC ${k + 1}`, score] as const));
}

/** Standard scores on the heaviest variables, for samples in this order. */
function valueTable({ variables, weights }: Axis, block: Block, samples: string[], order: number[]): Table {
  const x = denseOf(block);
  const shown = evenSteps(0, x.rows - 1, Math.min(x.rows, HEAT_MAP.samples)).map((place) => order[Math.round(place)]);
  const heaviest = range(variables.length).sort((a, b) => weights[b] - weights[a] || a - b);
  const column = (k: number) => {
    const values = x.column(variables[k]);
    const deviation = norm(values) / Math.sqrt(x.rows - 1) || 1;
    return [block.variableName(variables[k]), shown.map((i) => values[i] / deviation)] as const;
  };
  return tableOf(
    ['sample', shown.map((i) => samples[i])],
    ...Array.from(heaviest.slice(0, HEAT_MAP.variables), column),
  );
}

/** The clusters lead the annotations, so that figures colour by them. */
function withClusters({ columns, rows }: Table, names: string[]): Table {
  const heading = columns.includes('cluster') ? 'cluster (this analysis)' : 'cluster';
  return { columns: columns.toSpliced(1, 0, heading), rows: rows.map((row, i) => row.toSpliced(1, 0, names[i])) };
}

/** The gap curve often ends in a plateau, whose highest point keeps many variables of next to no weight. */
function longListWarnings({ weights }: Axis, variables: number, tuned: boolean): string[] {
  if (!tuned || weights.length < Math.max(LONG_LIST, variables / 2)) return [];
  let left = total(weights) / 2;
  const heavy = 1 + weights.toSorted((a, b) => b - a).findIndex((weight) => (left -= weight) <= 0);
  return [
    `Tuning kept ${weights.length < variables ? 'most' : 'all'} of the variables, though ${formatCount(heavy)} of them carry half of ` +
      'the weight. For a shorter list, set the tuning rule to one standard error (--rule one-se), or set the bound or the most variables.',
  ];
}

/** Without an order for the heat map, samples go by cluster and then by silhouette. */
export function clusterFindings(final: FinalFit, distances: DenseMatrix, order?: number[]): Findings {
  const { input, samples, annotations, selected } = final;
  const [{ axes, labels }, [block]] = [clusterSchema.parse(final.model), input.blocks];
  const [sizes, names] = [tally(labels, countLabels(labels)), Array.from(labels, clusterName)];
  const { widths, neighbours } = silhouettes(distances, labels);
  const silhouette = mean(widths);
  const sorted = order ?? [...labels.keys()].sort((a, b) => labels[a] - labels[b] || widths[b] - widths[a]);
  const lone = samples.filter((_, i) => sizes[labels[i]] === 1);
  const spread =
    sizes.length > 6 ? `${Math.min(...sizes)} to ${formatCount(Math.max(...sizes))}` : listed(sizes.map(formatCount));
  return mergeFindings(
    {
      summary: [
        `The ${counted(samples.length, 'sample')} fall into ${counted(sizes.length, 'cluster')} of ${spread}, on ${counted(selected, 'weighted variable')}.`,
      ],
      headlines: [
        { label: 'Clusters', value: sizes.length, format: 'count', detail: `Of ${spread} samples` },
        {
          label: 'Mean silhouette',
          value: silhouette,
          format: 'number',
          detail: 'Optimistic: on variables chosen to separate',
        },
      ],
      warnings: [
        ...longListWarnings(axes[0], block.x.cols, final.path.candidates.length > 1),
        ...(silhouette <= WEAK
          ? [
              `The clusters overlap: their mean silhouette is only ${silhouette.toFixed(2)}, even on the variables chosen to separate them.`,
            ]
          : []),
        ...(lone.length > 0
          ? [
              `${listed(lone.map(quoted))} ${lone.length > 1 ? 'are each' : 'is'} alone in a cluster, which suggests an outlier rather than a subtype.`,
            ]
          : []),
      ],
      procedure: [
        'Any data can be cut into clusters, and correlated variables alone give a positive gap statistic. Neither the ' +
          'gap nor the silhouettes test that subtypes exist; stability in subsamples and new samples are better evidence.',
      ],
      metrics: { clusters: sizes.length, silhouette },
      tables: {
        clusters: tableOf(
          ['sample', samples],
          ['cluster', names],
          ['silhouette', widths],
          ['next nearest', neighbours.map(clusterName)],
        ),
        clusterValues: valueTable(axes[0], block, samples, sorted),
        scores: mapTable(axes[0], block, block, samples),
        samples: withClusters(annotations, names),
      },
    },
    agreementFindings(annotations, labels, sizes.length),
  );
}

export const clusterFamily: Family = {
  description: {
    id: 'cluster',
    question: 'Are there subtypes?',
    summary: 'Sorts the samples into groups without using any label, and finds the variables that set them apart.',
    recommended: 'sparse-kmeans',
  },
  describe(final) {
    const { axes, difference } = clusterSchema.parse(final.model);
    return clusterFindings(
      final,
      toDistances(dissimilarityOf(denseOf(final.input.blocks[0]), axes[0], difference), difference),
    );
  },
  describeNew({ model, trained, blocks, applied: { decision }, samples, annotations }) {
    const scores = mapTable(model.axes[0], trained[0], blocks[0], samples);
    if (!decision) {
      const why =
        'A tree has no rule for placing new samples, so they get scores but no cluster. To assign them, use sparse-kmeans.';
      return { warnings: [why], tables: { scores } };
    }
    const labels = Int32Array.from(predictedClasses(decision));
    const names = Array.from(labels, clusterName);
    const sizes = tally(labels, decision.length).map((size, k) => `${formatCount(size)} in ${clusterName(k)}`);
    const dissimilarities = decision.map((values, k) => [`from ${clusterName(k)}`, values.map(Math.abs)] as const);
    return mergeFindings(
      {
        summary: [`Each went to the cluster with the nearest centre: ${listed(sizes, 8)}.`],
        tables: {
          clusters: tableOf(['sample', samples], ['cluster', names], ...dissimilarities),
          scores,
          samples: withClusters(annotations, names),
        },
      },
      agreementFindings(annotations, labels, decision.length),
    );
  },
};
