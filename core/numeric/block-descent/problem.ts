import type { Groups } from '../dca/groups.ts';
import type { DenseMatrix } from '../dense.ts';
import type { Vector } from '../heap.ts';
import type { Matrix } from '../matrix.ts';

/** What stays the same from one solve to the next. b has one column for each response. */
export interface Design {
  /** If it is centred implicitly, its columns must have mean zero. */
  a: Matrix;
  weight: number;
  responses: number;
  /** Groups of whole rows of b that cover it. Null when no group's length is penalised. */
  groups: Groups | null;
}

/** (weight |A b|^2 + ridge |b|^2) / 2 - linear'b + sum entries_i |b_i| + sum groups_g |b_g|_2 */
export interface Terms {
  ridge: number;
  linear: Vector;
  entries: Vector;
  groups: Vector | null;
}

export interface Iterate {
  b: Vector;
  /** A b */
  fitted: DenseMatrix;
}
