import { expect } from 'vitest';
import { InputError } from '../../core/api/errors.ts';
import { storedColumn } from '../../core/data/stored-matrix.ts';

/** The values, one array for each sample. */
export function rowsOf({ matrix }) {
  const columns = Array.from({ length: matrix.cols }, (_, j) => storedColumn(matrix, j));
  return Array.from({ length: matrix.rows }, (_, i) => columns.map((column) => column[i]));
}

export const shapeOf = ({ matrix }) => [matrix.rows, matrix.cols];
export const labelsOf = (annotations) => Object.fromEntries(annotations.map(({ name, values }) => [name, values]));

/** The message of the InputError that a reading must end in. */
export async function refusal(reading) {
  const error = await reading.then(
    () => null,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}
