// Datasets for tests, benchmarks and reproductions. It does not depend on the test runner.
import path from 'node:path';
import { checksumOf } from '../../core/data/checksum.ts';
import { describeDataset } from '../../core/data/describe.ts';
import { storedDense, storedSparse } from '../../core/data/stored-matrix.ts';
import { readDataset } from '../../core/formats/index.ts';
import { Random } from '../../core/numeric/random.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { sharedFile } from './shared.js';

export const repositoryFile = (...parts) => path.resolve(import.meta.dirname, '../..', ...parts);
export const exampleFile = (name) => repositoryFile('resources', 'examples', name);
export const example = (name, options = {}) => readDataset(exampleFile(name), options);
export const sharedData = (name, options = {}) => readDataset(sharedFile('data', name), options);

/** A dataset from rows of numbers, and sample annotations by name. */
export function datasetOf(rows, annotations = {}, extra = {}) {
  const matrix = storedDense(rows.length, rows[0].length);
  rows.forEach((row, i) => row.forEach((value, j) => (matrix.values[j * rows.length + i] = value)));
  return {
    name: 'test',
    format: 'csv',
    kind: 'samples',
    sampleSize: null,
    sampleNames: rows.map((_, i) => `s${i + 1}`),
    variableNames: rows[0].map((_, j) => `v${j + 1}`),
    sampleAnnotations: Object.entries(annotations).map(([name, values]) => ({
      name,
      values: values.map((value) => (value === null ? null : String(value))),
    })),
    variableAnnotations: [],
    axis: null,
    notes: [],
    matrix,
    ...extra,
  };
}

/** As a project takes it. */
export const importedOf = (dataset) => ({
  dataset,
  description: describeDataset(dataset),
  checksum: checksumOf(dataset),
});

export function rowsOf({ matrix }) {
  const rows = tabulate(matrix.rows, () => new Array(matrix.cols).fill(0));
  for (let j = 0; j < matrix.cols; j++) {
    if (matrix.storage === 'dense') rows.forEach((row, i) => (row[j] = matrix.values[j * matrix.rows + i]));
    else for (let e = matrix.starts[j]; e < matrix.starts[j + 1]; e++) rows[matrix.indices[e]][j] = matrix.values[e];
  }
  return rows;
}

/** The same dataset, stored by compressed columns. */
export function compressed(dataset) {
  const { rows, cols, values } = dataset.matrix;
  const matrix = storedSparse(rows, cols, values.filter((value) => value !== 0).length);
  for (let j = 0, e = 0; j < cols; matrix.starts[++j] = e) {
    for (let i = 0; i < rows; i++) {
      if (values[j * rows + i] === 0) continue;
      matrix.indices[e] = i;
      matrix.values[e++] = values[j * rows + i];
    }
  }
  return { ...dataset, matrix };
}

export const annotation = (dataset, name) => dataset.sampleAnnotations.find((each) => each.name === name).values;

export const noise = (n, p, random) => tabulate(n, () => tabulate(p, () => random.normal()));

/** Classes A, B, ... in turn. Class k is raised by `shift` on its own `block` variables. `y` follows the first two. */
export function planted({ n = 30, p = 40, classes = 2, shift = 2, block = 4, seed = 1 } = {}) {
  const random = new Random('planted', seed);
  const rows = noise(n, p, random).map((row, i) =>
    row.map((value, j) => value + shift * (Math.floor(j / block) === i % classes)),
  );
  const labels = {
    class: rows.map((_, i) => String.fromCharCode(65 + (i % classes))),
    y: rows.map((row) => 2 * row[0] - (row[1] ?? 0) + 0.3 * random.normal()),
  };
  return { rows, labels, dataset: datasetOf(rows, labels) };
}

export function toCsv(dataset) {
  const { sampleNames, variableNames, sampleAnnotations } = dataset;
  const header = ['id', ...sampleAnnotations.map(({ name }) => name), ...variableNames];
  const lines = rowsOf(dataset).map((row, i) => [
    sampleNames[i],
    ...sampleAnnotations.map(({ values }) => values[i]),
    ...row,
  ]);
  return `${[header, ...lines].map((line) => line.join(',')).join('\n')}\n`;
}

/** The dataset with only these variables, in this order. */
export function withVariables(dataset, names) {
  const columns = names.map((name) => dataset.variableNames.indexOf(name));
  const { matrix } = datasetOf(rowsOf(dataset).map((row) => columns.map((j) => row[j])));
  return { ...dataset, matrix, variableNames: names, variableAnnotations: [], axis: null };
}
