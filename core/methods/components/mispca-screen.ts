// Step 1 of Park and Zhao (2019): a factorisation of the observed cells, in which a group lasso selects the variables.
import { InputError } from '../../api/errors.ts';
import type { Doubles } from '../../data/plain.ts';
import { type Cells, fillCells, zeroMissing } from '../../numeric/cells.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { scope, vector, vectorOf } from '../../numeric/heap.ts';
import type { Convergence, Stopping } from '../../numeric/proximal-gradient.ts';
import { range } from '../../numeric/sequences.ts';
import { scaledColumns } from '../../numeric/some-columns.ts';
import { median } from '../../numeric/statistics.ts';
import { polarFactor, truncatedSvd } from '../../numeric/svd.ts';
import { axpy, copy, dot, maxAbs, norm, scale, sum } from '../../numeric/vector.ts';
import type { Block } from '../input.ts';

/** A copy of the table with NaN in each cell that was not observed. */
export function withHoles({ x, missing }: Block, zerosMissing: boolean): DenseMatrix {
  const copied = DenseMatrix.from(x);
  const { values } = copied;
  if (zerosMissing) for (let at = 0; at < values.length; at++) if (values[at] === 0) values[at] = NaN;
  fillCells(values, x.rows, missing, NaN);
  return copied;
}

/** The table divided by its noise level and by sqrt(n), on which scale nothing depends on the units. */
export interface Observed {
  /** Centred, with zero in the holes. */
  y: DenseMatrix;
  holes: Cells;
  /** In the table's units. */
  means: Doubles;
  noise: number;
  /** Each variable's penalty when lambda is 1, and the lambda from which it cannot be selected. */
  penalties: Doubles;
  strengths: Doubles;
}

export function observe(block: Block, zerosMissing: boolean): Observed {
  const y = withHoles(block, zerosMissing);
  const { rows: n, cols: p } = y;
  const { count, mean, squares } = y.moments();
  const varying = range(p).filter((j) => count[j] > 1 && squares[j] > 1e-28 * count[j] * mean[j] ** 2);
  if (varying.length === 0)
    throw new InputError('Every variable is constant or missing, so there is nothing to analyse.');
  const noise = Math.sqrt(median(Float64Array.from(varying, (j) => squares[j] / count[j])));
  const [factors, penalties, strengths] = [vector(p), new Float64Array(p), new Float64Array(p)];
  for (const j of varying) {
    factors[j] = 1 / (noise * Math.sqrt(n));
    penalties[j] = Math.sqrt((count[j] / n) * (1 + Math.sqrt((20 * Math.log(varying.length)) / count[j])));
    strengths[j] = (Math.sqrt(squares[j]) * factors[j]) / penalties[j];
  }
  const means = Float64Array.from(mean, (value, j) => (count[j] > 0 ? value : 0));
  y.shiftAndScale(vectorOf(means), factors);
  return { y, holes: zeroMissing(y), means, noise, penalties, strengths };
}

export interface Screened extends Convergence {
  /** The selected variables, and for each its row of B, its column of AB' and what is added to its mean. */
  variables: number[];
  rows: Doubles[];
  fitted: Doubles[];
  shifts: number[];
  objective: number;
}

export function screen(observed: Observed, lambda: number, { tolerance, maxIterations }: Stopping): Screened {
  const { y, holes, penalties, strengths } = observed;
  const n = y.rows;
  // |A'y| <= |y|, so the other variables never leave zero.
  const candidates = [...range(y.cols).filter((j) => strengths[j] > lambda)];
  const found: Screened = {
    ...{ variables: [], rows: [], fitted: [], shifts: [] },
    ...{ objective: dot(y.values, y.values) / 2, iterations: 0, converged: candidates.length === 0 },
  };
  if (found.converged) return found;
  return scope(() => {
    const filled = DenseMatrix.fromColumns(candidates.map((j) => y.column(j)));
    const rank = Math.max(1, Math.min(n - 1, Math.floor(n / Math.log(strengths.filter(Boolean).length))));
    const a = truncatedSvd(filled, rank).u;
    const b = new DenseMatrix(a.cols, candidates.length);
    const [rows, columns, shifts, fitted] = [b.columns(), filled.columns(), vector(candidates.length), vector(n)];
    /** Sets a column to Y less its mean where observed, and to AB' elsewhere. */
    const fill = (s: number): void => {
      const [j, column] = [candidates[s], columns[s]];
      if (holes.starts[j + 1] > holes.starts[j]) a.multiply(rows[s], fitted);
      for (let i = 0; i < n; i++) column[i] = y.values[j * n + i] - shifts[s];
      for (let e = holes.starts[j]; e < holes.starts[j + 1]; e++) column[holes.rows[e]] = fitted[holes.rows[e]];
    };
    const fillAll = (): void => candidates.forEach((_, s) => fill(s));
    /** The filled table times B, to which only the selected variables add anything. */
    const aim = (): DenseMatrix => {
      const selected = range(rows.length).filter((s) => maxAbs(rows[s]) > 0);
      const [left, right] = [filled, b].map((matrix) => scaledColumns(matrix, selected).transposed());
      return left.crossProduct(right);
    };
    while (!found.converged && found.iterations < maxIterations) {
      scope(() => {
        if (found.iterations++ > 0) {
          fillAll();
          scope(() => copy(polarFactor(aim()).values, a.values));
          fillAll();
        }
        const next = a.crossProduct(filled);
        next.columns().forEach((g, s) => scale(Math.max(0, 1 - (lambda * penalties[candidates[s]]) / norm(g)), g));
        axpy(-1, next.values, b.values);
        let moved = dot(b.values, b.values) / 2;
        copy(next.values, b.values);
        const sums = vectorOf(a.columns().map(sum));
        candidates.forEach((_, s) => {
          fill(s);
          const step = (sum(columns[s]) - dot(sums, rows[s])) / n;
          shifts[s] += step;
          moved += n * step * step;
        });
        found.converged = moved <= tolerance;
      });
    }
    candidates.forEach((j, s) => {
      fill(s);
      a.multiply(rows[s], fitted);
      axpy(-1, fitted, columns[s]);
      found.objective += (dot(columns[s], columns[s]) - dot(y.column(j), y.column(j))) / 2;
      if (norm(rows[s]) === 0) return;
      found.objective += lambda * penalties[j] * norm(rows[s]);
      found.variables.push(j);
      found.rows.push(rows[s].slice());
      found.fitted.push(fitted.slice());
      found.shifts.push(shifts[s]);
    });
    return found;
  });
}
