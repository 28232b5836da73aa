// Lays new samples out like the training table, matching variables by name or along the spectral axis.
import { InputError } from '../api/errors.ts';
import { counted, formatNumber, listed, quoted } from '../api/words.ts';
import type { Dataset } from '../data/dataset.ts';
import {
  storedColumn,
  storedDense,
  type StoredMatrix,
  type StoredSparse,
  storedSparse,
} from '../data/stored-matrix.ts';
import { range } from '../numeric/sequences.ts';
import { median } from '../numeric/statistics.ts';

/** A training variable is (1 - share) times the new table's column `from`, plus `share` times its column `to`. */
interface Source {
  from: number;
  to: number;
  share: number;
}

/** A stretch this many times the usual spacing was cut out of the spectrum, and a line across it would be invented. */
const WIDEST_GAP = 3;

const spacing = (positions: number[]): number =>
  median(positions.slice(1).map((position, k) => Math.abs(position - positions[k])));

/** Never beyond the ends of the new axis. */
function interpolator(training: number[], positions: number[]): (position: number) => Source | null {
  const order = range(positions.length).sort((a, b) => positions[a] - positions[b]);
  const widest = WIDEST_GAP * Math.max(spacing(training), spacing(positions));
  return (position) => {
    let [low, high] = [0, order.length - 1];
    if (position < positions[order[low]] || position > positions[order[high]]) return null;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (positions[order[middle]] <= position) low = middle;
      else high = middle;
    }
    const [from, to] = [order[low], order[high]];
    const exact = [from, to].find((j) => positions[j] === position);
    if (exact !== undefined) return { from: exact, to: exact, share: 0 };
    const gap = positions[to] - positions[from];
    return gap <= widest ? { from, to, share: (position - positions[from]) / gap } : null;
  };
}

function denseLayout(fresh: StoredMatrix, cols: number, sources: Map<number, Source | null>): StoredMatrix {
  const matrix = storedDense(fresh.rows, cols);
  matrix.values.fill(NaN);
  for (const [j, source] of sources) {
    const column = storedColumn(matrix, j).fill(0);
    if (!source) continue;
    const [from, to] = [storedColumn(fresh, source.from), storedColumn(fresh, source.to)];
    for (let i = 0; i < fresh.rows; i++) column[i] = from[i] + source.share * (to[i] - from[i]);
  }
  return matrix;
}

function sparseLayout(fresh: StoredSparse, cols: number, sources: Map<number, Source | null>): StoredMatrix {
  const span = (j: number): [number, number] => {
    const from = sources.get(j)?.from;
    return from === undefined ? [0, 0] : [fresh.starts[from], fresh.starts[from + 1]];
  };
  const matrix = storedSparse(
    fresh.rows,
    cols,
    [...sources.keys()].reduce((count, j) => count + span(j)[1] - span(j)[0], 0),
  );
  for (let j = 0; j < cols; j++) {
    const [start, end] = span(j);
    matrix.indices.set(fresh.indices.subarray(start, end), matrix.starts[j]);
    matrix.values.set(fresh.values.subarray(start, end), matrix.starts[j]);
    matrix.starts[j + 1] = matrix.starts[j] + end - start;
  }
  return matrix;
}

/** Only the `required` columns are filled in. It refuses if one of them cannot be. */
export function alignDataset(
  training: Dataset,
  fresh: Dataset,
  required: Int32Array,
): { dataset: Dataset; procedure: string[] } {
  if (fresh.kind !== 'samples')
    throw new InputError(`${quoted(fresh.name)} is a correlation or covariance matrix, and has no samples to predict.`);
  const columnOf = new Map(fresh.variableNames.map((name, j) => [name, j]));
  const [trained, measured] = [training.axis?.positions, fresh.axis?.positions];
  const interpolate = trained && measured ? interpolator(trained, measured) : null;
  const sourceOf = (j: number): Source | null => {
    const named = columnOf.get(training.variableNames[j]);
    return named === undefined
      ? ((trained && interpolate?.(trained[j])) ?? null)
      : { from: named, to: named, share: 0 };
  };
  const sources = new Map(Array.from(required, (j) => [j, sourceOf(j)]));
  const absent = [...required].filter((j) => !sources.get(j)).map((j) => quoted(training.variableNames[j]));
  // LIBSVM leaves zeros out, so an index that no line uses is zero in every sample.
  const zeros = training.format === 'libsvm' && fresh.format === 'libsvm';
  if (absent.length > 0 && !zeros) {
    const ends = measured && [measured[0], measured[measured.length - 1]].map((end) => formatNumber(end, 6));
    throw new InputError(
      `${quoted(fresh.name)} lacks ${absent.length} of the ${counted(required.length, 'variable')} that the model needs: ${listed(absent, 20)}. ` +
        (ends && trained
          ? `Its axis runs from ${ends[0]} to ${ends[1]}, and nothing is made up beyond it or across a gap. `
          : '') +
        'Measure them, or fit the model again without them.',
    );
  }

  const between = [...sources.values()].filter((source) => source && source.share > 0).length;
  const unused = training.variableNames.filter((name, j) => !columnOf.has(name) && !sources.has(j)).map(quoted);
  const { matrix } = fresh;
  const laidOut =
    matrix.storage === 'sparse' && between === 0
      ? sparseLayout(matrix, training.matrix.cols, sources)
      : denseLayout(matrix, training.matrix.cols, sources);
  const { name, sampleNames, sampleAnnotations } = fresh;
  return {
    dataset: { ...training, name, sampleNames, sampleAnnotations, matrix: laidOut },
    procedure: [
      `The model needs ${counted(required.length, 'variable')} of ${quoted(name)}, which were matched by name.`,
      ...(between > 0
        ? [
            `The spectra have another axis, so ${counted(between, 'variable was', 'variables were')} interpolated linearly.`,
          ]
        : []),
      ...(absent.length > 0
        ? [
            `${counted(absent.length, 'index that the file never uses is', 'indices that the file never uses are')} zero.`,
          ]
        : []),
      ...(unused.length > 0 && !interpolate && !zeros ? [`Absent but not needed: ${listed(unused, 10)}.`] : []),
    ],
  };
}
