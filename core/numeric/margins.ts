import { spread } from './crew.ts';
import { address, type Vector, vector } from './heap.ts';
import { kernels } from './kernels.ts';
import type { RowPatch } from './matrix.ts';

/** log(1 + exp(-y m)) and max(0, 1 - y m)^2 for y of -1 or 1; (y - m)^2 for any y. */
export const LOSSES = { logistic: 0, 'squared-hinge': 1, squared: 2 } as const;
export type Loss = keyof typeof LOSSES;

/** Sums over rows are taken in chunks of this many, and then over the chunks, however many threads share them. */
const CHUNK = 1024;
/** What a row costs, in entries of a matrix. */
const ROW_COST = { bound: 2, move: 4, exact: 20 };

const countOf = (patch: RowPatch): number => (patch.whole ? patch.values.length : patch.count);
const rowsOf = (patch: RowPatch): number => (patch.whole ? 0 : address(patch.rows));

/** The margins m = Xw + b of a linear model, with the weighted loss's derivatives in them kept up to date. */
export class Margins {
  readonly kind: Loss;
  readonly values: Vector;
  readonly slopes: Vector;
  readonly curvatures: Vector;
  /** A lower and an upper bound for each chunk. */
  private readonly sums: Vector;
  private readonly state: [
    loss: number,
    y: number,
    weights: number,
    margins: number,
    slopes: number,
    curvatures: number,
  ];

  constructor(loss: Loss, y: Vector, weights: Vector) {
    const n = y.length;
    this.kind = loss;
    [this.values, this.slopes, this.curvatures] = [vector(n), vector(n), vector(n)];
    this.sums = vector(2 * Math.ceil(n / CHUNK));
    const [values, slopes, curvatures] = [address(this.values), address(this.slopes), address(this.curvatures)];
    this.state = [LOSSES[loss], address(y), address(weights, n), values, slopes, curvatures];
    kernels.moveMargins(0, n, ...this.state, 0, values, 0);
  }

  loss(): number {
    const [loss, y, weights, margins] = this.state;
    return kernels.lossTotal(loss, y, weights, margins, this.values.length);
  }

  private bounds(patch: RowPatch, step: number, exact: boolean): [lower: number, upper: number] {
    const count = countOf(patch);
    const direction = address(patch.values, this.values.length);
    const chunks = Math.ceil(count / CHUNK);
    const rows = rowsOf(patch);
    const out = address(this.sums);
    const [loss, y, weights, margins, slopes, curvatures] = this.state;
    // prettier-ignore
    if (exact && this.kind === 'logistic') {
      spread('logisticChange', chunks, ROW_COST.exact * count,
        [y, weights, margins, slopes, rows, direction, step, count, CHUNK, out]);
    } else {
      spread('boundLossChange', chunks, ROW_COST.bound * count,
        [loss, y, weights, margins, slopes, curvatures, rows, direction, step, count, CHUNK, out]);
    }
    let lower = 0;
    let upper = 0;
    for (let c = 0; c < chunks; c++) {
      lower += this.sums[2 * c];
      upper += this.sums[2 * c + 1];
    }
    return [lower, upper];
  }

  lossChange(direction: RowPatch, step: number): number {
    return this.bounds(direction, step, true)[0];
  }

  /** Whether `lossChange` is at most `limit`, which bounds nearly always settle with no logarithm. */
  changesByAtMost(direction: RowPatch, step: number, limit: number): boolean {
    const [lower, upper] = this.bounds(direction, step, false);
    return upper <= limit || (lower <= limit && this.lossChange(direction, step) <= limit);
  }

  move(patch: RowPatch, step: number): void {
    const count = countOf(patch);
    const direction = address(patch.values, this.values.length);
    spread('moveMargins', count, ROW_COST.move * count, [...this.state, rowsOf(patch), direction, step]);
  }
}
