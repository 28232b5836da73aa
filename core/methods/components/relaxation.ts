// Maximises tr(SZ) - lambda sum |Z_ij| over Z >= 0 with trace 1, one row at a time (Zhang and El Ghaoui, 2011).
import { DenseMatrix } from '../../numeric/dense.ts';
import { address, scope, type Vector, vector } from '../../numeric/heap.ts';
import { kernels } from '../../numeric/kernels.ts';
import { leadingEigen } from '../../numeric/lanczos.ts';
import { mirrorUpper } from '../../numeric/matrix.ts';
import type { Convergence, Stopping } from '../../numeric/proximal-gradient.ts';
import { tabulate } from '../../numeric/sequences.ts';
import { total } from '../../numeric/statistics.ts';
import { softThreshold } from '../../numeric/threshold.ts';
import { dot, scale, sumAbs } from '../../numeric/vector.ts';

export interface Relaxed extends Convergence {
  /** Places in S, and the leading eigenvector of Z there. It is zero elsewhere. */
  members: number[];
  loadings: Float64Array;
  /** The optimum lies between these two. */
  value: number;
  bound: number;
  /** The top eigenvalue of Z, which is 1 when Z stands for a single vector. */
  purity: number;
}

/** A sweep costs the cube of the number of variables that are solved together. */
export const MAX_LINKED = 500;
/** The weight of the log-determinant barrier, times the number of variables. */
const BARRIER = 1e-4;
/**
 * The weight starts at 1 and falls by this factor each sweep. Begun at its final value, the ascent crawls between
 * rival sets of variables, and its bound stays loose.
 */
const BARRIER_STEP = 0.7;
const ROW_TOLERANCE = 1e-9;
/** Each row's problem is taken up in the next sweep where it was left, so a few passes are enough. */
const ROW_PASSES = 10;

/** The one positive root of t^3 + c t^2 - beta t - r, by Newton's method from above, where the cubic is convex. */
function positiveRoot(c: number, beta: number, r: number): number {
  let t = Math.max(0, -c) + Math.sqrt(beta) + Math.cbrt(r);
  for (;;) {
    const next = t - (((t + c) * t - beta) * t - r) / ((3 * t + 2 * c) * t - beta);
    if (!(next < t * (1 - 1e-14))) return t;
    t = next;
  }
}

function topOf(matrix: DenseMatrix): { value: number; leading: Vector } {
  const leading = vector(matrix.rows);
  return { ...leadingEigen((v, out) => matrix.multiplyTransposed(v, out), leading), leading };
}

const traceOf = (w: DenseMatrix): number => total(tabulate(w.rows, (j) => w.get(j, j)));

/** Any symmetric U within lambda of S bounds the optimum by its top eigenvalue. This is the one nearest to zero. */
function firstDual(s: DenseMatrix, lambda: number): DenseMatrix {
  const dual = DenseMatrix.from(s);
  softThreshold(dual.values, lambda);
  return dual;
}

/** Their Algorithm 1, for an S whose variances are at most 1. `dual` is improved in place. */
function ascend(s: DenseMatrix, dual: DenseMatrix, lambda: number, { tolerance, maxIterations }: Stopping) {
  const size = s.rows;
  const [w, product] = [DenseMatrix.identity(size), vector(size)];
  let [value, iterations, converged] = [-Infinity, 0, false];
  for (; !converged && iterations < maxIterations; iterations++) {
    const barrier = Math.max(BARRIER, BARRIER_STEP ** iterations);
    const beta = barrier / size;
    let trace = traceOf(w);
    for (let j = 0; j < size; j++) {
      const u = dual.column(j);
      trace -= w.get(j, j);
      u[j] = 0;
      w.multiplyTransposed(u, product);
      const box = [address(s.column(j)), lambda, address(u), address(product)] as const;
      kernels.boxDescent(address(w.values), size, j, ...box, ROW_TOLERANCE, ROW_PASSES);
      const least = Math.max(0, dot(u, product));
      const tau = positiveRoot(s.get(j, j) - lambda - trace, beta, least);
      scale(1 / tau, product);
      product[j] = beta / tau + least / tau ** 2;
      u[j] = s.get(j, j) - lambda;
      trace += product[j];
      for (let i = 0; i < size; i++) {
        w.set(i, j, product[i]);
        w.set(j, i, product[i]);
      }
    }
    const before = value;
    value = (dot(s.values, w.values) - lambda * sumAbs(w.values)) / trace;
    converged = barrier === BARRIER && Math.abs(value - before) < tolerance;
  }
  mirrorUpper(dual);
  const { value: top, leading } = topOf(w);
  return { loadings: leading.slice(), value, purity: top / traceOf(w), iterations, converged };
}

/** The sets of variables that chains of covariances above lambda join. The optimum lies within one of them. */
function linkedSets(s: DenseMatrix, lambda: number): number[][] {
  const seen = new Uint8Array(s.rows);
  const sets: number[][] = [];
  for (let first = 0; first < s.rows; first++) {
    if (seen[first]) continue;
    const set = [first];
    seen[first] = 1;
    for (const j of set) {
      const column = s.column(j);
      for (let i = 0; i < s.rows; i++) {
        if (seen[i] || !(Math.abs(column[i]) > lambda)) continue;
        seen[i] = 1;
        set.push(i);
      }
    }
    sets.push(set.sort((a, b) => a - b));
  }
  return sets;
}

/**
 * Every variance in S must exceed lambda. A set whose bound cannot beat the best so far is not solved. Null if a set
 * has more than MAX_LINKED variables.
 */
export function relax(s: DenseMatrix, lambda: number, stopping: Stopping): Relaxed | null {
  const sets = linkedSets(s, lambda);
  if (sets.some((set) => set.length > MAX_LINKED)) return null;
  const unit = Math.max(...tabulate(s.rows, (j) => s.get(j, j)));
  const pieces = sets.map((members) => {
    const piece = DenseMatrix.fromColumns(members.map((j) => members.map((i) => s.get(i, j) / unit)));
    const dual = firstDual(piece, lambda / unit);
    return { members, piece, dual, ceiling: members.length > 1 ? scope(() => topOf(dual).value) : dual.values[0] };
  });
  const none = { members: [], loadings: new Float64Array(0), purity: 1, iterations: 0, converged: true };
  let best: Relaxed = { ...none, value: -Infinity, bound: -Infinity };
  for (const { members, piece, dual, ceiling } of pieces.sort((a, b) => b.ceiling - a.ceiling)) {
    if (ceiling * unit <= best.value) break;
    const found =
      members.length > 1
        ? scope(() => ascend(piece, dual, lambda / unit, stopping))
        : { ...none, loadings: Float64Array.of(1), value: ceiling };
    best = {
      ...(found.value * unit > best.value ? { ...found, members, value: found.value * unit } : best),
      bound: Math.max(
        best.bound,
        unit *
          Math.min(
            ceiling,
            scope(() => topOf(dual).value),
          ),
      ),
      iterations: best.iterations + found.iterations,
      converged: best.converged && found.converged,
    };
  }
  return best;
}
