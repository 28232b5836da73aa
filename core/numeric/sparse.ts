import {
  address,
  addressOrNull,
  type Indices,
  indices,
  indicesOf,
  scope,
  uninitialised,
  type Vector,
  vector,
} from './heap.ts';
import { kernels } from './kernels.ts';
import { type ColumnMoments, type Matrix, mirrorUpper, type RowPatch, type Square, storedMoments } from './matrix.ts';
import { range } from './sequences.ts';
import { maxAbs, sum } from './vector.ts';

/** A cross product copies about this many entries at a time. */
const PANEL_ENTRIES = 3_000_000;

/** Compressed by column, in kernel memory. Centring is implicit: an entry is its stored value minus `offsets[j]`. */
export class SparseMatrix implements Matrix {
  readonly rows: number;
  readonly cols: number;
  readonly starts: Indices;
  readonly indices: Indices;
  readonly values: Vector;
  private readonly offsets: Vector;
  private shifted = false;

  constructor(rows: number, starts: Indices, rowIndices: Indices, values: Vector) {
    this.rows = rows;
    this.cols = starts.length - 1;
    this.starts = starts;
    this.indices = rowIndices;
    this.values = values;
    this.offsets = vector(this.cols);
  }

  private pointers(): [number, number, number] {
    return [address(this.starts), address(this.indices), address(this.values)];
  }

  entries(columns: Indices | null): number {
    const { starts } = this;
    if (!columns) return starts[this.cols];
    let total = 0;
    for (let k = 0; k < columns.length; k++) total += starts[columns[k] + 1] - starts[columns[k]];
    return total;
  }

  multiply(v: Vector, out: Vector): void {
    this.multiplyColumns(null, v, out);
  }

  multiplyTransposed(u: Vector, out: Vector): void {
    this.dotColumns(null, u, out);
  }

  multiplyColumns(columns: Indices | null, weights: Vector, out: Vector): void {
    const count = columns?.length ?? this.cols;
    let shift = 0;
    if (this.shifted) for (let k = 0; k < count; k++) shift -= weights[k] * this.offsets[columns ? columns[k] : k];
    kernels.fill(shift, address(out, this.rows), this.rows);
    this.addStored(columns, weights, out);
  }

  private addStored(columns: Indices | null, weights: Vector, out: Vector): void {
    const count = columns?.length ?? this.cols;
    const [from, to] = [address(weights, count), address(out, this.rows)];
    kernels.sparseAddColumns(...this.pointers(), addressOrNull(columns), from, count, to);
  }

  patch(columns: Indices, weights: Vector, out: RowPatch): void {
    // Listing the rows pays only while most of them stay untouched.
    out.whole = this.shifted || this.entries(columns) > this.rows;
    if (out.whole) return this.multiplyColumns(columns, weights, out.values);
    const [starts, rows] = this.pointers();
    const lists = [address(out.values, this.rows), address(out.rows), address(out.seen)] as const;
    out.count = kernels.sparsePatch(starts, rows, address(columns), address(weights), columns.length, ...lists);
    this.addStored(columns, weights, out.values);
  }

  private dotStored(columns: Indices | null, u: Vector, out: Vector): void {
    const count = columns?.length ?? this.cols;
    const [from, to] = [address(u, this.rows), address(out, count)];
    kernels.sparseDotColumns(...this.pointers(), addressOrNull(columns), count, from, to);
  }

  dotColumns(columns: Indices | null, u: Vector, out: Vector): void {
    this.dotStored(columns, u, out);
    if (!this.shifted) return;
    const total = sum(u.subarray(0, this.rows));
    for (let k = 0; k < (columns?.length ?? this.cols); k++) out[k] -= total * this.offsets[columns ? columns[k] : k];
  }

  weightedSquares(columns: Indices | null, weights: Vector, out: Vector): void {
    const count = columns?.length ?? this.cols;
    const [starts, rows, values] = this.pointers();
    const [from, to] = [address(weights, this.rows), address(out, count)];
    kernels.weightedSquares(values, starts, rows, this.rows, addressOrNull(columns), count, from, to);
    if (!this.shifted) return;
    scope(() => {
      const [sums, total] = [uninitialised(count), sum(weights)];
      this.dotStored(columns, weights, sums);
      for (let k = 0; k < count; k++) {
        const offset = this.offsets[columns ? columns[k] : k];
        out[k] = Math.max(out[k] - offset * (2 * sums[k] - offset * total), 0);
      }
    });
  }

  weightedCrossProduct(columns: Indices, weights: Vector, out: Square): void {
    const size = columns.length;
    kernels.fill(0, address(out.values, size * size), size * size);
    scope(() => {
      const height = Math.ceil(this.rows / Math.ceil((1 + this.entries(columns)) / PANEL_ENTRIES));
      for (let first = 0; first < this.rows; first += height) {
        scope(() => {
          const panel =
            height < this.rows
              ? this.within(columns, first, first + height).storedTransposed(indicesOf(range(size)))
              : this.storedTransposed(columns);
          panel.addOuterProducts(weights, out);
        });
      }
      if (!this.shifted) return;
      const [sums, total] = [uninitialised(size), sum(weights)];
      this.dotStored(columns, weights, sums);
      for (let b = 0; b < size; b++) {
        for (let a = 0; a <= b; a++) {
          const [first, second] = [this.offsets[columns[a]], this.offsets[columns[b]]];
          out.values[b * size + a] += first * second * total - first * sums[b] - second * sums[a];
        }
      }
    });
    mirrorUpper(out);
  }

  /** The upper triangle of out += the sum of weights[j] x_j x_j', over the columns as stored, whose rows must rise. */
  addOuterProducts(weights: Vector, out: Square): void {
    const [from, to] = [address(weights, this.cols), address(out.values, this.rows ** 2)];
    kernels.sparseCrossProduct(...this.pointers(), this.cols, from, this.rows, to);
  }

  /** A copy of the stored values of these columns, with the rows outside `from` to `to` left empty. */
  private within(columns: Indices, from: number, to: number): SparseMatrix {
    const { starts, indices: rowOf, values } = this;
    const kept = indices(columns.length + 1);
    columns.forEach((j, k) => {
      let count = kept[k];
      for (let e = starts[j], end = starts[j + 1]; e < end; e++) if (rowOf[e] >= from && rowOf[e] < to) count++;
      kept[k + 1] = count;
    });
    const [rows, entries] = [indices(kept[columns.length]), uninitialised(kept[columns.length])];
    columns.forEach((j, k) => {
      for (let e = starts[j], end = starts[j + 1], next = kept[k]; e < end; e++) {
        if (rowOf[e] < from || rowOf[e] >= to) continue;
        rows[next] = rowOf[e];
        entries[next++] = values[e];
      }
    });
    return new SparseMatrix(this.rows, kept, rows, entries);
  }

  /** The stored values of these columns, compressed by row instead. */
  storedTransposed(columns: Indices): SparseMatrix {
    const [{ rows }, count, entries] = [this, columns.length, this.entries(columns)];
    const [rowStarts, columnOf, rowValues] = [indices(rows + 2), indices(entries), uninitialised(entries)];
    const out = [address(rowStarts), address(columnOf), address(rowValues)] as const;
    kernels.sparseTranspose(...this.pointers(), address(columns), count, rows, ...out);
    return new SparseMatrix(count, rowStarts.subarray(0, rows + 1), columnOf, rowValues);
  }

  moments(): ColumnMoments {
    const moments = storedMoments(this.values, this.starts, this.rows, this.cols);
    for (const location of this.shifted ? [moments.mean, moments.min, moments.max] : []) {
      for (let j = 0; j < this.cols; j++) location[j] -= this.offsets[j];
    }
    return moments;
  }

  shiftAndScale(shifts: Vector, factors: Vector): void {
    const { starts, values, offsets, rows, cols } = this;
    kernels.shiftAndScale(address(values), address(starts), rows, cols, 0, address(factors, cols));
    for (let j = 0; j < cols; j++) {
      offsets[j] = (offsets[j] + shifts[j]) * factors[j];
      if (starts[j + 1] - starts[j] < rows) continue;
      // A full column is centred outright: its mean can dwarf its spread, and implicit centring would lose digits.
      for (let e = starts[j]; e < starts[j + 1]; e++) values[e] -= offsets[j];
      offsets[j] = 0;
    }
    this.shifted = maxAbs(offsets) > 0;
  }

  uncentred(): { stored: Matrix; offsets: Vector | null } {
    if (!this.shifted) return { stored: this, offsets: null };
    return { stored: new SparseMatrix(this.rows, this.starts, this.indices, this.values), offsets: this.offsets };
  }
}
