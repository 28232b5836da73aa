// Gives each variable to the direction on which it loads most. Once the directions move slowly, only a variable's few
// contenders need be tried: no other loading can have grown by more than its length times the furthest move since.
import { DenseMatrix } from '../../numeric/dense.ts';
import {
  address,
  type Indices,
  indices,
  scope,
  uninitialised,
  type Vector,
  vector,
  vectorOf,
} from '../../numeric/heap.ts';
import { kernels } from '../../numeric/kernels.ts';
import { columnNorms } from '../../numeric/screening.ts';
import { axpy, copy, norm } from '../../numeric/vector.ts';
import type { Membership } from './model.ts';

const BLOCK = 512;
const CONTENDERS = 8;
/** Contenders are worth listing when no direction has moved further than this in a round. */
const SLOW = 0.03;
const ROUNDING = 1e-12;

function furthestMove(before: Vector, u: DenseMatrix): number {
  return scope(() => {
    const moves = new DenseMatrix(u.rows, u.cols, vectorOf(before));
    axpy(-1, u.values, moves.values);
    return Math.max(...moves.columns().map(norm));
  });
}

/** The place of the largest magnitude among `count` values from `first` on. Of equals, the first. */
function strongest(values: Vector, first: number, count: number): number {
  let best = first;
  for (let at = first + 1; at < first + count; at++) if (Math.abs(values[at]) > Math.abs(values[best])) best = at;
  return best;
}

export class NearestDirection {
  readonly #x: DenseMatrix;
  readonly #norms: Vector;
  /** The directions at the last call, and when the contenders were listed. */
  readonly #last: Vector;
  readonly #listedAt: Vector;
  /** For each variable its contenders, rising, and the largest magnitude of its other loadings then. */
  readonly #contenders: Indices;
  readonly #ceilings: Vector;
  readonly #sizes = new Float64Array(CONTENDERS + 1);
  /** Variables that had to try every direction since the listing. Infinite if there is none. */
  #wasted = Infinity;

  constructor(x: DenseMatrix, directions: number) {
    [this.#x, this.#norms] = [x, columnNorms(x)];
    [this.#last, this.#listedAt] = [vector(x.rows * directions), vector(x.rows * directions)];
    [this.#contenders, this.#ceilings] = [indices(CONTENDERS * x.cols), vector(x.cols)];
  }

  /** The columns of u have unit length. */
  assign(u: DenseMatrix): Membership {
    const { cols } = this.#x;
    const found = { groups: new Int32Array(cols), loadings: new Float64Array(cols) };
    const slow = u.cols > 3 * CONTENDERS && furthestMove(this.#last, u) < SLOW;
    copy(u.values, this.#last);
    if (slow && this.#wasted < cols / 2) scope(() => this.#amongContenders(u, found));
    else this.#amongAll(u, found, slow);
    return found;
  }

  #amongAll(u: DenseMatrix, { groups, loadings }: Membership, listing: boolean): void {
    const { rows, cols, values: all } = this.#x;
    for (let from = 0; from < cols; from += BLOCK) {
      const count = Math.min(BLOCK, cols - from);
      scope(() => {
        const { values } = u.crossProduct(
          new DenseMatrix(rows, count, all.subarray(from * rows, (from + count) * rows)),
        );
        for (let j = from, first = 0; j < from + count; j++, first += u.cols) {
          const best = strongest(values, first, u.cols);
          groups[j] = best - first;
          loadings[j] = values[best];
          if (listing) this.#list(j, values, first, u.cols);
        }
      });
    }
    copy(u.values, this.#listedAt);
    this.#wasted = listing ? 0 : Infinity;
  }

  #list(j: number, values: Vector, first: number, count: number): void {
    const [sizes, contenders] = [this.#sizes.fill(0), this.#contenders];
    for (let k = 0; k < count; k++) {
      const size = Math.abs(values[first + k]);
      if (size <= sizes[CONTENDERS]) continue;
      let at = CONTENDERS;
      for (; at > 0 && sizes[at - 1] < size; at--) sizes[at] = sizes[at - 1];
      sizes[at] = size;
    }
    const ceiling = (this.#ceilings[j] = sizes[CONTENDERS]);
    // Ties at the ceiling leave some places as they were, which can only add true loadings to those tried.
    for (let k = 0, at = j * CONTENDERS; k < count; k++)
      if (Math.abs(values[first + k]) > ceiling) contenders[at++] = k;
  }

  #amongContenders(u: DenseMatrix, { groups, loadings }: Membership): void {
    const [{ rows, cols, values }, products] = [this.#x, uninitialised(u.cols)];
    const [directions, variables, lists, out] = [u.values, values, this.#contenders, products].map((each) =>
      address(each),
    );
    const reach = furthestMove(this.#listedAt, u) + ROUNDING;
    for (let j = 0; j < cols; j++) {
      kernels.dotColumns(directions, rows, lists + 4 * CONTENDERS * j, CONTENDERS, variables + 8 * rows * j, out);
      let best = strongest(products, 0, CONTENDERS);
      groups[j] = this.#contenders[j * CONTENDERS + best];
      if (Math.abs(products[best]) <= this.#ceilings[j] + reach * this.#norms[j]) {
        kernels.dotColumns(directions, rows, 0, u.cols, variables + 8 * rows * j, out);
        groups[j] = best = strongest(products, 0, u.cols);
        this.#wasted++;
      }
      loadings[j] = products[best];
    }
  }
}
