// Least squares for several responses that keeps or drops whole groups of variables (Phan, 2016, chapter 5).
import type { ParamsOf } from '../api/params.ts';
import { BlockDescent } from '../numeric/block-descent/solver.ts';
import { rowGroups } from '../numeric/dca/groups.ts';
import { dcaLeastSquares } from '../numeric/dca/least-squares.ts';
import { emptyingLambda, type Grouping, groupSizes, lengthGroups } from '../numeric/dca/penalty.ts';
import { DenseMatrix } from '../numeric/dense.ts';
import type { Matrix } from '../numeric/matrix.ts';
import type { Stopping } from '../numeric/proximal-gradient.ts';
import { type dcaParams, penaltyOf } from './dca-params.ts';

export interface GroupedData {
  /** It has the cross product of X. */
  root: Matrix;
  samples: number;
  /** X'Z and the sum of squares of Z, each divided by the samples. */
  cross: DenseMatrix;
  squares: number;
  /** The group of each variable, numbered from 0. */
  groupOf: Int32Array;
}

export interface GroupedSettings extends ParamsOf<typeof dcaParams>, Stopping {
  norm: Grouping['size'];
  mixing: number;
}

/** Minimises |Z - X B|^2 / 2n plus the penalty, from B = 0. */
export function groupedRegression({ root, samples, cross, squares, groupOf }: GroupedData, settings: GroupedSettings) {
  const groups = rowGroups(groupOf, cross.cols);
  // The length of a single entry is its absolute value, which needs no group step.
  const single = groups.bounds.length > groups.members.length;
  const grouping = { groups, size: single && settings.norm === 'l2' ? 'l1' : settings.norm, mixing: settings.mixing };
  const plain = single && grouping.size === 'l1';
  const penaltyAt = (lambda: number) => ({ ...penaltyOf(settings, lambda), ...(!plain && { grouping }), ridge: 0 });
  const solver = new BlockDescent({
    a: root,
    weight: 1 / samples,
    responses: cross.cols,
    groups: lengthGroups(grouping),
  });
  return {
    emptying: (): number => emptyingLambda(penaltyAt(1), cross.values),
    /** `sizes` are those of the groups that are kept. */
    solve(lambda: number) {
      const [b, penalty] = [new DenseMatrix(root.cols, cross.cols), penaltyAt(lambda)];
      const run = dcaLeastSquares(solver, { cross: cross.values, squares }, penalty, b.values, settings);
      return { ...run, b, sizes: groupSizes(grouping, penalty.surrogate, b.values) };
    },
  };
}
