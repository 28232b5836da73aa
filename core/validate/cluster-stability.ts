// How well each cluster is found again in half of the samples (Hennig, 2007).
import type { Table } from '../api/result.ts';
import { counted, formatCount, listed } from '../api/words.ts';
import { clusterName } from '../methods/cluster/model.ts';
import { type Findings, tableOf } from '../methods/family.ts';
import { agreement, countLabels, crossCounts } from '../numeric/partitions.ts';
import { tabulate } from '../numeric/sequences.ts';
import { indexOfMax, mean, tally, total } from '../numeric/statistics.ts';

/** Hennig's marks for a Jaccard index: at or under the first a cluster has dissolved, and over the second it is stable. */
const DISSOLVED = 0.5;
const STABLE = 0.75;
/** A cluster whose mean is under this is not to be trusted. */
const DOUBTFUL = 0.6;

/** A clustering of some of the final model's samples, given by their places. */
export interface Reclustering {
  places: Int32Array;
  labels: Int32Array;
}

const meanOrNull = (values: number[]): number | null => (values.length > 0 ? mean(values) : null);

/** The subsamples are in index order. `clusters` is the final model's table, which gains a column. */
export function clusterStability(final: Int32Array, subsamples: Reclustering[], clusters: Table): Findings {
  const sizes = tally(final, countLabels(final));
  const [overlaps, stays] = [sizes.map((): number[] => []), Array.from(final, (): number[] => [])];
  const indices = subsamples.map(({ places, labels }) => {
    const before = places.map((place) => final[place]);
    const after = tally(labels, countLabels(labels));
    const partners = crossCounts(before, labels, sizes.length).map((shared, k) => {
      const size = total(shared);
      const jaccards = shared.map((count, l) => count / (size + after[l] - count));
      if (size > 0) overlaps[k].push(Math.max(...jaccards));
      return indexOfMax(jaccards);
    });
    places.forEach((place, i) => stays[place].push(Number(labels[i] === partners[before[i]])));
    return agreement(before, labels).adjustedRand;
  });
  const jaccards = overlaps.map(meanOrNull);
  const share = (test: (jaccard: number) => boolean) => overlaps.map((each) => meanOrNull(each.map(test).map(Number)));
  const stable = jaccards.filter((jaccard) => (jaccard ?? 0) > STABLE).length;
  const doubtful = jaccards.flatMap((jaccard, k) => ((jaccard ?? 0) < DOUBTFUL ? clusterName(k) : []));
  const detail = `Adjusted Rand index in ${counted(subsamples.length, 'half', 'halves')} of the samples`;
  return {
    summary: [
      `Of the ${counted(sizes.length, 'cluster')}, ${formatCount(stable)} ${stable === 1 ? 'was' : 'were'} stable when half of the samples were clustered afresh.`,
    ],
    headlines: [{ label: 'Cluster stability', value: mean(indices), format: 'number', detail }],
    warnings:
      doubtful.length > 0
        ? [
            `${listed(doubtful)} did not hold together in subsamples (mean Jaccard index under ${DOUBTFUL}), and should not be read as ${doubtful.length > 1 ? 'subtypes' : 'a subtype'}.`,
          ]
        : [],
    procedure: [
      'Each half was weighted and clustered afresh, and each final cluster was matched to its most similar cluster ' +
        `there by the Jaccard index (Hennig, 2007). A cluster counts as stable if its mean index is over ${STABLE}.`,
    ],
    metrics: { clusterStability: mean(indices), stableClusters: stable },
    tables: {
      clusterStability: tableOf(
        ['cluster', tabulate(sizes.length, clusterName)],
        ['samples', sizes],
        ['mean Jaccard', jaccards],
        ['recovered', share((jaccard) => jaccard > STABLE)],
        ['dissolved', share((jaccard) => jaccard <= DISSOLVED)],
      ),
      clusters: {
        columns: [...clusters.columns, 'stability'],
        rows: clusters.rows.map((row, i) => [...row, meanOrNull(stays[i])]),
      },
    },
  };
}
