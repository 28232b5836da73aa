// Help in choosing the number of clusters.
import { counted, formatNumber } from '../../api/words.ts';
import type { DenseMatrix } from '../../numeric/dense.ts';
import { countLabels, silhouettes } from '../../numeric/partitions.ts';
import { indexOfMax, mean, tally } from '../../numeric/statistics.ts';
import { type Findings, tableOf } from '../family.ts';

/** Mean silhouettes this close do not tell two numbers of clusters apart. */
const CLOSE = 0.02;

export function fewerClusters(asked: number, found: number): string[] {
  if (found >= asked) return [];
  return [
    `There are ${counted(found, 'cluster')}, not ${asked}: only so many samples differ on the selected variables.`,
  ];
}

/** Takes the number asked for, or else that of the best mean silhouette. `how` says where the partitions came from. */
export function compareCounts(
  distances: DenseMatrix,
  partitions: Int32Array[],
  asked: number | null,
  how: string,
): { clusters: number; findings: Findings } {
  const byCount = new Map(partitions.toReversed().map((labels) => [countLabels(labels), labels]));
  const rows = [...byCount]
    .sort(([a], [b]) => a - b)
    .map(([count, labels]) => ({
      count,
      width: mean(silhouettes(distances, labels).widths),
      smallest: Math.min(...tally(labels, count)),
    }));
  const best = rows[indexOfMax(rows.map(({ width }) => width))];
  const clusters = asked ?? best.count;
  const rival = rows
    .filter((row) => row !== best && row.width > best.width - CLOSE)
    .sort((a, b) => b.width - a.width)[0];
  const range = rows.length > 1 ? `${rows[0].count} to ${rows[rows.length - 1].count}` : String(best.count);
  const verdict =
    clusters !== best.count
      ? [`By the silhouettes, ${best.count} clusters would fit better than ${clusters}.`]
      : asked === null && rows.length > 1
        ? [
            `Of ${range} clusters, ${clusters} had the best silhouette${rival ? `, with ${rival.count} close behind` : ''}.`,
          ]
        : [];
  return {
    clusters,
    findings: {
      summary: verdict,
      procedure: [
        `Partitions into ${range} clusters were compared by their mean silhouette (Rousseeuw, 1987), ${how}. The best ` +
          `was ${best.count}, at ${formatNumber(best.width, 2)}. A silhouette cannot speak for a single cluster.`,
      ],
      tables: {
        clusterCounts: tableOf(
          ['clusters', rows.map(({ count }) => count)],
          ['mean silhouette', rows.map(({ width }) => width)],
          ['smallest cluster', rows.map(({ smallest }) => smallest)],
          ['chosen', rows.map(({ count }) => count === clusters)],
        ),
      },
    },
  };
}
