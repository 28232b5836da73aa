// A job for any method in the registry, made from one table that has a `class` column.
import { storedDense } from '../../core/data/stored-matrix.ts';
import { acceptsOf, methodById, METHODS } from '../../core/methods/registry.ts';
import { range, tabulate } from '../../core/numeric/sequences.ts';
import { mean, total } from '../../core/numeric/statistics.ts';
import { annotation, datasetOf } from '../support/data.js';

/** Those that the environment variable METHODS lists with commas, or else all. */
export const chosenMethods = () => process.env.METHODS?.split(',').map(methodById) ?? METHODS;

const columnOf = ({ matrix: { rows, values } }, j) => values.subarray(j * rows, (j + 1) * rows);

function withColumns(dataset, columns, name = dataset.name) {
  const matrix = storedDense(dataset.matrix.rows, columns.length);
  columns.forEach((j, k) => matrix.values.set(columnOf(dataset, j), k * matrix.rows));
  return { ...dataset, name, matrix, variableNames: Array.from(columns, (j) => dataset.variableNames[j]) };
}

function centred(values) {
  const centre = mean(values);
  return values.map((value) => value - centre);
}

function mostVariable(dataset, count) {
  const squares = tabulate(dataset.matrix.cols, (j) => total(centred(columnOf(dataset, j)).map((value) => value ** 2)));
  const ranked = range(squares.length).sort((a, b) => squares[b] - squares[a]);
  return withColumns(dataset, ranked.slice(0, count).sort());
}

/** The covariance matrix, and its diagonal as the second matrix of the pair. */
function matrixPair(dataset) {
  const { rows, cols } = dataset.matrix;
  const columns = tabulate(cols, (j) => centred(columnOf(dataset, j)));
  const covariance = columns.map((a) => columns.map((b) => a.reduce((sum, value, i) => sum + value * b[i], 0) / rows));
  const diagonal = covariance.map((row, i) => row.map((value, j) => (i === j ? value : 0)));
  return [covariance, diagonal].map((matrix, k) =>
    datasetOf(matrix, {}, { name: `matrix ${k + 1}`, kind: 'covariance', sampleSize: rows }),
  );
}

/**
 * The classes serve as groups too, but for ispca, whose two studies take the samples in turn. A numeric outcome is the
 * class as 0 or 1, plus the mean of the first three variables. Two tables take the variables in turn. A method with a
 * limit gets that many of the most variable.
 */
export function jobFor(method, dataset) {
  const { tables, outcome, outcomeOptional, groups, samples, maxVariables } = acceptsOf(method);
  const classes = annotation(dataset, 'class');
  const number = classes.map(
    (name, i) => Number(name !== classes[0]) + mean([0, 1, 2].map((j) => columnOf(dataset, j)[i])),
  );
  const added = { number: number.map(String), study: classes.map((_, i) => (i % 4 < 2 ? 'first' : 'second')) };
  const annotated = {
    ...dataset,
    sampleAnnotations: Object.entries({ class: classes, ...added }).map(([name, values]) => ({ name, values })),
  };
  const table = dataset.matrix.cols > (maxVariables ?? Infinity) ? mostVariable(annotated, maxVariables) : annotated;
  const count = method.id === 'multi-cca' ? 3 : tables[0];
  const share = (k) => range(table.matrix.cols).filter((j) => j % count === k);
  const data = !samples
    ? matrixPair(table)
    : count > 1
      ? tabulate(count, (k) => withColumns(table, share(k), `table ${k + 1}`))
      : [table];
  const options = {
    ...(outcome.length > 0 && !outcomeOptional && { outcome: outcome.includes('classes') ? 'class' : 'number' }),
    ...(groups === 'needed' && { roles: { group: method.id === 'ispca' ? 'study' : 'class' } }),
  };
  return { data, options, size: `${data[0].matrix.rows} x ${data.map(({ matrix }) => matrix.cols).join(' + ')}` };
}
