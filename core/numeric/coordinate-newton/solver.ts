import { type Indices, indicesOf, scope, type Vector, vector } from '../heap.ts';
import type { Convergence, Stopping } from '../proximal-gradient.ts';
import type { Random } from '../random.ts';
import { columnNorms, ScreenedProduct } from '../screening.ts';
import { dot, maxAbs, norm } from '../vector.ts';
import { bundleEpoch } from './bundles.ts';
import { conjugateStep } from './conjugate-step.ts';
import { freeStep } from './free-step.ts';
import { Hessian } from './hessian.ts';
import { Iterate, type LinearProblem, type Penalty } from './iterate.ts';
import { RowHessian } from './row-hessian.ts';
import { faceOf, modelStep } from './support-step.ts';
import { type Survey, WorkingSet } from './working-set.ts';

export interface SolverOptions extends Stopping {
  /** Coordinates in a bundle. Null adapts it to how often the line search backtracks. */
  bundle: number | null;
  /** Whether Newton steps on the whole support are mixed in where they pay. */
  accelerate: boolean;
  random: Random;
}

/** A gradient cannot be known better than this share of the sizes that went into it. */
const ROUNDING = 1e-14;
/** Multiplications in a factorisation, for each stored entry of the support: always spent, spent unless conjugate gradients suit, and spent once bundles crawl. */
const WORK_PER_ENTRY = { cheap: 300, fair: 1000, affordable: 4000 };
const MAX_FACTORISED = 3000;
/** From this many nonzero weights on, the factorisation is most of a Newton step's cost. */
const LARGE_SUPPORT = 128;
/** A step's model is minimised until its violations are this share of the worst at the start. */
const FORCING = 0.1;
/** After a fall of the penalty to under this share, many columns will come in, so they are looked for at once. */
const LEAP = 0.6;
/** Where steps are many or dear, the other columns are checked whenever the worst violation has fallen to this share. */
const STAGE = 0.05;
/** Bundles that need more rounds than this for a stage are crawling, and get the help of Newton steps. */
const PATIENCE = 15;

type Step = 'bundles' | 'factorised' | 'conjugate';

/**
 * Minimises a weighted loss plus an elastic net. Each solve starts from the last, so a path runs warm.
 * It works on a few columns, and ends only when the optimality conditions hold on all of them.
 * Every choice of step follows from counts, so that the result does not depend on the machine or its threads.
 */
export class CoordinateNewton {
  private readonly iterate: Iterate;
  private readonly options: SolverOptions;
  private readonly hessian: Hessian;
  private readonly working: WorkingSet;
  private readonly offsets: Vector | null;
  private readonly norms: Vector;
  private readonly hasIntercept: boolean;
  private readonly initialSlope: number;
  private bundle: number;
  /** Rounds of bundles in this stage, or in the one that crawled. Negative while conjugate gradients are set aside. */
  private slowRounds = 0;
  private setback = 2;
  private iterations = 0;

  constructor(problem: LinearProblem, options: SolverOptions) {
    // An intercept absorbs any centring, which leaves each step on a sparse column touching few rows.
    const { stored, offsets } = problem.intercept ? problem.x.uncentred() : { stored: problem.x, offsets: null };
    const iterate = new Iterate({ ...problem, x: stored });
    [this.iterate, this.options, this.offsets, this.hasIntercept] = [iterate, options, offsets, problem.intercept];
    this.norms = columnNorms(stored);
    // The copy by rows holds the stored values, which lack any implicit centring.
    const byRow = stored.uncentred().offsets ? null : problem.byRow;
    this.hessian = new Hessian(iterate, this.norms, byRow ? new RowHessian(iterate, byRow) : null);
    this.working = new WorkingSet(iterate, new ScreenedProduct(iterate.shared, this.norms));
    this.initialSlope = norm(iterate.margins.slopes);
    this.bundle = options.bundle ?? Math.ceil(0.05 * stored.cols);
    for (let round = 0; round < 100 && this.freeAreOff(0) && freeStep(iterate);) round++;
  }

  get weights(): Vector {
    return this.iterate.weights;
  }

  get intercept(): number {
    if (!this.hasIntercept) return 0;
    return this.iterate.freeWeights[0] + (this.offsets ? dot(this.offsets, this.weights) : 0);
  }

  get covariateWeights(): Vector {
    return this.iterate.freeWeights.subarray(Number(this.hasIntercept));
  }

  /** The columns with a nonzero weight, in rising order. */
  support(): number[] {
    return this.working.support();
  }

  objective(): number {
    const { margins, penalty, weights } = this.iterate;
    let sum = margins.loss();
    for (const j of this.support()) sum += penalty.lasso * Math.abs(weights[j]) + (penalty.ridge / 2) * weights[j] ** 2;
    return sum;
  }

  /** Before the first solve: the smallest lasso penalty that keeps every weight at zero. */
  emptyingPenalty(): number {
    return scope(() => {
      const gradient = vector(this.norms.length);
      this.iterate.x.multiplyTransposed(this.iterate.margins.slopes, gradient);
      const largest = maxAbs(gradient);
      // Where the unpenalised columns separate the classes, the slopes fall towards zero and never reach it.
      const explained = norm(this.iterate.margins.slopes) < 1e-9 * this.initialSlope;
      return !explained && largest > ROUNDING * this.initialSlope * maxAbs(this.norms) ? largest : 0;
    });
  }

  solve(penalty: Penalty): Convergence {
    const leap = penalty.lasso < LEAP * this.iterate.penalty.lasso;
    this.iterate.penalty = penalty;
    [this.iterations, this.setback] = [0, 2];
    if (leap) this.working.admit(this.allowance(), false);
    for (let admitted = true; ;) {
      if (admitted) this.hessian.restart();
      const outcome = this.stage();
      if (outcome === 'stopped') return { iterations: this.iterations, converged: false };
      admitted = this.working.admit(this.allowance(), outcome === 'optimal');
      if (outcome === 'optimal' && !admitted) return { iterations: this.iterations, converged: true };
    }
  }

  /** The unpenalised columns have entries of about 1. */
  private freeAreOff(tolerance: number): boolean {
    const { free, margins } = this.iterate;
    if (free.cols === 0) return false;
    const rounding = ROUNDING * Math.sqrt(free.rows) * this.initialSlope;
    return scope(() => {
      const gradient = vector(free.cols);
      free.multiplyTransposed(margins.slopes, gradient);
      return maxAbs(gradient) > Math.max(0.1 * tolerance * norm(margins.slopes), rounding);
    });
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

  /** The cost of factorising the Hessian, for each stored entry of the support. */
  private factorWork(support: Indices): number {
    if (support.length > MAX_FACTORISED) return Infinity;
    return support.length ** 3 / 6 / Math.max(this.iterate.x.entries(support), 1);
  }

  private stepFor({ active, nonzero }: Survey): Step {
    const { x, penalty } = this.iterate;
    if (!this.options.accelerate) return 'bundles';
    const work = this.factorWork(active);
    if (work <= WORK_PER_ENTRY.cheap) return 'factorised';
    if (this.slowRounds >= 0 && penalty.ridge > 0 && nonzero > 2 * x.rows) return 'conjugate';
    if (this.slowRounds < PATIENCE && work > WORK_PER_ENTRY.fair) return 'bundles';
    return work <= WORK_PER_ENTRY.affordable ? 'factorised' : 'conjugate';
  }

  /** Rounds on the working set, until it is optimal or it is time to look at the other columns. */
  private stage(): 'optimal' | 'paused' | 'stopped' {
    let goal = 0;
    if (this.slowRounds < PATIENCE) this.slowRounds = Math.min(this.slowRounds, 0);
    for (let round = 0; ; round++) {
      const outcome = scope(() => {
        const survey = this.working.survey(this.allowance());
        const { violators, worst, nonzero } = survey;
        if (violators.length === 0 && !this.freeAreOff(this.options.tolerance)) return 'optimal';
        const step = this.stepFor(survey);
        const quick = step === 'factorised' && nonzero < LARGE_SUPPORT && !this.working.incomplete;
        if (round === 0) goal = STAGE * worst;
        else if (worst < goal && !quick) return 'paused';
        const moved =
          (step === 'factorised' && violators.length === 0 && freeStep(this.iterate)) ||
          (step === 'bundles' ? this.bundleRound(violators) : this.newtonRound(step, survey));
        return moved && ++this.iterations < this.options.maxIterations ? null : 'stopped';
      });
      if (outcome) return outcome;
    }
  }

  /** Returns whether anything moved. */
  private bundleRound(violators: Indices): boolean {
    this.slowRounds++;
    const moved = this.epoch(violators);
    return freeStep(this.iterate) || moved;
  }

  private newtonRound(step: Step, { violators, worst, active, gradient }: Survey): boolean {
    const { iterate, weights } = this;
    let moved = false;
    let trials: number;
    if (step === 'factorised') {
      trials = modelStep(iterate, this.hessian, faceOf(iterate, active, gradient), FORCING * worst);
    } else {
      // Coordinate steps let variables in; conjugate gradients settle those that are in, and let them out.
      moved = this.epoch(indicesOf(violators.filter((j) => weights[j] === 0)));
      trials = conjugateStep(iterate, faceOf(iterate, indicesOf(this.support()), null));
    }
    if (trials === 1) return true;
    // Conjugate gradients that went astray cost hundreds of rounds, so bundles get a longer turn each time.
    if (step === 'conjugate' && trials !== 2) this.slowRounds = -(this.setback *= 2);
    return this.bundleRound(violators) || moved || trials > 0;
  }

  private epoch(columns: Indices): boolean {
    if (columns.length === 0) return false;
    const size = Math.min(this.bundle, columns.length);
    const { moved, trials } = bundleEpoch(this.iterate, this.options.random.shuffle(columns), size);
    if (this.options.bundle === null && trials > 2 * moved) this.bundle = Math.ceil(size / 2);
    return moved > 0;
  }
}
