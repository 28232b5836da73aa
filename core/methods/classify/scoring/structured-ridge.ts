// A ridge b'Omega b with Omega = R'R is the plain loss of the table with R stacked under it.
import { InputError } from '../../../api/errors.ts';
import { formatCount } from '../../../api/words.ts';
import { asDense } from '../../../numeric/dense.ts';
import type { Segments } from '../../../numeric/fused.ts';
import { indices, vector, vectorOf } from '../../../numeric/heap.ts';
import type { Matrix } from '../../../numeric/matrix.ts';
import { range, tabulate } from '../../../numeric/sequences.ts';
import { SparseMatrix } from '../../../numeric/sparse.ts';
import { normalise } from '../../../numeric/vector.ts';

/** R, as its number of rows and the nonzero entries of each column. */
export interface RidgeRoot {
  rows: number;
  column(j: number): [row: number, value: number][];
}

const MAX_CELLS = 20_000_000;
const BISECTIONS = 60;

export const diagonalRoot = (diagonal: ArrayLike<number>): RidgeRoot => ({
  rows: diagonal.length,
  column: (j) => [[j, Math.sqrt(diagonal[j])]],
});

/**
 * Omega is the inverse of the Matérn covariance exp(-|i - j| / reach) within each segment. That is the covariance of
 * an autoregression, so R takes scaled differences of neighbours.
 */
export function maternRoot(segments: Segments, reach: number): RidgeRoot {
  const rho = Math.exp(-1 / reach);
  const [starts, innovation] = [new Set(segments), Math.sqrt(1 - rho * rho)];
  return {
    rows: segments[segments.length - 1],
    column(j) {
      const own: [number, number] = [j, starts.has(j) ? 1 : 1 / innovation];
      return starts.has(j + 1) ? [own] : [own, [j + 1, -rho / innovation]];
    },
  };
}

/** The largest eigenpairs of that Omega, which are sinusoids (Kac, Murdock and Szegő, 1953). */
export function truncatedMaternRoot(segments: Segments, reach: number, rank: number): RidgeRoot {
  const rho = Math.exp(-1 / reach);
  const phase = (angle: number): number => Math.atan2(rho * Math.sin(angle), 1 - rho * Math.cos(angle));
  const waves = segments.slice(1).flatMap((end, s) => {
    const [from, length] = [segments[s], end - segments[s]];
    return tabulate(Math.min(rank, length), (k) => {
      let [low, high] = [0, Math.PI];
      for (let step = 0; step < BISECTIONS; step++) {
        const angle = (low + high) / 2;
        if ((length + 1) * angle + 2 * phase(angle) < (length - k) * Math.PI) low = angle;
        else high = angle;
      }
      return { from, length, angle: low };
    });
  });
  const kept = waves.sort((a, b) => b.angle - a.angle).slice(0, rank);
  checkSize(kept.length, segments[segments.length - 1]);
  const rows = kept.map(({ from, length, angle }) => {
    const wave = vectorOf(tabulate(length, (i) => Math.sin((i + 1) * angle + phase(angle))));
    normalise(wave);
    const eigenvalue = (1 - 2 * rho * Math.cos(angle) + rho * rho) / (1 - rho * rho);
    return { from, values: wave.map((value) => value * Math.sqrt(eigenvalue)) };
  });
  return {
    rows: rows.length,
    column: (j) =>
      rows.flatMap(({ from, values }, row): [number, number][] =>
        j >= from && j < from + values.length ? [[row, values[j - from]]] : [],
      ),
  };
}

function checkSize(rows: number, cols: number): void {
  if (rows * cols <= MAX_CELLS) return;
  throw new InputError(
    `In sos, a structured ridge takes at most ${formatCount(MAX_CELLS)} cells (samples or rank, times variables). ` +
      'Use fewer variables, or set structure to plain.',
  );
}

/** Returns the function that gives X with sqrt(ridge) R under it. Each call overwrites the last matrix. */
export function stackedUnder(x: Matrix, root: RidgeRoot): (ridge: number) => Matrix {
  checkSize(x.rows, x.cols);
  const dense = asDense(x);
  const lower = tabulate(x.cols, root.column);
  const starts = indices(x.cols + 1);
  lower.forEach((column, j) => (starts[j + 1] = starts[j] + x.rows + column.length));
  const [rows, values, upperRows] = [indices(starts[x.cols]), vector(starts[x.cols]), range(x.rows)];
  lower.forEach((column, j) => {
    values.set(dense.column(j), starts[j]);
    rows.set(upperRows, starts[j]);
    column.forEach(([row], k) => (rows[starts[j] + x.rows + k] = x.rows + row));
  });
  const stacked = new SparseMatrix(x.rows + root.rows, starts, rows, values);
  return (ridge) => {
    lower.forEach((column, j) =>
      column.forEach(([, value], k) => (values[starts[j] + x.rows + k] = Math.sqrt(ridge) * value)),
    );
    return stacked;
  };
}
