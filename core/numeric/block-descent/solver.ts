// Least squares with a weight on each entry and group: sweeps over a working set, with Newton steps on the support.
import { groupCount } from '../dca/groups.ts';
import { DenseMatrix } from '../dense.ts';
import { address, addressOrNull, type Indices, indices, indicesOf, scope, type Vector, vector } from '../heap.ts';
import { kernels } from '../kernels.ts';
import { columnSquares, type LinearOperator, type Matrix } from '../matrix.ts';
import type { Convergence, Stopping } from '../proximal-gradient.ts';
import { SparseMatrix } from '../sparse.ts';
import { truncatedSvd } from '../svd.ts';
import { countThreshold } from '../threshold.ts';
import { axpy, dot, maxAbs, scale } from '../vector.ts';
import { newtonCost, newtonSteps } from './newton.ts';
import type { Design, Terms } from './problem.ts';

const MIN_NEWCOMERS = 10;
const MIN_SWEEPS = 3;
const MAX_SWEEPS = 2000;
/** While the working set grows, it is solved only to this share of the worst violation. */
const ROUGH = 0.03;
/** How many rounds of sweeps and Newton steps may pass before all the blocks are checked again. */
const ROUNDS_PER_CHECK = 4;

function storageOf(a: Matrix): [values: number, starts: number, indices: number, offsets: number] {
  if (a instanceof DenseMatrix) return [address(a.values), 0, 0, 0];
  if (!(a instanceof SparseMatrix)) throw new Error('Broken assumption: a matrix is dense or compressed by column.');
  return [address(a.values), address(a.starts), address(a.indices), addressOrNull(a.uncentred().offsets)];
}

/** The top eigenvalue of each block's cross product. */
function curvaturesOf({ a, responses, groups }: Design): Vector {
  const squares = columnSquares(a);
  const curvatures = vector(groups ? groupCount(groups) : a.cols * responses);
  if (!groups) {
    for (let k = 0; k < responses; k++) curvatures.set(squares, k * a.cols);
    return curvatures;
  }
  const { bounds, members } = groups;
  for (let g = 0; g < curvatures.length; g++) {
    curvatures[g] = squares[members[bounds[g]] % a.cols];
    if (bounds[g + 1] - bounds[g] === responses) continue;
    curvatures[g] = scope(() => {
      const columns = indicesOf(members.subarray(bounds[g], bounds[g + 1]).filter((e) => e < a.cols));
      const part: LinearOperator = {
        rows: a.rows,
        cols: columns.length,
        multiply: (v, out) => a.multiplyColumns(columns, v, out),
        multiplyTransposed: (u, out) => a.dotColumns(columns, u, out),
      };
      return (truncatedSvd(part, 1).values.at(0) ?? 0) ** 2;
    });
  }
  return curvatures;
}

export class BlockDescent {
  private readonly design: Design;
  private readonly curvatures: Vector;
  private readonly fitted: DenseMatrix;
  private readonly gradient: Vector;
  private readonly scratch: Vector;
  private readonly list: Indices;
  private readonly violations: Vector;
  private readonly blocks: [bounds: number, members: number];

  constructor(design: Design) {
    const { a, responses, groups } = design;
    this.design = design;
    this.curvatures = curvaturesOf(design);
    this.fitted = new DenseMatrix(a.rows, responses);
    this.gradient = vector(a.cols * responses);
    this.scratch = vector(responses + (groups?.members.length ?? 1));
    this.list = indices(this.curvatures.length);
    this.violations = vector(this.curvatures.length);
    this.blocks = groups ? [address(groups.bounds), address(groups.members)] : [0, 0];
  }

  /** weight |A b|^2 for the last solution. */
  fittedSquares(): number {
    return this.design.weight * dot(this.fitted.values, this.fitted.values);
  }

  /**
   * Minimises from b, in place, until no block violates the optimality conditions by more than `tolerance` times the
   * largest linear term.
   */
  solve(terms: Terms, b: Vector, { tolerance, maxIterations }: Stopping): Convergence {
    const { a } = this.design;
    const allowed = tolerance * maxAbs(terms.linear);
    this.fitted.columns().forEach((column, k) => a.multiply(b.subarray(k * a.cols, (k + 1) * a.cols), column));
    for (let iterations = 0; ; iterations++) {
      const { working, worst, grown } = this.check(terms, b, allowed);
      if (worst <= allowed || iterations === maxIterations) return { iterations, converged: worst <= allowed };
      this.descend(terms, b, working, Math.max(allowed / 4, grown ? ROUGH * worst : 0));
    }
  }

  /** The blocks that are not zero, and about as many again of the worst violators. */
  private check(terms: Terms, b: Vector, allowed: number): { working: Indices; worst: number; grown: boolean } {
    const { a, weight } = this.design;
    const { gradient, list, violations } = this;
    this.fitted.columns().forEach((u, k) => a.multiplyTransposed(u, gradient.subarray(k * a.cols, (k + 1) * a.cols)));
    scale(weight, gradient);
    axpy(-1, terms.linear, gradient);
    if (terms.ridge > 0) axpy(terms.ridge, b, gradient);
    const weights = [address(terms.entries, b.length), addressOrNull(terms.groups)] as const;
    const found = [address(list), address(violations)] as const;
    const count = kernels.checkBlocks(
      ...this.blocks,
      list.length,
      address(gradient),
      ...weights,
      address(b),
      allowed,
      ...found,
    );
    const listed = violations.subarray(0, count);
    const worst = maxAbs(listed);
    let active = 0;
    for (let k = 0; k < count; k++) {
      if (listed[k] > 0) continue;
      listed[k] = 0;
      active++;
    }
    const cut = countThreshold(listed, Math.max(MIN_NEWCOMERS, active));
    let kept = 0;
    for (let k = 0; k < count; k++) if (listed[k] === 0 || listed[k] > cut) list[kept++] = list[k];
    return { working: list.subarray(0, kept), worst, grown: cut > 0 };
  }

  /** Sweeps until that has cost as much as a Newton step would, then takes one. */
  private descend(terms: Terms, b: Vector, working: Indices, target: number): void {
    const { design, fitted } = this;
    const { a, responses, weight } = design;
    const [values, starts, rows, offsets] = storageOf(a);
    const [bounds, members] = this.blocks;
    const [curvatures, linear, entries] = [this.curvatures, terms.linear, terms.entries].map((v) => address(v));
    const [groups, at, images] = [addressOrNull(terms.groups), address(b), address(fitted.values)];
    const [scratch, list] = [address(this.scratch), address(working)];
    // prettier-ignore
    const sweep = (): number => kernels.sweepBlocks(values, starts, rows, offsets, a.rows, a.cols, responses, bounds,
      members, curvatures, weight, terms.ridge, linear, entries, groups, at, images, scratch, list, working.length);
    for (let round = 0; round < ROUNDS_PER_CHECK; round++) {
      for (let k = 0; k < MIN_SWEEPS; k++) if (sweep() <= target) return;
      const sweeps = newtonCost(design, terms, b, working);
      for (let k = MIN_SWEEPS; k < Math.min(sweeps, MAX_SWEEPS); k++) if (sweep() <= target) return;
      if (sweeps < Infinity) scope(() => newtonSteps(design, terms, { b, fitted }, working));
    }
  }
}
