// What a method is. docs/architecture.md walks through adding one.
import type { z } from 'zod';
import type { Accepts, FamilyId } from '../api/catalogue.ts';
import { InputError } from '../api/errors.ts';
import type { Params, ParamsOf, ParamSpecs } from '../api/params.ts';
import type { Scale } from '../api/recipe.ts';
import type { Table } from '../api/result.ts';
import type { Doubles, Plain } from '../data/plain.ts';
import type { Cells } from '../numeric/cells.ts';
import type { Vector } from '../numeric/heap.ts';
import type { Random } from '../numeric/random.ts';
import type { Model } from './axes.ts';
import type { FinalFit, Findings } from './family.ts';
import type { Block, Input, Outcome } from './input.ts';

/** What a model says about some rows. Each array has one entry for each row. */
export interface Applied {
  /** One array for each axis. */
  scores: Doubles[];
  /** One array for each class or cluster. The largest wins, and a tie goes to the first. */
  decision?: Doubles[];
  probabilities?: Doubles[];
  /** For a regression, one array for each response, in its own units. */
  predicted?: Doubles[];
}

export interface Fit<M = Model, P = Params> {
  model: M;
  /** The method's own criterion, summed over the components. */
  objective: number;
  iterations: number;
  converged: boolean;
  /** Values that ended up other than as asked, such as fewer components. */
  reached?: Partial<P>;
  warnings?: string[];
  /** Sentences on this fit, for the account of the procedure. */
  notes?: string[];
}

/** One candidate has no solution, though others may. Tuning passes over it and keeps the rest of the path. */
export class Unsolvable extends InputError {}

/** A link between two columns of the first table, with `from` the lower. */
export interface Edge {
  from: number;
  to: number;
  /** The class or condition whose network has it, if there are several. */
  network: string | null;
  correlation: number;
}

export interface Plan<P = Params> {
  /** Candidates for the parameters that were left unset; the first is the tuning curve's axis. All pairs are tried. */
  grid?: { [Name in keyof P]?: number[] };
  /** Values for those that are not to be tuned. They are reported as untuned defaults. */
  defaults?: Partial<P>;
  /** Values that the plan itself chose from the data, and its account of that for the result. */
  chosen?: Partial<P>;
  findings?: Findings;
}

export interface HeldOutRows<M = Model> {
  model: M;
  applied: Applied;
  blocks: Block[];
  outcome: Outcome | null;
  /** The outcome of all the rows that tuning splits, by which a measure may weight its classes. */
  population: Outcome | null;
}

/** A mean over held-out rows. Families supply these. */
export interface Measure<M = Model> {
  label: string;
  better: 'lower' | 'higher';
  score(rows: HeldOutRows<M>): number;
}

export type Tuning<M = Model, P = Params> = {
  rule: 'best' | 'one-se';
  /** Try a finer grid once, around the choice. */
  refine?: boolean;
  /** A cheaper fit that stands for a candidate while tuning, such as its first component alone. */
  trial?(candidate: P): P;
} & (
  | { by: 'folds'; measure: Measure<M> }
  /** Scattered cells of the first table are hidden; `impute` adds its prediction of each to `out`, which is zero. */
  | { by: 'cells'; impute(model: M, cells: Cells, out: Vector): void }
  /**
   * The statistic less its mean over shuffled data, divided by their standard deviation if `standardise`.
   * Shuffling is within each column, or of whole rows within each table.
   */
  | {
      by: 'permutations';
      label: string;
      shuffle: 'columns' | 'rows';
      count: number | ((params: P) => number);
      standardise: boolean;
      statistic(fit: Fit<M, P>, input: Input): number;
    }
  /** An information criterion on all the rows. Lower is better. */
  | { by: 'criterion'; label: string; value(fit: Fit<M, P>, input: Input): number }
);

export interface Method<P = Params, M extends Model = Model, Start = Plain> {
  id: string;
  family: FamilyId;
  title: string;
  /** One sentence on when to use it. */
  summary: string;
  citation: string;
  /** Where it differs from one complete, dense table of samples with no outcome. */
  accepts: Partial<Accepts>;
  /** The default scaling, which may depend on the storage. */
  scale: Scale | { dense: Scale; sparse: Scale };
  /** Its formulas assume centred columns, so they are centred even when no scaling is asked for. */
  centres: boolean;
  params: ParamSpecs;
  /** Checks a model that comes from a project file. */
  modelSchema: z.ZodType<M>;
  /** Throws an InputError for values that contradict each other. */
  check?(params: P): void;
  /** A parameter that the user gave a grid for arrives set. */
  plan?(input: Input, params: P): Plan<P>;
  tuning: Tuning<M, P> | null;
  /** Another scheme in its place, where the settings ask for one or the data have no samples. */
  tuningFor?(params: P, hasSamples: boolean): Tuning<M, P> | null;
  /**
   * On a warm path each fit starts from the last, from the simplest candidate on, and the final fit walks the same
   * way. On a cold path a fit does not depend on those before it.
   */
  path: 'warm' | 'cold';
  /**
   * Restarts or random projections, which the final fit spreads over the pool. Each gives plain data from its own random
   * stream, and the fitter gets them all in order. They may not depend on tunable parameters.
   */
  starts?: {
    count(params: P): number;
    /** Each round runs `count` of them, and is given those of the rounds before. One round unless stated. */
    rounds?(params: P): number;
    runner(input: Input, params: P, earlier: Start[]): (random: Random, index: number) => Start;
  };
  /**
   * Does the work that all candidates share, and returns the function that fits one. Candidates differ from `params`
   * only in tunable parameters. Kernel memory that a fit takes is freed when it returns.
   */
  fitter(input: Input, params: P, starts: Start[]): (candidate: P) => Fit<M, P>;
  /**
   * For the curve of variance against `nonzeros`, which refits with `bound` and `lambda` unset: what else to change, and
   * the largest count that is worth its cost (0 for no curve; by default 100, or twice the model's own).
   * A method with `starts` has a curve only if it has this.
   */
  curve?: { changes?: Partial<P>; most?(input: Input, params: P): number };
  /** It looks at no more than this many variables, those of largest variance, so a huge table need not be copied whole. */
  screen?(params: P): number;
  apply(model: M, blocks: Block[]): Applied;
  /**
   * For a model whose sparsity lies in pairs of variables. Its axes then only list the variables that it reads, so it
   * has no coefficients; stability counts its edges; and a model with none is a finding.
   */
  edges?(model: M): Edge[];
  /** For a model that clusters its training rows, the cluster of each, from 0. Stability then follows the clusters too. */
  clustersOf?(model: M): Int32Array;
  /** Tables that only this method has. */
  tables?(model: M, input: Input, samples: string[]): Record<string, Table>;
  /** Takes the place of the family's description, where that would mislead. Its tables replace the standard ones. */
  describe?(final: FinalFit & { model: M; params: P }): Findings;
}

/** Types a method by its own parameters and model, then forgets those types so that methods can share a list. */
export function defineMethod<const Specs extends ParamSpecs, M extends Model & Plain, Start extends Plain = never>(
  method: Method<NoInfer<ParamsOf<Specs>>, NoInfer<M>, Start> & { params: Specs; modelSchema: z.ZodType<M> },
): Method {
  return method as unknown as Method;
}
