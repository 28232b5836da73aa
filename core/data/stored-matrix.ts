// Raw values, in memory that every worker can read without a copy. NaN marks a missing cell.

export interface StoredDense {
  storage: 'dense';
  rows: number;
  cols: number;
  /** Column after column. */
  values: Float64Array;
}

/** Compressed by column: column j has the entries from `starts[j]` to `starts[j + 1]`, in rising row order. */
export interface StoredSparse {
  storage: 'sparse';
  rows: number;
  cols: number;
  starts: Int32Array;
  indices: Int32Array;
  values: Float64Array;
}

export type StoredMatrix = StoredDense | StoredSparse;

/** The most dense cells or stored entries in one dataset: a fit needs it twice within 4 GB of kernel memory. */
export const MAX_CELLS = 150_000_000;

export const sharedDoubles = (length: number): Float64Array => new Float64Array(new SharedArrayBuffer(8 * length));
export const sharedIntegers = (length: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * length));

export function storedDense(rows: number, cols: number): StoredDense {
  return { storage: 'dense', rows, cols, values: sharedDoubles(rows * cols) };
}

export function storedSparse(rows: number, cols: number, entries: number): StoredSparse {
  const [starts, indices] = [sharedIntegers(cols + 1), sharedIntegers(entries)];
  return { storage: 'sparse', rows, cols, starts, indices, values: sharedDoubles(entries) };
}

/** One column with its zeros written out. Do not change it: for a dense matrix it is a view. */
export function storedColumn(matrix: StoredMatrix, j: number): Float64Array {
  if (matrix.storage === 'dense') return matrix.values.subarray(j * matrix.rows, (j + 1) * matrix.rows);
  const column = new Float64Array(matrix.rows);
  for (let k = matrix.starts[j]; k < matrix.starts[j + 1]; k++) column[matrix.indices[k]] = matrix.values[k];
  return column;
}

/** Views of the bytes of each array, by name. */
export function storedArrays(matrix: StoredMatrix): Record<string, Uint8Array> {
  const bytes = (array: ArrayBufferView): Uint8Array =>
    new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
  const values = bytes(matrix.values);
  return matrix.storage === 'dense'
    ? { values }
    : { starts: bytes(matrix.starts), indices: bytes(matrix.indices), values };
}
