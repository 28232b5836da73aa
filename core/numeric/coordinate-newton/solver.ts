import { type Indices, indicesOf, scope, type Vector, vector } from '../heap.ts';
import { columnSquares } from '../matrix.ts';
import type { Convergence, Stopping } from '../proximal-gradient.ts';
import type { Random } from '../random.ts';
import { ScreenedProduct } from '../screening.ts';
import { dot, maxAbs, norm, sum, sumAbs } from '../vector.ts';
import { bundleEpoch, interceptStep } from './bundles.ts';
import { Iterate, type LinearProblem, type Penalty } from './iterate.ts';
import { supportStep, supportStepPays } from './support-step.ts';

export interface SolverOptions extends Stopping {
  /** Coordinates in a bundle. Null adapts it to how often the line search backtracks. */
  bundle: number | null;
  /** Whether Newton steps on the whole support are mixed in where they pay. */
  accelerate: boolean;
  random: Random;
}

/** The working set takes in at least this many new columns at a time, and at most doubles. */
const MIN_NEWCOMERS = 20;
/** Columns whose gradient is past this share of the penalty are the next to come in along a path, so they stay at hand. */
const NEAR = 0.95;
/** A gradient cannot be known better than this share of the sizes that went into it. */
const ROUNDING = 1e-14;

/**
 * Minimises a weighted loss plus an elastic net. Each solve starts from the last, so a path runs warm.
 * It works on a few columns, and ends only when the optimality conditions hold on all of them.
 */
export class CoordinateNewton {
  private readonly iterate: Iterate;
  private readonly options: SolverOptions;
  private readonly offsets: Vector | null;
  private readonly norms: Vector;
  private readonly screened: ScreenedProduct;
  private readonly initialSlope: number;
  /** In rising order. It holds every nonzero weight. */
  private working: number[] = [];
  private bundle: number;

  constructor(problem: LinearProblem, options: SolverOptions) {
    // An intercept absorbs any centring, which leaves each step on a sparse column touching few rows.
    const { stored, offsets } = problem.intercept ? problem.x.uncentred() : { stored: problem.x, offsets: null };
    this.iterate = new Iterate({ ...problem, x: stored });
    this.options = options;
    this.offsets = offsets;
    this.norms = columnSquares(stored);
    for (let j = 0; j < stored.cols; j++) this.norms[j] = Math.sqrt(this.norms[j]);
    this.screened = new ScreenedProduct(stored, this.norms);
    this.initialSlope = norm(this.iterate.margins.slopes);
    this.bundle = options.bundle ?? Math.ceil(0.05 * stored.cols);
    for (let round = 0; round < 100 && this.interceptIsOff(0) && interceptStep(this.iterate);) round++;
  }

  get weights(): Vector {
    return this.iterate.weights;
  }

  get intercept(): number {
    return this.iterate.intercept + (this.offsets ? dot(this.offsets, this.weights) : 0);
  }

  /** The columns with a nonzero weight, in rising order. */
  support(): number[] {
    return this.working.filter((j) => this.weights[j] !== 0);
  }

  objective(): number {
    const { margins, penalty, weights } = this.iterate;
    return margins.loss() + penalty.lasso * sumAbs(weights) + (penalty.ridge / 2) * dot(weights, weights);
  }

  /** Before the first solve: the smallest lasso penalty that keeps every weight at zero. */
  emptyingPenalty(): number {
    return scope(() => {
      const gradient = vector(this.norms.length);
      this.iterate.x.multiplyTransposed(this.iterate.margins.slopes, gradient);
      const largest = maxAbs(gradient);
      return largest > ROUNDING * this.initialSlope * maxAbs(this.norms) ? largest : 0;
    });
  }

  solve(penalty: Penalty): Convergence {
    this.iterate.penalty = penalty;
    let iterations = 0;
    do {
      for (;;) {
        const outcome = scope(() => this.improve());
        if (outcome === 'optimal') break;
        if (outcome === 'stuck' || ++iterations >= this.options.maxIterations) return { iterations, converged: false };
      }
    } while (this.admitViolators());
    return { iterations, converged: true };
  }

  private interceptIsOff(tolerance: number): boolean {
    const { slopes } = this.iterate.margins;
    const rounding = ROUNDING * Math.sqrt(slopes.length) * this.initialSlope;
    return this.iterate.hasIntercept && Math.abs(sum(slopes)) > Math.max(0.1 * tolerance * norm(slopes), rounding);
  }

  /** How far from optimal each column may be: the tolerance, as a share of the penalty. */
  private allowance(): (j: number) => number {
    const { lasso } = this.iterate.penalty;
    const { tolerance } = this.options;
    // Without a lasso term, the yardstick is the gradient that an unrelated column would have.
    const chance = lasso > 0 ? 0 : norm(this.iterate.margins.slopes) / Math.sqrt(this.iterate.x.rows);
    const perLength = Math.max(tolerance * chance, ROUNDING * this.initialSlope);
    return (j) => Math.max(tolerance * lasso, perLength * this.norms[j]);
  }

  /** One round on the working set. */
  private improve(): 'optimal' | 'moved' | 'stuck' {
    const { iterate, weights, options } = this;
    const gradient = vector(this.working.length);
    iterate.gradient(indicesOf(this.working), gradient);
    const allowed = this.allowance();
    const violators = this.working.filter((j, k) => iterate.violation(j, gradient[k]) > allowed(j));
    if (violators.length === 0 && !this.interceptIsOff(options.tolerance)) return 'optimal';

    if (options.accelerate && supportStepPays(iterate, indicesOf(this.support()))) {
      // Coordinate steps let variables in; the Newton step settles those that are in, and lets them out.
      const entered = this.epoch(violators.filter((j) => weights[j] === 0));
      if (supportStep(iterate, indicesOf(this.support())) || entered) return 'moved';
    }
    const moved = this.epoch(violators);
    return (iterate.hasIntercept && interceptStep(iterate)) || moved ? 'moved' : 'stuck';
  }

  private epoch(columns: number[]): boolean {
    if (columns.length === 0) return false;
    const shuffled: Indices = this.options.random.shuffle(indicesOf(columns));
    const size = Math.min(this.bundle, columns.length);
    const { moved, trials } = bundleEpoch(this.iterate, shuffled, size);
    if (this.options.bundle === null && trials > 2 * moved) this.bundle = Math.ceil(size / 2);
    return moved > 0;
  }

  /** Checks the columns outside the working set. Returns whether any had to be let in. */
  private admitViolators(): boolean {
    const { lasso } = this.iterate.penalty;
    const { columns, products } = this.screened.above(this.iterate.margins.slopes, lasso);
    const [allowed, inside, support] = [this.allowance(), new Set(this.working), this.support()];
    const violators: number[] = [];
    const near: number[] = [];
    for (let k = 0; k < columns.length; k++) {
      const size = Math.abs(products[k]);
      if (size <= NEAR * lasso) continue;
      if (size - lasso > allowed(columns[k]) && !inside.has(columns[k])) violators.push(k);
      else if (this.weights[columns[k]] === 0) near.push(k);
    }
    const room = Math.max(MIN_NEWCOMERS, support.length);
    const largest = (places: number[]): number[] => {
      if (places.length > room) places.sort((a, b) => Math.abs(products[b]) - Math.abs(products[a]) || a - b);
      return places.slice(0, room).map((k) => columns[k]);
    };
    // Columns leave only at an optimum, so the working set cannot cycle.
    const next = violators.length > 0 ? this.working.concat(largest(violators)) : support.concat(largest(near));
    this.working = next.sort((a, b) => a - b);
    return violators.length > 0;
  }
}
