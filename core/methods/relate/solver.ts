// Maximises the sum over pairs of tables of w_s'X_s'X_t w_t (Witten and Tibshirani, 2009). X_s'X_t is formed only if small.
import { DenseMatrix } from '../../numeric/dense.ts';
import { scope, uninitialised, type Vector, vector, vectorOf } from '../../numeric/heap.ts';
import type { LinearOperator } from '../../numeric/matrix.ts';
import type { Convergence, Stopping } from '../../numeric/proximal-gradient.ts';
import { axpy, copy, distanceL1, dot, orient, scale } from '../../numeric/vector.ts';
import { pairsOf } from './links.ts';
import type { Step } from './steps.ts';

export interface Component extends Convergence {
  /** For each table. */
  weights: Vector[];
  /** d[s][t] = w_s'Y_st w_t, where Y_st is X_s'X_t less the earlier components. */
  d: number[][];
  objective: number;
}

/** The tables, and the components that have been taken out of their cross-products. */
export interface Linked {
  tables: LinearOperator[];
  earlier: Component[];
}

/** Takes from X_s'X_t w what the earlier components account for. */
function deflate({ earlier }: Linked, s: number, t: number, w: Vector, products: Vector): void {
  for (const { weights, d } of earlier) axpy(-d[s][t] * dot(weights[t], w), weights[s], products);
}

/** Y_st */
export function crossOperator(linked: Linked, s: number, t: number): LinearOperator {
  const { tables } = linked;
  const scores = vector(tables[s].rows);
  const product = (to: number, from: number) => (w: Vector, out: Vector) => {
    tables[from].multiply(w, scores);
    tables[to].multiplyTransposed(scores, out);
    deflate(linked, to, from, w, out);
  };
  return { rows: tables[s].cols, cols: tables[t].cols, multiply: product(s, t), multiplyTransposed: product(t, s) };
}

/**
 * Two tables with the same cross-product and, if one is narrow, far fewer rows: the identity in place of the narrow one,
 * Z, and Z'X in place of the other.
 */
export function withFewerRows(tables: LinearOperator[]): LinearOperator[] {
  const [narrow, wide] = tables.toSorted((a, b) => a.cols - b.cols);
  if (!(narrow instanceof DenseMatrix && wide instanceof DenseMatrix) || 2 * narrow.cols > narrow.rows) return tables;
  // Kept as X'Z, whose long columns suit the kernels.
  const product = wide.crossProduct(narrow);
  const crossed: LinearOperator = {
    rows: narrow.cols,
    cols: wide.cols,
    multiply: (w, out) => product.multiplyTransposed(w, out),
    multiplyTransposed: (scores, out) => product.multiply(scores, out),
  };
  const identity: LinearOperator = { rows: narrow.cols, cols: narrow.cols, multiply: copy, multiplyTransposed: copy };
  return tables.map((x) => (x === narrow ? identity : crossed));
}

function alternate(linked: Linked, steps: Step[], weights: Vector[], stopping: Stopping): Component {
  const { tables, earlier } = linked;
  return scope(() => {
    const scores = tables.map(({ rows }) => uninitialised(rows));
    const [others, next] = [uninitialised(tables[0].rows), tables.map(({ cols }) => uninitialised(cols))];
    tables.forEach((x, k) => x.multiply(weights[k], scores[k]));
    let [iterations, converged] = [0, false];
    while (!converged && iterations < stopping.maxIterations) {
      iterations++;
      let moved = 0;
      for (let s = 0; s < tables.length; s++) {
        const first = s === 0 ? 1 : 0;
        copy(scores[first], others);
        for (let t = first + 1; t < tables.length; t++) if (t !== s) axpy(1, scores[t], others);
        tables[s].multiplyTransposed(others, next[s]);
        for (let t = 0; t < tables.length; t++) if (t !== s) deflate(linked, s, t, weights[t], next[s]);
        steps[s](next[s], iterations);
        moved += distanceL1(next[s], weights[s]);
        copy(next[s], weights[s]);
        tables[s].multiply(weights[s], scores[s]);
      }
      converged = moved < stopping.tolerance;
    }
    const d = tables.map(() => tables.map(() => 0));
    let objective = 0;
    for (const [s, t] of pairsOf(tables.length)) {
      d[s][t] = dot(scores[s], scores[t]);
      for (const each of earlier)
        d[s][t] -= each.d[s][t] * dot(each.weights[s], weights[s]) * dot(each.weights[t], weights[t]);
      objective += d[t][s] = d[s][t];
    }
    return { weights, d, objective, iterations, converged };
  });
}

/** The next component, from a start for each table. `signed` says that some step admits only one sign. */
export function nextComponent(
  linked: Linked,
  steps: Step[],
  start: Vector[],
  { signed, ...stopping }: Stopping & { signed: boolean },
): Component {
  const found = alternate(linked, steps, start.map(vectorOf), stopping);
  if (!signed) {
    orient(found.weights[0], ...found.weights.slice(1));
    return found;
  }
  // A singular vector's sign is arbitrary, yet here it decides which variables can come in: try both.
  const opposite = start.map(vectorOf);
  for (const w of opposite) scale(-1, w);
  const other = alternate(linked, steps, opposite, stopping);
  return other.objective > found.objective * (1 + 1e-9) ? other : found;
}
