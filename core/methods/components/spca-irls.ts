import { InputError, required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { type Vector, vector } from '../../numeric/heap.ts';
import type { Matrix } from '../../numeric/matrix.ts';
import {
  countRegression,
  keepLargest,
  LOG_ZERO,
  logPenaltyOf,
  logRegression,
  zeroUnder,
} from '../../numeric/reweighted-ridge.ts';
import { rowSpace } from '../../numeric/row-space.ts';
import { total } from '../../numeric/statistics.ts';
import { truncatedSvd } from '../../numeric/svd.ts';
import { normalise } from '../../numeric/vector.ts';
import { type Axis, type Model, modelSchema, projectAll } from '../axes.ts';
import { defineMethod, type Fit } from '../contract.ts';
import type { Input } from '../input.ts';
import { delta, LOG_CITATION, unitSpace, ZEROING_NOTE } from '../log-penalty.ts';
import { components, forComponent, maxIterations, tolerance } from '../shared-params.ts';
import { countWarnings, planReadable, untunedNonzeros } from './counts.ts';
import { fewerComponents } from './family.ts';
import { explainedSquares, fewerRows, RegressionForm, unitAxes } from './regression-form.ts';
import { totalSquares } from './variance.ts';

const params = {
  components,
  nonzeros: untunedNonzeros,
  lambda: {
    type: 'number',
    label: 'Log penalty',
    help:
      'A larger penalty leaves fewer variables; try 0.01 down to a millionth. It has no units. With the number of ' +
      'variables also set, only that many of the largest loadings are kept.',
    default: null,
    unset: 'The weights grow until the number of variables is left',
    min: 0,
    aboveMin: true,
    perComponent: true,
    advanced: true,
  },
  delta,
  tolerance: tolerance(1e-4, 'The fit is finished when a round moves no loading by more than this.'),
  maxIterations: maxIterations(200),
} as const satisfies ParamSpecs;
type IrlsParams = ParamsOf<typeof params>;

const INNER = { tolerance: 1e-6, maxIterations: 5000 };

interface Step {
  x: Matrix;
  /** Writes the coefficients for the response y to b, and says whether they converged. */
  regress(y: Vector, b: Vector, k: number, largest: number): boolean;
}

function countStep(table: Matrix, nonzeros: number | number[]): Step {
  const x = fewerRows(table);
  return {
    x,
    regress(y, b, k, largest) {
      countRegression(x, largest, y, forComponent(nonzeros, k), b);
      normalise(b);
      return true;
    },
  };
}

function penaltyStep(table: Matrix, lambda: number | number[], { nonzeros, delta }: IrlsParams): Step {
  const { space } = unitSpace(table, 'set nonzeros in place of lambda');
  return {
    x: space.root,
    regress(y, b, k) {
      const { converged } = logRegression(space, y, { lambda: forComponent(lambda, k), delta }, INNER, b);
      if (nonzeros === null) zeroUnder(b, LOG_ZERO);
      else keepLargest(b, forComponent(nonzeros, k));
      return converged;
    },
  };
}

/** Thresholding can cycle, while on fixed variables each round is a plain penalised fit. */
function heldStep(x: Matrix, axes: Axis[], lambda: number | number[], { delta }: IrlsParams): Step['regress'] {
  const whole = DenseMatrix.from(x);
  const spaces = axes.map(({ variables }) =>
    rowSpace(
      DenseMatrix.fromColumns(
        Array.from(variables, (j) => whole.column(j)),
        x.rows,
      ),
    ),
  );
  return (y, b, k) => {
    const [space, kept] = [spaces[k], vector(axes[k].variables.length)];
    const { converged } = logRegression(space, space.turn(y), { lambda: forComponent(lambda, k), delta }, INNER, kept);
    axes[k].variables.forEach((j, at) => (b[j] = kept[at]));
    return converged;
  };
}

const HELD_NOTE = 'Keeping the largest loadings did not settle, so the last choice of variables was held and refitted.';

function fitter({ blocks: [block] }: Input) {
  return (candidate: IrlsParams): Fit<Model, IrlsParams> => {
    const { lambda, nonzeros } = candidate;
    const { x, regress } =
      lambda === null
        ? countStep(block.x, required(nonzeros, 'the plan sets a penalty or a count'))
        : penaltyStep(block.x, lambda, candidate);
    const { values, v } = truncatedSvd(x, candidate.components);
    const solved: boolean[] = [];
    const form = new RegressionForm(x);
    const alternate = (start: DenseMatrix, step: Step['regress']) =>
      form.alternate(start, (y, b, k) => (solved[k] = step(y, b, k, values[0])), candidate);
    const first = alternate(v, regress);
    const held = !first.converged && lambda !== null && nonzeros !== null;
    const run = held ? alternate(first.b, heldStep(x, unitAxes(first.b), lambda, candidate)) : first;
    const axes = unitAxes(run.b);
    const penalty = (b: Vector, k: number): number =>
      lambda === null ? 0 : logPenaltyOf(b, { lambda: forComponent(lambda, k), delta: candidate.delta });
    return {
      model: { axes },
      objective: (totalSquares(x) - explainedSquares(run)) / values[0] ** 2 + total(run.b.columns().map(penalty)),
      iterations: run.iterations + (held ? first.iterations : 0),
      converged: run.converged && !solved.includes(false),
      reached: { components: axes.length },
      warnings: [...countWarnings(axes, nonzeros), ...fewerComponents(candidate.components, axes.length)],
      notes: nonzeros === null ? [ZEROING_NOTE] : held ? [HELD_NOTE] : [],
    };
  };
}

export const spcaIrls = defineMethod({
  id: 'spca-irls',
  family: 'components',
  title: 'Sparse PCA by reweighted least squares',
  summary: 'Keeps exactly the number of variables asked for, and shrinks their loadings less than the lasso does.',
  citation: LOG_CITATION,
  accepts: { covariance: true, sparse: true },
  scale: 'center',
  centres: true,
  params,
  modelSchema,
  check({ lambda, delta }) {
    if (delta !== null && lambda === null)
      throw new InputError('In spca-irls, delta belongs to the log penalty. Set lambda too, or leave delta unset.');
  },
  plan: planReadable,
  tuning: null,
  path: 'cold',
  fitter,
  apply: (model, blocks) => ({ scores: projectAll(model, blocks) }),
});
