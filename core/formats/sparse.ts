import { type StoredSparse, storedSparse } from '../data/stored-matrix.ts';

const BLOCK = 1 << 16;

/** A list in the narrowest type that holds it exactly, as differences from `base`. */
interface Packed {
  base: number;
  items: Uint16Array<ArrayBuffer> | Int32Array<ArrayBuffer> | Float64Array<ArrayBuffer>;
}

/** Its buffer can be shrunk, which gives the memory back at once, without waiting for the collector. */
function pack(list: Float64Array): Packed {
  let [low, high, whole] = [Infinity, -Infinity, true];
  for (let k = 0; k < list.length; k++) {
    low = Math.min(low, list[k]);
    high = Math.max(high, list[k]);
    whole &&= list[k] === (list[k] | 0);
  }
  const Type = !whole ? Float64Array : high - low < 2 ** 16 ? Uint16Array : Int32Array;
  const [base, bytes] = [Type === Uint16Array ? low : 0, list.length * Type.BYTES_PER_ELEMENT];
  const items = new Type(new ArrayBuffer(bytes, { maxByteLength: bytes }));
  for (let k = 0; k < list.length; k++) list[k] -= base;
  items.set(list);
  return { base, items };
}

/** Collects entries in any order, then sorts them into columns by counting. It can be built only once. */
export class SparseBuilder {
  entries = 0;
  private readonly rows = new Float64Array(BLOCK);
  private readonly cols = new Float64Array(BLOCK);
  private readonly values = new Float64Array(BLOCK);
  private readonly blocks: Record<'rows' | 'cols' | 'values', Packed>[] = [];

  add(row: number, col: number, value: number): void {
    if (value === 0) return;
    const k = this.entries++ % BLOCK;
    this.rows[k] = row;
    this.cols[k] = col;
    this.values[k] = value;
    if (k === BLOCK - 1) this.store(BLOCK);
  }

  private store(count: number): void {
    const [rows, cols, values] = [this.rows, this.cols, this.values].map((list) => pack(list.subarray(0, count)));
    this.blocks.push({ rows, cols, values });
  }

  /** `firstCol` is the index that the first column had in `add`. `repeated` makes the error for a cell given twice. */
  build(rows: number, cols: number, repeated: (row: number, col: number) => Error, firstCol = 0): StoredSparse {
    this.store(this.entries % BLOCK);
    const matrix = storedSparse(rows, cols, this.entries);
    const { starts, indices, values } = matrix;
    for (const { base, items } of this.blocks.map((block) => block.cols)) {
      this.cols.set(items);
      for (let k = 0, end = items.length; k < end; k++) starts[(this.cols[k] + base - firstCol + 1) | 0]++;
    }
    for (let j = 0; j < cols; j++) starts[j + 1] += starts[j];
    const next = Int32Array.from(starts);
    for (const block of this.blocks) {
      const end = block.cols.items.length;
      for (const part of ['rows', 'cols', 'values'] as const) {
        this[part].set(block[part].items);
        block[part].items.buffer.resize(0);
      }
      for (let k = 0; k < end; k++) {
        const to = next[(this.cols[k] + block.cols.base - firstCol) | 0]++;
        indices[to] = this.rows[k] + block.rows.base;
        values[to] = this.values[k] + block.values.base;
      }
    }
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
