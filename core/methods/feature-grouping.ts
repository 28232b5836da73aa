// What `fgspca` and `fgs-regression` share: the parameters of the grouping penalty, and the choice of its solver.
import { InputError } from '../api/errors.ts';
import type { ParamSpecs } from '../api/params.ts';
import { formatCount } from '../api/words.ts';
import { lagrangianSolver } from '../numeric/grouping/lagrangian.ts';
import { type GroupingSolver, proximalSolver } from '../numeric/grouping/regression.ts';
import type { Matrix } from '../numeric/matrix.ts';
import type { Stopping } from '../numeric/proximal-gradient.ts';
import { type RowSpace, rowSpace } from '../numeric/row-space.ts';
import { totalSquares } from './components/variance.ts';

export const GROUPING_CITATION = 'Jiang, Qin and Madrid Padilla (2023)';
export const MAX_GROUPED = 1000;
/** The paper's solver keeps a variable for every pair. */
const MAX_PAIRED = 100;

/** `what` is "loading" or "weight". */
export function groupingParams(what: string, unset: string) {
  const tuned = {
    type: 'number',
    default: null,
    unset,
    min: 0,
    tunable: true,
    logScale: true,
    simpler: 'higher',
  } as const;
  return {
    lambda: {
      ...tuned,
      label: 'Price of a variable',
      help: `The penalty for each ${what} that is not zero. A larger one leaves fewer variables.`,
      advanced: false,
    },
    fusion: {
      ...tuned,
      label: 'Price of a difference',
      help:
        `The penalty for each pair of unequal ${what}s. A larger one makes fewer groups; if it is large against the ` +
        'price of a variable, the zeros drift off zero as one group.',
      advanced: false,
    },
    tau: {
      ...tuned,
      label: 'Reach',
      help: `A ${what} is pulled to zero, or to another, only from within this distance. It matters more than the prices.`,
      aboveMin: true,
      advanced: false,
    },
    solver: {
      type: 'choice',
      label: 'Solver',
      help:
        `The two may end in different local optima. The paper's is far slower, takes at most ${MAX_PAIRED} variables, ` +
        'and has tolerances of its own.',
      default: 'proximal',
      choices: [
        { value: 'proximal', label: 'Proximal steps' },
        { value: 'lagrangian', label: 'Augmented Lagrangian, as in the paper' },
      ],
      advanced: true,
    },
  } as const satisfies ParamSpecs;
}

export interface GroupingProblem {
  /** Of the table over `unit`, whose columns then have a mean square length of 1. */
  space: RowSpace;
  unit: number;
  solve: GroupingSolver;
}

export function groupingProblem(x: Matrix, solver: 'proximal' | 'lagrangian', stopping: Stopping): GroupingProblem {
  if (solver === 'lagrangian' && x.cols > MAX_PAIRED) {
    throw new InputError(
      `The lagrangian solver takes at most ${MAX_PAIRED} variables, and the table has ${formatCount(x.cols)}. Set solver to proximal.`,
    );
  }
  const unit = Math.sqrt(totalSquares(x) / x.cols);
  const space = rowSpace(x, 1 / unit);
  return { space, unit, solve: solver === 'proximal' ? proximalSolver(space, stopping) : lagrangianSolver(space) };
}
