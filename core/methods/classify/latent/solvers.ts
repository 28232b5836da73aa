// The three solvers of the latent log-linear model. Each improves t in place.
import { dca, type Run } from '../../../numeric/dca/loop.ts';
import { DenseMatrix } from '../../../numeric/dense.ts';
import { type Indices, indicesOf, scope, uninitialised, type Vector, vector, vectorOf } from '../../../numeric/heap.ts';
import { Lbfgs } from '../../../numeric/lbfgs.ts';
import type { Matrix } from '../../../numeric/matrix.ts';
import type { Stopping } from '../../../numeric/proximal-gradient.ts';
import type { Random } from '../../../numeric/random.ts';
import { range } from '../../../numeric/sequences.ts';
import { SparseMatrix } from '../../../numeric/sparse.ts';
import { truncatedSvd } from '../../../numeric/svd.ts';
import { axpy, copy, dot, sum } from '../../../numeric/vector.ts';
import { latentLoss, type LatentShape, type Rows } from './loss.ts';

export interface LatentSettings extends LatentShape, Stopping {
  batch: number;
  holdOut: number;
}

/** With the loss after each round or pass. */
export type Traced = Run & { trace: number[] };
export type LatentSolver = (settings: LatentSettings, t: Vector, random: Random) => Traced;

const INNER_STEPS = 15;
/** The stochastic solver stops after this many passes that together gain less than the tolerance. */
const PATIENCE = 10;
/** After this many passes the step has halved, so that the loss settles instead of hovering. */
const HALVING_PASSES = 10;

/** DCA with no penalty. `loss` is called after each step, and may leave behind what the next step needs. */
function descend(loss: (t: Vector) => number, step: (t: Vector) => void, t: Vector, stopping: Stopping): Traced {
  const trace = [loss(t)];
  const problem = {
    loss: (at: Vector) => (trace[trace.length] = loss(at)),
    minimise(_: unknown, at: Vector) {
      step(at);
      return true;
    },
  };
  return { ...dca(problem, null, t, stopping), trace };
}

/** Freezes each sample's shares among its subtypes, and lowers the convex loss that is left. */
function natural(x: Matrix, labels: Int32Array): LatentSolver {
  return (settings, t) => {
    const [rows, shares, lbfgs] = [{ x, labels }, vector(x.rows * settings.subtypes), new Lbfgs(t.length)];
    const convex = (at: Vector, gradient: Vector): number =>
      latentLoss(rows, settings, at, gradient, { mode: 'use', shares });
    return descend(
      (at) => latentLoss(rows, settings, at, null, { mode: 'hold', shares }),
      (at) => lbfgs.descend(convex, at, INNER_STEPS, settings.tolerance / 100),
      t,
      settings,
    );
  };
}

/** The softmax's Hessian is at most I / 2, which bounds the curvature. The columns are centred. */
function proximal(x: Matrix, labels: Int32Array): LatentSolver {
  const curvature = Math.max(scope(() => truncatedSvd(x, 1).values.at(0) ?? 0) ** 2 / x.rows, 1) / 2;
  return (settings, t) => {
    const gradient = vector(t.length);
    return descend(
      (at) => latentLoss({ x, labels }, settings, at, gradient),
      (at) => axpy(-1 / (curvature + settings.ridge), gradient, at),
      t,
      settings,
    );
  };
}

/** Access to any few rows, and the squared length of each with a 1 appended. */
function byRows(x: Matrix, labels: Int32Array): { subset(rows: Indices): Rows; squares: Vector } {
  const { stored, offsets } = x.uncentred();
  const transposed =
    stored instanceof SparseMatrix
      ? stored.storedTransposed(indicesOf(range(x.cols)))
      : DenseMatrix.from(stored).transposed();
  const [squares, overlaps] = [vector(x.rows), vector(x.rows)];
  transposed.weightedSquares(null, uninitialised(x.cols).fill(1), squares);
  if (offsets) transposed.multiplyTransposed(offsets, overlaps);
  const constant = 1 + (offsets ? dot(offsets, offsets) : 0);
  for (let i = 0; i < x.rows; i++) squares[i] += constant - 2 * overlaps[i];
  const subset = (rows: Indices): Rows => ({
    labels: rows.map((i) => labels[i]),
    x: {
      rows: rows.length,
      cols: x.cols,
      multiply(v, out) {
        transposed.dotColumns(rows, v, out);
        const shift = offsets ? dot(offsets, v) : 0;
        for (let k = 0; offsets && k < rows.length; k++) out[k] -= shift;
      },
      multiplyTransposed(u, out) {
        transposed.multiplyColumns(rows, u, out);
        if (offsets) axpy(-sum(u), offsets, out);
      },
    },
  });
  return { subset, squares };
}

/** Steps on small batches. It keeps the pass that did best on the rows set aside, or on all rows if there are none. */
function stochastic(x: Matrix, labels: Int32Array): LatentSolver {
  const { subset, squares } = byRows(x, labels);
  return (settings, t, random) => {
    const order = indicesOf(random.shuffle(range(x.rows)));
    const aside = Math.floor(settings.holdOut * x.rows);
    const [training, watched] = [order.subarray(aside), aside > 0 ? subset(order.subarray(0, aside)) : { x, labels }];
    const watch = (): number => latentLoss(watched, { ...settings, ridge: aside > 0 ? 0 : settings.ridge }, t, null);
    const [gradient, best, trace] = [vector(t.length), vectorOf(t), [watch()]];
    let [least, mark, waited] = [trace[0], trace[0], 0];
    for (let pass = 0; pass < settings.maxIterations && waited < PATIENCE; pass++) {
      random.shuffle(training);
      for (let from = 0; from < training.length; from += settings.batch) {
        const batch = training.subarray(from, from + settings.batch);
        latentLoss(subset(batch), settings, t, gradient);
        let lengths = 0;
        for (let k = 0; k < batch.length; k++) lengths += squares[batch[k]];
        const curvature = (2 * lengths) / batch.length + settings.ridge;
        axpy(-1 / (curvature * (1 + pass / HALVING_PASSES)), gradient, t);
      }
      const loss = watch();
      trace.push(loss);
      if (loss < mark - settings.tolerance * (1 + mark)) [mark, waited] = [loss, 0];
      else waited++;
      if (loss < least) copy(t, best);
      least = Math.min(least, loss);
    }
    copy(best, t);
    const objective = latentLoss({ x, labels }, settings, t, null);
    return { objective, iterations: trace.length - 1, converged: waited === PATIENCE, trace };
  };
}

export const LATENT_SOLVERS = { natural, proximal, stochastic };
