import { DenseMatrix } from '../../numeric/dense.ts';
import { scope, type Vector, vector, vectorOf } from '../../numeric/heap.ts';
import { columnSquares, type Matrix } from '../../numeric/matrix.ts';
import { tally } from '../../numeric/statistics.ts';
import type { Classes } from '../input.ts';

export interface ClassSummary {
  sizes: number[];
  /** One column for each class. */
  means: DenseMatrix;
  /** Each variable's sum of squares about its class means, and about its overall mean. */
  within: Vector;
  total: Vector;
}

/** A within-class sum of squares under this share of the total is what rounding leaves of zero. */
const ROUNDING = 1e-12;

/** `x` is centred. */
export function summariseClasses(x: Matrix, { classes, values }: Classes): ClassSummary {
  const sizes = tally(values, classes.length);
  const [means, total, within] = [new DenseMatrix(x.cols, classes.length), columnSquares(x), vector(x.cols)];
  within.set(total);
  sizes.forEach((size, k) => {
    const mean = means.column(k);
    scope(() => x.multiplyTransposed(vectorOf(Array.from(values, (code) => Number(code === k) / size)), mean));
    for (let j = 0; j < x.cols; j++) within[j] -= size * mean[j] * mean[j];
  });
  for (let j = 0; j < x.cols; j++) if (within[j] <= ROUNDING * total[j]) within[j] = 0;
  return { sizes, means, within, total };
}
