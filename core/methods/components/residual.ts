import type { Doubles } from '../../data/plain.ts';
import { fillCells } from '../../numeric/cells.ts';
import { Deflated } from '../../numeric/deflation.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { type Indices, scope, type Vector, vector, vectorOf } from '../../numeric/heap.ts';
import { topEigen } from '../../numeric/lanczos.ts';
import type { LinearOperator, Matrix } from '../../numeric/matrix.ts';
import { columnNorms, ScreenedProduct } from '../../numeric/screening.ts';
import { truncatedSvd } from '../../numeric/svd.ts';
import { axpy, dot, norm, normalise, orient } from '../../numeric/vector.ts';
import type { Block } from '../input.ts';

const MAX_GRAM = 200;
/** The sample factors whose products with the table are remembered. */
const REMEMBERED = 8;

/** Every refit of a table starts from the same few numbers. These copies last as long as the table does. */
const remembered = new WeakMap<Matrix, { first?: { value: number; v: Doubles }; gram?: Doubles }>();

function memoOf(x: Matrix) {
  const memo = remembered.get(x) ?? {};
  remembered.set(x, memo);
  return memo;
}

function leadingOf(x: LinearOperator): { value: number; v: Vector } {
  const { values, v } = truncatedSvd(x, 1);
  return { value: values.at(0) ?? 0, v: v.column(0) };
}

/** What is left of a table as rank-one factors are taken out. Missing cells stay zero throughout. */
export class Residual {
  operator: LinearOperator;
  private readonly block: Block;
  /** The residual times its transpose, kept for a complete table that is short and wide. */
  private gram: DenseMatrix | null = null;
  /** The table, or a copy that has been changed, and the terms d u v' that are taken from it implicitly. */
  private stored: Matrix;
  private readonly terms: { d: number; u: Vector; v: Vector }[] = [];

  constructor(block: Block) {
    this.block = block;
    this.operator = this.stored = block.x;
  }

  /** For the residual as it stands. `norms` are the lengths of the table's columns. */
  screened(norms: Vector): ScreenedProduct {
    const { operator, stored, terms } = this;
    const bounds = stored === this.block.x ? vectorOf(norms) : columnNorms(stored);
    for (const { d, u, v } of terms) {
      const length = Math.abs(d) * norm(u);
      for (let j = 0; j < v.length; j++) bounds[j] += length * Math.abs(v[j]);
    }
    const dotColumns = (columns: Indices | null, w: Vector, out: Vector): void => {
      stored.dotColumns(columns, w, out);
      const count = columns?.length ?? stored.cols;
      for (const { d, u, v } of terms) {
        const along = d * dot(u, w);
        for (let k = 0; k < count; k++) out[k] -= along * v[columns ? columns[k] : k];
      }
    };
    const multiplyTransposed = (w: Vector, out: Vector): void => {
      stored.multiplyTransposed(w, out);
      for (const { d, u, v } of terms) axpy(-d * dot(u, w), v, out);
    };
    const { rows, cols } = operator;
    return new ScreenedProduct({ rows, cols, dotColumns, multiplyTransposed }, bounds, REMEMBERED);
  }

  /** The top singular value, with its right vector. */
  leading(): { value: number; v: Vector } {
    const { operator, gram } = this;
    if (operator === this.block.x) {
      const { value, v } = (memoOf(this.block.x).first ??= scope(() => {
        const found = leadingOf(operator);
        return { ...found, v: found.v.slice() };
      }));
      return { value, v: vectorOf(v) };
    }
    if (!gram) return leadingOf(operator);
    const v = vector(operator.cols);
    operator.multiplyTransposed(topEigen((w, out) => gram.multiplyTransposed(w, out), gram.rows, 1).vectors.values, v);
    const value = normalise(v);
    orient(v);
    return { value, v };
  }

  /** Keeps `gram` in step with a subtraction of d u v' that is about to be made. */
  private updateGram(d: number, u: Vector, v: Vector): void {
    const { x, missing } = this.block;
    if (!(x instanceof DenseMatrix) || missing.rows.length > 0 || x.rows > Math.min(x.cols, MAX_GRAM)) return;
    const z = vector(x.rows);
    this.operator.multiply(v, z);
    axpy((-d * dot(v, v)) / 2, u, z);
    this.gram ??= new DenseMatrix(
      x.rows,
      x.rows,
      vectorOf((memoOf(x).gram ??= scope(() => x.rowProduct().values.slice()))),
    );
    this.gram.columns().forEach((column, i) => {
      axpy(-d * z[i], u, column);
      axpy(-d * u[i], z, column);
    });
  }

  /** Subtracts d u v' from the observed cells. */
  subtract(d: number, u: Vector, v: Vector): void {
    const { x, missing } = this.block;
    this.updateGram(d, u, v);
    if (this.operator === x)
      this.operator = missing.rows.length > 0 ? (this.stored = DenseMatrix.from(x)) : new Deflated(x);
    const { operator } = this;
    if (operator instanceof Deflated) {
      operator.subtract(d, u, v);
      this.terms.push({ d, u, v });
    }
    if (!(operator instanceof DenseMatrix)) return;
    for (let j = 0; j < x.cols; j++) if (v[j] !== 0) axpy(-d * v[j], u, operator.column(j));
    fillCells(operator.values, x.rows, missing, 0);
  }

  /** Subtracts all that the unit vector u explains, so that later left vectors are orthogonal to it. */
  projectOut(u: Vector): void {
    const deflated = this.operator instanceof Deflated ? this.operator : new Deflated(this.operator);
    const along = vector(deflated.cols);
    deflated.multiplyTransposed(u, along);
    this.updateGram(1, u, along);
    deflated.subtract(1, u, along);
    this.terms.push({ d: 1, u, v: along });
    this.operator = deflated;
  }
}

/** The sum of squares of u v' over the observed cells. */
export function observedSquares({ missing: { starts, rows } }: Block, u: Vector, v: Vector): number {
  let unseen = 0;
  for (let j = 0; rows.length > 0 && j < v.length; j++) {
    if (v[j] === 0) continue;
    let squares = 0;
    for (let e = starts[j]; e < starts[j + 1]; e++) squares += u[rows[e]] * u[rows[e]];
    unseen += squares * v[j] * v[j];
  }
  return dot(u, u) * dot(v, v) - unseen;
}

/** The least-squares scale of u v' over the observed cells, given u'Xv, which missing cells shrink. */
export function observedScale(block: Block, product: number, u: Vector, v: Vector): number {
  const seen = observedSquares(block, u, v);
  return seen > 1e-12 ? product / seen : 0;
}
