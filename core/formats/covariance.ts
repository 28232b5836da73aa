import { quoted } from '../api/words.ts';
import { type StoredDense, storedDense } from '../data/stored-matrix.ts';
import { type Contents, type Reading, setting } from './reading.ts';
import { share } from './tally.ts';

/** Programs that compute the two halves apart may differ in the last digits. */
const SYMMETRY_TOLERANCE = 1e-10;
/** A printed correlation of nearly 1 may exceed it once the variances are rounded. */
const LARGEST_CORRELATION = 1.005;

function findPair(p: number, holds: (i: number, j: number) => boolean): [number, number] | null {
  for (let j = 0; j < p; j++) for (let i = j; i < p; i++) if (holds(i, j)) return [i, j];
  return null;
}

/** The first entry that no covariance matrix could have, or null. Only the lower half is read. */
export function impossibleEntry({ values, cols: p }: StoredDense): [number, number] | null {
  const variance = (j: number) => values[j * p + j];
  return (
    findPair(p, (i, j) => i === j && !(variance(j) > 0)) ??
    findPair(p, (i, j) => !(Math.abs(values[j * p + i]) <= LARGEST_CORRELATION * Math.sqrt(variance(i) * variance(j))))
  );
}

export function covarianceContents(contents: Contents, matrix: StoredDense, reading: Reading): Contents {
  const names = contents.variableNames;
  const entry = impossibleEntry(matrix);
  if (entry) {
    const [i, j] = entry;
    const value = matrix.values[j * matrix.cols + i];
    const cause = Number.isNaN(value)
      ? 'is missing'
      : `is ${value}, ${i === j ? 'but a variance must be positive' : 'which means a correlation beyond 1'}`;
    const other =
      contents.format === 'triangle'
        ? `check ${setting('diagonal')}`
        : `if the rows are samples, set ${setting('kind', 'samples')}`;
    const choices =
      contents.format === 'triangle' ? [] : [{ label: 'The rows are samples', options: { kind: 'samples' } } as const];
    throw reading.error(
      `the cell for ${quoted(names[i])} and ${quoted(names[j])} ${cause}. Correct it, or ${other}.`,
      undefined,
      undefined,
      choices,
    );
  }
  const sampleSize = reading.settle('n', reading.options.n ?? null);
  return { ...contents, matrix, kind: 'covariance', sampleSize, sampleNames: names, sampleAnnotations: [], axis: null };
}

/** R makes "X1st.test" of the header "1st test", and leaves the row names alone. */
const loosely = (name: string) => name.toLowerCase().replace(/^x(?=\d)|[^\p{L}\p{N}]/gu, '');

/** Whether most of the rows are named as columns are. */
export function namesAgree(rowNames: string[], columnNames: string[]): boolean {
  const known = new Set(columnNames.map(loosely));
  return share(rowNames, (name) => known.has(loosely(name))) > 0.5;
}

/** For each column, the row of the same name. Rows are taken in order unless all can be matched. */
function matchingRows(rowNames: string[], columnNames: string[]): number[] {
  const rowOf = new Map(rowNames.map((name, i) => [loosely(name), i]));
  const rows = columnNames.map((name) => rowOf.get(loosely(name)) ?? -1);
  return rows.includes(-1) || new Set(rows).size < rows.length ? [...rows.keys()] : rows;
}

/** A square table is a correlation or covariance matrix if it is symmetric, or if one half of it is empty. */
export function asCovariance(contents: Contents, reading: Reading): Contents {
  const { matrix, sampleNames, variableNames } = contents;
  const { kind } = reading.options;
  const p = matrix.cols;
  if (matrix.storage !== 'dense' || matrix.rows !== p || p < 2) {
    if (kind !== 'covariance') return contents;
    throw reading.error(
      `${matrix.rows} rows by ${p} columns is not square. Check ${setting('ids')} and ${setting('header')}, or set ${setting('kind', 'samples')}.`,
    );
  }
  reading.settle('kind', kind ?? 'samples');
  if (kind === 'samples') return contents;
  const { values } = matrix;
  // Rows and columns that are merely numbered agree by chance.
  const named = sampleNames.some((name) => !/^\d+$/.test(name)) && namesAgree(sampleNames, variableNames);
  const claimed = named || kind === 'covariance';
  const rows = named ? matchingRows(sampleNames, variableNames) : [...sampleNames.keys()];
  const [lower, upper] = [
    (i: number, j: number) => values[j * p + rows[i]],
    (i: number, j: number) => values[i * p + rows[j]],
  ];
  const scale = (i: number, j: number) => Math.sqrt(Math.abs(lower(i, i) * lower(j, j))) || 1;
  const unequal = findPair(p, (i, j) => Math.abs(lower(i, j) - upper(i, j)) > SYMMETRY_TOLERANCE * scale(i, j));
  if (!claimed && (unequal || p < 3 || values.some(Number.isNaN) || impossibleEntry(matrix))) return contents;
  if (unequal) {
    const [i, j] = unequal;
    const cells = `the two cells for ${quoted(variableNames[i])} and ${quoted(variableNames[j])} differ (${lower(i, j)} and ${upper(i, j)})`;
    const fix = `Correct one if this is a correlation or covariance matrix, or else set ${setting('kind', 'samples')}.`;
    throw reading.error(`${cells}. ${fix}`, undefined, undefined, [
      { label: 'The rows are samples', options: { kind: 'samples' } },
    ]);
  }
  const unitDiagonal = variableNames.every((_, j) => Number.isNaN(lower(j, j)));
  const whole = storedDense(p, p);
  for (let j = 0; j < p; j++) {
    for (let i = j; i < p; i++) {
      const value = i === j && unitDiagonal ? 1 : Number.isNaN(lower(i, j)) ? upper(i, j) : lower(i, j);
      whole.values[j * p + i] = whole.values[i * p + j] = value;
    }
  }
  if (unitDiagonal) reading.note('The diagonal is empty, and is taken to be 1.');
  if (!claimed)
    reading.note(
      `The table is symmetric, so it is read as correlations or covariances. If the rows are samples, set ${setting('kind', 'samples')}.`,
    );
  reading.settle('kind', 'covariance');
  const ofRows = (contents.sampleAnnotations ?? []).map(({ name, values }) => ({
    name,
    values: rows.map((i) => values[i]),
  }));
  return covarianceContents(
    { ...contents, variableAnnotations: [...(contents.variableAnnotations ?? []), ...ofRows] },
    whole,
    reading,
  );
}
