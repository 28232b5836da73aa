// How far new samples lie from those that a model learned from.
import { counted, listed, quoted } from '../api/words.ts';
import { type Findings, tableOf } from '../methods/family.ts';
import type { Block } from '../methods/input.ts';
import { indices, scope, vector, vectorOf } from '../numeric/heap.ts';
import { mean, standardDeviation } from '../numeric/statistics.ts';
import type { Requirement } from './requirements.ts';

/** A training sample helps to set the mean and the spread that it is measured by, so new ones get some room. */
const MARGIN = 1.5;

/** The root mean square of each sample's standardised values on the model's variables: training, then new. */
function distances(training: Block[], fresh: Block[], requirements: Requirement[]): Float64Array[] {
  return scope(() => {
    const [which, one] = [indices(1), vectorOf([1])];
    const columns = [training, fresh].map(([{ x }]) => vector(x.rows));
    const squares = columns.map((column) => new Float64Array(column.length));
    let count = 0;
    requirements.forEach((requirement, k) => {
      for (const j of requirement.columns) {
        [training, fresh].forEach((blocks, side) => blocks[k].x.multiplyColumns(which.fill(j), one, columns[side]));
        const [centre, spread] = [mean(columns[0]), standardDeviation(columns[0])];
        if (spread === 0) continue;
        count++;
        columns.forEach((column, side) =>
          column.forEach((value, i) => (squares[side][i] += ((value - centre) / spread) ** 2)),
        );
      }
    });
    return squares.map((sums) => sums.map((sum) => Math.sqrt(sum / Math.max(count, 1))));
  });
}

export function distanceFindings(
  training: Block[],
  fresh: Block[],
  requirements: Requirement[],
  samples: string[],
): Findings {
  const [known, found] = distances(training, fresh, requirements);
  const limit = MARGIN * known.reduce((most, distance) => Math.max(most, distance));
  const far = Array.from(found, (distance) => distance > limit);
  const names = samples.filter((_, i) => far[i]).map(quoted);
  return {
    headlines: [
      {
        label: 'Far from the training data',
        value: names.length,
        format: 'count',
        detail: `Of ${counted(samples.length, 'sample')}`,
      },
    ],
    warnings:
      names.length > 0
        ? [
            `${counted(names.length, 'sample lies', 'samples lie')} far from the training data, so the model is guessing there: ${listed(names)}. Check the units and the batch.`,
          ]
        : [],
    procedure: [
      `A sample is far if its distance on the model's variables is over ${MARGIN} times that of the most distant training sample.`,
    ],
    metrics: { far: names.length, distanceLimit: limit },
    tables: { distances: tableOf(['sample', samples], ['distance', found], ['far', far]) },
  };
}
