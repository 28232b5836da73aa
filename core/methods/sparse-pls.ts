// Sparse partial least squares (Lê Cao, Rossouw, Robert-Granié and Besse, 2008), for numbers and for classes.
import { InputError, required } from '../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../api/params.ts';
import { counted } from '../api/words.ts';
import type { Doubles } from '../data/plain.ts';
import { DenseMatrix } from '../numeric/dense.ts';
import { scope, type Vector, vector, vectorOf } from '../numeric/heap.ts';
import { columnSquares, type Matrix } from '../numeric/matrix.ts';
import type { Convergence, Stopping } from '../numeric/proximal-gradient.ts';
import { logSteps, tabulate } from '../numeric/sequences.ts';
import { mean, standardDeviation, total } from '../numeric/statistics.ts';
import { truncatedSvd } from '../numeric/svd.ts';
import { countThreshold, softThreshold } from '../numeric/threshold.ts';
import { axpy, copy, distanceL1, dot, norm, normalise, orient, scale, sum } from '../numeric/vector.ts';
import { type Axis, fullWeights, sparseAxis } from './axes.ts';
import type { Plan } from './contract.ts';
import { components, forComponent, maxIterations, nonzeros, tolerance } from './shared-params.ts';

const TUNED = 'Tuned by cross-validation';

export const plsParams = {
  nonzeros: { ...nonzeros, help: `${nonzeros.help} With all of them it is ordinary PLS.`, unset: TUNED },
  components: { ...components, default: null, unset: TUNED, tunable: true, simpler: 'lower' },
  tolerance: tolerance(1e-9, "The change in the responses' weights at which a component is finished."),
  maxIterations: maxIterations(2000),
} as const satisfies ParamSpecs;
type PlsParams = ParamsOf<typeof plsParams>;

/** Counts from one variable to all of them, and up to `most` components. */
export function plsPlan({ rows, cols }: Matrix, settings: PlsParams, most: number): Plan<PlsParams> {
  const ranks = tabulate(Math.max(1, Math.min(most, cols, Math.floor(rows / 2))), (k) => k + 1);
  return {
    grid: {
      ...(settings.nonzeros === null && { nonzeros: [...new Set(logSteps(1, cols, 12).map(Math.round))] }),
      ...(settings.components === null && { components: ranks }),
    },
  };
}

/** Candidates are only compared with each other, so their fits need fewer digits than the final one. */
export const plsTrial = <P extends PlsParams>(candidate: P): P => ({
  ...candidate,
  tolerance: Math.max(candidate.tolerance, 1e-4),
});

/** Covariance under this share of the most that X and Y could have is what rounding leaves of none. */
const EXHAUSTED = 1e-12;

interface Component extends Convergence {
  /** Its weights give the score from the table as it is; its loadings are the sparse weights on the deflated table. */
  axis: Axis;
  /** Of each response on the score, in the response's own units. */
  slopes: Doubles;
  /** Of the score with its combination of the responses. */
  covariance: number;
}

/** The leading singular pair of X'Y, with the X side soft-thresholded to `count` entries at each round. */
function sparsePair(cross: DenseMatrix, count: number, stopping: Stopping): Convergence & { u: Vector; v: Vector } {
  const [u, v, next] = [vector(cross.rows), vector(cross.cols), vector(cross.cols)];
  scope(() => copy(truncatedSvd(cross, 1).v.column(0), v));
  for (let iterations = 1; ; iterations++) {
    cross.multiply(v, u);
    softThreshold(u, countThreshold(u, count));
    normalise(u);
    cross.multiplyTransposed(u, next);
    normalise(next);
    const converged = distanceL1(v, next) <= stopping.tolerance;
    copy(next, v);
    if (converged || iterations >= stopping.maxIterations) return { u, v, iterations, converged };
  }
}

/** Fits any candidate to a centred table. Components are nested, so those found for one serve the next. */
export function sparsePls(x: Matrix, responses: ArrayLike<number>[], standardise: boolean) {
  const centres = responses.map(mean);
  const spreads = responses.map((values) => (standardise && standardDeviation(values)) || 1);
  const y = DenseMatrix.fromColumns(
    responses.map((values, k) => Array.from(values, (value) => (value - centres[k]) / spreads[k])),
  );
  const [start, cross] = [new DenseMatrix(x.cols, y.cols), new DenseMatrix(x.cols, y.cols)];
  y.columns().forEach((column, k) => x.multiplyTransposed(column, start.column(k)));
  const floor = EXHAUSTED * Math.sqrt(sum(columnSquares(x))) * norm(y.values);
  if (!(norm(start.values) > floor))
    throw new InputError('No variable varies with the outcome, so there is nothing to select.');
  let found: (Component & { loading: Doubles })[] = [];
  let counts = '';

  // Deflating X and Y by regression on a score t takes p (Y't)' from X'Y, with p = X't / t't. X itself stays as it is:
  // the deflated table times u is X times r = u - the sum of r_k (p_k'u) over the earlier components.
  function addComponent(count: number, stopping: Stopping): void {
    const { u, v, ...run } = sparsePair(cross, count, stopping);
    // With one response the score rises with it.
    if (y.cols > 1) orient(u, v);
    else if (v[0] < 0) for (const each of [u, v]) scale(-1, each);
    const [r, score, loading, products] = [vectorOf(u), vector(x.rows), vector(x.cols), vector(y.cols)];
    const own = sparseAxis('', u);
    for (const { axis, loading: p } of found) {
      const overlap = total(own.weights.map((weight, e) => weight * p[own.variables[e]]));
      axis.variables.forEach((j, e) => (r[j] -= overlap * axis.weights[e]));
    }
    x.multiply(r, score);
    const squares = dot(score, score);
    x.multiplyTransposed(score, loading);
    scale(1 / squares, loading);
    y.multiplyTransposed(score, products);
    cross.columns().forEach((column, k) => axpy(-products[k], loading, column));
    const axis = sparseAxis(`Component ${found.length + 1}`, r);
    found.push({
      ...run,
      axis: { ...axis, loadings: Float64Array.from(axis.variables, (j) => u[j]) },
      loading: loading.slice(),
      slopes: Float64Array.from(products, (product, k) => (spreads[k] * product) / squares),
      covariance: dot(products, v) / (x.rows - 1),
    });
  }

  return (candidate: PlsParams) => {
    const asked = required(candidate.components, 'the plan sets the components');
    const wanted = required(candidate.nonzeros, 'the plan sets the counts');
    if (String(wanted) !== counts) {
      [found, counts] = [[], String(wanted)];
      copy(start.values, cross.values);
    }
    while (found.length < asked && norm(cross.values) > floor)
      scope(() => addComponent(forComponent(wanted, found.length), candidate));
    const kept: Component[] = found.slice(0, asked);
    const within = (count: number): number => Math.min(count, x.cols);
    const fewer = `Only ${counted(kept.length, 'component')} of the ${asked} asked for could be found: nothing else varies with the outcome.`;
    return {
      components: kept,
      centres,
      objective: total(kept.map(({ covariance }) => covariance)),
      iterations: total(kept.map(({ iterations }) => iterations)),
      converged: kept.every(({ converged }) => converged),
      reached: {
        components: kept.length,
        nonzeros: Array.isArray(wanted) ? wanted.slice(0, kept.length).map(within) : within(wanted),
      },
      warnings: kept.length < asked ? [fewer] : [],
    };
  };
}

/** The coefficients on the variables that predict response k: the sum of the components, each times its slope. */
export function predictorOf(name: string, found: Component[], k: number, intercept: number, variables: number): Axis {
  const weights = vector(variables);
  for (const { axis, slopes } of found) scope(() => axpy(slopes[k], fullWeights(axis, variables), weights));
  return { ...sparseAxis(name, weights), intercept };
}
