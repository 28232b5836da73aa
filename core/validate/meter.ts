import type { Progress } from '../api/analysis.ts';
import type { Table } from '../api/result.ts';
import { sharedDoubles } from '../data/stored-matrix.ts';
import { DEFAULT_FOLDS } from './folds.ts';
import { linkTrials } from './link-test.ts';
import type { Problem } from './problem.ts';
import type { Executor } from './run.ts';
import type { TaskName } from './task-types.ts';

export type Reading = Omit<Progress, 'busy' | 'threads'>;

export const secondsLeft = (started: number, share: number): number | null =>
  share > 0.02 ? (((performance.now() - started) / 1000) * (1 - share)) / share : null;

/** Follows an analysis for display. Nothing in a result depends on it. */
export class Meter {
  phase = 'Preparing';
  tuning: Progress['tuning'] = null;
  permutations: (() => Table) | null = null;
  /** The rough cost of each task, in paths. */
  private readonly weights: Record<TaskName, number> = {
    plan: 0.1,
    trial: 1,
    starts: 1,
    holdOut: 0.6,
    subsample: 0.6,
    final: 0.8,
    permutation: 1,
    predict: 1,
  };
  private expected = 0;
  private done = 0;
  private shown = 0;
  private readonly started = performance.now();
  private readonly underWay = new Map<Float64Array, number>();

  /** Adds up the work ahead, once the number of resamples in one tuning is known. */
  expect(problem: Problem, resamples: number, validated: boolean): void {
    const { recipe, holdOut, samples, outcome } = problem;
    const { validation } = recipe;
    const { weights } = this;
    const folds = validation.repeats * Math.min(validation.folds ?? DEFAULT_FOLDS, samples.length);
    const outer = !validated ? 0 : !holdOut ? folds : holdOut.kind === 'test' ? 1 : holdOut.labels.length;
    const tuning = weights.plan + resamples * weights.trial;
    weights.permutation = outer * (tuning + weights.holdOut);
    const subsamples = validation.stability * ((outcome ? tuning : 0) + weights.subsample);
    const test = linkTrials(problem) * weights.trial || validation.permutations * weights.permutation;
    this.expected = tuning + weights.final + weights.permutation + test + subsamples;
  }

  /** The same executor, counting what passes through it. */
  watch(execute: Executor): Executor {
    return async (name, args) => {
      const [gauge, weight] = [sharedDoubles(1), this.weights[name]];
      this.underWay.set(gauge, weight);
      try {
        return await execute(name, args, gauge);
      } finally {
        this.underWay.delete(gauge);
        this.done += weight;
      }
    };
  }

  read(): Reading {
    let [done, queued] = [this.done, this.done];
    for (const [gauge, weight] of this.underWay) {
      done += gauge[0] * weight;
      queued += weight;
    }
    const share = this.expected > 0 ? Math.min(done / Math.max(this.expected, queued), 0.99) : 0;
    // A longer grid adds work, yet the bar never moves back.
    this.shown = Math.max(this.shown, share);
    const { phase, tuning, shown: fraction } = this;
    return {
      phase,
      fraction,
      secondsLeft: secondsLeft(this.started, share),
      tuning,
      permutations: this.permutations?.() ?? null,
    };
  }
}
