// Partitioning around medoids (Kaufman and Rousseeuw, 1990), with every swap of a newcomer priced in one pass
// (Schubert and Rousseeuw, 2019).
import type { DenseMatrix } from './dense.ts';
import type { Vector } from './heap.ts';
import { indexOfMax, total } from './statistics.ts';
import { sum } from './vector.ts';

/** A step must gain this share of the cost, so that rounding cannot swap to and fro. */
const LEAST_GAIN = 1e-12;

/** The point with the least total dissimilarity to all the others. */
export const overallMedoid = (dissimilarity: DenseMatrix): number =>
  indexOfMax(dissimilarity.columns().map((column) => -sum(column)));

function assign(columns: Vector[], medoids: number[]) {
  const n = columns.length;
  const [labels, nearest, second] = [new Int32Array(n), new Float64Array(n), new Float64Array(n)];
  nearest.fill(Infinity);
  medoids.forEach((medoid, k) => {
    const column = columns[medoid];
    for (let i = 0; i < n; i++) {
      second[i] = column[i] < nearest[i] ? nearest[i] : Math.min(second[i], column[i]);
      if (column[i] < nearest[i]) [nearest[i], labels[i]] = [column[i], k];
    }
  });
  return { labels, nearest, second };
}

/** Adds the point that saves most, for as long as one saves anything. */
function build(columns: Vector[], first: number, clusters: number): number[] {
  const medoids = [first];
  while (medoids.length < clusters) {
    const { nearest } = assign(columns, medoids);
    const savings = columns.map((column) => {
      let saving = 0;
      for (let i = 0; i < column.length; i++) saving += Math.max(nearest[i] - column[i], 0);
      return saving;
    });
    const best = indexOfMax(savings);
    if (savings[best] <= 0) break;
    medoids.push(best);
  }
  return medoids;
}

/** Labels count from 0 in order of first appearance. There are fewer than asked for only if so few points differ. */
export function partitionAroundMedoids(
  dissimilarity: DenseMatrix,
  clusters: number,
): { labels: Int32Array<ArrayBuffer>; medoids: number[] } {
  const columns = dissimilarity.columns();
  const medoids = build(columns, overallMedoid(dissimilarity), clusters);
  const losses = new Float64Array(medoids.length);
  for (;;) {
    const { labels, nearest, second } = assign(columns, medoids);
    let [most, leaving, entering] = [LEAST_GAIN * total(nearest), -1, -1];
    columns.forEach((column, newcomer) => {
      let saving = 0;
      losses.fill(0);
      for (let i = 0; i < column.length; i++) {
        if (column[i] < nearest[i]) saving += nearest[i] - column[i];
        else losses[labels[i]] += Math.min(column[i], second[i]) - nearest[i];
      }
      for (let k = 0; k < losses.length; k++)
        if (saving - losses[k] > most) [most, leaving, entering] = [saving - losses[k], k, newcomer];
    });
    if (leaving < 0) {
      const order = [...new Set(labels)];
      return { labels: labels.map((k) => order.indexOf(k)), medoids: order.map((k) => medoids[k]) };
    }
    medoids[leaving] = entering;
  }
}
