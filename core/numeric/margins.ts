import { address, type Vector, vector } from './heap.ts';
import { kernels } from './kernels.ts';
import type { RowPatch } from './matrix.ts';

/** log(1 + exp(-y m)) and max(0, 1 - y m)^2 for y of -1 or 1; (y - m)^2 for any y. */
export const LOSSES = { logistic: 0, 'squared-hinge': 1, squared: 2 } as const;
export type Loss = keyof typeof LOSSES;

/** The margins m = Xw + b of a linear model, with the weighted loss's derivatives in them kept up to date. */
export class Margins {
  readonly values: Vector;
  readonly slopes: Vector;
  readonly curvatures: Vector;
  private readonly state: [loss: number, y: number, weights: number, margins: number, slopes: number];

  constructor(loss: Loss, y: Vector, weights: Vector) {
    const n = y.length;
    [this.values, this.slopes, this.curvatures] = [vector(n), vector(n), vector(n)];
    this.state = [LOSSES[loss], address(y), address(weights, n), address(this.values), address(this.slopes)];
    kernels.moveMargins(...this.state, address(this.curvatures), 0, n, address(this.values), 0);
  }

  private along(patch: RowPatch): [rows: number, count: number, direction: number] {
    const direction = address(patch.values, this.values.length);
    return patch.whole ? [0, this.values.length, direction] : [address(patch.rows), patch.count, direction];
  }

  loss(): number {
    const [loss, y, weights, margins] = this.state;
    return kernels.lossTotal(loss, y, weights, margins, this.values.length);
  }

  lossChange(direction: RowPatch, step: number): number {
    return kernels.lossChange(...this.state, ...this.along(direction), step);
  }

  move(direction: RowPatch, step: number): void {
    kernels.moveMargins(...this.state, address(this.curvatures), ...this.along(direction), step);
  }
}
