import { listed, quoted } from '../api/words.ts';
import type { Dataset } from '../data/dataset.ts';
import { storedColumn, storedDense, type StoredMatrix, storedSparse } from '../data/stored-matrix.ts';
import type { Reading } from './reading.ts';

function withColumns(matrix: StoredMatrix, kept: number[]): StoredMatrix {
  if (matrix.storage === 'dense') {
    const result = storedDense(matrix.rows, kept.length);
    kept.forEach((j, c) => result.values.set(storedColumn(matrix, j), c * matrix.rows));
    return result;
  }
  const { starts, indices, values } = matrix;
  const result = storedSparse(
    matrix.rows,
    kept.length,
    kept.reduce((sum, j) => sum + starts[j + 1] - starts[j], 0),
  );
  kept.forEach((j, c) => {
    result.indices.set(indices.subarray(starts[j], starts[j + 1]), result.starts[c]);
    result.values.set(values.subarray(starts[j], starts[j + 1]), result.starts[c]);
    result.starts[c + 1] = result.starts[c] + starts[j + 1] - starts[j];
  });
  return result;
}

/** Turns the variables that the user named as labels, or to ignore, into annotations, whatever the format. */
export function setAside(dataset: Dataset, reading: Reading): Dataset {
  const named = reading.setAside;
  const { matrix, variableNames, variableAnnotations, axis } = dataset;
  const moved = [...named].map((name) => variableNames.indexOf(name)).filter((j) => j >= 0);
  if (moved.length === 0) return dataset;
  const kept = [...variableNames.keys()].filter((j) => !named.has(variableNames[j]));
  const pick = <T>(items: T[]) => kept.map((j) => items[j]);
  const variables = {
    variableNames: pick(variableNames),
    variableAnnotations: variableAnnotations.map(({ name, values }) => ({ name, values: pick(values) })),
    axis: axis && { ...axis, positions: pick(axis.positions) },
  };
  if (dataset.kind === 'covariance') {
    const square = storedDense(kept.length, kept.length);
    kept.forEach((j, c) => square.values.set(pick([...storedColumn(matrix, j)]), c * kept.length));
    for (const j of moved) reading.dropped.add(variableNames[j]);
    return { ...dataset, ...variables, matrix: square, sampleNames: variables.variableNames };
  }
  const annotations = moved
    .filter((j) => !dataset.sampleAnnotations.some(({ name }) => name === variableNames[j]))
    .map((j) => ({
      name: variableNames[j],
      values: Array.from(storedColumn(matrix, j), (value) => (Number.isNaN(value) ? null : String(value))),
    }));
  const sampleAnnotations = [...dataset.sampleAnnotations, ...annotations];
  return { ...dataset, ...variables, matrix: withColumns(matrix, kept), sampleAnnotations };
}

export function checkIgnored(dataset: Dataset, reading: Reading, excuse?: (name: string) => boolean): void {
  const known = [...dataset.sampleAnnotations, ...dataset.variableAnnotations].map(({ name }) => name);
  const unknown = (reading.options.ignore ?? []).filter(
    (name) => !known.includes(name) && !reading.dropped.has(name) && !excuse?.(name),
  );
  if (unknown.length === 0) return;
  const some = listed([...known, ...dataset.variableNames].map(quoted));
  throw reading.error(
    `there is no column ${listed(unknown.map(quoted))} to ignore. Check the spelling: it has ${some}.`,
  );
}
