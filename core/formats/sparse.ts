import { type StoredSparse, storedSparse } from '../data/stored-matrix.ts';

const BLOCK = 1 << 16;

/** Collects entries in any order, then sorts them into columns by counting. */
export class SparseBuilder {
  entries = 0;
  private readonly blocks: { rows: Int32Array; cols: Int32Array; values: Float64Array }[] = [];

  add(row: number, col: number, value: number): void {
    if (value === 0) return;
    const k = this.entries++ % BLOCK;
    if (k === 0)
      this.blocks.push({ rows: new Int32Array(BLOCK), cols: new Int32Array(BLOCK), values: new Float64Array(BLOCK) });
    const block = this.blocks[this.blocks.length - 1];
    block.rows[k] = row;
    block.cols[k] = col;
    block.values[k] = value;
  }

  /** `firstCol` is the index that the first column had in `add`. `repeated` makes the error for a cell given twice. */
  build(rows: number, cols: number, repeated: (row: number, col: number) => Error, firstCol = 0): StoredSparse {
    const matrix = storedSparse(rows, cols, this.entries);
    const { starts, indices, values } = matrix;
    const used = (b: number) => Math.min(BLOCK, this.entries - b * BLOCK);
    this.blocks.forEach((block, b) => {
      for (let k = 0, end = used(b); k < end; k++) starts[block.cols[k] - firstCol + 1]++;
    });
    for (let j = 0; j < cols; j++) starts[j + 1] += starts[j];
    const next = Int32Array.from(starts);
    this.blocks.forEach((block, b) => {
      for (let k = 0, end = used(b); k < end; k++) {
        const to = next[block.cols[k] - firstCol]++;
        indices[to] = block.rows[k];
        values[to] = block.values[k];
      }
    });
    for (let j = 0; j < cols; j++) {
      if (firstDisorder(matrix, j) < 0) continue;
      sortColumn(matrix, j);
      const k = firstDisorder(matrix, j);
      if (k >= 0) throw repeated(indices[k], j);
    }
    return matrix;
  }
}

function firstDisorder({ starts, indices }: StoredSparse, j: number): number {
  for (let k = starts[j] + 1; k < starts[j + 1]; k++) if (indices[k] <= indices[k - 1]) return k;
  return -1;
}

function sortColumn(matrix: StoredSparse, j: number): void {
  const [from, to] = [matrix.starts[j], matrix.starts[j + 1]];
  const [indices, values] = [matrix.indices.slice(from, to), matrix.values.slice(from, to)];
  const order = indices.map((_, k) => k).sort((a, b) => indices[a] - indices[b]);
  order.forEach((k, place) => {
    matrix.indices[from + place] = indices[k];
    matrix.values[from + place] = values[k];
  });
}
